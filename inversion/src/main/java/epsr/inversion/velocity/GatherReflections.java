package epsr.inversion.velocity;

import epsr.inversion.velocity.SlantStack.LinearEvent;
import epsr.inversion.velocity.VelocityEstimate.EventKind;
import epsr.inversion.velocity.VelocityEstimate.Pick;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;

/**
 * Finds a gather's reflections from flat layers, {@code t^2 = t0^2 + x^2 / v^2}, as the peaks of semblance over t0 and
 * v, and from their root-mean-square velocities gives each layer's own by Dix's formula.
 */
final class GatherReflections {
    private record Reflection(double verticalNs, double velocity, double logEpsError, List<Pick> picks) {
        double moment() {
            return velocity * velocity * verticalNs;
        }
    }

    private record SemblancePeak(double verticalNs, double velocity, double power) {}

    /** Separations count up to this many times the reflector's depth. Wider, the curve is no longer a hyperbola. */
    private static final double MAX_SPREAD = 2.5;

    private static final double MIN_SEMBLANCE = 0.6;

    /** The gain brings the mean power to 1. Well below that lies the tail of a stronger echo. */
    private static final double MIN_POWER = 0.6;

    /** As -ln of the probability that noise reaches a semblance, (1 - s)^(n - 1). */
    private static final double MIN_SIGNIFICANCE = 18;

    /** The least delay across the traces used, in periods. With less, the velocity is not measured. */
    private static final double MIN_MOVEOUT_PERIODS = 0.8;

    /** Of peaks this many periods apart, the weaker is the other's ringing. */
    private static final double SEPARATION_PERIODS = 1.5;

    private static final double VELOCITY_STEP = 1.015;
    private static final int STEPS_PER_PERIOD = 4;
    private static final int MAX_TIME_STEPS = 1000;
    private static final double INDEPENDENT_PICKS = 6;

    /** The deviation of time zero, and of a wavelet's phase from the nearest trace to the farthest, in periods. */
    private static final double TIME_ZERO_DOUBT_PERIODS = 0.2;

    private static final double PHASE_DRIFT_PERIODS = 0.12;

    /** The deviation of ln(eps) that all reflections share, since refraction and the air bring far traces early. */
    private static final double SPREAD_ERROR = 0.05;

    /** A layer's permittivity is not given if its logarithm is more doubtful than this: a factor of two at 95%. */
    private static final double MAX_LAYER_ERROR = 0.35;

    private final GatherTraces gather;
    private final double[] separationM;
    private final double timeZeroNs;
    private final double periodNs;
    private final List<LinearEvent> directWaves;

    GatherReflections(GatherTraces gather, double[] separationM, double timeZeroNs, List<LinearEvent> directWaves) {
        this.gather = gather;
        this.separationM = separationM;
        this.timeZeroNs = timeZeroNs;
        this.periodNs = gather.data.periodNs;
        this.directWaves = directWaves;
    }

    /**
     * Each reflection, followed by the layer above it where Dix's formula gives a useful value:
     *
     * <pre>v_layer^2 = (v2^2 t2 - v1^2 t1) / (t2 - t1)</pre>
     *
     * @param scaleError the deviation of ln(eps) from the doubt about distances
     */
    List<VelocityEstimate> estimates(double scaleError) {
        List<VelocityEstimate> estimates = new ArrayList<>();
        Reflection above = new Reflection(0, 0, 0, List.of());
        double topM = 0;
        double sharedError = Math.hypot(scaleError, SPREAD_ERROR);
        for (Reflection below : primaries()) {
            double upper = above.moment();
            double lower = below.moment();
            double spanNs = below.verticalNs() - above.verticalNs();
            double velocity = Math.sqrt((lower - upper) / spanNs);
            double eps = VelocityEstimate.epsOf(velocity);
            double error = Math.hypot(upper * above.logEpsError(), lower * below.logEpsError()) / (lower - upper);
            boolean useful = eps >= 1 && eps <= VelocityEstimate.MAX_EPS && error <= MAX_LAYER_ERROR;
            double depthM = useful ? topM + velocity * spanNs / 2 : below.velocity() * below.verticalNs() / 2;
            estimates.add(new VelocityEstimate(
                    EventKind.REFLECTION,
                    VelocityEstimate.interval(
                            VelocityEstimate.epsOf(below.velocity()), Math.hypot(below.logEpsError(), sharedError)),
                    null,
                    null,
                    depthM,
                    below.picks()));
            if (useful) {
                estimates.add(new VelocityEstimate(
                        EventKind.LAYER,
                        VelocityEstimate.interval(eps, Math.hypot(error, sharedError)),
                        null,
                        topM,
                        depthM,
                        List.of()));
                above = below;
                topM = depthM;
            }
        }
        return estimates;
    }

    private List<Reflection> primaries() {
        List<SemblancePeak> peaks = scan();
        peaks.sort(Comparator.comparingDouble(SemblancePeak::power).reversed());
        List<SemblancePeak> apart = new ArrayList<>();
        for (SemblancePeak peak : peaks) {
            if (apart.stream()
                    .allMatch(other ->
                            Math.abs(other.verticalNs() - peak.verticalNs()) > SEPARATION_PERIODS * periodNs)) {
                apart.add(peak);
            }
        }
        apart.sort(Comparator.comparingDouble(SemblancePeak::verticalNs));
        List<Reflection> primaries = new ArrayList<>();
        List<Reflection> all = new ArrayList<>();
        for (SemblancePeak peak : apart) {
            Reflection reflection = fit(peak);
            if (reflection != null) {
                if (primaries.stream().noneMatch(a -> all.stream().anyMatch(b -> isMultiple(reflection, a, b)))) {
                    primaries.add(reflection);
                }
                all.add(reflection);
            }
        }
        return primaries;
    }

    /** A wave that bounces at the surface between two reflections has the sum of their t0, and of their v^2 t0. */
    private boolean isMultiple(Reflection later, Reflection first, Reflection second) {
        return Math.abs(later.verticalNs() - first.verticalNs() - second.verticalNs()) < periodNs / 2
                && Math.abs(Math.log(later.moment() / (first.moment() + second.moment())))
                        < Math.hypot(later.logEpsError(), SPREAD_ERROR) * 2;
    }

    /** The best velocity at each vertical time, where that is a peak in time too. */
    private List<SemblancePeak> scan() {
        double spanNs = gather.data.radargram.endNs() - timeZeroNs;
        double stepNs = Math.max(periodNs / STEPS_PER_PERIOD, spanNs / MAX_TIME_STEPS);
        List<SemblancePeak> best = new ArrayList<>();
        for (double verticalNs = periodNs; verticalNs < spanNs; verticalNs += stepNs) {
            SemblancePeak peak = new SemblancePeak(verticalNs, 0, 0);
            for (double velocity = VelocityEstimate.velocityOf(VelocityEstimate.MAX_EPS);
                    velocity < VelocityEstimate.velocityOf(2);
                    velocity *= VELOCITY_STEP) {
                double power = coherentPower(verticalNs, velocity);
                peak = power > peak.power() ? new SemblancePeak(verticalNs, velocity, power) : peak;
            }
            best.add(peak);
        }
        List<SemblancePeak> peaks = new ArrayList<>();
        for (int n = 1; n < best.size() - 1; n++) {
            if (best.get(n).power() > best.get(n - 1).power()
                    && best.get(n).power() >= best.get(n + 1).power()) {
                peaks.add(best.get(n));
            }
        }
        return peaks;
    }

    /** The power of the mean along a hyperbola, or 0 if its semblance could be chance. */
    private double coherentPower(double verticalNs, double velocity) {
        int[] traces = traces(verticalNs, velocity);
        IntToDoubleFunction curve = curve(verticalNs, velocity);
        if (traces.length < SlantStack.MIN_TRACES || moveoutNs(traces, curve) < MIN_MOVEOUT_PERIODS * periodNs) {
            return 0;
        }
        Complex sum = Complex.ZERO;
        double power = 0;
        for (int trace : traces) {
            Complex z = gather.at(trace, curve.applyAsDouble(trace));
            sum = sum.add(z);
            power += AnalyticTraces.power(z);
        }
        double coherent = AnalyticTraces.power(sum.divide(traces.length));
        double semblance = coherent / (power / traces.length);
        return coherent > MIN_POWER
                        && semblance > MIN_SEMBLANCE
                        && -(traces.length - 1) * Math.log1p(-semblance) > MIN_SIGNIFICANCE
                ? coherent
                : 0;
    }

    private IntToDoubleFunction curve(double verticalNs, double velocity) {
        return i -> timeZeroNs + Math.sqrt(verticalNs * verticalNs + Math.pow(separationM[i] / velocity, 2));
    }

    private static double moveoutNs(int[] traces, IntToDoubleFunction curve) {
        return curve.applyAsDouble(traces[traces.length - 1]) - curve.applyAsDouble(traces[0]);
    }

    private int[] traces(double verticalNs, double velocity) {
        IntToDoubleFunction curve = curve(verticalNs, velocity);
        double endNs = gather.data.radargram.endNs() - periodNs / 2;
        return IntStream.range(0, separationM.length)
                .takeWhile(
                        i -> separationM[i] <= MAX_SPREAD * velocity * verticalNs / 2 && curve.applyAsDouble(i) < endNs)
                .filter(i -> SlantStack.isClear(
                        directWaves, gather.data.radargram.place(i), curve.applyAsDouble(i), periodNs))
                .toArray();
    }

    /** Picks a reflection, and fits a straight line to t^2 against x^2. */
    private @Nullable Reflection fit(SemblancePeak peak) {
        int[] traces = traces(peak.verticalNs(), peak.velocity());
        double[] picksNs = gather.pick(traces, curve(peak.verticalNs(), peak.velocity()));
        SimpleRegression line = new SimpleRegression();
        for (int n = 0; n < traces.length; n++) {
            line.addData(Math.pow(separationM[traces[n]], 2), Math.pow(picksNs[n] - timeZeroNs, 2));
        }
        if (!(line.getSlope() > 0 && line.getIntercept() > 0)) {
            return null;
        }
        double verticalNs = Math.sqrt(line.getIntercept());
        double velocity = 1 / Math.sqrt(line.getSlope());
        IntToDoubleFunction curve = curve(verticalNs, velocity);
        double scatter = line.getSlopeStdErr() / line.getSlope() * Math.sqrt(traces.length / INDEPENDENT_PICKS);
        double drift = PHASE_DRIFT_PERIODS * periodNs / moveoutNs(traces, curve);
        double error = Math.hypot(Math.hypot(scatter, drift), TIME_ZERO_DOUBT_PERIODS * periodNs / verticalNs);
        List<Pick> picks = IntStream.range(0, traces.length)
                .mapToObj(n -> new Pick(separationM[traces[n]], picksNs[n], curve.applyAsDouble(traces[n])))
                .toList();
        return new Reflection(verticalNs, velocity, error, picks);
    }
}
