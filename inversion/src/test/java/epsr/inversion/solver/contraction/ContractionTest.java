package epsr.inversion.solver.contraction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import epsr.inversion.Method;
import epsr.inversion.solver.Budget;
import epsr.inversion.solver.GlobalSolution;
import epsr.inversion.solver.Media;
import epsr.inversion.solver.Peeling;
import epsr.inversion.solver.SolverParameters;
import epsr.inversion.solver.StepResponse;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContractionTest {
    private static final double LAMBDA = 0.05;
    private static final double ALPHA = 0.3;

    private static double weight(double lambda, int i, int j) {
        return Math.exp(-2 * lambda * (i / 2.0 + ALPHA * j));
    }

    /** The whole of q, from the data and the spans. */
    private static double[][] iterate(ContractionIterate triangle, double[] rho, int count) {
        double[][] q = new double[count][];
        q[0] = Arrays.stream(rho, 0, count).map(value -> (1 + value) / 2).toArray();
        q[1] = Arrays.copyOfRange(q[0], 1, count);
        for (int i = 1; i < count - 1; i++) {
            q[i + 1] = new double[count - i - 1];
            for (int j = 0; i + j < count - 1; j++) {
                q[i + 1][j] = q[i - 1][j + 1] + triangle.span(i, j);
            }
        }
        return q;
    }

    private static double[] reflections(double[][] q) {
        double[] r = new double[q.length];
        for (int i = 1; i < q.length - 1; i++) {
            r[i] = q[i][0] / q[i + 1][0] - 1;
        }
        return r;
    }

    @Test
    void oneStepIsTheMinimiserThatADenseSolverFinds() {
        int count = 18;
        double beta = 0.02;
        StepResponse response = Media.stepResponse(Media.bump(0.25, 0.2, 5), count, 0.06);
        ContractionIterate triangle = new ContractionIterate(count + 3, LAMBDA, ALPHA, beta);
        triangle.start(response.rho, count, 1, count);
        triangle.step(new double[count]);
        double[][] old = iterate(triangle, response.rho, count);
        double[] r = reflections(old);

        // The unknowns are d[i][j] for i >= 1; each has a row for its residual and one for its penalty.
        int[][] at = new int[count][count];
        int unknowns = 0;
        for (int i = 1; i < count - 1; i++) {
            for (int j = 0; i + j < count - 1; j++) {
                at[i][j] = unknowns++;
            }
        }
        RealMatrix matrix = new Array2DRowRealMatrix(2 * unknowns, unknowns);
        RealVector right = new ArrayRealVector(2 * unknowns);
        for (int i = 1; i < count - 1; i++) {
            for (int j = 0; i + j < count - 1; j++) {
                double root = Math.sqrt(weight(LAMBDA, i, j));
                double known = i == 1 ? old[0][j + 2] - old[0][j + 1] : 0;
                matrix.setEntry(at[i][j], at[i][j], root);
                if (i > 1) {
                    matrix.setEntry(at[i][j], at[i - 1][j + 1], -root);
                }
                right.setEntry(at[i][j], root * (known - r[i] * (old[i + 1][j] - old[i - 1][j + 1])));
                matrix.setEntry(unknowns + at[i][j], at[i][j], Math.sqrt(beta));
            }
        }
        RealVector dense = new QRDecomposition(matrix).getSolver().solve(right);

        triangle.step(r);

        double[][] q = iterate(triangle, response.rho, count);
        assertThat(dense.getLInfNorm()).isGreaterThan(0.01);
        for (int i = 1; i < count - 1; i++) {
            assertThat(triangle.front(i + 1)).isCloseTo(q[i + 1][0], within(1e-12));
            for (int j = 0; i + j < count - 1; j++) {
                assertThat(q[i + 1][j] - q[i][j]).isCloseTo(dense.getEntry(at[i][j]), within(1e-12));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.4, 4, 15})
    void theIteratesContractInTheWeightedNorm(double peak) {
        int count = 300;
        // The paper's lambda of 2, for a step of 0.02.
        double lambda = 0.04;
        StepResponse response = Media.stepResponse(Media.bump(1, 0.2, peak), count, 0.02);
        ContractionIterate triangle = new ContractionIterate(count, lambda, ALPHA, 1e-14);
        triangle.start(response.rho, count, 1, count);
        triangle.step(new double[count]);
        double[][] q = iterate(triangle, response.rho, count);
        double[] distance = new double[12];
        for (int step = 0; step < distance.length; step++) {
            triangle.step(reflections(q));
            double[][] next = iterate(triangle, response.rho, count);
            for (int i = 0; i < count; i++) {
                for (int j = 0; j < q[i].length; j++) {
                    distance[step] += weight(lambda, i, j) * Math.pow(next[i][j] - q[i][j], 2);
                }
            }
            q = next;
        }

        for (int step = 1; step < distance.length; step++) {
            assertThat(Math.sqrt(distance[step] / distance[step - 1])).isLessThan(0.8);
        }
        assertThat(distance[distance.length - 1]).isPositive().isLessThan(1e-6 * distance[0]);
    }

    @Property(tries = 25, seed = "4")
    void theFixedPointIsThatOfSchurPeelingAndIsTheTruth(
            @ForAll @DoubleRange(min = 0.3, max = 20) double peak, @ForAll @IntRange(min = 200, max = 900) int count) {
        DoubleUnaryOperator truth = Media.bump(0.5, 0.25, peak);
        StepResponse response = Media.stepResponse(truth, count, 4.0 / count);
        response.epsMin = 0.1;
        response.lastEchoM = 4;
        GlobalSolution solution = new GlobalSolution();
        GlobalSolution fixedPoint = new GlobalSolution();

        new Contraction(count, new SolverParameters(Method.CONTRACTION, Map.of()))
                .solve(response, Budget.unlimited(), solution);
        new Contraction(count, new SolverParameters(Method.CONTRACTION, Map.of("contraction.tolerance", 2e-3)))
                .solve(response, Budget.unlimited(), fixedPoint);

        double[] peeled = new Peeling(count).permittivity(response.rho, count);
        if (fixedPoint.count == count - 1) {
            for (int i = 1; i < fixedPoint.count; i++) {
                assertThat(fixedPoint.eps[i]).isCloseTo(peeled[i + 1], withinPercentage(1));
            }
        }
        assertThat(Media.epsAt(solution, 0.5)).isCloseTo(peak, withinPercentage(2));
        assertThat(solution.iterations()).isLessThan(25);
    }
}
