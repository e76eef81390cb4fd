package epsr.inversion.solver.galerkin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import epsr.inversion.Method;
import epsr.inversion.solver.Budget;
import epsr.inversion.solver.GlobalSolution;
import epsr.inversion.solver.Media;
import epsr.inversion.solver.SolverParameters;
import epsr.inversion.solver.StepResponse;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** What the functional of both series methods, and its minimisation, must do. */
public abstract class MinimisationContract {
    protected static final int STARTS = 20;
    protected static final double WILDEST = 10;

    private record Scene(String name, DoubleUnaryOperator eps, double peak) {}

    private static final List<Scene> SCENES = List.of(
            new Scene("slab of 4", Media.slab(0.05, 0.08, 4), 4),
            new Scene("slab of 15", Media.slab(0.05, 0.08, 15), 15),
            new Scene("slab of 0.5", Media.slab(0.05, 0.08, 0.5), 0.5),
            new Scene("bump of 6", Media.bump(0.15, 0.1, 6), 6),
            new Scene("12 buried in 4", x -> x < 0.05 ? 1 : x > 0.12 && x < 0.17 ? 12 : 4, 12));

    /** The method, with overrides named without its prefix. */
    protected abstract SeriesSolver solver(Map<String, Double> overrides);

    protected static SolverParameters parameters(Method method, Map<String, Double> overrides) {
        Map<String, Double> named = new HashMap<>();
        overrides.forEach((name, value) -> named.put(method.label() + "." + name, value));
        return new SolverParameters(method, named);
    }

    protected static StepResponse response(DoubleUnaryOperator eps) {
        StepResponse response = Media.stepResponse(eps, 300, 0.01);
        response.epsMin = 0.1;
        return response;
    }

    protected final GlobalSolution solve(Map<String, Double> overrides, StepResponse response) {
        GlobalSolution solution = new GlobalSolution();
        solver(overrides).solve(response, Budget.unlimited(), solution);
        return solution;
    }

    protected static double[] values(GlobalSolution solution) {
        return Arrays.copyOf(solution.eps, solution.count);
    }

    protected static double peak(GlobalSolution solution, double truth) {
        var range = Arrays.stream(values(solution)).summaryStatistics();
        return truth > 1 ? range.getMax() : range.getMin();
    }

    private static void pose(SeriesSolver solver, StepResponse response) {
        assertThat(solver.pose(response, Long.MAX_VALUE)).isTrue();
        solver.functional.weigh(1);
    }

    @Test
    void gradientMatchesFiniteDifferences() {
        // A large penalty, so that its part of the gradient shows too.
        SeriesSolver solver = solver(Map.of("alpha", 0.1, "cells", 8.0));
        pose(solver, response(x -> x < 0.05 ? 1 : x < 0.1 ? 3 : 7));
        scatter(solver, new Random(1), 0.3);
        SeriesFunctional functional = solver.functional;
        double[][] q = solver.q;
        double h = 1e-6;
        for (int point = 1; point < functional.grid.cells(); point++) {
            for (int d = 0; d < functional.unknowns; d++) {
                double value = functional.evaluate(q, Budget.unlimited());
                double gradient = 2 * functional.halfGradient(q, point, d);
                q[point][d] += h;
                double above = functional.evaluate(q, Budget.unlimited());
                q[point][d] -= 2 * h;
                double below = functional.evaluate(q, Budget.unlimited());
                q[point][d] += h;
                assertThat((above - below) / (2 * h))
                        .isCloseTo(gradient, within(1e-6 * Math.abs(gradient) + 1e-8 * value));
            }
        }
    }

    @Test
    void shiftingOneUnknownEqualsEvaluatingAfresh() {
        SeriesSolver solver = solver(Map.of());
        pose(solver, response(x -> x < 0.05 ? 1 : x < 0.1 ? 3 : 7));
        SeriesFunctional functional = solver.functional;
        functional.evaluate(solver.q, Budget.unlimited());
        Random random = new Random(2);
        double shifted = 0;
        for (int d = 0; d < functional.unknowns; d++) {
            shifted = functional.shift(
                    solver.q, d, random.doubles(functional.grid.cells() + 1).toArray());
        }
        assertThat(functional.evaluate(solver.q, Budget.unlimited())).isCloseTo(shifted, withinPercentage(1e-8));
    }

    @Test
    void projectionLandsOnTheBallAndKeepsTheBoundaryConditions() {
        SeriesSolver solver = solver(Map.of());
        pose(solver, response(Media.slab(0.05, 0.08, 7)));
        AdmissibleCoefficients ball = solver.functional.ball;
        double[] top = solver.q[0].clone();
        assertThat(ball.distance(solver.q)).isCloseTo(0, within(1e-12));
        assertThat(ball.project(solver.q)).isFalse();
        scatter(solver, new Random(3), 10);
        assertThat(ball.project(solver.q)).isTrue();
        assertThat(ball.distance(solver.q)).isCloseTo(ball.radius, within(1e-12));
        assertThat(solver.q[0]).isEqualTo(top);
        assertThat(solver.q[solver.functional.grid.cells()]).containsOnly(new double[] {0}, within(1e-15));
    }

    /** Also prints the rows of the table in the method's page. */
    @Test
    void arbitraryStartsReachOneMinimiser() {
        for (Scene scene : SCENES) {
            Outcome outcome = fromArbitraryStarts(scene, Map.of());
            Outcome direct = fromArbitraryStarts(scene, Map.of("steepness", 1.0));
            Outcome unweighted = fromArbitraryStarts(scene, Map.of("lambda", 0.0, "steepness", 1.0));
            System.out.println(String.join(" | ", scene.name(), outcome.row(), direct.row(), unweighted.row()));
            assertThat(outcome.agreeing()).as(scene.name()).isEqualTo(STARTS);
            assertThat(outcome.peak()).as(scene.name()).isCloseTo(scene.peak(), withinPercentage(20));
        }
    }

    private record Outcome(double peak, int agreeing, double iterations) {
        String row() {
            return String.format(Locale.ROOT, "%d, %.0f, %.2f", agreeing, iterations, peak);
        }
    }

    /** Counts the starts whose profile ends within 1% of that from the straight line, at every depth. */
    private Outcome fromArbitraryStarts(Scene scene, Map<String, Double> overrides) {
        StepResponse response = response(scene.eps());
        Map<String, Double> patient = new HashMap<>(overrides);
        patient.put("iterations", 200.0);
        SeriesSolver solver = solver(patient);
        GlobalSolution reference = solveFrom(solver, response, 0, 0, 1e-9);
        int agreeing = 0;
        double iterations = 0;
        for (int seed = 1; seed <= STARTS; seed++) {
            GlobalSolution solution =
                    solveFrom(solver, response, seed, WILDEST * seed * seed / (STARTS * STARTS), 1e-9);
            agreeing += gap(solution, reference) < 0.01 ? 1 : 0;
            iterations += (double) solution.iterations() / STARTS;
        }
        return new Outcome(peak(reference, scene.peak()), agreeing, iterations);
    }

    /** Solves from a seeded start that lies about this multiple of the boundary values away from the straight line. */
    protected static GlobalSolution solveFrom(
            SeriesSolver solver, StepResponse response, int seed, double multiple, double tolerance) {
        pose(solver, response);
        scatter(solver, new Random(seed), multiple);
        GlobalSolution solution = new GlobalSolution();
        solver.minimise(tolerance, Budget.unlimited(), solution);
        solver.report(response, solution);
        return solution;
    }

    /** The largest relative difference at any depth of the reference. */
    protected static double gap(GlobalSolution solution, GlobalSolution reference) {
        double gap = 0;
        for (int i = 0; i < reference.count; i++) {
            gap = Math.max(gap, Math.abs(Media.epsAt(solution, reference.depthM[i]) / reference.eps[i] - 1));
        }
        return gap;
    }

    /** Adds an offset and white noise to each unknown, each uniform up to a multiple of the largest boundary value. */
    private static void scatter(SeriesSolver solver, Random random, double multiple) {
        double size = multiple * Arrays.stream(solver.q[0]).map(Math::abs).max().orElseThrow();
        for (int d = 0; d < solver.functional.unknowns; d++) {
            double offset = size * random.nextDouble(-1, 1);
            for (int i = 1; i < solver.functional.grid.cells(); i++) {
                solver.q[i][d] += offset + size * random.nextDouble(-1, 1);
            }
        }
    }
}
