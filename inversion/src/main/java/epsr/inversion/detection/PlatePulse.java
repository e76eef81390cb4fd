package epsr.inversion.detection;

import epsr.inversion.Calibration;
import epsr.inversion.InputException;
import epsr.inversion.Settings;
import epsr.inversion.Signal;
import epsr.inversion.Spreading;
import epsr.inversion.Waveform;
import epsr.inversion.optim.VectorOps;
import epsr.inversion.sensor.ComplexSpectrum;
import epsr.inversion.sensor.ConditionedSignal;
import epsr.inversion.sensor.Sensor;
import org.jspecify.annotations.Nullable;

/** One channel's pulse, cut from its plate recording, and the means to read its traces alike. For one thread. */
final class PlatePulse {
    /** The pulse is kept whole for this many cycles either side of its peak, and then fades over as many again. */
    private static final double WHOLE_CYCLES = 2.5;

    final Waveform pulse;
    final double distanceM;

    /** The peak of the pulse's spectrum, roughly. */
    final double centreGHz;

    /** From the plate's echo to the end of the record. */
    final double afterNs;

    private final Sensor sensor;
    private final ConditionedSignal reading;
    private final double plateShiftM;

    private PlatePulse(Sensor sensor, ConditionedSignal reading, double distanceM) {
        this.sensor = sensor;
        this.reading = reading;
        this.distanceM = distanceM;
        plateShiftM = reading.shiftM;
        double stepNs = ((Waveform) sensor.display(reading.data)).intervalNs();
        double[] echo = reading.data.clone();
        int peak = 0;
        for (int n = 0; n < echo.length; n++) {
            peak = Math.abs(echo[n]) > Math.abs(echo[peak]) ? n : peak;
        }
        centreGHz = strongestBin(echo) / (2 * echo.length * stepNs);
        for (int n = 0; n < echo.length; n++) {
            double fade = VectorOps.clamp(Math.abs(n - peak) * stepNs * centreGHz / WHOLE_CYCLES - 1, 0, 1);
            echo[n] *= (1 + Math.cos(Math.PI * fade)) / 2;
        }
        pulse = new Waveform(0, stepNs, echo);
        afterNs = (echo.length - 1 - peak) * stepNs;
    }

    /** Null unless the settings are of a pulse radar with a plate calibration, whose beam spreads from a point straight down. */
    static @Nullable PlatePulse of(Settings settings) {
        if (!(settings.calibration() instanceof Calibration.Plate plate
                && plate.plate() instanceof Waveform
                && plate.spreading() == Spreading.POINT
                && settings.look().angleDeg() == 0)) {
            return null;
        }
        try {
            Sensor sensor = Sensor.of(settings, plate.plate());
            ConditionedSignal reading = new ConditionedSignal(sensor.size());
            return sensor.read(plate.plate(), reading) == null
                    ? new PlatePulse(sensor, reading, plate.distanceM())
                    : null;
        } catch (InputException refused) {
            // The inverter refuses the same settings, and says why.
            return null;
        }
    }

    /** A trace without its direct wave and drift, valid until the next call. Null if it is clipped, dead or broken. */
    double @Nullable [] read(Signal signal) {
        return sensor.read(signal, reading) == null ? reading.data : null;
    }

    /** How much later the radar's clock ran for the trace last read than for the plate. */
    double jitterNs() {
        return (reading.shiftM - plateShiftM) / Signal.LIGHT_M_PER_NS;
    }

    private static int strongestBin(double[] echo) {
        ComplexSpectrum bins = new BandTransform(2 * echo.length, 0, echo.length).forward(echo);
        int best = 1;
        for (int k = 2; k < echo.length; k++) {
            best = Math.hypot(bins.re[k], bins.im[k]) > Math.hypot(bins.re[best], bins.im[best]) ? k : best;
        }
        return best;
    }
}
