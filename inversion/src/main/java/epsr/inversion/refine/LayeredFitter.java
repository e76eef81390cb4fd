package epsr.inversion.refine;

import epsr.inversion.model.LayeredModel;
import epsr.inversion.model.LayeredResponse;
import epsr.inversion.optim.LeastSquaresProblem;
import epsr.inversion.optim.LevenbergMarquardt;
import epsr.inversion.optim.VectorOps;
import epsr.inversion.solver.Budget;
import java.util.function.BooleanSupplier;

/** Fits the values of a layered ground to a signal, and leaves its structure alone. */
final class LayeredFitter {
    /** A good start needs under ten. One that needs more than this has the wrong structure. */
    private static final int MAX_ITERATIONS = 30;

    /** In noise variances: the fit ends within a third of a standard deviation of the minimum. */
    private static final double TOLERANCE = 0.1;

    private final LayeredResponse response;
    private final double[] data;
    private final LeastSquaresProblem problem;
    private final LevenbergMarquardt optimiser;
    private final BooleanSupplier expired;

    LayeredFitter(LayeredResponse response, double[] data, Budget budget) {
        this.response = response;
        this.data = data;
        problem = response.against(data);
        optimiser = LevenbergMarquardt.forGoodStarts(LayeredModel.MAX_UNKNOWNS, data.length, MAX_ITERATIONS, TOLERANCE);
        expired = budget::expired;
    }

    /** Brings a fit's ground within bounds, and computes all else about it. */
    void evaluate(WaveformFit fit) {
        response.use(fit.ground, fit.squares.values);
        optimiser.evaluate(problem, fit.squares);
        response.describe(fit.squares.values, fit.ground);
    }

    /** Evaluates a fit, and writes {@code J' prediction}, which is how an error of gain pulls it. */
    void evaluate(WaveformFit fit, double[] byGain) {
        evaluate(fit);
        optimiser.project(fit.squares, data, byGain);
        VectorOps.subtract(byGain, byGain, fit.squares.downhill, fit.ground.unknowns);
    }

    void fit(WaveformFit fit) {
        fit(fit, Double.POSITIVE_INFINITY, 0, Double.POSITIVE_INFINITY);
    }

    /** Takes a rough fit to its minimum. */
    void finish(WaveformFit fit) {
        response.use(fit.ground, fit.squares.values);
        optimiser.finish(problem, fit.squares, expired);
        response.describe(fit.squares.values, fit.ground);
    }

    /**
     * Fits from the fit's own ground, and gives up once it is plain that the sum of squares will stay above a goal.
     *
     * @param enough the gain for which a fit that has met the goal takes no further step
     * @param nested the sum of squares of a simpler ground that this one contains, or infinity
     */
    void fit(WaveformFit fit, double goal, double enough, double nested) {
        response.use(fit.ground, fit.squares.values);
        optimiser.minimiseRoughly(problem, fit.squares, goal, enough, nested, expired);
        response.describe(fit.squares.values, fit.ground);
    }
}
