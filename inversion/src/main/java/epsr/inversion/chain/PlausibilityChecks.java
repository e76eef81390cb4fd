package epsr.inversion.chain;

import epsr.inversion.Layer;
import epsr.inversion.Settings;
import epsr.inversion.Status;
import epsr.inversion.deconvolution.Deconvolution;
import epsr.inversion.model.LayeredModel;
import epsr.inversion.optim.VectorOps;
import epsr.inversion.refine.NormalTail;
import epsr.inversion.sensor.ConditionedSignal;
import epsr.inversion.sensor.SensorRange;
import java.util.List;

/** Finds fits that match the trace and are still not to be believed. Wrong wiring, units or bounds lead to them. */
final class PlausibilityChecks {
    /** Ground that a plate shows to be this close to air is a fault of gain: a level of 0.025 is a permittivity of 1.05. */
    private static final double MIN_LEVEL = 0.025;

    /** A trace whose root mean square is this share of a total reflection is not silence. */
    private static final double LOUD = 0.05;

    private final Settings settings;
    private final SensorRange coverage;

    private final boolean raisedMin;
    private final boolean loweredMax;

    PlausibilityChecks(Settings settings, SensorRange coverage) {
        this.settings = settings;
        this.coverage = coverage;

        Settings defaults = Settings.builder().build();
        raisedMin = settings.epsMin() > defaults.epsMin();
        loweredMax = settings.epsMax() < defaults.epsMax();
    }

    /** The status of a trace in which no ground was found. */
    Status withoutEchoes(ConditionedSignal reading) {
        return VectorOps.dot(reading.data, reading.data) > LOUD * LOUD * reading.data.length
                ? Status.POOR_FIT
                : Status.NO_SIGNAL;
    }

    boolean empty(LayeredModel ground) {
        for (int i = 0; i < ground.count; i++) {
            if (settings.calibration() == null || Math.abs(ground.level[i]) > MIN_LEVEL) {
                return false;
            }
        }
        return true;
    }

    /**
     * Each real interface gives at least one echo, and the first lies at the first echo. A fit that breaks this is using
     * steps or gradients too faint to show, in order to get round its bounds.
     */
    boolean contrived(LayeredModel ground, Deconvolution deconvolution) {
        return ground.count == LayeredModel.MAX_TRANSITIONS
                || ground.count > deconvolution.echoes() + 2
                || (ground.count > 0 && ground.timeM[0] < deconvolution.originM - coverage.resolutionM())
                || engulfsAntenna(ground);
    }

    /** Whether a gradient is well under way at the antenna, which a plate shows to be in air. */
    private boolean engulfsAntenna(LayeredModel ground) {
        double level = 0;
        for (int i = 0; i < ground.count; i++) {
            level += ground.widthM[i] > 0
                    ? ground.jump(i) * NormalTail.cumulative(VectorOps.clamp(ground.quantile(i, 0), -8, 8))
                    : 0;
        }
        return settings.calibration() != null && Math.abs(level) > 2 * MIN_LEVEL;
    }

    /** Whether a layer is held by a bound that the user narrowed, so that the truth may lie beyond it. */
    boolean held(List<Layer> layers) {
        for (int i = 0; i < layers.size(); i++) {
            if (layers.get(i) instanceof Layer.Dielectric layer
                    && ((raisedMin && layer.eps().value() < 1.001 * settings.epsMin())
                            || (loweredMax && layer.eps().value() > 0.999 * settings.epsMax()))) {
                return true;
            }
        }
        return false;
    }
}
