package epsr.inversion.refine;

import epsr.inversion.Interval;
import epsr.inversion.model.LayeredModel;
import epsr.inversion.model.ObliqueIncidence;
import epsr.inversion.sensor.SensorRange;

/**
 * Whether the ground conducts: not at all, throughout, or everywhere but in its dips, as with a plastic object in damp
 * soil. The fit takes the likeliest of the three, and the intervals allow for all.
 */
final class ConductivitySelection {
    /** The prior odds of any loss, and the share of them that goes to lossless dips where there are dips. */
    private static final double PRIOR_ODDS = 0.9;

    private static final double DRY_DIPS = 0.4;

    /** A point source's near field bends an echo as loss does, by about this share of its amplitude. */
    private static final double NEAR_FIELD = 0.008;

    /** A few changes of mind are enough to follow the structure; more would be dithering. */
    private static final int MAX_CHANGES = 4;

    /** The best ground's own way to conduct, and the other. */
    final ConductivityHypothesis own;

    final ConductivityHypothesis other;

    private final CandidateFits trials;
    private final double nearFieldShare;
    private double nearField;
    private int changes;

    ConductivitySelection(CandidateFits trials, SensorRange coverage) {
        this.trials = trials;
        own = new ConductivityHypothesis(trials.best.residual.length, coverage);
        other = new ConductivityHypothesis(trials.best.residual.length, coverage);
        nearFieldShare = NEAR_FIELD * coverage.spreading();
    }

    void begin(double dataEnergy) {
        nearField = nearFieldShare * nearFieldShare * dataEnergy;
        changes = 0;
    }

    /** Assesses the loss, and moves the best fit to the likeliest way. Returns whether it moved. */
    boolean decide(double excess) {
        assess(excess);
        LayeredModel best = trials.best.ground;
        boolean lossy = own.chance + other.chance > 0.5;
        boolean switched = lossy && other.chance > own.chance;
        if ((lossy == best.lossy && !switched) || changes++ >= MAX_CHANGES) {
            return false;
        }
        LayeredModel ground = trials.propose();
        if (switched) {
            ground.set(other.fit.ground);
        }
        ground.lossy = lossy;
        ground.lossPerM = lossy ? ground.lossPerM : 0;
        return trials.attempt(Double.POSITIVE_INFINITY);
    }

    void assess(double excess) {
        WaveformFit best = trials.best;
        if (best.ground.lossy) {
            own.fit.set(best);
        } else {
            own.fit.ground.set(best.ground);
            own.fit.ground.lossy = true;
            trials.marquardt.evaluate(own.fit);
        }
        double explained = own.linearise();
        boolean dips = best.ground.hasDip();
        if (dips) {
            other.fit.ground.set(own.fit.ground);
            other.fit.ground.dryDips = !best.ground.dryDips;
            if (best.ground.lossPerM > 0) {
                trials.marquardt.fit(other.fit, Double.POSITIVE_INFINITY, trials.budget);
            } else {
                trials.marquardt.evaluate(other.fit);
            }
            explained = Math.max(explained, other.linearise() + own.fit.energy - other.fit.energy);
        }
        // An echo that the loss itself would explain is no reason to doubt the loss.
        double noise = best.noiseVariance() + nearField + Math.max(0, excess - explained);
        double share = !dips ? 1 : best.ground.dryDips ? DRY_DIPS : 1 - DRY_DIPS;
        double logNone = own.logWithoutLoss(noise);
        double logOwn = own.weigh(noise) + Math.log(PRIOR_ODDS * share);
        double logOther = !dips
                ? Double.NEGATIVE_INFINITY
                : other.weigh(noise)
                        + Math.log(PRIOR_ODDS * (1 - share))
                        + (own.fit.energy - other.fit.energy) / (2 * noise);
        own.chance = 1 / (1 + Math.exp(logNone - logOwn) + Math.exp(logOther - logOwn));
        other.chance = !dips ? 0 : 1 / (1 + Math.exp(logNone - logOther) + Math.exp(logOwn - logOther));
    }

    /** The fitted conductivity, with an interval that spans every way with a chance above one in forty. */
    Interval conductivitySPerM() {
        double fitted = own.fit.ground.lossPerM;
        double low = own.chance + other.chance > 0.975 ? fitted : 0;
        double high = fitted;
        for (int way = 0; way < 2; way++) {
            ConductivityHypothesis odds = way == 0 ? own : other;
            if (way == 0 || odds.chance > 0.025) {
                low = Math.min(low, odds.meanPerM - 1.96 * Math.sqrt(odds.variance));
                high = Math.max(high, odds.meanPerM + 1.96 * Math.sqrt(odds.variance));
            }
        }
        return new Interval(
                fitted / ObliqueIncidence.VACUUM_OHM,
                Math.max(0, low) / ObliqueIncidence.VACUUM_OHM,
                high / ObliqueIncidence.VACUUM_OHM);
    }
}
