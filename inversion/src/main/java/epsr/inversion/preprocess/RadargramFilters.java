package epsr.inversion.preprocess;

import java.util.Arrays;
import java.util.List;

/** The usual processing of a radargram, done in place: dewow, background removal and gain. */
public final class RadargramFilters {
    /** Half the base of the dewow's triangular window. It changes the pulse's own band by under 5%. */
    private static final double DEWOW_PERIODS = 2;

    /** Enough traces for a steady median or mean. */
    private static final int MAX_TRACES = 127;

    /** Gain stops at 60 dB, so that a simulation's rounding errors stay unseen. */
    private static final double MAX_GAIN = 1000;

    private RadargramFilters() {}

    /** Removes each trace's offset and slow drift, by subtracting its running mean. */
    public static void dewow(Radargram radargram, double periodNs) {
        int half = (int) Math.ceil(DEWOW_PERIODS * periodNs / radargram.intervalNs() / 2);
        double[] values = new double[radargram.samples()];
        double[] sums = new double[values.length + 1];
        for (int i = 0; i < radargram.size(); i++) {
            float[] trace = radargram.trace(i);
            Arrays.setAll(values, k -> trace[k]);
            smooth(values, half, sums);
            smooth(values, half, sums);
            for (int k = 0; k < trace.length; k++) {
                trace[k] -= (float) values[k];
            }
        }
    }

    /**
     * Removes the direct wave and flat layers, by subtracting the median trace of the surrounding stretch of line.
     * Unlike the mean, the median leaves no flat ghost of a strong hyperbola.
     *
     * @param window the stretch's least length, in the unit of the radargram's places
     */
    public static void removeBackground(Radargram radargram, double window) {
        int size = radargram.size();
        int blocks = (int) Math.max(1, size / Math.max(MAX_TRACES / 2.0, window / radargram.spacing()));
        double[][] medians = new double[blocks][];
        Arrays.setAll(
                medians,
                b -> Quantiles.medianTrace(radargram.sample(
                        (int) ((long) b * size / blocks), (int) ((b + 1L) * size / blocks), MAX_TRACES)));
        for (int i = 0; i < size; i++) {
            double block = Math.max(0, Math.min(blocks - 1, (i + 0.5) * blocks / size - 0.5));
            double[] before = medians[(int) block];
            double[] after = medians[(int) Math.ceil(block)];
            double share = block - Math.floor(block);
            float[] trace = radargram.trace(i);
            for (int k = 0; k < trace.length; k++) {
                trace[k] -= (float) (before[k] + share * (after[k] - before[k]));
            }
        }
    }

    /**
     * Evens out the decay with time, for display. All traces get one curve, which never falls, so that amplitudes can
     * be compared along the line and the quiet before the first echo stays quiet.
     */
    public static void gain(Radargram radargram, double periodNs) {
        List<float[]> traces = radargram.sample(0, radargram.size(), 4 * MAX_TRACES);
        double[] power = new double[radargram.samples()];
        for (float[] trace : traces) {
            Arrays.setAll(power, k -> power[k] + (double) trace[k] * trace[k]);
        }
        smooth(power, (int) Math.ceil(periodNs / radargram.intervalNs()), new double[power.length + 1]);
        for (int k = power.length - 2; k >= 0; k--) {
            power[k] = Math.max(power[k], power[k + 1]);
        }
        double[] gain = Arrays.stream(power)
                .map(level -> level > 0 ? Math.min(MAX_GAIN, Math.sqrt(power[0] / level)) : 1)
                .toArray();
        for (int i = 0; i < radargram.size(); i++) {
            float[] trace = radargram.trace(i);
            for (int k = 0; k < trace.length; k++) {
                trace[k] *= (float) gain[k];
            }
        }
    }

    /** Scales each trace to a peak of 1, for the display of a gather, whose far traces are weak. */
    public static void equalise(Radargram radargram) {
        for (int i = 0; i < radargram.size(); i++) {
            float[] trace = radargram.trace(i);
            float peak = Float.MIN_NORMAL;
            for (float sample : trace) {
                peak = Math.max(peak, Math.abs(sample));
            }
            for (int k = 0; k < trace.length; k++) {
                trace[k] /= peak;
            }
        }
    }

    /** Moves a trace earlier by a number of samples, with cubic (Catmull-Rom) interpolation. */
    static void advance(float[] trace, double lag) {
        float[] old = trace.clone();
        int whole = (int) Math.floor(lag);
        double u = lag - whole;
        for (int k = 0; k < trace.length; k++) {
            double a = at(old, k + whole - 1);
            double b = at(old, k + whole);
            double c = at(old, k + whole + 1);
            double d = at(old, k + whole + 2);
            trace[k] = (float) (b + u / 2 * (c - a + u * (2 * a - 5 * b + 4 * c - d + u * (3 * (b - c) + d - a))));
        }
    }

    /** A sample, or the nearest one beyond the ends. */
    static double at(float[] trace, int sample) {
        return trace[Math.max(0, Math.min(trace.length - 1, sample))];
    }

    /** Replaces each value by the mean of those within {@code half} places. */
    private static void smooth(double[] values, int half, double[] sums) {
        for (int k = 0; k < values.length; k++) {
            sums[k + 1] = sums[k] + values[k];
        }
        for (int k = 0; k < values.length; k++) {
            int from = Math.max(0, k - half);
            int to = Math.min(values.length, k + half + 1);
            values[k] = (sums[to] - sums[from]) / (to - from);
        }
    }
}
