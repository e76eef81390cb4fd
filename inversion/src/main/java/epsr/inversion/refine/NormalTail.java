package epsr.inversion.refine;

/** The normal distribution without allocating, which that of Commons Math does on every call. */
public final class NormalTail {
    /** Half of a 95% interval, in standard deviations. */
    public static final double NINETY_FIVE = 1.96;

    private NormalTail() {}

    public static double density(double z) {
        return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    }

    /** Accurate to 1e-7, and exact at infinity. */
    public static double cumulative(double z) {
        double tail = density(z) * mills(-Math.abs(z));
        return z < 0 ? tail : 1 - tail;
    }

    /** The cumulative over the density (Abramowitz and Stegun, 26.2.17; in the far tail, its continued fraction). */
    static double mills(double z) {
        double x = Math.abs(z);
        double t = 1 / (1 + 0.2316419 * x);
        double tail = x > 3
                ? 1 / (x + 1 / (x + 2 / (x + 3 / (x + 4 / (x + 5 / (x + 6 / (x + 1.7)))))))
                : t * (0.319381530 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
        return z <= 0 ? tail : 1 / density(z) - tail;
    }
}
