package epsr.inversion.solver.frequency;

import epsr.inversion.solver.Budget;
import epsr.inversion.solver.GlobalSolution;
import epsr.inversion.solver.GlobalSolver;
import epsr.inversion.solver.SolverParameters;
import epsr.inversion.solver.StepResponse;
import epsr.inversion.solver.galerkin.SeriesExpansion;
import epsr.inversion.solver.galerkin.SeriesFunctional;
import epsr.inversion.solver.galerkin.SeriesGaussNewton;
import epsr.inversion.solver.galerkin.SeriesSettings;
import epsr.inversion.solver.galerkin.SeriesSolver;

/**
 * The global solver of Thành and Klibanov: it expands the field in a short series over a band of wavenumbers, and
 * minimises a Carleman-weighted functional of the coefficients. docs/methods/frequency.md explains the defaults.
 */
public final class FrequencyConvexification implements GlobalSolver {
    final SeriesSolver series;

    /** The capacity is not needed: the workspace is the same for any record. */
    public FrequencyConvexification(int capacity, SolverParameters parameters) {
        SeriesExpansion basis = new PolynomialExponentials(
                (int) parameters.get("terms", 8, 2, 16),
                parameters.get("band", 13, 0.1, 100),
                parameters.get("damping", 6, 0, 100));
        SeriesFunctional functional = new SeriesFunctional(basis, SeriesSettings.read(parameters, 28, 4, 3e-4, 4));
        int iterations = (int) parameters.get("iterations", 30, 1, 1e6);
        series = new SeriesSolver(basis, functional, new SeriesGaussNewton(functional, iterations), parameters);
    }

    @Override
    public void solve(StepResponse response, Budget budget, GlobalSolution solution) {
        series.solve(response, budget, solution);
    }
}
