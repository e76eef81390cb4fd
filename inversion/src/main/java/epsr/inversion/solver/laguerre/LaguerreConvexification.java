package epsr.inversion.solver.laguerre;

import epsr.inversion.solver.Budget;
import epsr.inversion.solver.GlobalSolution;
import epsr.inversion.solver.GlobalSolver;
import epsr.inversion.solver.SolverParameters;
import epsr.inversion.solver.StepResponse;
import epsr.inversion.solver.galerkin.Minimiser;
import epsr.inversion.solver.galerkin.SeriesExpansion;
import epsr.inversion.solver.galerkin.SeriesFunctional;
import epsr.inversion.solver.galerkin.SeriesGaussNewton;
import epsr.inversion.solver.galerkin.SeriesSettings;
import epsr.inversion.solver.galerkin.SeriesSolver;

/**
 * The global solver of Klibanov and Thành: it expands the Laplace transform of the field in Laguerre functions, and
 * minimises a Carleman-weighted functional of the coefficients. docs/methods/laguerre.md explains the defaults.
 */
public final class LaguerreConvexification implements GlobalSolver {
    final SeriesSolver series;

    /** The capacity is not needed: the workspace is the same for any record. */
    public LaguerreConvexification(int capacity, SolverParameters parameters) {
        SeriesExpansion basis = new LaguerreFunctions(
                (int) parameters.get("terms", 11, 2, 14),
                parameters.get("low", 6, 0.01, 100),
                parameters.get("band", 15, 0.1, 100));
        SeriesFunctional functional = new SeriesFunctional(basis, SeriesSettings.read(parameters, 28, 4, 1e-7, 0.6));
        boolean alternating = parameters.get("alternating", 0, 0, 1) > 0;
        int iterations = (int) parameters.get("iterations", alternating ? 2000 : 30, 1, 1e6);
        double proximal = parameters.get("proximal", 1e-6, 0, 1e3);
        Minimiser minimiser = alternating
                ? new AlternatingMinimisation(functional, iterations, proximal)
                : new SeriesGaussNewton(functional, iterations);
        series = new SeriesSolver(basis, functional, minimiser, parameters);
    }

    @Override
    public void solve(StepResponse response, Budget budget, GlobalSolution solution) {
        series.solve(response, budget, solution);
    }
}
