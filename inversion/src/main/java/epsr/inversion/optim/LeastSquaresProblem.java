package epsr.inversion.optim;

/** Residuals as a function of some unknowns: what {@link LevenbergMarquardt} minimises the squares of. */
public interface LeastSquaresProblem {
    ParameterList parameters();

    /** Writes the residuals at some values. One that is not finite makes the optimiser step back. */
    void residual(double[] values, double[] residual);

    /**
     * Writes the derivatives of the residuals, one row for each unknown. It is called at most once after each {@link
     * #residual}, with the same values, so it may reuse that call's work.
     *
     * @return false to have them taken by finite differences
     */
    default boolean jacobian(double[] values, double[][] rows) {
        return false;
    }

    /** Moves a proposed point, already within bounds, to meet any constraint that joins several unknowns. */
    default void constrain(double[] from, double[] proposed) {}

    /** A fall in the cost too small to matter even without noise. */
    default double negligibleCost() {
        return 0;
    }
}
