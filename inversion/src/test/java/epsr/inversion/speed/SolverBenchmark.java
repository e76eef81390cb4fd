package epsr.inversion.speed;

import epsr.inversion.Method;
import epsr.inversion.solver.Budget;
import epsr.inversion.solver.GlobalSolution;
import epsr.inversion.solver.GlobalSolver;
import epsr.inversion.solver.Media;
import epsr.inversion.solver.Peeling;
import epsr.inversion.solver.SolverParameters;
import epsr.inversion.solver.StepResponse;
import epsr.inversion.solver.contraction.Contraction;
import epsr.inversion.solver.convexification.Convexification;
import java.util.Arrays;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The solvers alone on Test 1 of the contraction's paper, a smooth bump of 15, with every sample in use. */
@State(Scope.Thread)
public class SolverBenchmark {
    static final int SAMPLES = 300;

    /** As many as the paper's algorithm takes. */
    static final int STEPS = 10;

    private static final double PEAK = 15;

    private final StepResponse response = Media.stepResponse(Media.bump(1, 0.2, PEAK), SAMPLES, 0.02);
    private final GlobalSolver contraction =
            new Contraction(SAMPLES, new SolverParameters(Method.CONTRACTION, Map.of()));
    private final GlobalSolver tenSteps = new Contraction(
            SAMPLES,
            new SolverParameters(
                    Method.CONTRACTION,
                    Map.of("contraction.iterations", (double) STEPS, "contraction.tolerance", 0.0)));
    private final GlobalSolver convexification =
            new Convexification(SAMPLES, new SolverParameters(Method.CONVEXIFICATION, Map.of()));
    private final Peeling peeling = new Peeling(SAMPLES);
    private final Budget budget = Budget.unlimited();
    private final GlobalSolution solution = new GlobalSolution();

    /** Refuses to time a solver that is wrong, or that leaves samples out. */
    @Setup
    public void check() {
        response.lastEchoM = SAMPLES * response.stepM;
        for (GlobalSolver solver : new GlobalSolver[] {contraction, tenSteps, convexification}) {
            requirePeak(solve(solver).eps, solution.count);
        }
        requirePeak(peeling(), SAMPLES);
    }

    @Benchmark
    public GlobalSolution contraction() {
        return solve(contraction);
    }

    @Benchmark
    public GlobalSolution contractionTenSteps() {
        return solve(tenSteps);
    }

    @Benchmark
    public GlobalSolution convexification() {
        return solve(convexification);
    }

    @Benchmark
    public double[] peeling() {
        return peeling.permittivity(response.rho, SAMPLES);
    }

    private GlobalSolution solve(GlobalSolver solver) {
        solution.clear();
        solver.solve(response, budget, solution);
        return solution;
    }

    private static void requirePeak(double[] eps, int count) {
        double peak = Arrays.stream(eps, 0, count).max().orElseThrow();
        if (count < SAMPLES - 1 || !(Math.abs(peak / PEAK - 1) < 0.02)) {
            throw new IllegalStateException("a peak of " + peak + " on " + count + " points");
        }
    }
}
