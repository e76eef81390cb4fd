package epsr.inversion.refine;

import epsr.inversion.model.LayeredModel;

/** Remembers every object that was fitted to a trace, so that those about as good as the chosen one widen its interval. */
final class AlternativeFits {
    private static final int MOST = 96;

    /** An object is seen from the side if its offset is over this share of its radius. */
    private static final double OFF_CENTRE = 0.8;

    /** The range of the object's level; set by {@link #span}. */
    double leastLevel;

    double mostLevel;

    private final double[] energy = new double[MOST];
    private final double[] level = new double[MOST];
    private final boolean[] aside = new boolean[MOST];
    private int count;

    void clear() {
        count = 0;
    }

    void add(WaveformFit fit) {
        if (count < MOST) {
            energy[count] = fit.energy;
            level[count] = fit.ground.level[fit.ground.disc];
            aside[count++] = fit.ground.discOffset > OFF_CENTRE * fit.ground.discScale;
        }
    }

    /**
     * Spans the fits that leave no more than an energy.
     *
     * @param excused how much more may be left by an object seen from the side that differs from its host as the chosen
     *     one does: its echo depends on the antenna's pattern, which is not known
     */
    void span(LayeredModel chosen, double tolerated, double excused) {
        double hostLevel = chosen.above(chosen.disc);
        leastLevel = Double.POSITIVE_INFINITY;
        mostLevel = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            boolean denser = level[i] > hostLevel;
            boolean alike = denser == (chosen.jump(chosen.disc) > 0);
            if (energy[i] <= tolerated + (aside[i] && alike ? excused : 0)) {
                // Seen from the side, an object may have any greater contrast.
                leastLevel = aside[i] && !denser ? Double.NEGATIVE_INFINITY : Math.min(leastLevel, level[i]);
                mostLevel = aside[i] && denser ? Double.POSITIVE_INFINITY : Math.max(mostLevel, level[i]);
            }
        }
    }
}
