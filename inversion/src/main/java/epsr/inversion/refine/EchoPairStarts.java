package epsr.inversion.refine;

import epsr.inversion.deconvolution.EchoDictionary;
import epsr.inversion.model.LayeredModel;
import epsr.inversion.sensor.SensorRange;

/**
 * Starting points for two interfaces whose echoes overlap, where neither echo can be picked alone. Every pair of times
 * near the strongest echo gets its two amplitudes by linear least squares. For unit echoes with matches m and overlap g,
 *
 * <pre>a = (m1 - g m2) / (1 - g^2),   b = (m2 - g m1) / (1 - g^2),   energy explained = a m1 + b m2</pre>
 */
final class EchoPairStarts {
    /** A second reflection beyond minus the first leads below air. A linear fit may overstate it by this factor. */
    private static final double MAX_RETURN = 1.5;

    /** The times tried on either side of the strongest echo, in envelope widths. Further echoes are resolved. */
    private static final double REACH_ENVELOPES = 2;

    /** Bounds the scan's time and table. */
    private static final int MAX_TIMES = 320;

    /** Echoes more alike than this are one echo. */
    private static final double MAX_OVERLAP = 0.995;

    /** A linear fit lets the first echo stand for its multiples too, so it may exceed a dielectric's by a little. */
    private static final double MAX_REFLECTION = 0.9;

    private final EchoDictionary dictionary;
    private final double[] data;
    private final double[] match;
    private final float[] sums;
    private final int times;

    /** A quarter-cycle of the carrier in grid steps: closer pairs lead to the same minimum. */
    private final int samePair;

    private final double[][] gain;
    private int first;
    private double upperReflection;
    private double lowerReflection;

    EchoPairStarts(EchoDictionary dictionary, SensorRange range, double[] data) {
        this.dictionary = dictionary;
        this.data = data;
        match = new double[dictionary.size];
        sums = new float[dictionary.size];
        times = (int) Math.min(
                Math.min(MAX_TIMES, dictionary.sharp), 2 * REACH_ENVELOPES * range.envelopeM() / range.stepM());
        samePair = (int) Math.max(1, range.carrierCycleM() / 4 / range.stepM());
        gain = new double[times][times];
    }

    void scan() {
        dictionary.correlate(data, match, sums);
        int peak = 0;
        for (int n = 1; n < dictionary.sharp; n++) {
            peak = Math.abs(match[n]) > Math.abs(match[peak]) ? n : peak;
        }
        first = Math.max(0, Math.min(peak - times / 2, dictionary.sharp - times));
        for (int i = 0; i < times; i++) {
            for (int j = i + 1; j < times; j++) {
                gain[i][j] = solve(first + i, first + j);
            }
        }
    }

    /** Sets a pair's reflections, and returns the energy that it explains; zero if no ground under air gives them. */
    private double solve(int upper, int lower) {
        double overlap = dictionary.overlap(upper, lower);
        if (Math.abs(overlap) > MAX_OVERLAP) {
            return 0;
        }
        double a = (match[upper] - overlap * match[lower]) / (1 - overlap * overlap);
        double b = (match[lower] - overlap * match[upper]) / (1 - overlap * overlap);
        upperReflection = a / dictionary.norm[upper];
        lowerReflection = b / dictionary.norm[lower] / (1 - upperReflection * upperReflection);
        boolean possible = upperReflection < 0
                && upperReflection > -MAX_REFLECTION
                && lowerReflection > -MAX_REFLECTION
                && lowerReflection < Math.min(MAX_REFLECTION, -MAX_RETURN * upperReflection);
        return possible ? a * match[upper] + b * match[lower] : 0;
    }

    /** Writes the start from the best pair that is unlike those taken, if there is one. */
    boolean take(LayeredModel start) {
        int upper = 0;
        int lower = 0;
        double highest = 0;
        for (int i = 0; i < times; i++) {
            for (int j = i + 1; j < times; j++) {
                if (gain[i][j] > highest) {
                    highest = gain[i][j];
                    upper = i;
                    lower = j;
                }
            }
        }
        if (highest == 0) {
            return false;
        }
        solve(first + upper, first + lower);
        start.clear();
        start.insert(dictionary.timeM[first + upper], LayeredModel.jumpFor(upperReflection), 0);
        start.insert(dictionary.timeM[first + lower], LayeredModel.jumpFor(lowerReflection), 0);
        for (int i = Math.max(0, upper - samePair); i <= Math.min(times - 1, upper + samePair); i++) {
            for (int j = Math.max(0, lower - samePair); j <= Math.min(times - 1, lower + samePair); j++) {
                gain[i][j] = 0;
            }
        }
        return true;
    }
}
