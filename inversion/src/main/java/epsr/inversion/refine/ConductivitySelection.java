package epsr.inversion.refine;

import epsr.inversion.Interval;
import epsr.inversion.model.LayeredModel;
import epsr.inversion.model.ObliqueIncidence;
import epsr.inversion.sensor.SensorRange;

/**
 * Whether the ground conducts: not at all, throughout, or everywhere but in its low-permittivity layers, as with a plastic object in damp
 * soil. The fit takes the likeliest of the three, and the intervals allow for all.
 */
final class ConductivitySelection {
    /** The prior odds of any loss: about even. */
    private static final double PRIOR_ODDS = 0.9;

    /** The share of those that goes to lossless low-permittivity layers, where there are any. */
    private static final double LOSSLESS_LOW_LAYERS = 0.4;

    /** A point source's near field bends an echo as loss does, by about this share of its amplitude. */
    private static final double NEAR_FIELD = 0.008;

    /** A hypothesis less probable than this lies outside a 95% interval. */
    private static final double NEGLIGIBLE = 0.025;

    /** A few changes of hypothesis are enough to follow the structure as it is found; more would be a cycle. */
    private static final int MAX_CHANGES = 4;

    /** The best ground's own hypothesis, and the other. */
    final ConductivityHypothesis own;

    final ConductivityHypothesis other;

    /** How an error of gain pulls the unknowns of {@link #own}. */
    final double[] byGain = new double[LayeredModel.MAX_UNKNOWNS];

    private final CandidateFits candidates;
    private final ResidualMatchedFilter matchedFilter;
    private final double nearFieldShare;

    /** The best fit before the last change of hypothesis. */
    private final WaveformFit before;

    private double modelVariance;
    private int changes;

    ConductivitySelection(CandidateFits candidates, ResidualMatchedFilter matchedFilter, SensorRange range) {
        this.matchedFilter = matchedFilter;
        before = new WaveformFit(candidates.best.residual.length);
        this.candidates = candidates;
        own = new ConductivityHypothesis(candidates.best.residual.length, range);
        other = new ConductivityHypothesis(candidates.best.residual.length, range);
        nearFieldShare = NEAR_FIELD * range.spreading();
    }

    void begin(double dataEnergy, double systematicVariance) {
        modelVariance = nearFieldShare * nearFieldShare * dataEnergy + systematicVariance;
        changes = 0;
    }

    /** Assesses the loss, and moves the best fit to the likeliest hypothesis. Returns whether it is a new fit. */
    boolean decide() {
        assess();
        LayeredModel best = candidates.best.ground;
        boolean lossy = own.probability + other.probability > 0.5;
        boolean switched = lossy && other.probability > own.probability;
        if ((lossy == best.lossy && !switched) || changes++ >= MAX_CHANGES) {
            return false;
        }
        boolean losslessLowLayers = best.losslessLowLayers != switched;
        if (changes > 1
                && before.ground.lossy == lossy
                && (!lossy || before.ground.losslessLowLayers == losslessLowLayers)
                && before.ground.sameTransitions(best)) {
            // Each hypothesis looks likelier from the other's fit, so they are level, and the first stands.
            candidates.best.set(before);
            assess();
            return false;
        }
        before.set(candidates.best);
        LayeredModel ground = candidates.propose();
        if (switched) {
            ground.set(other.fit.ground);
        }
        ground.lossy = lossy;
        ground.lossPerM = lossy ? ground.lossPerM : 0;
        if (!candidates.attempt(Double.POSITIVE_INFINITY)) {
            return false;
        }
        // The first step from no loss gains little of what the later ones do, so a rough fit would not have moved.
        candidates.fitter.finish(candidates.best);
        if (lossy && !before.ground.lossy && candidates.best.ground.lossPerM == 0) {
            assess();
            return false;
        }
        return true;
    }

    /** Runs the matched filter on the best fit, and weighs the hypotheses there. */
    void assess() {
        WaveformFit best = candidates.best;
        matchedFilter.of(best);
        own.fit.ground.set(best.ground);
        own.fit.ground.lossy = true;
        candidates.fitter.evaluate(own.fit, byGain);
        double explained = own.linearise();
        boolean lowLayers = best.ground.hasLowLayer();
        if (lowLayers) {
            other.fit.ground.set(own.fit.ground);
            other.fit.ground.losslessLowLayers = !best.ground.losslessLowLayers;
            if (best.ground.lossPerM > 0) {
                candidates.fitter.fit(other.fit);
            } else {
                candidates.fitter.evaluate(other.fit);
            }
            explained = Math.max(explained, other.linearise() + own.fit.rss() - other.fit.rss());
        }
        // An echo that the loss itself would explain is no reason to doubt the loss.
        double noise = best.noiseVariance() + modelVariance + Math.max(0, matchedFilter.excess - explained);
        double share = !lowLayers ? 1 : best.ground.losslessLowLayers ? LOSSLESS_LOW_LAYERS : 1 - LOSSLESS_LOW_LAYERS;
        double logNone = own.logWithoutLoss(noise);
        double logOwn = own.weigh(noise) + Math.log(PRIOR_ODDS * share);
        double logOther = !lowLayers
                ? Double.NEGATIVE_INFINITY
                : other.weigh(noise)
                        + Math.log(PRIOR_ODDS * (1 - share))
                        + (own.fit.rss() - other.fit.rss()) / (2 * noise);
        own.probability = 1 / (1 + Math.exp(logNone - logOwn) + Math.exp(logOther - logOwn));
        other.probability = !lowLayers ? 0 : 1 / (1 + Math.exp(logNone - logOther) + Math.exp(logOwn - logOther));
    }

    /** The fitted conductivity, with an interval that spans every hypothesis that is not negligible. */
    Interval conductivitySPerM() {
        double fitted = own.fit.ground.lossPerM;
        double low = own.probability + other.probability > 1 - NEGLIGIBLE ? fitted : 0;
        double high = fitted;
        for (int which = 0; which < 2; which++) {
            ConductivityHypothesis hypothesis = which == 0 ? own : other;
            if (which == 0 || hypothesis.probability > NEGLIGIBLE) {
                low = Math.min(low, hypothesis.meanPerM - NormalTail.NINETY_FIVE * Math.sqrt(hypothesis.variance));
                high = Math.max(high, hypothesis.meanPerM + NormalTail.NINETY_FIVE * Math.sqrt(hypothesis.variance));
            }
        }
        return new Interval(
                fitted / ObliqueIncidence.VACUUM_OHM,
                Math.max(0, low) / ObliqueIncidence.VACUUM_OHM,
                high / ObliqueIncidence.VACUUM_OHM);
    }
}
