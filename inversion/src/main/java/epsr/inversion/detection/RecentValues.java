package epsr.inversion.detection;

/** The last few values of some quantity, and their median. */
final class RecentValues {
    private final double[] values;
    private final RankSelector selector;
    private int next;
    private int count;
    private double median = Double.NaN;

    RecentValues(int capacity) {
        values = new double[capacity];
        selector = new RankSelector(capacity);
    }

    void add(double value) {
        values[next] = value;
        next = (next + 1) % values.length;
        count = Math.min(count + 1, values.length);
        median = selector.select(values, count, count / 2);
    }

    /** Not a number before the first value. */
    double median() {
        return median;
    }
}
