package epsr.inversion.detection;

import java.util.Arrays;

/** The last few values of some quantity, and their median. */
final class RecentValues {
    private final double[] values;
    private int next;
    private int count;
    private double median = Double.NaN;

    RecentValues(int capacity) {
        values = new double[capacity];
    }

    void add(double value) {
        values[next] = value;
        next = (next + 1) % values.length;
        count = Math.min(count + 1, values.length);
        median = select(Arrays.copyOf(values, count), count, count / 2);
    }

    /** Not a number before the first value. */
    double median() {
        return median;
    }

    /** The value of a rank among the first entries, which it reorders (Hoare's selection). It allocates nothing. */
    static double select(double[] entries, int count, int rank) {
        int low = 0;
        int high = count - 1;
        while (low < high) {
            double pivot = entries[rank];
            int i = low;
            int j = high;
            while (i <= j) {
                while (entries[i] < pivot) {
                    i++;
                }
                while (entries[j] > pivot) {
                    j--;
                }
                if (i <= j) {
                    double swapped = entries[i];
                    entries[i++] = entries[j];
                    entries[j--] = swapped;
                }
            }
            low = j < rank ? i : low;
            high = rank < i ? j : high;
        }
        return entries[rank];
    }
}
