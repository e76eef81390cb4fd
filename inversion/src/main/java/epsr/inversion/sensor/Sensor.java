package epsr.inversion.sensor;

import epsr.inversion.Calibration;
import epsr.inversion.InputException;
import epsr.inversion.Settings;
import epsr.inversion.Signal;
import epsr.inversion.Status;
import epsr.inversion.Sweep;
import epsr.inversion.Waveform;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * One kind of measurement: it reduces a signal to a real vector, and maps the ground's reflection linearly to the same
 * vector. One instance serves one thread.
 */
public interface Sensor {
    /**
     * Picks the sensor for signals with the example's axis.
     *
     * @throws InputException if the settings do not suit such signals
     */
    static Sensor of(Settings settings, Signal example) {
        SamplingChecks.requireUsable(example);
        Double depthM = settings.depthM();
        double latestM = depthM == null ? Double.POSITIVE_INFINITY : 2 * depthM * Math.sqrt(settings.epsMax());
        Calibration.Plate plate = settings.calibration() instanceof Calibration.Plate given ? given : null;
        if (plate != null) {
            SamplingChecks.requireSame(example, plate.plate(), "plate");
            if (plate.air() != null) {
                SamplingChecks.requireSame(example, plate.air(), "air");
            }
        }
        if (!(example instanceof Waveform waveform)) {
            return new SweepSensor((Sweep) example, plate, latestM);
        }
        if (settings.kind() == Settings.Kind.STEP) {
            if (plate != null) {
                throw new InputException(
                        "a step response is already a reflection coefficient; drop the plate, or drop --kind step");
            }
            return new StepSensor(waveform, latestM, settings.fullScale(), settings.epsMin() < 1);
        }
        if (plate == null) {
            throw new InputException("a pulse trace needs a calibration; give --plate FILE with --plate-distance M, or"
                    + " --calibration FILE, or with no plate --reference FILE, or --kind step if it is a step response"
                    + "; for antennas on the ground, use 'epsr velocity'");
        }
        return new PulseSensor(plate, latestM, settings.fullScale());
    }

    LaplaceGrid grid();

    SensorRange range();

    /** The length of the data vector. */
    int size();

    /** Conditions a signal. Returns null if it is usable, and otherwise the reason why not. */
    @Nullable
    Status read(Signal signal, ConditionedSignal conditioned);

    /** Writes the data that a reflection would give. One that is shorter than the grid is zero above its end. */
    void render(ComplexSpectrum reflection, double[] data);

    /** Renders two reflections, for the price of one where a transform is needed. */
    default void render(ComplexSpectrum first, double[] firstData, ComplexSpectrum second, double[] secondData) {
        render(first, firstData);
        render(second, secondData);
    }

    /** The most energy in a residual that can be put down to noise. Unlike an echo, noise is rough from value to value. */
    default double maxNoiseEnergy(double[] residual) {
        double energy = 0;
        for (int j = 1; j < residual.length; j++) {
            energy += (residual[j] - residual[j - 1]) * (residual[j] - residual[j - 1]);
        }
        // White noise has half the energy of its differences; the rest is a margin.
        return 0.75 * energy;
    }

    /** The data on their own axis. */
    Signal display(double[] data);

    /** A raw signal that would be read as these data, with noise of the given size added. */
    Signal raw(double[] data, double noise, Random random);

    /** A sensor for another thread, sharing this one's tables. */
    Sensor copy();
}
