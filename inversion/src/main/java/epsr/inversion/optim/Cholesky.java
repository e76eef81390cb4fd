package epsr.inversion.refine;

import epsr.inversion.model.LayeredModel;

/** A small symmetric system in a reused workspace, which the decompositions of Commons Math do not offer. */
final class Cholesky {
    private final double[][] lower = new double[LayeredModel.MAX_UNKNOWNS][LayeredModel.MAX_UNKNOWNS];
    private int size;

    /** Factors the matrix plus a diagonal. An unknown that the others fully explain is held at zero. */
    void factor(double[][] matrix, double[] diagonal, int unknowns) {
        size = unknowns;
        for (int i = 0; i < size; i++) {
            double[] row = lower[i];
            double rest = matrix[i][i] + diagonal[i];
            for (int j = 0; j < i; j++) {
                double sum = matrix[i][j];
                for (int k = 0; k < j; k++) {
                    sum -= row[k] * lower[j][k];
                }
                row[j] = sum * lower[j][j];
                rest -= row[j] * row[j];
            }
            // The diagonal is stored inverted.
            row[i] = 1 / Math.sqrt(Math.max(rest, 1e-14 * matrix[i][i] + 1e-300));
        }
    }

    /** Overwrites a right-hand side with the solution. */
    void solve(double[] x) {
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < i; k++) {
                x[i] -= lower[i][k] * x[k];
            }
            x[i] *= lower[i][i];
        }
        for (int i = size - 1; i >= 0; i--) {
            x[i] *= lower[i][i];
            for (int k = 0; k < i; k++) {
                x[k] -= lower[i][k] * x[i];
            }
        }
    }
}
