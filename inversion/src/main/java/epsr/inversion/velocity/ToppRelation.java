package epsr.inversion.velocity;

import epsr.inversion.Interval;
import org.jspecify.annotations.Nullable;

/** Water content from permittivity, by the empirical curve of Topp, Davis and Annan (1980) for mineral soils. */
public final class ToppRelation {
    public static final String VALIDITY = "Water content is by Topp's relation, which holds to about 0.03 for mineral"
            + " soils of permittivity 3 to 40, at 10 MHz to 1 GHz. It does not hold for concrete, rock, ice, peat,"
            + " or heavy clay, saline or frozen soil.";

    private static final double MIN_EPS = 3;
    private static final double MAX_EPS = 40;

    private ToppRelation() {}

    /** In cubic metres per cubic metre; null outside the range of the relation's measurements. */
    static @Nullable Interval waterContent(Interval eps) {
        return eps.value() < MIN_EPS || eps.value() > MAX_EPS
                ? null
                : new Interval(at(eps.value()), at(eps.low()), at(eps.high()));
    }

    private static double at(double eps) {
        return Math.max(0, Math.min(1, -5.3e-2 + eps * (2.92e-2 + eps * (-5.5e-4 + eps * 4.3e-6))));
    }
}
