package epsr.inversion.preprocess;

import epsr.inversion.Signal;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Averages each signal of one channel with those just before it. Only those that differ from it by little more than
 * noise are taken: the mean of echoes at different heights, or across an object's edge, is the echo of no real ground.
 */
public final class TraceStacker {
    /** The least difference between neighbours among this many pairs is taken to be noise alone. */
    private static final int NOISE_PAIRS = 64;

    /** From fewer pairs the noise is not known, and nothing is averaged. */
    private static final int MIN_PAIRS = 4;

    /** Two traces of the same ground differ by up to this many times the least difference seen. */
    private static final double TOLERANCE = 1.5;

    private final int depth;
    private final @Nullable Double fullScale;
    private final Deque<double[]> recent = new ArrayDeque<>();
    private final double[] differences = new double[NOISE_PAIRS];
    private long pairs;
    private @Nullable Signal axis;

    /** Makes a stacker that averages at most {@code depth} signals. */
    public TraceStacker(int depth, @Nullable Double fullScale) {
        this.depth = depth;
        this.fullScale = fullScale;
    }

    public Signal next(Signal signal) {
        double[] values = SignalSamples.of(signal);
        if (!SignalSamples.isUsable(values, fullScale)) {
            return signal;
        }
        if (axis == null || !SignalSamples.sameAxis(axis, signal)) {
            axis = signal;
            recent.clear();
            pairs = 0;
        }
        if (!recent.isEmpty()) {
            differences[(int) (pairs++ % NOISE_PAIRS)] = difference(values, recent.getLast());
        }
        double[] mean = values.clone();
        if (pairs >= MIN_PAIRS) {
            average(mean, values);
        }
        recent.addLast(values);
        if (recent.size() >= depth) {
            recent.removeFirst();
        }
        return SignalSamples.replace(signal, mean);
    }

    private void average(double[] mean, double[] values) {
        double noise = Arrays.stream(differences, 0, (int) Math.min(pairs, NOISE_PAIRS))
                .min()
                .orElseThrow();
        int count = 1;
        for (double[] earlier : recent) {
            if (difference(values, earlier) <= TOLERANCE * noise) {
                count++;
                for (int k = 0; k < mean.length; k++) {
                    mean[k] += (earlier[k] - mean[k]) / count;
                }
            }
        }
    }

    private static double difference(double[] first, double[] second) {
        double sum = 0;
        for (int k = 0; k < first.length; k++) {
            sum += (first[k] - second[k]) * (first[k] - second[k]);
        }
        return Math.sqrt(sum);
    }
}
