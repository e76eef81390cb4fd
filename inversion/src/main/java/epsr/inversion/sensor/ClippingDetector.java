package epsr.inversion.sensor;

import epsr.inversion.Waveform;
import org.jspecify.annotations.Nullable;

/** Finds traces that overran the digitiser. */
public final class ClippingDetector {
    /** An extreme nearer the mean than this share of the swing is a baseline. */
    private static final double MIN_PEAK_SHARE = 0.2;

    /** A rounded peak leaves its top by a few quanta at most; a cut one falls steeply. */
    private static final int STEEP_QUANTA = 6;

    private ClippingDetector() {}

    /** Whether a pulse trace reaches the full scale, if that is known, or has flat tops. */
    public static boolean clipped(Waveform trace, @Nullable Double fullScale) {
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        double sum = 0;
        for (int i = 0; i < trace.size(); i++) {
            double sample = trace.sample(i);
            min = sample < min ? sample : min;
            max = sample > max ? sample : max;
            sum += sample;
        }
        double mean = sum / trace.size();
        // The lesser extreme of a one-sided pulse is its baseline, which may well be flat.
        double far = MIN_PEAK_SHARE * (max - min);
        int above = max - mean > far ? count(trace, max) : 0;
        int below = mean - min > far ? count(trace, min) : 0;
        // Two equal samples can straddle a symmetric peak, but not with the opposite peak exactly as high.
        int needed = max == -min && above + below > 2 && above != below ? 2 : 3;
        return reaches(trace, fullScale)
                || (above >= needed && fallsSteeply(trace, max))
                || (below >= needed && fallsSteeply(trace, min));
    }

    static boolean reaches(Waveform trace, @Nullable Double fullScale) {
        for (int i = 0; fullScale != null && i < trace.size(); i++) {
            if (Math.abs(trace.sample(i)) >= fullScale) {
                return true;
            }
        }
        return false;
    }

    private static int count(Waveform trace, double value) {
        int count = 0;
        for (int i = 0; i < trace.size(); i++) {
            count += trace.sample(i) == value ? 1 : 0;
        }
        return count;
    }

    private static boolean fallsSteeply(Waveform trace, double top) {
        double quantum = Double.POSITIVE_INFINITY;
        double fall = 0;
        for (int i = 1; i < trace.size(); i++) {
            double change = Math.abs(trace.sample(i) - trace.sample(i - 1));
            quantum = change > 0 ? Math.min(quantum, change) : quantum;
            fall = trace.sample(i) == top || trace.sample(i - 1) == top ? Math.max(fall, change) : fall;
        }
        return fall > STEEP_QUANTA * quantum;
    }
}
