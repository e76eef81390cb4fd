package epsr.inversion.refine;

import epsr.inversion.Interval;
import epsr.inversion.model.LayeredModel;
import epsr.inversion.model.LayeredResponse;
import epsr.inversion.optim.VectorOps;
import epsr.inversion.sensor.ConditionedSignal;
import epsr.inversion.sensor.SensorRange;

/**
 * How far a quantity with gradient g in the unknowns may be from the truth:
 *
 * <pre>variance = (noise + excess) g' C g + loss^2 + (dg/dgain)^2 gain variance + shape^2 + object^2</pre>
 *
 * C is the inverse normal matrix at fixed loss. The excess is the energy of the strongest echo that the fit leaves: an
 * error as large as one that shows may as well have gone into the unknowns. The loss term is the mean square shift
 * over the posterior of the conductivity.
 */
public final class ErrorBudget {
    /** The least relative error of a calibration's gain. */
    private static final double GAIN_ERROR = 0.002;

    /** What a point source adds to that, where a millimetre of the plate's distance counts. */
    private static final double SPREADING_ERROR = 0.0025;

    /** The relative error of a small object's contrast: that of physical optics, and of a size a tenth off. */
    private static final double DISC_ERROR = 0.2;

    /** The relative error of the level that a gradient leads to. */
    private static final double SHAPE_ERROR = 0.01;

    /** A mixture of no loss and some has heavier tails than a Gaussian of its variance. */
    private static final double TAILS = 1.5;

    /** Set by the caller before each {@link #deviation}: the gradient by the unknowns of {@link #ground()}. */
    public final double[] gradient = new double[LayeredModel.MAX_UNKNOWNS];

    private final ConductivitySelection loss;

    private final double[] byGain = new double[LayeredModel.MAX_UNKNOWNS];
    private final double[] predicted;
    private final double gainError;
    private double noise;
    private double gainVariance;
    private boolean fitted;
    private double leastObjectLevel;
    private double mostObjectLevel;

    ErrorBudget(ConductivitySelection loss, SensorRange coverage) {
        this.loss = loss;

        gainError = GAIN_ERROR + SPREADING_ERROR * coverage.spreading();
        predicted = new double[loss.own.fit.residual.length];
    }

    /** The loss must have been assessed for the best fit. */
    void of(ConditionedSignal reading, LayeredResponse forward, double excess, boolean atMinimum) {
        WaveformFit fit = loss.own.fit;

        noise = fit.noiseVariance() + excess;
        gainVariance = gainError * gainError + reading.plateVariance + reading.gainVariance * fit.noiseVariance();
        fitted = atMinimum;
        // An error of gain adds a multiple of the prediction to the data.
        forward.predict(fit.ground, predicted);
        forward.differentiate(fit.ground);
        for (int p = 0; p < fit.ground.unknowns; p++) {
            byGain[p] = VectorOps.dot(forward.jacobian[p], predicted);
        }
    }

    void objectLevels(double least, double most) {
        leastObjectLevel = least;
        mostObjectLevel = most;
    }

    /** Widens the end of an interval to what other sizes and shapes would give, if the time lies in a small object. */
    public double joined(double timeM, double level, boolean upper) {
        LayeredModel ground = ground();
        if (ground.disc < 0 || timeM < ground.timeM[ground.disc] || timeM >= ground.timeM[ground.disc + 1]) {
            return level;
        }
        return upper ? Math.max(level, mostObjectLevel) : Math.min(level, leastObjectLevel);
    }

    /** The best ground, with its loss numbered among the unknowns. */
    public LayeredModel ground() {
        return loss.own.fit.ground;
    }

    public double deviation() {
        LayeredModel ground = ground();
        ParameterCovariance covariance = loss.own.covariance;
        int at = ground.lossAt;
        double byLoss = byLoss(loss.own);
        double lossless = byLoss * ground.lossPerM;
        double fromLoss = Math.max(0, 1 - loss.own.chance - loss.other.chance) * lossless * lossless
                + meanSquareShift(loss.own)
                + meanSquareShift(loss.other);
        // Taking out its part along the loss leaves the quantity at fixed loss.
        gradient[at] = -byLoss;
        double[] solved = covariance.times(gradient);
        double unit = Math.max(0, covariance.dot(gradient, solved));
        double gain = covariance.dot(byGain, solved);
        // A ground that was not fitted is still a Gauss-Newton step from its best.
        double step = fitted ? 0 : covariance.dot(loss.own.fit.gradient, solved);
        // A gradient's true shape need not be one of the model's.
        double shape = 0;
        for (int i = 0; i < ground.count; i++) {
            shape += ground.widthM[i] > 0 ? SHAPE_ERROR * ground.level[i] * gradient[ground.levelAt[i]] : 0;
        }
        double object = ground.disc < 0 || ground.metal(ground.disc)
                ? 0
                : DISC_ERROR * ground.jump(ground.disc) * gradient[ground.levelAt[ground.disc]];
        if (ground.standing) {
            // The ground is then seen past the object's rim, so it shares the doubt.
            object = Math.hypot(object, DISC_ERROR * ground.level[1] * gradient[ground.levelAt[1]]);
        }
        gradient[at] = 0;
        return Math.sqrt(noise * unit
                + TAILS * fromLoss
                + gain * gain * gainVariance
                + step * step
                + shape * shape
                + object * object);
    }

    private double byLoss(ConductivityHypothesis way) {
        return way.covariance.times(gradient)[way.fit.ground.lossAt] / way.unit;
    }

    /** The share of the mean square error that comes from one way for the ground to conduct. */
    private double meanSquareShift(ConductivityHypothesis way) {
        if (way.chance == 0) {
            return 0;
        }
        LayeredModel ground = ground();
        double byLoss = byLoss(way);
        double shift = byLoss * (way.meanPerM - way.fit.ground.lossPerM);
        for (int i = 0; i < ground.count; i++) {
            if (ground.levelAt[i] >= 0 && !ground.closesDisc(i)) {
                shift += gradient[ground.levelAt[i]] * (way.fit.ground.level[i] - ground.level[i]);
            }
        }
        return way.chance * (shift * shift + byLoss * byLoss * way.variance);
    }

    public Interval conductivitySPerM() {
        return loss.conductivitySPerM();
    }
}
