package epsr.inversion.solver.tail;

import java.util.Arrays;

/**
 * The admittance {@code y = -w_x / (s w)} of the transformed wave, carried from one pseudo-frequency {@code s} to the
 * next. It is the source's {@code -s v_x}. On cells of width {@code dx}, with {@code e = s dx}, its equation (3.10) is
 *
 * <pre>
 * c[i] = y[i] y[i+1] - (y[i+1] - y[i]) / e
 * </pre>
 *
 * Asking for the same {@code c} at two pseudo-frequencies removes the unknown, as (3.15) does by a derivative.
 */
final class LayerStripping {
    /**
     * How far above the domain, in its length, the weight has its pole. A weight that falls as a power of depth makes
     * each layer act at the depth that it sees, so the low ones do not undo the work of the high ones.
     */
    private static final double POLE = 0.05;

    /** The admittance at the nodes, at the pseudo-frequency last reached. */
    final double[] y;

    /** The permittivity of the cells that this admittance implies, with no cut-off. */
    final double[] c;

    private final double mu;
    private final double epsilon;
    private final double[][] increments;
    private final double[] weight;
    private final double[] diagonal;
    private final double[] upper;
    private final double[] load;
    private int cells;
    private double least;
    private double most;

    LayerStripping(int maxCells, int layers, double mu, double epsilon) {
        this.mu = mu;
        this.epsilon = epsilon;
        y = new double[maxCells + 1];
        c = new double[maxCells];
        increments = new double[layers][maxCells + 1];
        weight = new double[maxCells];
        diagonal = new double[maxCells + 1];
        upper = new double[maxCells + 1];
        load = new double[maxCells + 1];
    }

    /** Forgets the last trace. By the maximum principle the bounds of the index are those of the admittance too. */
    void reset(int cellCount, double minIndex, double maxIndex) {
        cells = cellCount;
        least = minIndex;
        most = maxIndex;
        for (double[] increment : increments) {
            Arrays.fill(increment, 0);
        }
        for (int i = 0; i < cells; i++) {
            weight[i] = Math.pow((i + 0.5) / cells + POLE, -2 * mu);
        }
    }

    /** The tail: the forward problem in this medium at the highest pseudo-frequency, solved from the far end up. */
    void setTail(double[] medium, double e, double farIndex) {
        System.arraycopy(medium, 0, c, 0, cells);
        y[cells] = farIndex;
        for (int i = cells - 1; i >= 0; i--) {
            y[i] = (y[i + 1] + e * c[i]) / (1 + e * y[i + 1]);
        }
    }

    /**
     * Strips one layer of pseudo-frequency. Its increment {@code q} of {@code y} obeys an equation of the first order
     * but is known at both ends, so quasi-reversibility takes the {@code q} that minimises
     *
     * <pre>
     * sum (x + POLE)^(-2 mu) ((c(y + q, e) - c)^2 + epsilon (q - q')^2),     y[0] + q[0] = datum,     q[far] = 0
     * </pre>
     *
     * with the quadratic term linearised about {@code q'}, this layer's increment in the last sweep.
     */
    void strip(int layer, double e, double datum) {
        double[] q = increments[layer];
        q[0] = datum - y[0];
        for (int i = 0; i < cells; i++) {
            y[i] += q[i];
        }
        double inverse = 1 / e;
        assemble(inverse);
        // Elimination down, then substitution up, over the inner nodes of the tridiagonal normal equations.
        diagonal[1] = 1 / diagonal[1];
        for (int i = 2; i < cells; i++) {
            double factor = upper[i - 1] * diagonal[i - 1];
            diagonal[i] = 1 / (diagonal[i] - factor * upper[i - 1]);
            load[i] -= factor * load[i - 1];
        }
        double change = 0;
        for (int i = cells - 1; i > 0; i--) {
            change = (load[i] - upper[i] * change) * diagonal[i];
            double bounded = Math.max(least, Math.min(most, y[i] + change));
            q[i] += bounded - y[i];
            y[i] = bounded;
        }
        for (int i = 0; i < cells; i++) {
            c[i] = permittivity(i, inverse);
        }
    }

    private void assemble(double inverse) {
        double carriedDiagonal = 0;
        double carriedLoad = 0;
        for (int i = 0; i < cells; i++) {
            double near = y[i + 1] + inverse;
            double far = y[i] - inverse;
            double residual = weight[i] * (c[i] - permittivity(i, inverse));
            diagonal[i] = carriedDiagonal + weight[i] * (near * near + epsilon);
            load[i] = carriedLoad + near * residual;
            upper[i] = weight[i] * near * far;
            carriedDiagonal = weight[i] * far * far;
            carriedLoad = far * residual;
        }
    }

    private double permittivity(int i, double inverse) {
        return y[i] * y[i + 1] - (y[i + 1] - y[i]) * inverse;
    }
}
