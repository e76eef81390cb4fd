package epsr.inversion.optim;

import java.util.Arrays;

/**
 * The covariance of a fit's unknowns, per unit of noise variance: {@code C = (J'J + noise P)^-1}, where P holds the
 * priors' precisions. A reusable workspace.
 */
public final class FitCovariance {
    private final Cholesky cholesky;
    private final double[] diagonal;
    private final double[] solved;
    private int unknowns;

    public FitCovariance(int maxUnknowns) {
        cholesky = new Cholesky(maxUnknowns);
        diagonal = new double[maxUnknowns];
        solved = new double[maxUnknowns];
    }

    /** Takes the covariance about a fit. The noise variance is 1 where the residuals were whitened. */
    public void of(LeastSquaresFit fit, double noiseVariance) {
        unknowns = fit.unknowns;
        for (int p = 0; p < unknowns; p++) {
            diagonal[p] = noiseVariance * fit.priorPrecision[p];
        }
        cholesky.factor(fit.normal, diagonal, unknowns);
    }

    /** Returns C times a vector, valid until the next call of any method. */
    public double[] times(double[] vector) {
        System.arraycopy(vector, 0, solved, 0, unknowns);
        cholesky.solve(solved);
        return solved;
    }

    public double variance(int p) {
        return varianceOfDifference(p, -1);
    }

    /** The variance of one unknown less another; either may be -1 for none. */
    public double varianceOfDifference(int plus, int minus) {
        Arrays.fill(solved, 0);
        if (plus >= 0) {
            solved[plus] += 1;
        }
        if (minus >= 0) {
            solved[minus] -= 1;
        }
        cholesky.solve(solved);
        return (plus < 0 ? 0 : solved[plus]) - (minus < 0 ? 0 : solved[minus]);
    }
}
