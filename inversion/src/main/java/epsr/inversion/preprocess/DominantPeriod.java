package epsr.inversion.preprocess;

import epsr.inversion.optim.FftPlans;
import java.util.Arrays;
import java.util.List;
import org.jtransforms.fft.DoubleFFT_1D;

/** Measures the period of the pulse in some traces, which is the scale of every window in a radargram's processing. */
public final class DominantPeriod {
    private static final int MAX_TRACES = 128;

    /** Anything slower than this many cycles in a trace is drift. */
    private static final double MIN_CYCLES = 2;

    /** The band is where the power exceeds this share of its peak. */
    private static final double BAND_EDGE = 0.05;

    /** Radars are commonly set to take about this many samples in a period. */
    private static final double USUAL_SAMPLES = 16;

    private DominantPeriod() {}

    /** The period, or for white noise the usual number of samples. */
    public static double ns(Radargram radargram) {
        return ns(radargram, USUAL_SAMPLES * radargram.intervalNs());
    }

    /** One over the centroid of the mean power spectrum's main band, or {@code otherwiseNs} if none rises above noise. */
    public static double ns(Radargram radargram, double otherwiseNs) {
        List<float[]> traces = radargram.sample(0, radargram.size(), MAX_TRACES);
        int samples = traces.get(0).length;
        double[] power = power(traces, 4 * Integer.highestOneBit(samples));
        // An undersampled pulse fills half the spectrum, so the floor is a low quantile, raised by its scatter.
        double floor = Quantiles.of(power.clone(), 0.3) * (1 + 2 / Math.sqrt(traces.size()));
        int first = (int) Math.ceil(MIN_CYCLES * 2 * power.length / samples);
        // Weighting by frequency keeps the wow of an unshielded antenna from being taken for the pulse.
        double[] weighted = new double[power.length];
        double[] sums = new double[power.length + 1];
        for (int k = 0; k < power.length; k++) {
            sums[k + 1] = sums[k] + k * (power[k] - floor);
        }
        int peak = first;
        for (int k = first; k < power.length; k++) {
            int from = k - k / 5;
            int to = Math.min(power.length, k + k / 5 + 1);
            weighted[k] = (sums[to] - sums[from]) / (to - from);
            peak = weighted[k] > weighted[peak] ? k : peak;
        }
        double moment = 0;
        double total = 0;
        for (int k = Math.max(first, peak / 3); k < Math.min(power.length, 3 * peak); k++) {
            if (weighted[k] > BAND_EDGE * weighted[peak] && power[k] > floor) {
                moment += k * (power[k] - floor);
                total += power[k] - floor;
            }
        }
        return weighted[peak] > 0 && total > 0
                ? 2 * power.length * radargram.intervalNs() * total / moment
                : otherwiseNs;
    }

    private static double[] power(List<float[]> traces, int size) {
        DoubleFFT_1D fft = FftPlans.of(size);
        double[] power = new double[size / 2];
        double[] work = new double[size];
        for (float[] trace : traces) {
            Arrays.setAll(work, k -> k < trace.length ? trace[k] : 0);
            double level = Quantiles.median(Arrays.copyOf(work, trace.length));
            Arrays.setAll(work, k -> k < trace.length ? trace[k] - level : 0);
            fft.realForward(work);
            for (int k = 1; k < power.length; k++) {
                power[k] += work[2 * k] * work[2 * k] + work[2 * k + 1] * work[2 * k + 1];
            }
        }
        return power;
    }
}
