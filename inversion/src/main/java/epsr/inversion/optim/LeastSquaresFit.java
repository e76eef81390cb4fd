package epsr.inversion.optim;

/** A point of a least-squares problem, with its residuals and the normal equations about it. A reusable workspace. */
public final class LeastSquaresFit {
    /** Keeps ratios to the noise finite on exact data. */
    private static final double MIN_NOISE_VARIANCE = 1e-18;

    /** The unknowns: the start before a fit, and the result after it. */
    public final double[] values;

    public final double[] residual;

    /** {@code -J' residual}, without the priors. */
    public final double[] downhill;

    /** {@code J'J}, in the lower triangle. */
    final double[][] normal;

    final double[] priorPrecision;
    int unknowns;
    double rss;
    double priorCost;

    /** Where the optimiser left off, so that it can go on: its damping, and the number of the Jacobian that it made. */
    double damping;

    long linearisation;
    boolean converged;

    public LeastSquaresFit(int maxUnknowns, int residuals) {
        values = new double[maxUnknowns];
        residual = new double[residuals];
        downhill = new double[maxUnknowns];
        normal = new double[maxUnknowns][maxUnknowns];
        priorPrecision = new double[maxUnknowns];
    }

    public void set(LeastSquaresFit other) {
        unknowns = other.unknowns;
        rss = other.rss;
        priorCost = other.priorCost;
        damping = other.damping;
        linearisation = other.linearisation;
        converged = other.converged;
        System.arraycopy(other.values, 0, values, 0, unknowns);
        System.arraycopy(other.residual, 0, residual, 0, residual.length);
        System.arraycopy(other.downhill, 0, downhill, 0, unknowns);
        System.arraycopy(other.priorPrecision, 0, priorPrecision, 0, unknowns);
        for (int p = 0; p < unknowns; p++) {
            System.arraycopy(other.normal[p], 0, normal[p], 0, p + 1);
        }
    }

    /** The residual sum of squares. */
    public double rss() {
        return rss;
    }

    /** What was minimised: the residual sum of squares and the priors' term. */
    public double cost() {
        return rss + priorCost;
    }

    /** The noise variance that the residuals suggest. */
    public double noiseVariance() {
        return Math.max(MIN_NOISE_VARIANCE, rss / Math.max(1, residual.length - unknowns));
    }
}
