package epsr.device.file;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Tells the numbers of an axis, which advance steadily, from the samples of an echo, which do not. */
final class Progressions {
    /** As a share of a step: how far rounding in a file may move a value from an even axis. */
    static final double MAX_UNEVENNESS = 0.2;
    /** Fewer values than this can lie on a line by chance. */
    static final int MIN_TELLING_COUNT = 8;

    /** As a share of the whole range: room for an axis that was saved with too few digits. */
    private static final double MAX_BEND = 0.02;
    /** An axis with a few rows lost or doubled still has this share of ordinary steps. */
    private static final double MIN_ORDINARY_SHARE = 0.75;

    private Progressions() {}

    /** Whether they rise in equal steps. */
    static boolean isEven(double[] values) {
        return values.length > 1 && step(values) > 0 && unevenness(values) <= MAX_UNEVENNESS;
    }

    /** Whether they lie on a sloping line, up or down. */
    static boolean isLinear(double[] values) {
        return values.length >= MIN_TELLING_COUNT
                && unevenness(values) <= Math.max(MAX_UNEVENNESS, MAX_BEND * values.length);
    }

    /** Whether they are meant as a rising axis, though it may be rounded or damaged. */
    static boolean isAxisLike(double[] values) {
        if (values.length < 2) {
            return false;
        }
        double[] steps = IntStream.range(1, values.length)
                .mapToDouble(k -> values[k] - values[k - 1])
                .sorted()
                .toArray();
        double median = steps[steps.length / 2];
        long ordinary = Arrays.stream(steps)
                .filter(step -> Math.abs(step - median) < median / 2)
                .count();
        return ordinary >= MIN_ORDINARY_SHARE * steps.length || (step(values) > 0 && isLinear(values));
    }

    /** Whether they are whole numbers that go up by one, but for rows that were lost. */
    static boolean counts(double[] values) {
        long ones = IntStream.range(1, values.length)
                .filter(k -> values[k] - values[k - 1] == 1)
                .count();
        return values.length > 1 && areWhole(values) && ones >= MIN_ORDINARY_SHARE * (values.length - 1);
    }

    static boolean areWhole(double[] values) {
        return Arrays.stream(values).allMatch(value -> value == Math.rint(value));
    }

    /** The mean step. */
    static double step(double[] values) {
        return (values[values.length - 1] - values[0]) / (values.length - 1);
    }

    /** The farthest that a value lies from the line through the first and the last, in steps; NaN if that is level. */
    static double unevenness(double[] values) {
        double step = step(values);
        double worst = 0;
        for (int k = 0; k < values.length; k++) {
            worst = Math.max(worst, Math.abs((values[k] - values[0]) / step - k));
        }
        return worst;
    }
}
