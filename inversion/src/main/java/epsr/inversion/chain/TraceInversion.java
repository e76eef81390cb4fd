package epsr.inversion.chain;

import epsr.inversion.Calibration;
import epsr.inversion.Estimate;
import epsr.inversion.Settings;
import epsr.inversion.Signal;
import epsr.inversion.deconvolution.EchoDictionary;
import epsr.inversion.sensor.Sensor;
import java.util.function.LongSupplier;

/** A way from a signal to an estimate, with its workspaces. One instance serves one thread. */
public interface TraceInversion {
    static TraceInversion of(Settings settings, Signal example, LongSupplier clockNs) {
        if (settings.calibration() instanceof Calibration.Reference reference) {
            return new ReferenceInversion(settings, reference, example, clockNs);
        }
        Sensor sensor = Sensor.of(settings, example);
        return new CalibratedInversion(settings, sensor, new EchoDictionary(sensor), clockNs);
    }

    Estimate invert(Signal signal, long budgetNs, boolean detail);

    /** A noisy signal of something buried, which differs with the seed. */
    Signal rehearsal(int seed);

    /** Stages for another thread, sharing these ones' tables. */
    TraceInversion copy();
}
