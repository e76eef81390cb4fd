package epsr.inversion.optim;

import java.util.function.BooleanSupplier;

/**
 * Nonlinear least squares within bounds and under Gaussian priors, by Marquardt's method:
 *
 * <pre>(H + damping D) step = -J' residual - P (values - prior means),   H = J'J + P</pre>
 *
 * P holds the priors' precisions, and D the greatest diagonal of H so far, as in MINPACK. An unknown that the step would push through a bound that it lies on is held, and the
 * step is solved again. It is written here because the optimisers of Commons Math have no bounds or deadline, allocate
 * at each step and throw when progress stalls. One instance serves one thread.
 */
public final class LevenbergMarquardt {
    /** Why a fit ended. In every case the fit holds the best point found. */
    public enum Termination {
        CONVERGED,
        ITERATION_LIMIT,
        DEADLINE,
        /** The cost was plainly going to stay above the goal. */
        GOAL_OUT_OF_REACH,
        /** The residuals at the start, or their derivatives, were not finite. */
        NOT_FINITE
    }

    /** Marquardt's starting value: nearly a Gauss-Newton step. */
    private static final double FIRST_DAMPING = 1e-3;

    /** Shares of the predicted gain above which the damping falls, and below which it rises. */
    private static final double GOOD_GAIN = 0.6;

    private static final double POOR_GAIN = 0.2;

    /** What the damping is multiplied by after a good step, a poor one, and one that raised the cost. */
    private static final double AFTER_GOOD = 0.2;

    private static final double AFTER_POOR = 3;
    private static final double AFTER_REJECTED = 8;

    /** Once the first steps have found the valley, all later ones seldom gain this many times what the next predicts. */
    private static final double MAX_GAIN_OVER_PREDICTED = 8;

    private static final int STEPS_BEFORE_GIVING_UP = 3;

    /** The square root of machine precision, at which a forward difference's two errors are equal. */
    private static final double DIFFERENCE_SHARE = 1.5e-8;

    /** A Jacobian that predicted a step to within this many noise variances, in all residuals together, is still right. */
    private static final double LINEAR_VARIANCES = 0.5;

    /** A step whose unknowns' effects cancel by this factor in energy moves them far for a small change in residuals. */
    private static final double VALLEY_CANCELLATION = 10;

    /** From a good start, all steps seldom gain this many times what the next predicts. */
    private static final double GOOD_START_GAIN_OVER_PREDICTED = 4;

    /** A step that was to gain under this many noise variances, and fails, has met the model's own roughness. */
    private static final double ROUGHNESS_VARIANCES = 1;

    private final boolean goodStarts;
    private final int maxIterations;
    private final double tolerance;
    private final double[][] jacobian;
    private final DampedStep step;
    private final double[] proposed;
    private final double[] proposedResidual;
    private final double[] unpredicted;
    private long linearisations;

    /**
     * @param tolerance a fit has converged when a step would gain fewer noise variances than this. At 0.1 the point is
     *     within a third of a standard deviation of the minimum
     */
    public LevenbergMarquardt(int maxUnknowns, int residuals, int maxIterations, double tolerance) {
        this(maxUnknowns, residuals, maxIterations, tolerance, false);
    }

    /**
     * For a search among many models, each of which starts near its minimum. A fit gives up on its goal from the first
     * step, and keeps its Jacobian for as long as that predicts the residuals.
     */
    public static LevenbergMarquardt forGoodStarts(
            int maxUnknowns, int residuals, int maxIterations, double tolerance) {
        return new LevenbergMarquardt(maxUnknowns, residuals, maxIterations, tolerance, true);
    }

    private LevenbergMarquardt(
            int maxUnknowns, int residuals, int maxIterations, double tolerance, boolean goodStarts) {
        this.goodStarts = goodStarts;
        this.maxIterations = maxIterations;
        this.tolerance = tolerance;
        jacobian = new double[maxUnknowns][residuals];
        step = new DampedStep(maxUnknowns, goodStarts);
        proposed = new double[maxUnknowns];
        proposedResidual = new double[residuals];
        unpredicted = new double[residuals];
    }

    /** Brings a fit's values within bounds and constraints, and computes its residuals and normal equations there. */
    public void evaluate(LeastSquaresProblem problem, LeastSquaresFit fit) {
        ParameterList parameters = problem.parameters();
        fit.unknowns = parameters.count();
        for (int p = 0; p < fit.unknowns; p++) {
            fit.values[p] = VectorOps.clamp(fit.values[p], parameters.low(p), parameters.high(p));
            fit.priorPrecision[p] = parameters.precision(p);
        }
        fit.damping = FIRST_DAMPING;
        fit.converged = false;
        problem.constrain(fit.values, fit.values);
        problem.residual(fit.values, fit.residual);
        fit.rss = VectorOps.dot(fit.residual, fit.residual);
        fit.priorCost = parameters.priorCost(fit.values);
        linearise(problem, fit, () -> false);
    }

    /** Writes {@code J' vector} for the Jacobian of the last {@link #evaluate}: how an error in the data pulls a fit. */
    public void project(LeastSquaresFit fit, double[] vector, double[] out) {
        for (int p = 0; p < fit.unknowns; p++) {
            out[p] = VectorOps.dot(jacobian[p], vector);
        }
    }

    /** Minimises from the fit's own values. The start is always evaluated, even if the deadline has passed. */
    public Termination minimise(LeastSquaresProblem problem, LeastSquaresFit fit, BooleanSupplier expired) {
        return minimise(problem, fit, Double.POSITIVE_INFINITY, expired);
    }

    /** As above, for a fit that is of use only if its cost falls below a goal, such as that of a rival model. */
    public Termination minimise(
            LeastSquaresProblem problem, LeastSquaresFit fit, double goal, BooleanSupplier expired) {
        return minimiseRoughly(problem, fit, goal, 0, Double.POSITIVE_INFINITY, expired);
    }

    /**
     * As above, for one of many models in a search.
     *
     * @param enough a fit that has met its goal ends once a step would gain less than this
     * @param nested the least cost of a simpler model that this one contains, or infinity. Winning back what the start
     *     lost against that is no progress toward the goal
     */
    public Termination minimiseRoughly(
            LeastSquaresProblem problem,
            LeastSquaresFit fit,
            double goal,
            double enough,
            double nested,
            BooleanSupplier expired) {
        evaluate(problem, fit);
        return descend(problem, fit, goal, enough, nested, expired);
    }

    /** Takes a rough fit to its minimum. One that is there already costs no evaluation. */
    public Termination finish(LeastSquaresProblem problem, LeastSquaresFit fit, BooleanSupplier expired) {
        return fit.converged
                ? Termination.CONVERGED
                : descend(problem, fit, Double.POSITIVE_INFINITY, 0, Double.POSITIVE_INFINITY, expired);
    }

    private Termination descend(
            LeastSquaresProblem problem,
            LeastSquaresFit fit,
            double goal,
            double enough,
            double nested,
            BooleanSupplier expired) {
        ParameterList parameters = problem.parameters();
        double negligible = problem.negligibleCost();
        step.begin();
        for (int iteration = 0; iteration < maxIterations; iteration++) {
            if (expired.getAsBoolean()) {
                return Termination.DEADLINE;
            }
            double predicted = step.solve(parameters, fit, fit.damping);
            if (!Double.isFinite(predicted + fit.rss)) {
                return Termination.NOT_FINITE;
            }
            if (goodStarts && predicted < -negligible) {
                // The bounds have turned the step uphill. A shorter one reaches fewer of them.
                fit.damping = Math.max(AFTER_REJECTED * fit.damping, FIRST_DAMPING);
                continue;
            }
            fit.converged = predicted < tolerance * fit.noiseVariance() + negligible;
            if (fit.converged || (predicted < enough && fit.cost() < goal)) {
                return Termination.CONVERGED;
            }
            if (leastLikelyCost(fit, predicted, nested, iteration) > goal) {
                return Termination.GOAL_OUT_OF_REACH;
            }
            double gained = fit.cost() - tryStep(problem, fit);
            if (gained > 0) {
                fit.damping *=
                        gained > GOOD_GAIN * predicted ? AFTER_GOOD : gained > POOR_GAIN * predicted ? 1 : AFTER_POOR;
                if (!accept(problem, fit, gained, expired)) {
                    return Termination.DEADLINE;
                }
            } else if (goodStarts && predicted < ROUGHNESS_VARIANCES * fit.noiseVariance()) {
                fit.converged = true;
                return Termination.CONVERGED;
            } else {
                fit.damping = Math.max(AFTER_REJECTED * fit.damping, FIRST_DAMPING);
            }
        }
        return Termination.ITERATION_LIMIT;
    }

    private double leastLikelyCost(LeastSquaresFit fit, double predicted, double nested, int iteration) {
        if (!goodStarts) {
            return iteration < STEPS_BEFORE_GIVING_UP
                    ? Double.NEGATIVE_INFINITY
                    : fit.cost() - MAX_GAIN_OVER_PREDICTED * predicted;
        }
        double from = Math.min(fit.cost(), nested);
        return from - GOOD_START_GAIN_OVER_PREDICTED * (from - (fit.cost() - predicted));
    }

    /** Returns the cost after the step. */
    private double tryStep(LeastSquaresProblem problem, LeastSquaresFit fit) {
        ParameterList parameters = problem.parameters();
        for (int p = 0; p < fit.unknowns; p++) {
            double change = VectorOps.clamp(step.change[p], -parameters.maxStep(p), parameters.maxStep(p));
            proposed[p] = VectorOps.clamp(fit.values[p] + change, parameters.low(p), parameters.high(p));
        }
        problem.constrain(fit.values, proposed);
        problem.residual(proposed, proposedResidual);
        return VectorOps.dot(proposedResidual, proposedResidual) + parameters.priorCost(proposed);
    }

    /** Whether the residuals after the step are those before it plus {@code J step}, and the step is along no valley. */
    private boolean wasPredicted(LeastSquaresFit fit, double gained) {
        double separately = 0;
        for (int p = 0; p < fit.unknowns; p++) {
            separately += fit.normal[p][p] * (proposed[p] - fit.values[p]) * (proposed[p] - fit.values[p]);
        }
        if (separately > VALLEY_CANCELLATION * gained) {
            return false;
        }
        VectorOps.subtract(unpredicted, proposedResidual, fit.residual, unpredicted.length);
        for (int p = 0; p < fit.unknowns; p++) {
            VectorOps.add(unpredicted, fit.values[p] - proposed[p], jacobian[p]);
        }
        return VectorOps.dot(unpredicted, unpredicted) < LINEAR_VARIANCES * fit.noiseVariance();
    }

    /** Moves the fit by the step, and renews its normal equations. Returns false if time ran out for those. */
    private boolean accept(LeastSquaresProblem problem, LeastSquaresFit fit, double gained, BooleanSupplier expired) {
        boolean linear = goodStarts && fit.linearisation == linearisations && wasPredicted(fit, gained);
        System.arraycopy(proposed, 0, fit.values, 0, fit.unknowns);
        System.arraycopy(proposedResidual, 0, fit.residual, 0, proposedResidual.length);
        fit.rss = VectorOps.dot(fit.residual, fit.residual);
        fit.priorCost = problem.parameters().priorCost(fit.values);
        if (linear) {
            findDownhill(fit);
        }
        return linear || linearise(problem, fit, expired);
    }

    /** Forms the normal equations. Returns false, and leaves those of the previous point, if time ran out. */
    private boolean linearise(LeastSquaresProblem problem, LeastSquaresFit fit, BooleanSupplier expired) {
        if (!problem.jacobian(fit.values, jacobian)) {
            for (int p = 0; p < fit.unknowns; p++) {
                if (expired.getAsBoolean()) {
                    return false;
                }
                difference(problem, fit, p);
            }
        }
        fit.linearisation = ++linearisations;
        findDownhill(fit);
        for (int p = 0; p < fit.unknowns; p += 2) {
            int next = Math.min(p + 1, fit.unknowns - 1);
            VectorOps.dots(jacobian[p], jacobian[next], jacobian, next + 1, fit.normal[p], fit.normal[next]);
        }
        return true;
    }

    private void findDownhill(LeastSquaresFit fit) {
        for (int p = 0; p < fit.unknowns; p++) {
            fit.downhill[p] = -VectorOps.dot(jacobian[p], fit.residual);
        }
    }

    /** One row of the Jacobian by a one-sided difference that stays within the bounds. */
    private void difference(LeastSquaresProblem problem, LeastSquaresFit fit, int p) {
        ParameterList parameters = problem.parameters();
        double value = fit.values[p];
        double given = parameters.differenceStep(p);
        double size = given > 0 ? given : DIFFERENCE_SHARE * Math.max(1, Math.abs(value));
        double up = Math.min(size, parameters.high(p) - value);
        double down = Math.min(size, value - parameters.low(p));
        System.arraycopy(fit.values, 0, proposed, 0, fit.unknowns);
        proposed[p] = up >= down ? value + up : value - down;
        problem.residual(proposed, jacobian[p]);
        double perChange = proposed[p] == value ? 0 : 1 / (proposed[p] - value);
        VectorOps.combine(jacobian[p], perChange, jacobian[p], -perChange, fit.residual, fit.residual.length);
    }
}
