package epsr.inversion.refine;

import epsr.inversion.model.ObliqueIncidence;
import epsr.inversion.sensor.SensorRange;

/**
 * One way for the ground to conduct, weighed against no loss at all. The prior on the loss is exponential, and the
 * likelihood is taken to be Gaussian about the free estimate:
 *
 * <pre>odds = prior odds * sd / scale * Phi(z) / phi(z),   z = estimate / sd - sd / scale</pre>
 */
final class ConductivityHypothesis {
    private static final double SCALE_PER_M = 0.02 * ObliqueIncidence.VACUUM_OHM;

    /** A ground with its loss free, linearised there. */
    final WaveformFit fit;

    final ParameterCovariance covariance;

    /** The posterior probability of this way, set by {@link ConductivitySelection}. */
    double chance;

    /** The posterior of the loss, if this is the way. */
    double meanPerM;

    double variance;

    /** The variance of the loss for unit noise. */
    double unit;

    ConductivityHypothesis(int samples, SensorRange coverage) {
        fit = new WaveformFit(samples);
        covariance = new ParameterCovariance(coverage);
    }

    /** Linearises about the fit, and returns the energy that freeing the loss would explain. */
    double linearise() {
        covariance.of(fit);
        unit = covariance.ofDifference(fit.ground.lossAt, -1);
        double pull = Math.max(fit.gradient[fit.ground.lossAt], -fit.ground.lossPerM / unit);
        return pull * pull * unit;
    }

    /** Sets the posterior, and returns the log of the likelihood summed over the prior, over that at the fit. */
    double weigh(double noise) {
        // The other unknowns are at their best, or held at a bound.
        double estimate = fit.ground.lossPerM + fit.gradient[fit.ground.lossAt] * unit;
        double sd = Math.sqrt(unit * noise);
        double z = estimate / sd - sd / SCALE_PER_M;
        double hazard = z > 8 ? 0 : 1 / NormalTail.mills(z);
        meanPerM = z < -8 ? -sd / z : sd * (z + hazard);
        variance = z < -4 ? meanPerM * meanPerM : sd * sd * (1 - (z + hazard) * hazard);
        double logMills = z > 8 ? z * z / 2 + Math.log(2 * Math.PI) / 2 : -Math.log(hazard);
        return Math.log(sd / SCALE_PER_M) + logMills + logWithoutLoss(noise);
    }

    /** The log of the likelihood at no loss over that at the fit. */
    double logWithoutLoss(double noise) {
        double lossPerM = fit.ground.lossPerM;
        return -lossPerM * (lossPerM / unit + 2 * fit.gradient[fit.ground.lossAt]) / (2 * noise);
    }
}
