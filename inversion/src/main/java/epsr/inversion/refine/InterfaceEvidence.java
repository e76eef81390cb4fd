package epsr.inversion.refine;

import epsr.inversion.model.LayeredModel;
import epsr.inversion.optim.FitCovariance;
import java.util.Arrays;

/**
 * Asks whether each fitted interface is real. A few weak interfaces can mimic an echo of any other shape, such as a small
 * object's or a waveguide's, but never exactly: what they leave is not far below the weakest of them. So an interface is
 * believed only if its own echo, the part that no other unknown can stand in for, is far above the strongest echo in the
 * residual.
 */
public final class InterfaceEvidence {
    /** The ratio of those energies that shows an interface wide. 3D Maxwell runs give 800 for layers, and 64 at most for objects. */
    private static final double WIDE_RATIO = 70;

    /** Below this ratio an interface is more likely a mimic than not. */
    private static final double MIMIC_RATIO = 25;

    /** Noise leaves an echo this many variances above its usual strongest in about one trace of twenty. */
    private static final double SIGNIFICANT_VARIANCES = 4;

    /** With this many interfaces, one more than a buried layer has, a mimic can leave as little as noise does. */
    private static final int MANY_INTERFACES = 4;

    private final FitCovariance covariance = new FitCovariance(LayeredModel.MAX_UNKNOWNS);
    private final double[] gradient = new double[LayeredModel.MAX_UNKNOWNS];
    private final boolean narrowBeam;
    private boolean misshapen;
    private boolean overfitted;

    /** Without a beam that spreads, layers are taken to be wide unless there is evidence against it. */
    InterfaceEvidence(boolean narrowBeam) {
        this.narrowBeam = narrowBeam;
    }

    void clear() {
        misshapen = false;
        overfitted = false;
    }

    /** Judges a fit, and opens the intervals under any interface that may belong to a small object. */
    void weigh(WaveformFit fit, ResidualMatchedFilter matchedFilter, AlternativeFits alternatives) {
        LayeredModel ground = fit.ground;
        if (ground.count < 2) {
            return;
        }
        covariance.of(fit.squares, fit.noiseVariance());
        double weakest = Double.POSITIVE_INFINITY;
        int sharp = 0;
        // A disc's own faces have their own interval, and what its model leaves says nothing of the surface.
        for (int i = ground.discTop < 0 ? 0 : 1; i < ground.count; i++) {
            if (i != ground.discTop && !ground.closesDisc(i) && !ground.metal(i)) {
                weakest = Math.min(weakest, ownEnergy(ground, i));
            }
            if (narrowBeam && weakest < WIDE_RATIO * matchedFilter.strongest) {
                alternatives.allowAny(i);
                // A doubtful echo may be the ringing of the buried one before it.
                alternatives.allowAny(i > 1 ? i - 1 : i);
            }
            sharp += ground.widthM[i] == 0 ? 1 : 0;
        }
        boolean weak = weakest < MIMIC_RATIO * matchedFilter.strongest;
        misshapen = weak && matchedFilter.excess > SIGNIFICANT_VARIANCES * fit.noiseVariance();
        overfitted = weak && sharp >= MANY_INTERFACES;
    }

    /** Whether a doubtful interface leaves a residual that is not noise: its echo has another shape than a layer's. */
    public boolean misshapen() {
        return misshapen;
    }

    /** Whether there are many interfaces, and the data do not determine them all. */
    public boolean overfitted() {
        return overfitted;
    }

    /** jump^2 / variance, at fixed loss: doubt about an echo's attenuation is none about its shape. */
    private double ownEnergy(LayeredModel ground, int i) {
        Arrays.fill(gradient, 0);
        gradient[ground.admittanceAt[i]] = 1;
        if (ground.aboveAt(i) >= 0) {
            gradient[ground.aboveAt(i)] = -1;
        }
        double withLoss = ground.lossy ? covariance.times(gradient)[ground.lossAt] : 0;
        double variance = covariance.varianceOfDifference(ground.admittanceAt[i], ground.aboveAt(i));
        if (ground.lossy) {
            variance -= withLoss * withLoss / covariance.variance(ground.lossAt);
        }
        return ground.jump(i) * ground.jump(i) / variance;
    }
}
