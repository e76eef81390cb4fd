package epsr.deploy.bench;

import epsr.inversion.Method;
import epsr.inversion.Waveform;
import epsr.inversion.solver.Budget;
import epsr.inversion.solver.GlobalSolution;
import epsr.inversion.solver.GlobalSolver;
import epsr.inversion.solver.SolverParameters;
import epsr.inversion.solver.StepResponse;
import epsr.inversion.solver.contraction.Contraction;
import epsr.inversion.solver.convexification.Convexification;
import epsr.simulator.Simulation;
import epsr.simulator.scene.Scenes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/** The two time-domain solvers without the rest of the chain, on one grid with every sample in use. */
final class SolverTimes {
    private static final int SAMPLES = 300;
    private static final double STEP_M = 0.02;

    /** A smooth bump in air, which peaks at 15 one metre away. Light travels one step in the interval. */
    private static final String BUMP = """
            [radar]
            kind = "step"
            samples = 300
            interval_ns = 0.0667128
            height_m = 0.8
            [[layer]]
            eps = 1
            eps_middle = 15
            thickness_m = 0.4
            [[layer]]
            eps = 1
            """;

    private SolverTimes() {}

    static List<BenchRow> measure(Stopwatch stopwatch) throws InterruptedException {
        StepResponse response = response();
        List<BenchRow> rows = new ArrayList<>();
        double firstNs = 0;
        for (Method method : List.of(Method.CONTRACTION, Method.CONVEXIFICATION)) {
            SolverParameters defaults = new SolverParameters(method, Map.of());
            GlobalSolver solver = method == Method.CONTRACTION
                    ? new Contraction(SAMPLES, defaults)
                    : new Convexification(SAMPLES, defaults);
            GlobalSolution solution = new GlobalSolution();
            Budget budget = Budget.unlimited();
            IntConsumer solve = k -> {
                solution.clear();
                solver.solve(response, budget, solution);
            };
            stopwatch.warm(1, solve);
            double meanNs = stopwatch.time(1, solve).getMean();
            firstNs = rows.isEmpty() ? meanNs : firstNs;
            rows.add(new BenchRow()
                    .with("method", method.label())
                    .with("points", solution.count)
                    .with("iterations", solution.iterations())
                    .measured(
                            "peak_eps",
                            Arrays.stream(solution.eps, 0, solution.count).max().orElse(Double.NaN))
                    .ms("mean", meanNs)
                    .measured("over_contraction", meanNs / firstNs));
        }
        return rows;
    }

    private static StepResponse response() {
        Waveform steps = (Waveform) new Simulation(Scenes.parse(BUMP)).trace(0).signal();
        StepResponse response = new StepResponse(SAMPLES);
        System.arraycopy(steps.samples(), 1, response.rho, 1, SAMPLES - 1);
        response.count = SAMPLES;
        response.stepM = STEP_M;
        response.lastEchoM = SAMPLES * STEP_M;
        response.highPerM = Math.PI / STEP_M;
        return response;
    }
}
