package epsr.inversion.solver.convexification;

import static epsr.inversion.solver.convexification.TriangularGrid.FIRST_UNKNOWN;

import epsr.inversion.optim.VectorOps;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The derivative {@code J} of the residual at the field {@code q}. A row of it reaches no deeper than its own, so it is
 * inverted by one sweep down, and its transpose by one sweep up.
 *
 * <pre>
 * (J u)[i][j] = a[i-1] u[i][j] - u[i-1][j] - u[i-1][j+1] + u[i-2][j+1] + 2 (u[i-1][0] - u[i-2][0]) q[i][j]
 * </pre>
 */
final class FieldJacobian {
    /** Only a wild iterate or a total reflection has a smaller pivot: a film of permittivity 90 in air has 0.036. */
    private static final double MIN_PIVOT = 0.02;

    private final TimeDomainFunctional functional;
    private final TriangularGrid q;
    private final double[] work;
    private final double[] shifted;
    private final double[] slopeBelow;
    private final double[] adjoint;
    private final double[] adjointBelow;

    FieldJacobian(int capacity, TimeDomainFunctional functional, TriangularGrid q) {
        this.functional = functional;
        this.q = q;
        work = new double[capacity];
        shifted = new double[capacity];
        slopeBelow = new double[capacity];
        adjoint = new double[capacity];
        adjointBelow = new double[capacity];
    }

    /** Sets {@code u = -J^-1 y}. Given a ball, it keeps each row of {@code q + u} inside before it finds the next. */
    void sweepDown(TriangularGrid y, TriangularGrid u, @Nullable AdmissibleFields ball) {
        int size = functional.size();
        Arrays.fill(u.rows[0], 0, size, 0);
        Arrays.fill(u.rows[1], 0, size - 1, 0);
        for (int i = FIRST_UNKNOWN; i < size; i++) {
            int n = size - i;
            VectorOps.subtract(work, u.rows[i - 1], u.rows[i - 2], n + 1);
            System.arraycopy(work, 1, shifted, 0, n);
            downRow(u.rows[i], 1 / pivot(i), u.rows[i - 1], shifted, y.rows[i], 2 * work[0], q.rows[i], n);
            if (ball != null) {
                ball.hold(i, q.rows[i], u.rows[i], n);
            }
        }
    }

    /**
     * Does {@code y += scale W^-1 J^-T P u}, where {@code P u} is half the gradient of the penalty at {@code u}.
     *
     * <pre>
     * (J^T m)[i][j] = a[i-1] m[i][j] - m[i+1][j] - m[i+1][j-1] + m[i+2][j-1] + [j = 0] 2 (c[i+1] - c[i+2])
     * c[i] = sum over j of m[i][j] q[i][j]
     * </pre>
     */
    void sweepUp(TriangularGrid u, TriangularGrid y, double scale) {
        int size = functional.size();
        // Rows lengthen on the way up, so these zeros stand for all that lies outside the triangle.
        Arrays.fill(adjoint, 0, size, 0);
        Arrays.fill(adjointBelow, 0, size, 0);
        Arrays.fill(slopeBelow, 0, size, 0);
        double front = 0;
        double frontBelow = 0;
        for (int i = size - 1; i >= FIRST_UNKNOWN; i--) {
            int n = size - i;
            replace(adjointBelow, adjoint, work, n);
            System.arraycopy(work, 0, shifted, 1, n - 1);
            shifted[0] = 2 * (frontBelow - front);
            upRow(adjoint, 1 / pivot(i), u.rows[i], u.rows[i - 1], slopeBelow, shifted, n);
            frontBelow = front;
            front = VectorOps.dot(adjoint, q.rows[i], n);
            double factor = scale * functional.penaltyWeight() / functional.depthWeight[i];
            addUnweighted(y.rows[i], factor, functional.inverseTimeWeight, adjoint, n);
        }
    }

    private double pivot(int i) {
        return Math.max(q.coefficient(i - 1), MIN_PIVOT);
    }

    private static void downRow(
            double[] out, double inverse, double[] above, double[] later, double[] y, double da, double[] q, int n) {
        for (int j = 0; j < n; j++) {
            out[j] = inverse * (above[j] + later[j] - y[j] - da * q[j]);
        }
    }

    private static void replace(double[] old, double[] fresh, double[] change, int n) {
        for (int j = 0; j < n; j++) {
            double value = fresh[j];
            change[j] = value - old[j];
            old[j] = value;
        }
    }

    private static void upRow(
            double[] row, double inverse, double[] u, double[] above, double[] slopeBelow, double[] earlier, int n) {
        for (int j = 0; j < n; j++) {
            double slope = u[j] - above[j];
            row[j] = inverse * (row[j] + slope - slopeBelow[j] + earlier[j]);
            slopeBelow[j] = slope;
        }
    }

    private static void addUnweighted(double[] y, double factor, double[] inverse, double[] m, int n) {
        for (int j = 0; j < n; j++) {
            y[j] += factor * inverse[j] * m[j];
        }
    }
}
