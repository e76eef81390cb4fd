package epsr.inversion.velocity;

import static epsr.inversion.velocity.CylinderTravelTimes.DISTANCE;
import static epsr.inversion.velocity.CylinderTravelTimes.LOG_EPS;
import static epsr.inversion.velocity.CylinderTravelTimes.OFFSET;
import static epsr.inversion.velocity.CylinderTravelTimes.TOP;
import static epsr.inversion.velocity.CylinderTravelTimes.UNKNOWNS;

import epsr.inversion.optim.FitCovariance;
import epsr.inversion.optim.LeastSquaresFit;
import epsr.inversion.optim.LeastSquaresProblem;
import epsr.inversion.optim.LevenbergMarquardt;
import epsr.inversion.optim.ParameterList;
import epsr.inversion.preprocess.Radargram;
import epsr.inversion.velocity.PhasePicks.PhasePick;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Fits {@link CylinderTravelTimes} to one candidate, picking its flanks anew and further out as the fit improves. */
final class HyperbolaFit implements LeastSquaresProblem {
    /** The flanks are followed to this many times the depth: 52 degrees, beyond which antennas send little. */
    private static final double APERTURE_PER_DEPTH = 1.3;

    /** Over a shallow object, in the antennas' near field, they are followed to this many wavelengths in the soil. */
    private static final double MIN_APERTURE_WAVELENGTHS = 1.1;

    /** How far behind the apex the flanks are followed in each round, in periods. The first uses straight rays. */
    private static final double[] ROUND_MOVEOUTS = {1.1, 2.5, 5};

    /** Each flank must fall this many periods behind the apex. A gentler arch may as well be a curved layer. */
    private static final double MIN_MOVEOUT = 0.6;

    private static final int MIN_FLANK_PICKS = 4;

    /** The errors of neighbouring picks are alike, so all together count as this many independent ones. */
    private static final double INDEPENDENT_PICKS = 8;

    /** The least error of a pick and the most, in periods. The least is that of the coupling's approximations. */
    private static final double MIN_PICK_ERROR = 0.008;

    private static final double MAX_PICK_ERROR = 0.05;

    /** Noise adds up as well as the picks must with a probability of exp(-this). A long line holds about exp(16) tries. */
    private static final double MIN_SIGNIFICANCE = 20;

    /** A flank breaks off if it has this share of the apex's amplitude at its last pick, */
    private static final double FULL_STRENGTH = 0.55;

    /** and less than this share of that along its curve beyond, for so many periods. */
    private static final double BROKEN_OFF = 0.3;

    private static final double BEYOND_PERIODS = 2;

    /** The deviation of ln(eps) from what the model leaves out: loss, dispersion, and errors of distance. */
    private static final double MODEL_ERROR = 0.04;

    private final AnalyticTraces data;
    private final ApexScan.ApexCandidate candidate;
    private final CylinderTravelTimes model;
    private double[] values;
    private List<PhasePick> picks = List.of();
    private double[] weights = new double[0];
    private double pickErrorNs;
    private ParameterList parameters;
    private double amplitude;

    private HyperbolaFit(AnalyticTraces data, ApexScan.ApexCandidate candidate, CylinderTravelTimes model) {
        this.data = data;
        this.candidate = candidate;
        this.model = model;
        this.values = model.start;
        this.parameters = model.parameters;
    }

    /** The fit, or null if the candidate proves to be no hyperbola. */
    static @Nullable HyperbolaFit of(
            AnalyticTraces data, ApexScan.ApexCandidate candidate, CommonOffsetLine setup, @Nullable Double radiusM) {
        HyperbolaFit fit =
                new HyperbolaFit(data, candidate, new CylinderTravelTimes(candidate, setup, radiusM, data.periodNs));
        return fit.refine(setup.timeZeroNs()) ? fit : null;
    }

    private boolean refine(double timeZeroNs) {
        double travelNs = candidate.timeNs() - timeZeroNs;
        double velocity = VelocityEstimate.velocityOf(candidate.eps());
        DoubleUnaryOperator curve = x -> timeZeroNs + Math.hypot(travelNs, 2 * (x - candidate.distanceM()) / velocity);
        for (int round = 0; round < ROUND_MOVEOUTS.length; round++) {
            double moveoutNs = ROUND_MOVEOUTS[round] * data.periodNs;
            PhasePicks picked =
                    new PhasePicks(data, curve, distanceM(), apertureM(), moveoutNs, candidate.surroundings());
            picks = picked.picks();
            amplitude = picked.amplitude();
            // The first round's curve is rough, and may cut the flanks short.
            double leastNs = (round == 0 ? 0.5 : 1) * MIN_MOVEOUT * data.periodNs;
            if (!hasFlank(-1, leastNs) || !hasFlank(1, leastNs)) {
                return false;
            }
            pickErrorNs = MAX_PICK_ERROR * data.periodNs;
            if (round > 0) {
                model.couple(values, reachM());
            }
            solve();
            pickErrorNs = Math.max(misfitNs(), MIN_PICK_ERROR * data.periodNs);
            solve();
            if (misfitNs() > MAX_PICK_ERROR * data.periodNs) {
                return false;
            }
            curve = this::timeNs;
        }
        model.couple(values, reachM());
        pickErrorNs = Math.hypot(misfitNs(), MIN_PICK_ERROR * data.periodNs);
        solve();
        return PhasePicks.significance(data, picks, this::timeNs) >= MIN_SIGNIFICANCE
                && !(breaksOff(picks.get(0), -1) && breaksOff(picks.get(picks.size() - 1), 1));
    }

    /** A diffraction fades or goes on along its curve. The crest of a folded layer leaves it at full strength. */
    private boolean breaksOff(PhasePick last, int side) {
        Radargram line = data.radargram;
        double lastNs = timeNs(last.distanceM());
        Complex sum = Complex.ZERO;
        int count = 0;
        for (int i = last.trace() + side; i >= 0 && i < line.size(); i += side) {
            double timeNs = timeNs(line.place(i));
            if (timeNs > Math.min(lastNs + BEYOND_PERIODS * data.periodNs, line.endNs())) {
                break;
            }
            if (timeNs > lastNs + data.periodNs / 2) {
                sum = sum.add(data.at(i, timeNs));
                count++;
            }
        }
        return last.amplitude() > FULL_STRENGTH * amplitude && sum.abs() < BROKEN_OFF * count * last.amplitude();
    }

    private boolean hasFlank(int side, double moveoutNs) {
        List<PhasePick> flank = picks.stream()
                .filter(pick -> side * (pick.distanceM() - distanceM()) > 0)
                .toList();
        double apexNs = picks.stream().mapToDouble(PhasePick::timeNs).min().orElse(0);
        return flank.size() >= MIN_FLANK_PICKS && flank.stream().anyMatch(pick -> pick.timeNs() - apexNs >= moveoutNs);
    }

    private void solve() {
        double power = picks.stream()
                .mapToDouble(pick -> pick.amplitude() * pick.amplitude())
                .sum();
        double scale = Math.sqrt(Math.min(picks.size(), INDEPENDENT_PICKS) / power) / pickErrorNs;
        weights = picks.stream().mapToDouble(pick -> scale * pick.amplitude()).toArray();
        LeastSquaresFit fit = new LeastSquaresFit(UNKNOWNS, picks.size());
        System.arraycopy(values, 0, fit.values, 0, UNKNOWNS);
        new LevenbergMarquardt(UNKNOWNS, picks.size(), 40, 0.01).minimise(this, fit, () -> false);
        values = fit.values;
    }

    private double logEpsVariance() {
        LeastSquaresFit fit = new LeastSquaresFit(UNKNOWNS, picks.size());
        System.arraycopy(values, 0, fit.values, 0, UNKNOWNS);
        parameters = model.doubts;
        new LevenbergMarquardt(UNKNOWNS, picks.size(), 0, 0).evaluate(this, fit);
        FitCovariance covariance = new FitCovariance(UNKNOWNS);
        covariance.of(fit, 1);
        return covariance.variance(LOG_EPS);
    }

    @Override
    public ParameterList parameters() {
        return parameters;
    }

    @Override
    public void residual(double[] trial, double[] residual) {
        for (int n = 0; n < weights.length; n++) {
            residual[n] = weights[n]
                    * (model.timeNs(trial, picks.get(n).distanceM())
                            - picks.get(n).timeNs());
        }
    }

    /** The root mean square of the picks' residuals, weighted by their power. */
    private double misfitNs() {
        double sum = 0;
        double total = 0;
        for (PhasePick pick : picks) {
            sum += Math.pow(pick.amplitude() * (pick.timeNs() - timeNs(pick.distanceM())), 2);
            total += pick.amplitude() * pick.amplitude();
        }
        return Math.sqrt(sum / total);
    }

    double timeNs(double distanceM) {
        return model.timeNs(values, distanceM);
    }

    double distanceM() {
        return values[DISTANCE];
    }

    double apexNs() {
        return timeNs(distanceM());
    }

    double eps() {
        return Math.exp(values[LOG_EPS]);
    }

    double amplitude() {
        return amplitude;
    }

    /** How far from the apex the flanks may be followed. */
    double apertureM() {
        return Math.max(
                APERTURE_PER_DEPTH * CylinderTravelTimes.axisDepthM(values) + values[OFFSET] / 2,
                MIN_APERTURE_WAVELENGTHS * VelocityEstimate.velocityOf(eps()) * data.periodNs);
    }

    /** How far from the apex they were followed. */
    double reachM() {
        return Math.max(
                distanceM() - picks.get(0).distanceM(),
                picks.get(picks.size() - 1).distanceM() - distanceM());
    }

    VelocityEstimate estimate() {
        return new VelocityEstimate(
                VelocityEstimate.EventKind.HYPERBOLA,
                VelocityEstimate.interval(eps(), Math.hypot(Math.sqrt(logEpsVariance()), MODEL_ERROR)),
                distanceM(),
                null,
                values[TOP],
                picks.stream()
                        .map(pick ->
                                new VelocityEstimate.Pick(pick.distanceM(), pick.timeNs(), timeNs(pick.distanceM())))
                        .toList());
    }
}
