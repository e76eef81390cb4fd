package epsr.inversion.refine;

import epsr.inversion.model.LayeredModel;
import epsr.inversion.model.ObliqueIncidence;
import epsr.inversion.optim.FitCovariance;
import epsr.inversion.sensor.SensorRange;

/**
 * A hypothesis on which layers conduct, weighed against no loss at all. The prior on the loss is exponential, and the
 * likelihood is taken to be Gaussian about the free estimate:
 *
 * <pre>odds = prior odds * sd / scale * Phi(z) / phi(z),   z = estimate / sd - sd / scale</pre>
 */
final class ConductivityHypothesis {
    /** The prior's mean at 1 GHz: that of a damp loam. */
    private static final double MEAN_S_PER_M = 0.02;

    /** Beyond this z the Gaussian's tail is below rounding error, and the formulas take their limits. */
    private static final double FAR = 8;

    /** Below this z the variance's formula cancels, and the posterior is as good as exponential. */
    private static final double EXPONENTIAL = -4;

    /** A ground with its loss free, linearised there. */
    final WaveformFit fit;

    final FitCovariance covariance = new FitCovariance(LayeredModel.MAX_UNKNOWNS);

    /** The posterior probability of this hypothesis, set by {@link ConductivitySelection}. */
    double probability;

    /** The posterior of the loss, if this hypothesis holds. */
    double meanPerM;

    double variance;

    /** The variance of the loss for unit noise. */
    double unitVariance;

    private final double scalePerM;

    ConductivityHypothesis(int samples, SensorRange range) {
        fit = new WaveformFit(samples);
        scalePerM = MEAN_S_PER_M * range.conductivityScale() * ObliqueIncidence.VACUUM_OHM;
    }

    /** Linearises about the fit, and returns the energy that freeing the loss would explain. */
    double linearise() {
        covariance.of(fit.squares, fit.noiseVariance());
        unitVariance = covariance.variance(fit.ground.lossAt);
        double pull = Math.max(fit.squares.downhill[fit.ground.lossAt], -fit.ground.lossPerM / unitVariance);
        return pull * pull * unitVariance;
    }

    /** Sets the posterior, and returns the log of the likelihood summed over the prior, over that at the fit. */
    double weigh(double noise) {
        // The other unknowns are at their best, or held at a bound.
        double estimate = fit.ground.lossPerM + fit.squares.downhill[fit.ground.lossAt] * unitVariance;
        double sd = Math.sqrt(unitVariance * noise);
        double z = estimate / sd - sd / scalePerM;
        double hazard = z > FAR ? 0 : 1 / NormalTail.mills(z);
        meanPerM = z < -FAR ? -sd / z : sd * (z + hazard);
        variance = z < EXPONENTIAL ? meanPerM * meanPerM : sd * sd * (1 - (z + hazard) * hazard);
        double logMills = z > FAR ? z * z / 2 + Math.log(2 * Math.PI) / 2 : -Math.log(hazard);
        return Math.log(sd / scalePerM) + logMills + logWithoutLoss(noise);
    }

    /** The log of the likelihood at no loss over that at the fit. */
    double logWithoutLoss(double noise) {
        double lossPerM = fit.ground.lossPerM;
        return -lossPerM * (lossPerM / unitVariance + 2 * fit.squares.downhill[fit.ground.lossAt]) / (2 * noise);
    }
}
