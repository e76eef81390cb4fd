package epsr.inversion.solver.convexification;

import epsr.inversion.optim.VectorOps;
import java.util.Arrays;

/**
 * Values on the triangle of dependence. Row {@code i} lies {@code i} half steps deep in travel time, and its entry
 * {@code j} lies {@code j} steps behind the wave's front. A record of {@code size} samples decides {@code i + j < size}.
 */
final class TriangularGrid {
    /** The rows above this one are the data, which no step changes. */
    static final int FIRST_UNKNOWN = 2;

    final double[][] rows;

    TriangularGrid(int capacity) {
        rows = new double[capacity][];
        for (int i = 0; i < capacity; i++) {
            rows[i] = new double[capacity - i];
        }
    }

    /** {@code 1 + h^2 r} in row {@code i}: the paper's potential {@code r = 4 q_x(x, 0)}, read off the front. */
    double coefficient(int i) {
        return 1 + 2 * (rows[i][0] - rows[i - 1][0]);
    }

    /** Becomes {@code a x + b y}. Either may be this triangle. */
    void combine(double a, TriangularGrid x, double b, TriangularGrid y, int size) {
        for (int i = 0; i < size; i++) {
            VectorOps.combine(rows[i], a, x.rows[i], b, y.rows[i], size - i);
        }
    }

    void clear(int size) {
        for (int i = 0; i < size; i++) {
            Arrays.fill(rows[i], 0, size - i, 0);
        }
    }

    void copy(TriangularGrid x, int size) {
        for (int i = 0; i < size; i++) {
            System.arraycopy(x.rows[i], 0, rows[i], 0, size - i);
        }
    }
}
