package epsr.inversion.solver;

/** A method that finds the permittivity from a step response with no first guess. One instance serves one thread. */
public interface GlobalSolver {
    /**
     * Fills the solution, which arrives cleared, with finite values within the bounds. When the budget expires it
     * returns at once with its best so far. It allocates nothing and keeps nothing of one trace for the next.
     */
    void solve(StepResponse response, Budget budget, GlobalSolution solution);
}
