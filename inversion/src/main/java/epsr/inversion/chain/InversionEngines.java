package epsr.inversion.chain;

import epsr.inversion.Calibration;
import epsr.inversion.Inverter;
import epsr.inversion.Settings;
import epsr.inversion.Signal;
import epsr.inversion.deconvolution.EchoDictionary;
import epsr.inversion.sensor.Sensor;
import java.util.function.LongSupplier;

/** Picks the way from signal to estimate that the settings call for. {@link Inverter} finds this class as a service. */
public final class InversionEngines implements Inverter.EngineFactory {
    @Override
    public Inverter.Engine create(Settings settings, Signal example, LongSupplier clockNs) {
        if (settings.probeLengthM() != null) {
            return new ProbeInversion(settings, settings.probeLengthM(), example, clockNs);
        }
        if (settings.calibration() instanceof Calibration.Reference reference) {
            return new ReferenceInversion(settings, reference, example, clockNs);
        }
        Sensor sensor = Sensor.of(settings, example);
        return new CalibratedInversion(settings, sensor, new EchoDictionary(sensor), clockNs);
    }
}
