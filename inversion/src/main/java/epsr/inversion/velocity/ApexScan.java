package epsr.inversion.velocity;

import epsr.inversion.Signal;
import epsr.inversion.preprocess.Quantiles;
import epsr.inversion.preprocess.Radargram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * Finds where hyperbolas may be: places where an echo stands above its surroundings and turns from rising to falling.
 * At each it tries every velocity, and keeps the one along which both flanks add up best.
 */
final class ApexScan {
    /**
     * A possible hyperbola.
     *
     * @param surroundings the median envelope around it
     */
    record ApexCandidate(double distanceM, double timeNs, double eps, double surroundings) {}

    /** Noise exceeds this many times its median envelope at one sample in 76. */
    private static final double MIN_OVER_SURROUNDINGS = 2.5;

    /** The slope is measured over this distance each way, in wavelengths in air: under a quarter of one in wet soil. */
    private static final double SLOPE_BASE_WAVELENGTHS = 0.04;

    /** The surroundings reach this many wavelengths in air along the line, and twice as many periods in time. */
    private static final double SURROUNDINGS = 1.5;

    private static final int SURROUNDINGS_GRID = 9;

    /** An echo any sooner after time zero cannot be told from the direct wave. */
    private static final double EARLIEST_PERIODS = 0.6;

    /** The flanks are summed between these delays behind the apex, in periods. Nearer, any velocity fits. */
    private static final double NEAR_MOVEOUT = 0.2;

    private static final double FAR_MOVEOUT = 1.1;
    private static final int FLANK_POINTS = 8;

    /** A step of a tenth in permittivity moves the far end of a flank by a tenth of a period. */
    private static final double EPS_STEP = 1.12;

    /** The weaker flank must add up, in phase, to this share of the apex's amplitude. */
    private static final double MIN_FLANK = 0.2;

    private final AnalyticTraces data;
    private final Radargram line;
    private final CommonOffsetLine setup;
    private final double wavelengthM;
    private final int slopeBase;
    private final int halfPeriod;

    ApexScan(AnalyticTraces data, CommonOffsetLine setup) {
        this.data = data;
        this.line = data.radargram;
        this.setup = setup;
        wavelengthM = Signal.LIGHT_M_PER_NS * data.periodNs;
        slopeBase = (int) Math.max(1, Math.round(SLOPE_BASE_WAVELENGTHS * wavelengthM / line.spacing()));
        halfPeriod = (int) Math.round(data.periodNs / data.stepNs / 2);
    }

    /** The candidates between a trace and the next. */
    List<ApexCandidate> after(int trace) {
        List<ApexCandidate> found = new ArrayList<>();
        if (trace < slopeBase || trace + 1 + slopeBase >= line.size()) {
            return found;
        }
        double[] power = new double[data.samples];
        Arrays.setAll(power, k -> (data.power(trace, k) + data.power(trace + 1, k)) / 2);
        double firstNs = setup.timeZeroNs() + EARLIEST_PERIODS * data.periodNs;
        for (int k = (int) Math.max(1, data.sampleAt(firstNs)); k < power.length - halfPeriod - 1; k++) {
            if (!(power[k] > power[k - 1] && power[k] >= power[k + 1])) {
                continue;
            }
            double rising = rise(trace, k);
            double falling = -rise(trace + 1, k);
            if (rising >= 0 && falling > 0) {
                double surroundings = surroundings(trace, k);
                if (Math.sqrt(power[k]) > MIN_OVER_SURROUNDINGS * surroundings) {
                    double gapM = line.place(trace + 1) - line.place(trace);
                    double distanceM = line.place(trace) + gapM * rising / (rising + falling);
                    double eps = bestEps(
                            distanceM, data.timeNs(k), data.at(rising < falling ? trace : trace + 1, data.timeNs(k)));
                    if (eps > 0) {
                        found.add(new ApexCandidate(distanceM, data.timeNs(k), eps, surroundings));
                    }
                }
            }
        }
        return found;
    }

    /** Im(sum of z(ahead) conj z(behind)) over half a period: positive where the echo comes earlier ahead. */
    private double rise(int trace, int sample) {
        float[] ahead = data.trace(trace + slopeBase);
        float[] behind = data.trace(trace - slopeBase);
        double sum = 0;
        for (int k = Math.max(0, sample - halfPeriod / 2); k <= sample + halfPeriod / 2; k++) {
            sum += (double) ahead[2 * k + 1] * behind[2 * k] - (double) ahead[2 * k] * behind[2 * k + 1];
        }
        return sum;
    }

    private double surroundings(int trace, int sample) {
        int traces = (int) Math.max(SURROUNDINGS_GRID, SURROUNDINGS * wavelengthM / line.spacing());
        int left = Math.max(0, trace - traces);
        int right = Math.min(line.size() - 1, trace + traces);
        int top =
                (int) Math.max(0, Math.max(data.sampleAt(setup.timeZeroNs()), sample - 4 * SURROUNDINGS * halfPeriod));
        int bottom = (int) Math.min(data.samples - 1, sample + 4 * SURROUNDINGS * halfPeriod);
        int steps = SURROUNDINGS_GRID - 1;
        double[] power = new double[SURROUNDINGS_GRID * SURROUNDINGS_GRID];
        Arrays.setAll(
                power,
                n -> data.power(
                        left + n / SURROUNDINGS_GRID * (right - left) / steps,
                        top + n % SURROUNDINGS_GRID * (bottom - top) / steps));
        return Math.sqrt(Quantiles.median(power));
    }

    /** The permittivity whose weaker flank is strongest, or 0 if none is strong enough. */
    private double bestEps(double distanceM, double timeNs, Complex apex) {
        double travelNs = timeNs - setup.timeZeroNs();
        double best = MIN_FLANK * AnalyticTraces.power(apex);
        double bestEps = 0;
        for (double eps = 1; eps < VelocityEstimate.MAX_EPS * EPS_STEP; eps *= EPS_STEP) {
            double velocity = VelocityEstimate.velocityOf(eps);
            double left = flank(distanceM, travelNs, velocity, -1, apex);
            double weaker = left > best ? Math.min(left, flank(distanceM, travelNs, velocity, 1, apex)) : 0;
            if (weaker > best) {
                best = weaker;
                bestEps = eps;
            }
        }
        return bestEps;
    }

    /** The mean of Re(z conj apex) along one flank of t^2 = travel^2 + (2 x / v)^2. */
    private double flank(double distanceM, double travelNs, double velocity, int side, Complex apex) {
        double farNs = Math.min(FAR_MOVEOUT * data.periodNs, 0.7 * travelNs);
        double nearM = velocity
                / 2
                * Math.sqrt(Math.pow(travelNs + NEAR_MOVEOUT / FAR_MOVEOUT * farNs, 2) - travelNs * travelNs);
        double farM = velocity / 2 * Math.sqrt(Math.pow(travelNs + farNs, 2) - travelNs * travelNs);
        int first = line.firstFrom(distanceM + (side > 0 ? nearM : -farM));
        int end = line.firstFrom(distanceM + (side > 0 ? farM : -nearM));
        double sum = 0;
        int count = 0;
        for (int i = first; i < end; i += 1 + (end - first) / (FLANK_POINTS + 1)) {
            double acrossNs = 2 * (line.place(i) - distanceM) / velocity;
            Complex z = data.at(i, setup.timeZeroNs() + Math.sqrt(travelNs * travelNs + acrossNs * acrossNs));
            sum += z.getReal() * apex.getReal() + z.getImaginary() * apex.getImaginary();
            count++;
        }
        return count < 2 ? 0 : sum / count;
    }
}
