package epsr.inversion.preprocess;

import java.util.List;
import org.apache.commons.math3.util.KthSelector;

/** Medians and other order statistics, which a few strong echoes do not move. They reorder the array they are given. */
public final class Quantiles {
    /** The standard deviation of a normal distribution over its median absolute deviation. */
    public static final double SIGMA_PER_MAD = 1.4826;

    private static final KthSelector SELECTOR = new KthSelector();

    private Quantiles() {}

    public static double of(double[] values, double share) {
        return SELECTOR.select(values, null, (int) (share * (values.length - 1)));
    }

    public static double median(double[] values) {
        double lower = of(values, 0.5);
        return values.length % 2 == 1 ? lower : (lower + SELECTOR.select(values, null, values.length / 2)) / 2;
    }

    /** The median of some traces at each time. */
    public static double[] medianTrace(List<float[]> traces) {
        double[] median = new double[traces.get(0).length];
        double[] across = new double[traces.size()];
        for (int k = 0; k < median.length; k++) {
            for (int i = 0; i < across.length; i++) {
                across[i] = traces.get(i)[k];
            }
            median[k] = median(across);
        }
        return median;
    }
}
