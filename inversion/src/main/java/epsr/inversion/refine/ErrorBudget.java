package epsr.inversion.refine;

import epsr.inversion.Interval;
import epsr.inversion.model.LayeredModel;
import epsr.inversion.optim.FitCovariance;
import epsr.inversion.optim.VectorOps;
import epsr.inversion.sensor.ConditionedSignal;
import epsr.inversion.sensor.SensorRange;

/**
 * How far a quantity with gradient g in the unknowns may be from the truth:
 *
 * <pre>variance = (noise + excess) g' C g + loss^2 + (dg/dgain)^2 gain variance + shape^2</pre>
 *
 * C is the inverse normal matrix at fixed loss. The excess is the energy of the strongest echo that the fit leaves: an
 * error as large as one that shows may as well have gone into the unknowns. It is never below the instrument's own.
 * The loss term is the mean square shift
 * over the posterior of the conductivity.
 */
public final class ErrorBudget {
    /** The least relative error of a calibration's gain. */
    private static final double GAIN_ERROR = 0.002;

    /** What a point source adds to that, where a millimetre of the plate's distance counts. */
    private static final double SPREADING_ERROR = 0.0025;

    /** The relative error of the log admittance that a gradient leads to. */
    private static final double SHAPE_ERROR = 0.01;

    /** A mixture of no loss and some has heavier tails than a Gaussian of its variance. */
    private static final double TAILS = 1.5;

    /** Set by the caller before each {@link #deviation}: the gradient by the unknowns of {@link #ground()}. */
    public final double[] gradient = new double[LayeredModel.MAX_UNKNOWNS];

    private final ConductivitySelection loss;
    private final double gainError;
    private double noise;
    private double gainVariance;
    private double upwardVariance;
    private boolean fitted;

    ErrorBudget(ConductivitySelection loss, SensorRange range) {
        this.loss = loss;
        gainError = GAIN_ERROR + SPREADING_ERROR * range.spreading();
    }

    /** The loss must have been assessed for the best fit. */
    void of(ConditionedSignal conditioned, double excess, boolean atMinimum) {
        WaveformFit fit = loss.own.fit;
        noise = fit.noiseVariance() + Math.max(excess, conditioned.systematicVariance);
        gainVariance =
                gainError * gainError + conditioned.plateVariance + conditioned.gainVariance * fit.noiseVariance();
        fitted = atMinimum;
    }

    /** The best ground, with its loss numbered among the unknowns. */
    public LayeredModel ground() {
        return loss.own.fit.ground;
    }

    /** The standard deviation of the quantity whose {@link #gradient} has been set. */
    public double deviation() {
        LayeredModel ground = ground();
        FitCovariance covariance = loss.own.covariance;
        int at = ground.lossAt;
        double byLoss = byLoss(loss.own);
        double lossless = byLoss * ground.lossPerM;
        double fromLoss = Math.max(0, 1 - loss.own.probability - loss.other.probability) * lossless * lossless
                + meanSquareShift(loss.own)
                + meanSquareShift(loss.other);
        // Taking out its part along the loss leaves the quantity at fixed loss.
        gradient[at] = -byLoss;
        double[] solved = covariance.times(gradient);
        double unit = Math.max(0, VectorOps.dot(gradient, solved, ground.unknowns));
        double gain = VectorOps.dot(loss.byGain, solved, ground.unknowns);
        // A ground that was not fitted is still a Gauss-Newton step from its best.
        double step = fitted ? 0 : VectorOps.dot(loss.own.fit.squares.downhill, solved, ground.unknowns);
        // A gradient's true shape need not be one of the model's.
        double shape = 0;
        for (int i = 0; i < ground.count; i++) {
            shape +=
                    ground.widthM[i] > 0 ? SHAPE_ERROR * ground.logAdmittance[i] * gradient[ground.admittanceAt[i]] : 0;
        }
        gradient[at] = 0;
        double atFixedLoss = noise * unit + gain * gain * gainVariance + step * step + shape * shape;
        upwardVariance = atFixedLoss + (byLoss < 0 ? lossless * lossless : TAILS * fromLoss);
        return Math.sqrt(atFixedLoss + TAILS * fromLoss);
    }

    /**
     * The last deviation without what more loss would add, where that would lower the quantity. It serves the upper end of
     * an interval whose lower end is the bound, since the bound rules such loss out.
     */
    public double upwardDeviation() {
        return Math.sqrt(upwardVariance);
    }

    private double byLoss(ConductivityHypothesis hypothesis) {
        return hypothesis.covariance.times(gradient)[hypothesis.fit.ground.lossAt] / hypothesis.unitVariance;
    }

    /** The share of the mean square error that comes from one hypothesis on the conductivity. */
    private double meanSquareShift(ConductivityHypothesis hypothesis) {
        if (hypothesis.probability == 0) {
            return 0;
        }
        LayeredModel ground = ground();
        double byLoss = byLoss(hypothesis);
        double shift = byLoss * (hypothesis.meanPerM - hypothesis.fit.ground.lossPerM);
        for (int i = 0; i < ground.count; i++) {
            if (ground.admittanceAt[i] >= 0 && !ground.closesDisc(i)) {
                shift += gradient[ground.admittanceAt[i]]
                        * (hypothesis.fit.ground.logAdmittance[i] - ground.logAdmittance[i]);
            }
        }
        return hypothesis.probability * (shift * shift + byLoss * byLoss * hypothesis.variance);
    }

    public Interval conductivitySPerM() {
        return loss.conductivitySPerM();
    }
}
