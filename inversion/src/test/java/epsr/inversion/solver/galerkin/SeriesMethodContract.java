package epsr.inversion.solver.galerkin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import epsr.inversion.solver.Allocation;
import epsr.inversion.solver.Budget;
import epsr.inversion.solver.GlobalSolution;
import epsr.inversion.solver.Media;
import epsr.inversion.solver.StepResponse;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What both series methods must do as solvers. */
public abstract class SeriesMethodContract extends MinimisationContract {
    @ParameterizedTest
    @CsvSource({
        "1.5, 0.10, 0.010, 200", "4, 0.07, 0.005, 400", "7, 0.10, 0.020, 120", "15, 0.07, 0.010, 200",
        "25, 0.03, 0.004, 700", "0.5, 0.12, 0.010, 60", "4, 30, 2, 250", "4, 0.002, 0.0001, 2048",
        "45, 0.04, 0.010, 400"
    })
    void findsASlabAtAnyScale(double eps, double thicknessM, double stepM, int count) {
        double topM = 20 * stepM;
        StepResponse response = Media.stepResponse(Media.slab(topM, thicknessM, eps), count, stepM);
        response.epsMin = Math.min(1, eps / 2);
        GlobalSolution solution = solve(Map.of(), response);
        assertThat(peak(solution, eps)).isCloseTo(eps, withinPercentage(25));
        assertThat(Media.epsAt(solution, topM + thicknessM / 2)).isCloseTo(eps, withinPercentage(20));
        assertThat(Media.epsAt(solution, topM - 2 * stepM)).isEqualTo(1);
        assertThat(Media.epsAt(solution, topM + 3 * thicknessM)).isCloseTo(1, within(0.15 * eps));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.4, 2, 9, 30, 81})
    void findsGroundThatDoesNotReturnToAir(double eps) {
        GlobalSolution solution = solve(Map.of(), response(Media.slab(0.3, 100, eps)));
        for (double depthM = 0.31; depthM < 1; depthM += 0.01) {
            assertThat(Media.epsAt(solution, depthM)).isCloseTo(eps, withinPercentage(1e-6));
        }
    }

    @Test
    void aSurfaceBlurredByTheBandIsStillOneJump() {
        StepResponse response = response(x -> 1);
        response.highPerM = 80;
        double[] rise = {0.02, 0.16, 0.5, 0.84, 0.98, 1};
        for (int j = 20; j < response.count; j++) {
            response.rho[j] = -0.5 * rise[Math.min(j - 20, rise.length - 1)];
        }
        GlobalSolution solution = solve(Map.of(), response);
        assertThat(solution.depthM[1]).isCloseTo(22.5 * 0.01 / 2, within(0.001));
        for (int i = 1; i < solution.count; i++) {
            assertThat(solution.eps[i]).isCloseTo(9, withinPercentage(5));
        }
    }

    @Test
    void aFaintLayerUnderAStrongSurfaceIsSeen() {
        GlobalSolution solution = solve(Map.of(), response(x -> x < 0.1 ? 1 : x > 0.2 && x < 0.3 ? 14.5 : 16));
        assertThat(Media.epsAt(solution, 0.25)).isCloseTo(14.5, within(0.6));
    }

    @ParameterizedTest
    @CsvSource({"6, 3", "4, 12"})
    void findsABuriedLayer(double ground, double layer) {
        GlobalSolution solution = solve(Map.of(), response(x -> x < 0.3 ? 1 : x > 0.36 && x < 0.43 ? layer : ground));
        assertThat(Media.epsAt(solution, 0.33)).isCloseTo(ground, withinPercentage(20));
        assertThat(Media.epsAt(solution, 0.395)).isCloseTo(layer, withinPercentage(20));
        assertThat(Media.epsAt(solution, 0.6)).isCloseTo(ground, withinPercentage(20));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 4, 20})
    void groundOverMetalSurvives(double ground) {
        GlobalSolution solution = solve(Map.of(), response(x -> x < 0.05 ? 1 : x < 0.15 ? ground : 1e8));
        assertThat(Media.epsAt(solution, 0.1)).isCloseTo(ground, withinPercentage(1));
        assertThat(solution.depthM[solution.count - 1]).isCloseTo(0.15, within(0.006));
        assertThat(solution.eps[solution.count - 1]).isEqualTo(90);
    }

    @Test
    void spendsItsResolutionOnTheDepthAskedFor() {
        StepResponse response =
                response(x -> x > 1.2 ? 9 : Media.bump(0.1, 0.06, 4).applyAsDouble(x));
        response.depthM = 0.3;
        assertThat(Media.epsAt(solve(Map.of(), response), 0.1)).isCloseTo(4, withinPercentage(15));
    }

    @Test
    void noEchoIsAir() {
        assertThat(values(solve(Map.of(), response(x -> 1)))).containsExactly(1);
    }

    @Test
    void anyResponseGivesABoundedProfileAtIncreasingDepths() {
        SeriesSolver solver = solver(Map.of());
        Random random = new Random(7);
        for (int trial = 0; trial < 150; trial++) {
            StepResponse response = new StepResponse(StepResponse.MAX_SAMPLES);
            response.count = 8 << random.nextInt(9);
            response.stepM = Math.pow(10, random.nextDouble(-4, 1));
            response.highPerM = random.nextInt(4) / response.stepM;
            response.depthM = trial % 3 == 0 ? response.stepM * random.nextDouble(20) : Double.POSITIVE_INFINITY;
            response.epsMin = trial % 2 == 0 ? 1 : 0.01;
            response.epsMax = trial % 5 == 0 ? 1000 : 20;
            double[] echoes = {-1, 1, 1e-7, 0.3, -0.2, 50, -1e200, random.nextGaussian()};
            for (int j = 1, rarity = 1 + random.nextInt(response.count); j < response.count; j++) {
                response.rho[j] = response.rho[j - 1] + (random.nextInt(rarity) == 0 ? echoes[random.nextInt(8)] : 0);
            }
            GlobalSolution solution = new GlobalSolution();
            solver.solve(response, Budget.unlimited(), solution);
            assertUsable(solution, response);
        }
    }

    private static void assertUsable(GlobalSolution solution, StepResponse response) {
        assertThat(solution.count).isPositive();
        assertThat(solution.depthM[0]).isZero();
        for (int i = 0; i < solution.count; i++) {
            assertThat(solution.eps[i]).isBetween(response.epsMin, response.epsMax);
            assertThat(solution.depthM[i]).isFinite().isGreaterThan(i == 0 ? -1 : solution.depthM[i - 1]);
        }
    }

    @Test
    void stopsWhenTimeIsUpAndKeepsNothing() {
        assertKeepsDeadlines(Map.of("cells", 28.0));
    }

    /** The clock ticks once each time it is read. The overrides must fix the grid. */
    protected final void assertKeepsDeadlines(Map<String, Double> overrides) {
        StepResponse response = response(Media.slab(0.05, 0.08, 7));
        SeriesSolver solver = solver(overrides);
        AtomicLong clock = new AtomicLong();
        Budget budget = new Budget(clock::getAndIncrement);
        GlobalSolution whole = new GlobalSolution();
        budget.start(1_000_000_000);
        solver.solve(response, budget, whole);
        long looks = clock.get() - 1;
        assertThat(budget.cutShort()).isFalse();
        assertThat(looks).isGreaterThan((long) whole.iterations() * solver.functional.unknowns);

        for (long allowed = 0; allowed < looks; allowed += 1 + looks / 25) {
            GlobalSolution cut = new GlobalSolution();
            budget.start(allowed);
            solver.solve(response, budget, cut);
            assertThat(budget.cutShort()).isTrue();
            assertThat(cut.iterations()).isLessThanOrEqualTo((int) (whole.iterations() * allowed / looks) + 2);
            assertUsable(cut, response);
            if (allowed > 0.8 * looks) {
                assertThat(peak(cut, 7)).as("the best so far").isCloseTo(peak(whole, 7), withinPercentage(10));
            }
        }
        GlobalSolution again = new GlobalSolution();
        solver.solve(response, Budget.unlimited(), again);
        assertThat(values(again)).isEqualTo(values(whole));
    }

    @Test
    void aSmallAllowanceCoarsensTheGridForThatTraceAlone() {
        StepResponse response = response(Media.slab(0.05, 0.08, 7));
        SeriesSolver solver = solver(Map.of());
        GlobalSolution fine = solve(Map.of(), response);
        Budget budget = Budget.unlimited();
        solver.solve(response(Media.bump(0.15, 0.1, 20)), budget, new GlobalSolution());

        GlobalSolution coarse = new GlobalSolution();
        budget.start(300_000);
        solver.solve(response, budget, coarse);
        assertThat(coarse.count).isLessThan(fine.count * 2 / 3);
        assertThat(Media.epsAt(coarse, 0.09)).isCloseTo(7, withinPercentage(25));

        GlobalSolution again = new GlobalSolution();
        solver.solve(response, Budget.unlimited(), again);
        assertThat(values(again)).isEqualTo(values(fine));
    }

    @Test
    void allocatesNothing() {
        assertAllocatesNothing(Map.of());
    }

    protected final void assertAllocatesNothing(Map<String, Double> overrides) {
        StepResponse response = response(Media.slab(0.05, 0.08, 7));
        assertThat(Allocation.steadyBytes(solver(overrides), response)).isZero();
    }

    @Test
    void aWindowGivenByTheUserSetsTheDepthOfTheGrid() {
        // A wave at half the speed of light returns from 0.25 m in a window of 1 m.
        GlobalSolution solution = solve(Map.of("window_m", 1.0), response(Media.slab(0.3, 100, 4)));
        assertThat(solution.depthM[solution.count - 1] - 0.3).isBetween(0.25, 0.35);
    }
}
