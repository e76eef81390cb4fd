package epsr.inversion.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The promises of {@link GlobalSolver}, and the media that any method must get right. */
public abstract class GlobalSolverContract {
    /** The method, with room for the longest response. */
    protected abstract GlobalSolver solver(Map<String, Double> overrides);

    /** Air, then for each pair of numbers a layer's top and its permittivity. */
    public static DoubleUnaryOperator layers(double... topsAndValues) {
        return x -> {
            double eps = 1;
            for (int i = 0; i < topsAndValues.length && x >= topsAndValues[i]; i += 2) {
                eps = topsAndValues[i + 1];
            }
            return eps;
        };
    }

    protected static StepResponse response(DoubleUnaryOperator eps) {
        return Media.stepResponse(eps, 200, 0.01);
    }

    protected static double[] values(GlobalSolution solution) {
        return Arrays.copyOf(solution.eps, solution.count);
    }

    protected static double peak(GlobalSolution solution) {
        return Arrays.stream(values(solution)).max().orElseThrow();
    }

    protected static GlobalSolution solve(GlobalSolver solver, StepResponse response, Budget budget) {
        GlobalSolution solution = new GlobalSolution();
        solver.solve(response, budget, solution);
        assertThat(solution.count).isPositive();
        assertThat(solution.depthM[0]).isZero();
        for (int i = 0; i < solution.count; i++) {
            assertThat(solution.eps[i]).isBetween(response.epsMin, response.epsMax);
            assertThat(solution.depthM[i]).isFinite().isGreaterThan(i == 0 ? -1 : solution.depthM[i - 1]);
        }
        return solution;
    }

    protected final GlobalSolution solve(StepResponse response) {
        return solve(solver(Map.of()), response, Budget.unlimited());
    }

    @Test
    void noEchoIsAir() {
        assertThat(values(solve(response(layers())))).containsOnly(1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.4, 2, 9, 30, 81})
    void fresnelsCoefficientGivesItsHalfSpace(double eps) {
        StepResponse response = response(layers());
        response.epsMin = 0.1;
        response.lastEchoM = 0.2;
        Arrays.fill(response.rho, 20, response.count, (1 - Math.sqrt(eps)) / (1 + Math.sqrt(eps)));
        GlobalSolution solution = solve(response);
        assertThat(Media.epsAt(solution, 0.095)).isCloseTo(1, withinPercentage(0.01));
        for (double depthM = 0.105; depthM < 1; depthM += 0.005) {
            assertThat(Media.epsAt(solution, depthM)).isCloseTo(eps, withinPercentage(2));
        }
    }

    @Test
    void groundOverMetalIsTheGroundAndThenTheUpperBound() {
        GlobalSolution solution = solve(response(layers(0.05, 4, 0.25, 1e8)));
        assertThat(Media.epsAt(solution, 0.1)).isCloseTo(4, withinPercentage(2));
        assertThat(Media.epsAt(solution, 0.23)).isCloseTo(4, withinPercentage(2));
        assertThat(Media.epsAt(solution, 0.27)).isEqualTo(90);
        assertThat(Media.epsAt(solution, 1)).isEqualTo(90);
    }

    @Test
    void theUnitOfLengthDoesNotMatter() {
        StepResponse response = response(Media.bump(0.2, 0.1, 5));
        GlobalSolution metres = solve(response);
        response.stepM *= 1024;
        response.lastEchoM *= 1024;
        response.highPerM /= 1024;
        assertThat(values(solve(response))).isEqualTo(values(metres));
    }

    @Test
    void anyResponseGivesABoundedProfileAndLeavesNothingBehind() {
        GlobalSolver solver = solver(Map.of());
        Random random = new Random(5);
        for (int trial = 0; trial < 120; trial++) {
            StepResponse response = new StepResponse(StepResponse.MAX_SAMPLES);
            response.count = trial % 40 == 0 ? StepResponse.MAX_SAMPLES : random.nextInt(8, 150);
            response.stepM = Math.pow(10, random.nextDouble(-4, 1));
            response.highPerM = random.nextInt(4) / response.stepM;
            response.lastEchoM = random.nextDouble(1.5) * response.count * response.stepM;
            response.depthM = trial % 3 == 0 ? random.nextDouble(20) * response.stepM : Double.POSITIVE_INFINITY;
            response.epsMin = trial % 2 == 0 ? 1 : 0.05;
            response.epsMax = trial % 5 == 0 ? 1 : 90;
            double[] levels = {0, -1, 1, 1e-9, -0.5, 0.3, -40, 1e200};
            int rarity = random.nextInt(1, response.count);
            for (int j = 1; j < response.count; j++) {
                response.rho[j] = random.nextInt(rarity) == 0 ? levels[random.nextInt(8)] : response.rho[j - 1];
            }
            solve(solver, response, Budget.unlimited());
        }
        StepResponse slab = response(Media.slab(0.05, 0.1, 6));
        assertThat(values(solve(solver, slab, Budget.unlimited()))).isEqualTo(values(solve(slab)));
    }

    @Test
    void stopsAsSoonAsTimeIsUp() {
        StepResponse response = response(Media.bump(0.2, 0.15, 8));
        GlobalSolver solver = solver(Map.of());
        // Each look at the clock takes a second, so that no budget is small enough to coarsen the grid.
        long second = 1_000_000_000;
        AtomicLong looks = new AtomicLong();
        Budget budget = new Budget(() -> looks.getAndIncrement() * second);
        budget.start(1_000_000 * second);
        GlobalSolution whole = solve(solver, response, budget);
        long needed = looks.get() - 1;
        assertThat(budget.cutShort()).isFalse();
        assertThat(needed).isGreaterThanOrEqualTo(whole.iterations());

        for (long allowed = 1; allowed <= needed; allowed += 1 + needed / 30) {
            budget.start(allowed * second);
            GlobalSolution cut = solve(solver, response, budget);
            assertThat(budget.cutShort()).isTrue();
            assertThat((long) cut.iterations()).isLessThanOrEqualTo(allowed * whole.iterations() / needed + 1);
            if (allowed > needed / 2) {
                assertThat(peak(cut)).as("the best so far").isCloseTo(peak(whole), withinPercentage(10));
            }
        }
    }

    @Test
    void aSmallAllowanceCoarsensTheGrid() {
        StepResponse response = response(Media.bump(0.2, 0.15, 4));
        Budget budget = Budget.unlimited();
        budget.start(50_000);
        GlobalSolution coarse = solve(solver(Map.of()), response, budget);
        assertThat(coarse.count).isLessThan(solve(response).count / 2);
        assertThat(Media.epsAt(coarse, 0.2)).isCloseTo(4, withinPercentage(10));
    }

    @Test
    void allocatesNothing() {
        StepResponse response = response(layers(0.05, 6, 0.15, 3, 0.25, 9));
        assertThat(Allocation.steadyBytes(solver(Map.of()), response)).isZero();
    }
}
