package epsr.inversion.solver.convexification;

import epsr.inversion.Method;
import epsr.inversion.solver.Budget;
import epsr.inversion.solver.GlobalSolution;
import epsr.inversion.solver.Media;
import epsr.inversion.solver.SolverParameters;
import epsr.inversion.solver.StepResponse;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;

/** Prints the tables of docs/methods/convexification.md. Everything in them is seeded. */
public final class Comparison {
    private Comparison() {}

    public static void main(String[] args) {
        System.out.println("| Medium | Default | No weight | `lambda` 5 | No ball | Neither |");
        for (Scene scene : Scene.ALL) {
            row(
                    scene.name(),
                    starts(scene, 2, 2),
                    starts(scene, 0, 2),
                    starts(scene, 5, 2),
                    starts(scene, 2, 1e6),
                    starts(scene, 0, 1e6));
        }
        System.out.println("\n| Medium | Default | No weight | Local fit in depth | Local fit in travel time |");
        for (Scene scene : Scene.ALL) {
            row(scene.name(), error(scene, 2), error(scene, 0), localFit(scene, false), localFit(scene, true));
        }
    }

    private static void row(String... cells) {
        System.out.println("| " + String.join(" | ", cells) + " |");
    }

    private static Convexification solver(double lambda, double radius) {
        Map<String, Double> overrides = Map.of("convexification.lambda", lambda, "convexification.radius", radius);
        return new Convexification(Scene.SAMPLES, new SolverParameters(Method.CONVEXIFICATION, overrides));
    }

    private static GlobalSolution solve(Convexification solver, StepResponse response) {
        GlobalSolution solution = new GlobalSolution();
        solver.solve(response, Budget.unlimited(), solution);
        return solution;
    }

    /** How many starts end within 1% of the default solution in every row, and the median of their iterations. */
    private static String starts(Scene scene, double lambda, double radius) {
        StepResponse response = scene.response();
        GlobalSolution reference = solve(solver(2, 2), response);
        Convexification solver = solver(lambda, radius);
        int reached = 0;
        int[] iterations = new int[Scene.STARTS];
        for (int seed = 0; seed < Scene.STARTS; seed++) {
            GlobalSolution solution = Scene.solveFrom(seed, solver, response);
            reached += Scene.gap(solution, reference) < 0.01 ? 1 : 0;
            iterations[seed] = solution.iterations();
        }
        Arrays.sort(iterations);
        return reached + " (" + iterations[Scene.STARTS / 2] + ")";
    }

    private static String error(Scene scene, double lambda) {
        GlobalSolution solution = solve(solver(lambda, 2), scene.response());
        return cell(scene.error(x -> Media.epsAt(solution, x)), solution.iterations());
    }

    private static String localFit(Scene scene, boolean inTravelTime) {
        LocalFit fit = new LocalFit(inTravelTime);
        return cell(scene.error(fit.fromEmptySpace(scene.response())), fit.iterations());
    }

    private static String cell(double error, int iterations) {
        return String.format(Locale.ROOT, "%.3f (%d)", error, iterations);
    }
}
