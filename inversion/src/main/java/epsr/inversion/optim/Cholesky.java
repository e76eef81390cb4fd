package epsr.inversion.optim;

/**
 * Solves a small symmetric positive system. It is written here because a trace needs hundreds of solves, and the
 * decompositions of Commons Math allocate for each one and throw on a singular matrix.
 */
public final class Cholesky {
    /** A pivot below this share of its diagonal entry is rounding error. */
    private static final double MIN_PIVOT_SHARE = 1e-14;

    /** Keeps the inverse of a row of zeros finite. */
    private static final double MIN_PIVOT = 1e-300;

    /** The factor, with its diagonal stored inverted. */
    private final double[][] lower;

    private int size;

    public Cholesky(int maxSize) {
        lower = new double[maxSize][maxSize];
    }

    /** Factors a matrix, given by its lower triangle, plus a diagonal. */
    public void factor(double[][] matrix, double[] diagonal, int rows) {
        size = rows;
        for (int i = 0; i < size; i++) {
            double[] row = lower[i];
            double pivot = matrix[i][i] + diagonal[i];
            for (int j = 0; j < i; j++) {
                double sum = matrix[i][j];
                for (int k = 0; k < j; k++) {
                    sum -= row[k] * lower[j][k];
                }
                row[j] = sum * lower[j][j];
                pivot -= row[j] * row[j];
            }
            row[i] = 1 / Math.sqrt(Math.max(pivot, MIN_PIVOT_SHARE * matrix[i][i] + MIN_PIVOT));
        }
    }

    /** Overwrites a right-hand side with the solution. */
    public void solve(double[] x) {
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
