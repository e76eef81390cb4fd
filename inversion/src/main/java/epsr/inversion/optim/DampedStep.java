package epsr.inversion.optim;

import java.util.Arrays;

/** The step of {@link LevenbergMarquardt} from a fit's normal equations, within the bounds. A workspace. */
final class DampedStep {
    /** Keeps still an unknown that the residuals do not depend on. */
    private static final double MIN_DIAGONAL = 1e-12;

    /** A diagonal entry so large that the unknown does not move. */
    private static final double HELD = 1e30;

    /** The change of each unknown. */
    final double[] change;

    private final boolean stopsAtBounds;
    private final Cholesky cholesky;
    private final double[] downhill;
    private final double[] diagonal;
    private final double[] scale;

    /** The change to which each unknown is held; not a number where it is free. */
    private final double[] held;

    DampedStep(int maxUnknowns, boolean stopsAtBounds) {
        this.stopsAtBounds = stopsAtBounds;
        change = new double[maxUnknowns];
        cholesky = new Cholesky(maxUnknowns);
        downhill = new double[maxUnknowns];
        diagonal = new double[maxUnknowns];
        scale = new double[maxUnknowns];
        held = new double[maxUnknowns];
    }

    /** Forgets the scales of the last fit's unknowns. */
    void begin() {
        Arrays.fill(scale, 0);
    }

    /** Solves for the step, and returns the fall in cost that the linear model predicts for it. */
    double solve(ParameterList parameters, LeastSquaresFit fit, double damping) {
        for (int p = 0; p < fit.unknowns; p++) {
            double pull = parameters.pull(p);
            downhill[p] = fit.downhill[p] - pull * parameters.offsetFromPrior(p, fit.values[p]);
            scale[p] = Math.max(scale[p], fit.normal[p][p] + pull);
            diagonal[p] = pull + damping * scale[p] + MIN_DIAGONAL;
        }
        for (int p = 0; p < fit.unknowns; p++) {
            held[p] = Double.NaN;
            if (downhill[p] < 0 ? fit.values[p] <= parameters.low(p) : fit.values[p] >= parameters.high(p)) {
                hold(p, 0);
            }
        }
        do {
            cholesky.factor(fit.normal, diagonal, fit.unknowns);
            for (int p = 0; p < fit.unknowns; p++) {
                change[p] = Double.isNaN(held[p]) ? downhill[p] : HELD * held[p];
            }
            cholesky.solve(change);
        } while (holdAtBounds(parameters, fit));
        // fall = 2 downhill' step - step' H step
        double predicted = 0;
        for (int p = 0; p < fit.unknowns; p++) {
            double curved = (fit.normal[p][p] + parameters.pull(p)) * change[p];
            predicted += change[p] * (2 * downhill[p] - curved - 2 * VectorOps.dot(fit.normal[p], change, p));
        }
        return predicted;
    }

    /**
     * Holds each unknown that the step pushes through a bound that it lies on, and returns whether there were any. If
     * asked, the first bound that the step reaches holds its unknown too: cut off afterwards, the step would
     * fail, and the fit would stall beside the bound.
     */
    private boolean holdAtBounds(ParameterList parameters, LeastSquaresFit fit) {
        boolean any = false;
        int first = -1;
        double firstShare = 1;
        for (int p = 0; p < fit.unknowns; p++) {
            double room = (change[p] < 0 ? parameters.low(p) : parameters.high(p)) - fit.values[p];
            if (Double.isNaN(held[p]) && room == 0) {
                hold(p, 0);
                any = true;
            } else if (Double.isNaN(held[p]) && Math.abs(room) < firstShare * Math.abs(change[p])) {
                first = p;
                firstShare = room / change[p];
            }
        }
        if (any || !stopsAtBounds || first < 0) {
            return any;
        }
        hold(first, firstShare * change[first]);
        return true;
    }

    private void hold(int p, double by) {
        diagonal[p] = HELD;
        held[p] = by;
    }
}
