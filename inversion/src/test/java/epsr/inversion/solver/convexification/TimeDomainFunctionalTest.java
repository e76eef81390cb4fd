package epsr.inversion.solver.convexification;

import static epsr.inversion.solver.convexification.TriangularGrid.FIRST_UNKNOWN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import epsr.inversion.Method;
import epsr.inversion.solver.Budget;
import epsr.inversion.solver.GlobalSolution;
import epsr.inversion.solver.Media;
import epsr.inversion.solver.SolverParameters;
import epsr.inversion.solver.StepResponse;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The penalty is made large here, so that a fault in its part shows. */
class TimeDomainFunctionalTest {
    private static final int SIZE = 24;
    private static final double LAMBDA = 1.5;
    private static final double ALPHA = 0.3;
    private static final double GAMMA = 0.05;

    private final TimeDomainFunctional functional = new TimeDomainFunctional(SIZE, LAMBDA, ALPHA, GAMMA);
    private final TriangularGrid q = randomField(1);

    TimeDomainFunctionalTest() {
        functional.resize(SIZE);
    }

    private static TriangularGrid randomField(int seed) {
        Random random = new Random(seed);
        TriangularGrid field = new TriangularGrid(SIZE);
        for (int i = 0; i < SIZE; i++) {
            field.rows[i] = random.doubles(SIZE - i, -0.1, 0.1).toArray();
        }
        return field;
    }

    private static double weight(int i, int j) {
        return Math.exp(-2 * LAMBDA * (i + ALPHA * 2 * j) / SIZE);
    }

    private double slopeAlong(TriangularGrid field, TriangularGrid direction) {
        TriangularGrid moved = new TriangularGrid(SIZE);
        moved.combine(1, field, 1e-6, direction, SIZE);
        double above = functional.evaluate(moved);
        moved.combine(1, field, -1e-6, direction, SIZE);
        return (above - functional.evaluate(moved)) / 2e-6;
    }

    @Test
    void theValueIsTheStatedSum() {
        double[][] v = q.rows;
        double sum = 0;
        for (int i = FIRST_UNKNOWN; i < SIZE; i++) {
            for (int j = 0; j < SIZE - i; j++) {
                double potential = 2 * (v[i - 1][0] - v[i - 2][0]);
                double m = v[i][j] + v[i - 2][j + 1] - v[i - 1][j] - v[i - 1][j + 1] + potential * v[i][j];
                sum += weight(i, j) * m * m + GAMMA * Math.pow((v[i][j] - v[i - 1][j]) / SIZE, 2);
            }
        }
        assertThat(functional.evaluate(q)).isCloseTo(sum, withinPercentage(1e-10));
    }

    /**
     * The solver holds the gradient as {@code g = M + W^-1 J^-T P q}: its entry at a node, times twice the weight, is
     * the derivative of the functional along the column of {@code J^-1} for that node. The columns span all fields.
     */
    @Test
    void theGradientMatchesFiniteDifferences() {
        FieldJacobian jacobian = new FieldJacobian(SIZE, functional, q);
        TriangularGrid gradient = new TriangularGrid(SIZE);
        functional.evaluate(q);
        gradient.copy(functional.residual, SIZE);
        jacobian.sweepUp(q, gradient, 1);
        TriangularGrid column = new TriangularGrid(SIZE);
        for (int i = FIRST_UNKNOWN; i < SIZE; i++) {
            for (int j = 0; j < SIZE - i; j++) {
                TriangularGrid unit = new TriangularGrid(SIZE);
                unit.rows[i][j] = -1;
                jacobian.sweepDown(unit, column, null);
                assertThat(slopeAlong(q, column)).isCloseTo(2 * weight(i, j) * gradient.rows[i][j], within(1e-8));
            }
        }
    }

    @Test
    void theSolverEndsWhereFiniteDifferencesFindNoSlope() {
        Map<String, Double> overrides = Map.of(
                "convexification.lambda", LAMBDA,
                "convexification.alpha", ALPHA,
                "convexification.gamma", GAMMA,
                "convexification.tolerance", 1e-7);
        Convexification solver = new Convexification(SIZE, new SolverParameters(Method.CONVEXIFICATION, overrides));
        StepResponse response = Media.stepResponse(Media.bump(0.08, 0.06, 4), SIZE, 0.02);
        response.lastEchoM = 1;
        solver.solve(response, Budget.unlimited(), new GlobalSolution());
        double scale = functional.penaltyOf(solver.q);
        assertThat(functional.evaluate(solver.q)).as("the residual is traded").isGreaterThan(1.01 * scale);
        for (int i = FIRST_UNKNOWN; i < SIZE; i++) {
            for (int j = 0; j < SIZE - i; j++) {
                TriangularGrid unit = new TriangularGrid(SIZE);
                unit.rows[i][j] = 1;
                assertThat(slopeAlong(solver.q, unit)).isCloseTo(0, within(0.01 * scale));
            }
        }
    }

    @Test
    void theBallScalesOnlyTheRowsThatLeaveIt() {
        AdmissibleFields ball = new AdmissibleFields(2);
        ball.setRadius(5);
        ball.release();
        double[] step = {1, 2};
        ball.hold(2, new double[] {1, 1}, step, 2);
        assertThat(step).containsExactly(1, 2);
        step = new double[] {5, 7};
        ball.hold(3, new double[] {1, 1}, step, 2);
        assertThat(step).containsExactly(2, 3);
        assertThat(ball.firstHeld()).isEqualTo(3);
    }
}
