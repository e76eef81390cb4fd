package epsr.inversion.detection;

/**
 * Finds medians and other ranks by Hoare's selection. Whether a noisy value is below the pivot cannot be predicted, so the
 * partition has no branch: it writes each value to both ends of a second array, and moves one end on. A workspace, for one
 * thread.
 */
final class RankSelector {
    private final double[] entries;
    private final double[] spare;

    RankSelector(int capacity) {
        entries = new double[capacity];
        spare = new double[capacity];
    }

    /** The value of a rank, from zero, among the first values. */
    double select(double[] values, int count, int rank) {
        System.arraycopy(values, 0, entries, 0, count);
        double[] from = entries;
        double[] to = spare;
        int first = 0;
        int last = count - 1;
        while (first < last) {
            double pivot = from[rank];
            int low = first;
            int high = last;
            for (int j = first; j <= last; j++) {
                double value = from[j];
                to[low] = value;
                to[high] = value;
                low += value < pivot ? 1 : 0;
                high -= value > pivot ? 1 : 0;
            }
            // The ranks from low to high are those of the values that equal the pivot.
            if (rank < low) {
                last = low - 1;
            } else if (rank > high) {
                first = high + 1;
            } else {
                return pivot;
            }
            double[] partitioned = to;
            to = from;
            from = partitioned;
        }
        return from[rank];
    }
}
