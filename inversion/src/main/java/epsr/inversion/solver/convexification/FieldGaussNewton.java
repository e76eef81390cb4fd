package epsr.inversion.solver.convexification;

import static epsr.inversion.solver.convexification.TriangularGrid.FIRST_UNKNOWN;

import epsr.inversion.solver.Budget;

/**
 * Projected Gauss-Newton steps on the functional.
 *
 * <pre>
 * (J^T W J + P) step = -(J^T W M + P q)
 * </pre>
 *
 * The preconditioner is {@code J^T W J}, which two sweeps invert. Far from the minimiser the penalty is negligible and
 * the preconditioner's own step {@code -J^-1 M} is taken. Near it, conjugate gradients solve the whole equation.
 */
final class FieldGaussNewton {
    /** A step that fails at an eighth of its length is not a descent. */
    private static final int MAX_HALVINGS = 3;

    private static final int MAX_CONJUGATE_STEPS = 12;

    /** By how much conjugate gradients reduce the square of the equation's residual. */
    private static final double FORCING = 1e-3;

    final TriangularGrid step;

    private final TimeDomainFunctional functional;
    private final TriangularGrid q;
    private final AdmissibleFields ball;
    private final FieldJacobian jacobian;
    private final TriangularGrid direction;
    private final TriangularGrid image;
    private double value;

    FieldGaussNewton(int capacity, TimeDomainFunctional functional, TriangularGrid q, AdmissibleFields ball) {
        this.functional = functional;
        this.q = q;
        this.ball = ball;
        jacobian = new FieldJacobian(capacity, functional, q);
        step = new TriangularGrid(capacity);
        direction = new TriangularGrid(capacity);
        image = new TriangularGrid(capacity);
    }

    /** Must be called whenever something else has changed the field or the functional. */
    void restart() {
        value = functional.evaluate(q);
    }

    /** Sets the step to the preconditioner's own, held inside the ball. */
    void aimUnpenalised() {
        ball.release();
        jacobian.sweepDown(functional.residual, step, ball);
    }

    /** Projects the end of a penalised step on the ball. */
    void project() {
        ball.release();
        int size = functional.size();
        for (int i = FIRST_UNKNOWN; i < size; i++) {
            ball.hold(i, q.rows[i], step.rows[i], size - i);
        }
    }

    /** Takes the last step, on the front alone since nothing else is read afterwards. */
    void finish() {
        for (int i = FIRST_UNKNOWN; i < functional.size(); i++) {
            q.rows[i][0] += step.rows[i][0];
        }
    }

    /**
     * Takes the step, halved until the functional falls. If it never does the whole step is taken, since that always
     * settles at least one more row.
     */
    void advance(Budget budget) {
        double before = value;
        double length = 1;
        move(length);
        for (int halvings = 0; !budget.expired(); halvings++) {
            restart();
            if (value < before) {
                return;
            }
            if (halvings == MAX_HALVINGS) {
                move(1 - length);
                restart();
                return;
            }
            length /= 2;
            move(-length);
        }
    }

    private void move(double length) {
        q.combine(1, q, length, step, functional.size());
    }

    /**
     * Sets the step to the solution of the whole equation, by conjugate gradients in the inner product {@code W}.
     *
     * <pre>
     * (1 + W^-1 J^-T P J^-1) y = M + W^-1 J^-T P q,     step = -J^-1 y
     * </pre>
     */
    void aimPenalised(Budget budget) {
        int size = functional.size();
        TriangularGrid remainder = functional.residual;
        jacobian.sweepUp(q, remainder, 1);
        double square = functional.weightedSquare(remainder);
        double enough = FORCING * square;
        step.clear(size);
        for (int k = 0; k < MAX_CONJUGATE_STEPS && square > enough && !budget.expired(); k++) {
            // One step is usually enough, so the first direction is not copied until a second is needed.
            jacobian.sweepDown(k == 0 ? remainder : direction, image, null);
            double weighted = k == 0 ? square : functional.weightedSquare(direction);
            double penalty = functional.penaltyOf(image);
            double length = square / (weighted + penalty);
            if (!(length > 0)) {
                return;
            }
            step.combine(1, step, length, image, size);
            if (penalty < FORCING * weighted || budget.expired()) {
                return;
            }
            if (k == 0) {
                direction.copy(remainder, size);
            }
            remainder.combine(1, remainder, -length, direction, size);
            jacobian.sweepUp(image, remainder, length);
            double last = square;
            square = functional.weightedSquare(remainder);
            direction.combine(1, remainder, square / last, direction, size);
        }
    }
}
