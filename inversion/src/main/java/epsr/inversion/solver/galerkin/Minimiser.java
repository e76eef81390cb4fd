package epsr.inversion.solver.galerkin;

import epsr.inversion.solver.Budget;
import epsr.inversion.solver.GlobalSolution;

/** An optimiser for the {@link SeriesFunctional} of the frequency and Laguerre solvers. */
public interface Minimiser {
    /**
     * Improves the inner points of {@code q} until time is up or they settle, and counts each iteration in the log. They
     * have settled when J can fall by no more than about the tolerance, as a share of its value.
     */
    void minimise(double[][] q, double tolerance, Budget budget, GlobalSolution log);
}
