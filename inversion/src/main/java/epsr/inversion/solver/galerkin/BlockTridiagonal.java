package epsr.inversion.solver.galerkin;

import epsr.inversion.optim.VectorOps;
import java.util.Arrays;

/**
 * Cholesky's method for a positive definite block tridiagonal system, in place and one point at a time, so that the
 * caller can stop between points. The first and last points are fixed and take no part. A matrix that is not positive
 * definite gives NaN.
 */
final class BlockTridiagonal {
    /** The lower triangle of each point's own block. */
    final double[][][] diagonal;

    /** The block in the next point's rows and this point's columns. */
    final double[][][] below;

    private final int size;

    BlockTridiagonal(int points, int size) {
        this.size = size;
        diagonal = new double[points][size][size];
        below = new double[points][size][size];
    }

    /** Factors an inner point and carries the right-hand side through it. Call it for each in turn from the top. */
    void eliminate(int point, double[][] right) {
        double[][] factor = diagonal[point];
        if (point > 1) {
            double[][] coupling = below[point - 1];
            for (int a = 0; a < size; a++) {
                for (int b = 0; b <= a; b++) {
                    factor[a][b] -= VectorOps.dot(coupling[a], coupling[b], size);
                }
                right[point][a] -= VectorOps.dot(coupling[a], right[point - 1], size);
            }
        }
        double[][] next = below[point];
        for (int b = 0; b < size; b++) {
            double[] pivotRow = factor[b];
            // The factor's diagonal holds reciprocals.
            double reciprocal = 1 / Math.sqrt(pivotRow[b] - VectorOps.dot(pivotRow, pivotRow, b));
            pivotRow[b] = reciprocal;
            for (int a = b + 1; a < size; a++) {
                factor[a][b] = (factor[a][b] - VectorOps.dot(factor[a], pivotRow, b)) * reciprocal;
            }
            for (int a = 0; a < size; a++) {
                next[a][b] = (next[a][b] - VectorOps.dot(next[a], pivotRow, b)) * reciprocal;
            }
            right[point][b] = (right[point][b] - VectorOps.dot(right[point], pivotRow, b)) * reciprocal;
        }
    }

    /** Turns the eliminated right-hand side into the solution. */
    void substitute(int lastPoint, double[][] right) {
        Arrays.fill(right[lastPoint], 0);
        for (int point = lastPoint - 1; point > 0; point--) {
            double[] x = right[point];
            for (int a = 0; a < size; a++) {
                subtract(x, right[point + 1][a], below[point][a], size);
            }
            for (int a = size - 1; a >= 0; a--) {
                x[a] *= diagonal[point][a][a];
                subtract(x, x[a], diagonal[point][a], a);
            }
        }
    }

    private static void subtract(double[] from, double times, double[] row, int length) {
        for (int i = 0; i < length; i++) {
            from[i] -= times * row[i];
        }
    }
}
