package epsr.inversion.solver.convexification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import epsr.inversion.Method;
import epsr.inversion.solver.Budget;
import epsr.inversion.solver.GlobalSolution;
import epsr.inversion.solver.GlobalSolverContract;
import epsr.inversion.solver.Media;
import epsr.inversion.solver.SolverParameters;
import epsr.inversion.solver.StepResponse;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConvexificationTest extends GlobalSolverContract {
    @Override
    protected Convexification solver(Map<String, Double> overrides) {
        return new Convexification(StepResponse.MAX_SAMPLES, new SolverParameters(Method.CONVEXIFICATION, overrides));
    }

    /** The k-th echo from a slab's far side is {@code -(1 - r^2) r^(2k - 1)}. */
    @ParameterizedTest
    @ValueSource(doubles = {0.3, 1.5, 10, 80})
    void aSlabsMultiplesGiveTheSlabAndNoGhost(double eps) {
        double r = (1 - Math.sqrt(eps)) / (1 + Math.sqrt(eps));
        StepResponse response = response(layers());
        response.epsMin = 0.1;
        response.lastEchoM = 2;
        for (int j = 10; j < response.count; j++) {
            response.rho[j] = Math.pow(r, 2 * ((j - 10) / 40) + 1);
        }
        GlobalSolution solution = solve(response);
        assertThat(solution.count).isEqualTo(response.count);
        for (int i = 0; i < solution.count; i++) {
            assertThat(solution.eps[i]).isCloseTo(i >= 10 && i < 50 ? eps : 1, withinPercentage(0.1));
        }
        assertThat(solution.depthM[10]).isCloseTo(0.05, within(1e-6));
        assertThat(solution.depthM[50]).isCloseTo(0.05 + 0.2 / Math.sqrt(eps), within(1e-5));
    }

    @Test
    void findsEveryLayerOfARoadWithAVoid() {
        GlobalSolution solution = solve(response(layers(0.03, 5, 0.1, 9, 0.17, 1, 0.25, 20)));
        assertThat(new double[] {
                    Media.epsAt(solution, 0.07), Media.epsAt(solution, 0.14),
                    Media.epsAt(solution, 0.21), Media.epsAt(solution, 0.3)
                })
                .containsExactly(new double[] {5, 9, 1, 20}, within(0.01));
    }

    @Test
    void theErrorIsOfSecondOrderInTheStep() {
        // Each grid is a third of the last, so that its rows share their centres with the finest.
        StepResponse response = Media.stepResponse(Media.bump(0.3, 0.25, 10), 568, 0.004);
        response.lastEchoM = 4;
        GlobalSolution finest = solve(response);
        double[] errors = new double[3];
        int stride = 27;
        for (int k = 0; k < 3; k++, stride /= 3) {
            Map<String, Double> grid = Map.of("convexification.samples", 567.0 / stride + 1);
            GlobalSolution coarse = solve(solver(grid), response, Budget.unlimited());
            for (int i = 1; i < coarse.count - 1; i++) {
                errors[k] += Math.abs(coarse.eps[i] - finest.eps[i * stride + stride / 2]) * stride;
            }
        }
        assertThat(errors[0] / errors[1]).isGreaterThan(6);
        assertThat(errors[1] / errors[2]).isGreaterThan(6);
    }

    @Test
    void theLongestRecordIsResampled() {
        StepResponse response = Media.stepResponse(Media.bump(0.5, 0.3, 15), StepResponse.MAX_SAMPLES, 0.002);
        GlobalSolution solution = solve(response);
        assertThat(solution.count).isLessThanOrEqualTo(600);
        assertThat(Media.epsAt(solution, 0.5)).isCloseTo(15, withinPercentage(0.5));
    }

    @Test
    void stopsAtTheDepthAskedFor() {
        StepResponse response = response(layers(0.05, 4, 0.2, 9, 0.3, 2));
        response.depthM = 0.25;
        GlobalSolution solution = solve(response);
        assertThat(solution.depthM[solution.count - 1]).isBetween(0.25, 0.255);
        assertThat(solution.eps[solution.count - 1]).isCloseTo(9, withinPercentage(0.1));
    }

    @Test
    void aBallTooSmallForTheSolutionWidens() {
        StepResponse response = Scene.ALL.get(5).response();
        GlobalSolution tight = solve(solver(Map.of("convexification.radius", 1.0)), response, Budget.unlimited());
        GlobalSolution roomy = solve(solver(Map.of("convexification.radius", 8.0)), response, Budget.unlimited());
        assertThat(Scene.gap(tight, roomy)).isLessThan(0.01);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-8, 1e-4})
    void twentyArbitraryStartsReachOneMinimiser(double gamma) {
        Convexification solver = solver(Map.of("convexification.gamma", gamma, "convexification.tolerance", 1e-6));
        for (Scene scene : Scene.ALL) {
            StepResponse response = scene.response();
            GlobalSolution reference = solve(solver, response, Budget.unlimited());
            assertThat(scene.error(x -> Media.epsAt(reference, x)))
                    .as(scene.name())
                    .isLessThan(0.15);
            for (int seed = 0; seed < Scene.STARTS; seed++) {
                assertThat(Scene.gap(Scene.solveFrom(seed, solver, response), reference))
                        .as("%s from start %d", scene.name(), seed)
                        .isLessThan(1e-4);
            }
        }
    }
}
