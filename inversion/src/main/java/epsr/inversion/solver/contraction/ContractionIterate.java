package epsr.inversion.solver.contraction;

import java.util.Arrays;

/**
 * The iterate of the contraction and one step on it. With q(tau, t) = u(tau, t + tau) on the grid dtau = dt / 2, and
 * d[i][j] = q[i+1][j] - q[i][j], a step minimises
 *
 * <pre>
 * sum of w[i][j] (d[i][j] - d[i-1][j+1] + f[i][j])^2 + beta d[i][j]^2
 * f[i][j] = r[i] (q'[i+1][j] - q'[i-1][j+1]),   w[i][j] = exp(-2 lambda (tau + alpha t))
 * </pre>
 *
 * where primes mark the previous iterate. The unknowns couple only along the characteristics m = i + j, each a
 * tridiagonal system whose pivots never change. Rows are indexed by m, so one loop sweeps all characteristics at once.
 */
final class ContractionIterate {
    /**
     * span[i][m] = q[i+1][j] - q[i-1][j+1], which is all that the next step reads of the iterate. Keeping no more than
     * this holds the sweeps in the cache. Between the two sweeps it holds the eliminated right-hand side.
     */
    private final double[][] span;

    private final double[][] pivot;
    private final double[] carry;
    private final double[] datum;
    private final double[] front;

    /** along[m] = q[i][j] - q[i-1][j+1], for the row that the sweep has reached. */
    private final double[] along;

    /** The ratio of the weights at successive nodes of a characteristic. */
    private final double decay;

    private int count;

    /** Here lambda is per step of t. */
    ContractionIterate(int capacity, double lambda, double alpha, double beta) {
        span = new double[capacity][capacity];
        pivot = new double[capacity][capacity];
        carry = new double[capacity];
        datum = new double[capacity];
        front = new double[capacity];
        along = new double[capacity];
        decay = Math.exp(-2 * lambda * (0.5 - alpha));
        // From the deep end up, the cost to go is P d^2:  pivot = w / (w + P),  P <- beta + pivot P
        for (int m = 1; m < capacity; m++) {
            double weight = Math.exp(-lambda * m);
            double cost = beta;
            for (int i = m; i >= 1; i--) {
                pivot[i][m] = weight / (weight + cost);
                cost = beta + pivot[i][m] * cost;
                weight /= decay;
            }
        }
    }

    /** Takes every stride-th sample of a step response as the datum q[0] = (1 + rho) / 2. */
    void start(double[] rho, int samples, int stride, int used) {
        count = used;
        for (int m = 0; m < count; m++) {
            datum[m] = (1 + rho[Math.min(m * stride, samples - 1)]) / 2;
        }
        front[1] = datum[1];
    }

    /** q[i][0], for i from 1 */
    double front(int i) {
        return front[i];
    }

    /** q[i+1][j] - q[i-1][j+1] */
    double span(int i, int j) {
        return span[i][i + j];
    }

    /** Steps from the previous iterate, whose front gave r. Where r is zero, the previous iterate is not read. */
    void step(double[] r) {
        int end = count - 1;
        Arrays.fill(carry, 0, end, 0);
        for (int i = end - 1; i >= 1; i--) {
            eliminate(i, end, r[i], pivot[i], span[i]);
        }
        for (int m = 0; m < end; m++) {
            carry[m] = datum[m + 1] - datum[m];
        }
        // q[1][j] = datum[j + 1] = q[0][j + 1]
        Arrays.fill(along, 0, count, 0);
        for (int i = 1; i < end; i++) {
            substitute(i, end, pivot[i], span[i]);
            front[i + 1] = front[i] + carry[i];
            // A row down, the same j lies on the next characteristic. A shifted store would not be vectorised.
            System.arraycopy(along, i, along, i + 1, end - i);
        }
    }

    /** e[i] = pivot[i] (decay (f[i+1] + e[i+1]) - f[i]) */
    private void eliminate(int from, int to, double r, double[] pivots, double[] row) {
        double[] sum = carry;
        double ratio = decay;
        for (int m = from; m < to; m++) {
            double f = r * row[m];
            double e = pivots[m] * (ratio * sum[m] - f);
            row[m] = e;
            sum[m] = f + e;
        }
    }

    /** d[i] = pivot[i] d[i-1] + e[i],   span[i] = d[i] + along[i],   along[i+1] = span[i] - d[i-1] */
    private void substitute(int from, int to, double[] pivots, double[] row) {
        double[] d = carry;
        double[] g = along;
        for (int m = from; m < to; m++) {
            double above = d[m];
            double difference = pivots[m] * above + row[m];
            double across = difference + g[m];
            d[m] = difference;
            row[m] = across;
            g[m] = across - above;
        }
    }

    /** Forgets an iterate that has overflowed, since zero times it would not be zero. */
    void wipe() {
        for (int i = 1; i < count; i++) {
            Arrays.fill(span[i], 0);
        }
    }
}
