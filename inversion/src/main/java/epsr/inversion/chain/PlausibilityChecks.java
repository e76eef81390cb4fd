package epsr.inversion.chain;

import epsr.inversion.Diagnosis;
import epsr.inversion.Layer;
import epsr.inversion.Settings;
import epsr.inversion.deconvolution.Deconvolution;
import epsr.inversion.model.LayeredModel;
import epsr.inversion.optim.VectorOps;
import epsr.inversion.refine.FullWaveformInversion;
import epsr.inversion.refine.NormalTail;
import epsr.inversion.sensor.ConditionedSignal;
import epsr.inversion.sensor.SensorRange;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The checks that a fit must pass to be called converged. Each one that fails has its diagnosis. */
final class PlausibilityChecks {
    /** Ground that a plate shows to be this close to air, a permittivity of 1.05, is a fault of gain. */
    private static final double NEAR_AIR = 0.025;

    /** A trace whose root mean square is this share of a total reflection is not silence. */
    private static final double LOUD = 0.05;

    /** The deconvolution may take a thin layer's two faces for one echo, and miss one weak echo. */
    private static final int INTERFACES_BEYOND_ECHOES = 2;

    /** A value within this share of a bound lies on it. */
    private static final double ON_BOUND = 1e-3;

    /** A band-pass echo holds about four numbers for each envelope width, which is two interfaces' worth. */
    private static final int INTERFACES_IN_AN_ENVELOPE = 2;

    private final Settings settings;
    private final SensorRange range;
    private final boolean raisedMin;
    private final boolean loweredMax;

    PlausibilityChecks(Settings settings, SensorRange range) {
        this.settings = settings;
        this.range = range;
        Settings defaults = Settings.builder().build();
        raisedMin = settings.epsMin() > defaults.epsMin();
        loweredMax = settings.epsMax() < defaults.epsMax();
    }

    /** Whether a signal in which no ground was found is far from silent. */
    static boolean loud(ConditionedSignal conditioned) {
        return VectorOps.dot(conditioned.data, conditioned.data) > LOUD * LOUD * conditioned.data.length;
    }

    /** Whether a ground has no layer that differs from air. */
    boolean empty(LayeredModel ground) {
        for (int i = 0; i < ground.count; i++) {
            if (settings.calibration() == null || Math.abs(ground.logAdmittance[i]) > NEAR_AIR) {
                return false;
            }
        }
        return true;
    }

    /** Returns what is wrong with a fit, the most specific cause first; or null. */
    @Nullable
    Diagnosis diagnose(FullWaveformInversion refinement, Deconvolution deconvolution, double shiftM) {
        LayeredModel ground = refinement.fit().ground;
        if (inNearField(ground, shiftM)) {
            return Diagnosis.NO_AIR_GAP;
        }
        if (evadesBounds(ground, deconvolution) || engulfsAntenna(ground)) {
            return Diagnosis.IMPOSSIBLE_GROUND;
        }
        if (refinement.leavesEchoes()) {
            return Diagnosis.UNEXPLAINED_ECHOES;
        }
        // A signal with no plate is that of a sample that fills a line.
        if (refinement.evidence.misshapen() && settings.calibration() != null) {
            return Diagnosis.SMALL_OBJECT;
        }
        return refinement.evidence.overfitted() || crowded(ground) ? Diagnosis.AMBIGUOUS : null;
    }

    /** Within a quarter wavelength of the ground an antenna couples to it, and the plate's echo is no measure. */
    private boolean inNearField(LayeredModel ground, double shiftM) {
        return range.spreading() > 0 && ground.count > 0 && ground.timeM[0] - shiftM < range.carrierCycleM() / 2;
    }

    /**
     * Each real interface gives at least one echo, and the first lies at the first echo. A fit that breaks this is using
     * steps or gradients too faint to show, in order to get round its bounds.
     */
    private boolean evadesBounds(LayeredModel ground, Deconvolution deconvolution) {
        // In a band-pass signal the deconvolution's first echo may be on any lobe of the envelope.
        double marginM = range.bandPass() ? 2 * range.envelopeM() : range.resolutionM();
        return ground.count == LayeredModel.MAX_TRANSITIONS
                || ground.count > deconvolution.echoes() + INTERFACES_BEYOND_ECHOES
                || (ground.count > 0 && ground.timeM[0] < deconvolution.originM - marginM);
    }

    /** Whether a gradient is well under way at the antenna, which a plate shows to be in air. */
    private boolean engulfsAntenna(LayeredModel ground) {
        double logAdmittance = 0;
        for (int i = 0; i < ground.count; i++) {
            logAdmittance += ground.widthM[i] > 0 ? ground.jump(i) * NormalTail.cumulative(ground.quantile(i, 0)) : 0;
        }
        return settings.calibration() != null && Math.abs(logAdmittance) > 2 * NEAR_AIR;
    }

    /** Whether a band-pass fit has more interfaces together than the band can determine, and so could match anything. */
    private boolean crowded(LayeredModel ground) {
        for (int i = INTERFACES_IN_AN_ENVELOPE; range.bandPass() && i < ground.count; i++) {
            if (ground.timeM[i] - ground.timeM[i - INTERFACES_IN_AN_ENVELOPE] < range.envelopeM()) {
                return true;
            }
        }
        return false;
    }

    /** Whether a layer is held by a bound that the user narrowed, so that the truth may lie beyond it. */
    boolean atNarrowedBound(List<Layer> layers) {
        for (int i = 0; i < layers.size(); i++) {
            if (layers.get(i) instanceof Layer.Dielectric layer
                    && ((raisedMin && layer.eps().value() < (1 + ON_BOUND) * settings.epsMin())
                            || (loweredMax && layer.eps().value() > (1 - ON_BOUND) * settings.epsMax()))) {
                return true;
            }
        }
        return false;
    }
}
