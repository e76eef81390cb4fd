package epsr.inversion.solver.convexification;

import static epsr.inversion.solver.convexification.TriangularGrid.FIRST_UNKNOWN;

import epsr.inversion.optim.VectorOps;
import java.util.Arrays;

/**
 * The Carleman-weighted functional, on a grid whose travel time {@code x = i h} runs from 0 to 1, with {@code t = 2 j h}.
 *
 * <pre>
 * K(q)    = sum W M^2 + gamma h^2 sum (q[i][j] - q[i-1][j])^2,     W = exp(-2 lambda (x + alpha t))
 * M[i][j] = a[i-1] q[i][j] - q[i-1][j] - q[i-1][j+1] + q[i-2][j+1],     a[i] = 1 + 2 (q[i][0] - q[i-1][0])
 * </pre>
 *
 * {@code M} is {@code h^2 (q_xx - 2 q_xt + 4 q_x(x, 0) q)}. Taking the potential's term in the deepest row makes it
 * vanish exactly for layers that end on nodes, however sharp their contrast.
 */
final class TimeDomainFunctional {
    /** {@code M} at the field last evaluated. */
    final TriangularGrid residual;

    /** {@code W[i][j] = depthWeight[i] / inverseTimeWeight[j]} */
    final double[] depthWeight;

    final double[] inverseTimeWeight;

    private final double lambda;
    private final double alpha;
    private final double gamma;
    private final double[] slope;
    private final double[] later;
    private final double[] squares;
    private final double[] slopeSquares;
    private int size;
    private double penaltyWeight;

    TimeDomainFunctional(int capacity, double lambda, double alpha, double gamma) {
        this.lambda = lambda;
        this.alpha = alpha;
        this.gamma = gamma;
        residual = new TriangularGrid(capacity);
        depthWeight = new double[capacity];
        inverseTimeWeight = new double[capacity];
        slope = new double[capacity];
        later = new double[capacity];
        squares = new double[capacity];
        slopeSquares = new double[capacity];
    }

    /** Lays the weight and the penalty over a triangle of this many rows. */
    void resize(int rows) {
        size = rows;
        double h = 1.0 / rows;
        double deeper = Math.exp(-2 * lambda * h);
        double sooner = Math.exp(4 * lambda * alpha * h);
        depthWeight[0] = 1;
        inverseTimeWeight[0] = 1;
        for (int i = 1; i < rows; i++) {
            depthWeight[i] = depthWeight[i - 1] * deeper;
            inverseTimeWeight[i] = inverseTimeWeight[i - 1] * sooner;
        }
        penaltyWeight = gamma * h * h;
    }

    int size() {
        return size;
    }

    double penaltyWeight() {
        return penaltyWeight;
    }

    /** Returns {@code K(q)} and leaves {@code M(q)} in the residual. */
    double evaluate(TriangularGrid q) {
        Arrays.fill(squares, 0, size, 0);
        Arrays.fill(slopeSquares, 0, size, 0);
        VectorOps.subtract(slope, q.rows[1], q.rows[0], size - 1);
        for (int i = FIRST_UNKNOWN; i < size; i++) {
            int n = size - i;
            System.arraycopy(slope, 1, later, 0, n);
            residualRow(
                    residual.rows[i],
                    squares,
                    depthWeight[i],
                    q.coefficient(i - 1),
                    q.rows[i],
                    q.rows[i - 1],
                    later,
                    n);
            slopeRow(slope, slopeSquares, q.rows[i], q.rows[i - 1], n);
        }
        return weightedInTime(squares) + penaltyWeight * VectorOps.sum(slopeSquares, size);
    }

    /** {@code sum W y^2} */
    double weightedSquare(TriangularGrid y) {
        Arrays.fill(squares, 0, size, 0);
        for (int i = FIRST_UNKNOWN; i < size; i++) {
            VectorOps.addSquares(squares, depthWeight[i], y.rows[i], size - i);
        }
        return weightedInTime(squares);
    }

    /** The penalty's quadratic form. */
    double penaltyOf(TriangularGrid u) {
        Arrays.fill(slopeSquares, 0, size, 0);
        for (int i = FIRST_UNKNOWN; i < size; i++) {
            slopeRow(slope, slopeSquares, u.rows[i], u.rows[i - 1], size - i);
        }
        return penaltyWeight * VectorOps.sum(slopeSquares, size);
    }

    private double weightedInTime(double[] sums) {
        double sum = 0;
        for (int j = 0; j < size; j++) {
            sum += sums[j] / inverseTimeWeight[j];
        }
        return sum;
    }

    private static void residualRow(
            double[] out, double[] sums, double weight, double a, double[] row, double[] above, double[] later, int n) {
        for (int j = 0; j < n; j++) {
            double m = a * row[j] - above[j] - later[j];
            out[j] = m;
            sums[j] += weight * m * m;
        }
    }

    private static void slopeRow(double[] out, double[] sums, double[] row, double[] above, int n) {
        for (int j = 0; j < n; j++) {
            double d = row[j] - above[j];
            out[j] = d;
            sums[j] += d * d;
        }
    }
}
