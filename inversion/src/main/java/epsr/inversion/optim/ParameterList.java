package epsr.inversion.optim;

/**
 * The unknowns of a fit, each with a name, bounds and an optional Gaussian prior. It can be cleared and filled again
 * without allocating, for a model whose number of unknowns changes.
 *
 * <pre>new ParameterList(2).add("ln_eps", 0, 4.5).withPrior(1.6, 1).add("depth_m", 0, 0.3).withMaxStep(0.02)</pre>
 */
public final class ParameterList {
    private final String[] name;
    private final double[] low;
    private final double[] high;
    private final double[] priorMean;
    private final double[] precision;
    private final double[] maxStep;
    private final double[] differenceStep;
    private int count;

    public ParameterList(int capacity) {
        name = new String[capacity];
        low = new double[capacity];
        high = new double[capacity];
        priorMean = new double[capacity];
        precision = new double[capacity];
        maxStep = new double[capacity];
        differenceStep = new double[capacity];
    }

    public void clear() {
        count = 0;
    }

    /** Adds an unknown. Either bound may be infinite. The {@code with} methods apply to the one last added. */
    public ParameterList add(String parameter, double lowest, double highest) {
        if (!(lowest <= highest)) {
            throw new IllegalArgumentException(parameter + " has the bounds " + lowest + " and " + highest);
        }
        name[count] = parameter;
        low[count] = lowest;
        high[count] = highest;
        priorMean[count] = Double.NaN;
        precision[count] = 0;
        maxStep[count] = Double.POSITIVE_INFINITY;
        differenceStep[count++] = 0;
        return this;
    }

    /** Adds {@code ((value - mean) / deviation)^2} to the cost, so the residuals must have unit noise variance. */
    public ParameterList withPrior(double mean, double deviation) {
        priorMean[count - 1] = mean;
        return withSpread(deviation);
    }

    /** A prior with no preferred value: it leaves the fit alone, and bounds the variance where the data do not. */
    public ParameterList withSpread(double deviation) {
        if (!(deviation > 0)) {
            throw new IllegalArgumentException(name[count - 1] + " has a prior of width " + deviation);
        }
        precision[count - 1] = 1 / (deviation * deviation);
        return this;
    }

    /** The most that one iteration may change it: about the range over which the model is linear. */
    public ParameterList withMaxStep(double step) {
        maxStep[count - 1] = step;
        return this;
    }

    /** The step of a finite difference, for a model that is not smooth to machine precision, such as a grid solver. */
    public ParameterList withDifferenceStep(double step) {
        differenceStep[count - 1] = step;
        return this;
    }

    public int count() {
        return count;
    }

    public String name(int p) {
        return name[p];
    }

    public double low(int p) {
        return low[p];
    }

    public double high(int p) {
        return high[p];
    }

    /** The prior's term of the cost at these values. */
    public double priorCost(double[] values) {
        double cost = 0;
        for (int p = 0; p < count; p++) {
            double offset = offsetFromPrior(p, values[p]);
            cost += offset * offset * pull(p);
        }
        return cost;
    }

    double offsetFromPrior(int p, double value) {
        return Double.isNaN(priorMean[p]) ? 0 : value - priorMean[p];
    }

    /** The precision with which the prior draws the fit to its mean. */
    double pull(int p) {
        return Double.isNaN(priorMean[p]) ? 0 : precision(p);
    }

    double precision(int p) {
        return precision[p];
    }

    double maxStep(int p) {
        return maxStep[p];
    }

    /** Zero where none was given. */
    double differenceStep(int p) {
        return differenceStep[p];
    }
}
