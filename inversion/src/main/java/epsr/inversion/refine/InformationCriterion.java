package epsr.inversion.refine;

import epsr.inversion.model.LayeredModel;

/**
 * Weighs a fit's residual sum of squares against its number of unknowns, as the Bayesian information criterion does:
 *
 * <pre>score = samples ln(rss + floor) + penalty unknowns,   penalty = 1.3 ln(samples)</pre>
 *
 * The floor is set so that even without noise a new interface must explain more than the model's own error.
 */
final class InformationCriterion {
    /** Above the criterion's usual 1, since an interface's time is chosen as the best of many. */
    private static final double PENALTY_FACTOR = 1.3;

    /** A short trace has as many times to choose from as one of this length. */
    private static final int MIN_SAMPLES = 64;

    private static final int INTERFACE_UNKNOWNS = 2;

    private final int samples;
    private final double penalty;

    private double floor;

    InformationCriterion(int samples) {
        this.samples = samples;
        this.penalty = PENALTY_FACTOR * Math.log(Math.max(samples, MIN_SAMPLES));
    }

    /** Starts on a signal, in which no echo of less than this energy is to become an interface. */
    void begin(double modelError) {
        floor = samples * modelError / (INTERFACE_UNKNOWNS * penalty);
    }

    double score(WaveformFit fit) {
        return score(fit.rss(), fit.ground);
    }

    double score(double rss, LayeredModel ground) {
        return samples * Math.log(rss + floor) + penalty * ground.penalisedUnknowns();
    }

    /** The sum of squares below which a ground would beat a score. */
    double goal(double score, LayeredModel ground) {
        return Math.exp((score - penalty * ground.penalisedUnknowns()) / samples) - floor;
    }

    /** The energy that some more unknowns must explain, on top of a residual, to lower the score. */
    double threshold(double rss, int unknowns) {
        return (rss + floor) * penalty * unknowns / samples;
    }

    /** The energy that an echo needs in order to become an interface. */
    double detectable(double rss) {
        return threshold(rss, INTERFACE_UNKNOWNS);
    }
}
