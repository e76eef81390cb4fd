package epsr.inversion.focus;

import epsr.inversion.Signal;
import epsr.inversion.optim.FftPlans;
import epsr.inversion.sensor.PlateEcho;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.function.Sinc;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The echo of one point on the ground against time, from all looks in phase: the one curve that the papers' 1D solvers
 * get for a target. The same curves beside the point give the local clutter, by whose level and spectrum it is whitened.
 */
final class FocusedTrace {
    static final double STEP_NS = 0.2;
    static final double STEP_PATH_M = STEP_NS * Signal.LIGHT_M_PER_NS;
    static final int SIZE = 96;

    /** The samples before the point's own delay. An object that rings is strongest up to 1 m behind its first echo. */
    static final int LEAD = 40;

    /** Half of an echo's length, in samples, each of which is half its path in range. */
    private static final int HALF_ECHO = (int) Math.round(SearchLine.ECHO_LENGTH_M / STEP_PATH_M);

    /** The clutter is sampled these many beam widths to each side, which clears the beam of the lowest frequencies. */
    private static final int NEAREST_BEAM = 3;

    private static final int FARTHEST_BEAM = 9;

    /** Fewer curves than this give no usable estimate of the clutter. */
    private static final int MIN_NEIGHBOURS = 3;

    /** The clutter's spectrum is averaged over this many bins to each side: 0.3 GHz in all. */
    private static final int SMOOTHING_BINS = 3;

    /** The clutter's spectrum is taken to be no lower than this share of its mean, which is what leaks between bins. */
    private static final double SPECTRUM_FLOOR = 0.05;

    /** The median of the square of a standard normal variable. */
    private static final double MEDIAN_SQUARE = 0.455;

    private static final DoubleFFT_1D FFT = FftPlans.of(SIZE);

    /** The impulse response in the radar's band: the scattering amplitude in metres, for each metre of path. */
    final double[] samples;

    /** The same in units of the clutter, which is white and even in it. */
    final double[] whitened;

    /** The clutter's standard deviation in {@link #samples}, at the point's own delay. */
    final double clutter;

    /** Whitening multiplies each sample by exp(growth) more than the one before, and each frequency by its gain. */
    final double growth;

    final double[] gains = new double[SIZE / 2];

    /** The power of the strongest echo beside the point or behind it, over this one's, which may be its sidelobe. */
    final double nearbyRatio;

    /** The same for the curves just to each side, which are too near to be clutter. */
    final double shoulderRatio;

    /** The median power of those curves from the point on, over the clutter's. Above 1, the point is in a rough patch. */
    final double patchRatio;

    final int looks;

    private FocusedTrace(
            double[] samples,
            List<double[]> left,
            List<double[]> right,
            List<double[]> shoulders,
            int looks,
            double minClutter,
            double[] passband) {
        this.samples = samples;
        this.looks = looks;
        List<double[]> all = new ArrayList<>(left);
        all.addAll(right);
        // Echoes weaken with range. Power changes by exp(-2 growth) a sample, and the halves are SIZE / 2 apart.
        growth = median(all.stream()
                        .mapToDouble(each -> Math.log(power(each, 0, SIZE / 2) / power(each, SIZE / 2, SIZE)))
                        .toArray())
                / SIZE;
        double[] ramp = new double[SIZE];
        Arrays.setAll(ramp, i -> Math.exp(growth * (i - LEAD)));
        all.forEach(each -> Arrays.setAll(each, i -> each[i] * ramp[i]));
        double beside = Math.sqrt(level(left, right));
        clutter = Math.max(beside, minClutter);
        List<double[]> evened = all.stream().map(double[]::clone).toList();
        all.forEach(FFT::realForward);
        learnSpectrum(all);
        all.forEach(each -> shape(each, gains));
        double besideLevel = level(left, right);
        // What the point has beyond its neighbours is the ground's echo and not noise, so it lies within the passband.
        double more = (clutter * clutter - beside * beside) / power(passband, 0, passband.length);
        for (int k = 1; k < gains.length; k++) {
            gains[k] = 1 / Math.sqrt(besideLevel / (gains[k] * gains[k]) + more * passband[k] * passband[k]);
        }
        whitened = whiten(evened(samples, ramp));
        double strongestBeside = evened.stream()
                .mapToDouble(each -> strongestEcho(whiten(each)))
                .max()
                .orElseThrow();
        nearbyRatio = Math.max(strongestEcho(whitened), strongestBeside) / echoPower();
        double[] squares = shoulders.stream()
                .flatMapToDouble(each -> Arrays.stream(whiten(evened(each, ramp)), LEAD - HALF_ECHO, SIZE))
                .map(sample -> sample * sample)
                .toArray();
        patchRatio = squares.length == 0 ? 1 : median(squares) / MEDIAN_SQUARE;
        shoulderRatio = shoulders.stream()
                        .mapToDouble(each -> strongestEcho(whiten(evened(each, ramp))))
                        .max()
                        .orElse(0)
                / strongestEcho(whitened);
    }

    /**
     * Returns null if the looks do not cover the point and the ground beside it.
     *
     * @param clutterPower of the complex image before the point. It counts where it is the greater, as it is in the
     *     middle of the antennas' beam
     */
    static @Nullable FocusedTrace at(
            LookAheadPlan plan, List<ScanImage> all, Viewpoint view, Pose place, double clutterPower) {
        FocusGrid grid = plan.grid();
        double reachM = SearchLine.FULL_APERTURE
                * Math.max(grid.lastSearchM, view.vehicle().sees(place).yM());
        List<ScanImage> looks = all.stream()
                .filter(look -> look.pose().sees(place).yM() < reachM)
                .toList();
        CoherentSum sum = new CoherentSum(grid, SIZE);
        double[] own = curve(sum, looks, place);
        int count = Math.round(sum.looks(LEAD));
        Pose array = view.underArray();
        Pose seen = array.sees(place);
        double rangeM = Math.hypot(seen.xM(), seen.yM());
        double beamRad = grid.beamWidth * Math.hypot(rangeM, grid.centre.upM()) / rangeM;
        List<List<double[]>> sides = List.of(new ArrayList<>(), new ArrayList<>());
        List<double[]> shoulders = new ArrayList<>();
        for (int side = 0; side < 2; side++) {
            for (int beam = NEAREST_BEAM - 1; beam <= FARTHEST_BEAM; beam++) {
                // A wide beam leaves little room beside it, so the curves then start nearer and overlap.
                double offsetRad = beam * Math.min(beamRad, 1.5 * grid.sine(grid.beams - 1) / FARTHEST_BEAM);
                double bearingRad = Math.atan2(seen.xM(), seen.yM()) + (2 * side - 1) * offsetRad;
                double[] beside =
                        curve(sum, looks, array.moved(rangeM * Math.sin(bearingRad), rangeM * Math.cos(bearingRad)));
                if (beside != null && 2 * sum.looks(LEAD) >= count) {
                    (beam < NEAREST_BEAM ? shoulders : sides.get(side)).add(beside);
                }
            }
        }
        return own == null || sides.get(0).size() + sides.get(1).size() < MIN_NEIGHBOURS
                ? null
                : new FocusedTrace(
                        own,
                        sides.get(0),
                        sides.get(1),
                        shoulders,
                        count,
                        Math.sqrt(clutterPower / 2),
                        plan.passband());
    }

    /** The mean whitened power of the echo at the point: about 1 for clutter. */
    double echoPower() {
        return power(whitened, LEAD - HALF_ECHO, LEAD + HALF_ECHO);
    }

    /** The spectrum of a curve that is padded to this size, for {@link #shape}. */
    static double[] spectrum(double[] curve) {
        double[] spectrum = Arrays.copyOf(curve, SIZE);
        FFT.realForward(spectrum);
        return spectrum;
    }

    /** Turns a spectrum into its curve, with a gain for each frequency. */
    static void shape(double[] spectrum, double[] gains) {
        for (int i = 0; i < SIZE; i++) {
            spectrum[i] *= gains[i / 2];
        }
        FFT.realInverse(spectrum, true);
    }

    /** What pulse compression, and then linear interpolation between ranges, leave of each frequency. */
    static double[] passband(FocusGrid grid, PlateEcho pulse) {
        double peak = IntStream.rangeClosed(1, SIZE)
                .mapToDouble(k ->
                        pulse.kernel(new Complex(0, k * grid.topPerM / SIZE)).abs())
                .max()
                .orElseThrow();
        double[] passband = new double[SIZE / 2];
        for (int k = 1; k < passband.length; k++) {
            double perM = 2 * Math.PI * k / (SIZE * STEP_PATH_M);
            if (perM * grid.sampleStepM < Math.PI) {
                double droop = new Sinc().value((perM - grid.carrierPerM) * grid.rangeStepM);
                passband[k] = droop
                        * droop
                        * FocusGrid.passed(pulse.kernel(new Complex(0, perM)).abs() / peak);
            }
        }
        return passband;
    }

    private static double @Nullable [] curve(CoherentSum sum, List<ScanImage> looks, Pose place) {
        sum.clear();
        for (ScanImage look : looks) {
            sum.addDelays(look, place, LEAD, STEP_PATH_M / 2);
        }
        double[] curve = new double[SIZE];
        Arrays.setAll(curve, sum::re);
        return power(curve, 0, SIZE / 2) > 0 && power(curve, SIZE / 2, SIZE) > 0 ? curve : null;
    }

    private static double[] evened(double[] curve, double[] ramp) {
        double[] even = new double[SIZE];
        Arrays.setAll(even, i -> curve[i] * ramp[i]);
        return even;
    }

    private double[] whiten(double[] curve) {
        double[] spectrum = spectrum(curve);
        shape(spectrum, gains);
        return spectrum;
    }

    /** Each spectrum counts alike whatever its power, so that another object among them does little harm. */
    private void learnSpectrum(List<double[]> spectra) {
        double[] shares = new double[gains.length];
        for (double[] spectrum : spectra) {
            double mean = power(spectrum, 2, SIZE) * spectra.size();
            for (int k = 1; k < shares.length; k++) {
                shares[k] += power(spectrum, 2 * k, 2 * k + 2) / mean;
            }
        }
        for (int k = 1; k < gains.length; k++) {
            int from = Math.max(1, k - SMOOTHING_BINS);
            int to = Math.min(gains.length, k + SMOOTHING_BINS + 1);
            gains[k] = 1 / Math.sqrt(Arrays.stream(shares, from, to).average().orElseThrow() + SPECTRUM_FLOOR);
        }
    }

    /** The power of the rougher side, so that the edge of a verge raises no alarms. */
    private static double level(List<double[]> left, List<double[]> right) {
        List<double[]> all = new ArrayList<>(left);
        all.addAll(right);
        return Math.min(left.size(), right.size()) < MIN_NEIGHBOURS
                ? medianPower(all)
                : Math.max(medianPower(left), medianPower(right));
    }

    private static double medianPower(List<double[]> curves) {
        return median(curves.stream().mapToDouble(each -> power(each, 0, SIZE)).toArray());
    }

    /** The greatest mean power over an echo's length, from the point to 1 m behind it. */
    private static double strongestEcho(double[] curve) {
        double strongest = 0;
        for (int middle = LEAD; middle <= LEAD + 5 * HALF_ECHO; middle += HALF_ECHO / 2) {
            strongest = Math.max(strongest, power(curve, middle - HALF_ECHO, middle + HALF_ECHO));
        }
        return strongest;
    }

    private static double power(double[] curve, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += curve[i] * curve[i];
        }
        return sum / (to - from);
    }

    private static double median(double[] values) {
        return new Median().evaluate(values);
    }
}
