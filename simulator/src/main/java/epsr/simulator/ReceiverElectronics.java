package epsr.simulator;

import epsr.inversion.Signal;
import epsr.simulator.scene.ReceiverImperfections;
import epsr.simulator.scene.Scene;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** What a radar's electronics add to an echo: the direct wave, drift, jitter, noise, rounding and clipping. */
final class ReceiverElectronics {
    /** A calibration recording is the mean of this many traces. */
    private static final int CALIBRATION_TRACES = 64;
    /** The antenna rings after the direct wave: each copy comes half a period later, scaled by this. */
    private static final double RINGING = -0.35;

    /** The last copy is 1.5% of the first. */
    private static final int RINGS = 5;

    private record Drift(SmoothRandomField gain, SmoothRandomField offset, SmoothRandomField wow) {}

    private final ReceiverImperfections receiver;
    private final Instrument instrument;
    private final Instrument.Response plate;
    private final List<Drift> drifts = new ArrayList<>();

    ReceiverElectronics(Scene scene, Instrument instrument, Instrument.Response plate, SplittableRandom random) {
        this.receiver = scene.receiver();
        this.instrument = instrument;
        this.plate = plate;
        for (int channel = 0; channel < scene.radar().channels(); channel++) {
            drifts.add(new Drift(
                    new SmoothRandomField(random, 10, 100),
                    new SmoothRandomField(random, 10, 100),
                    new SmoothRandomField(random, 10, 100)));
        }
    }

    /** Draws how late one trace is triggered. */
    double jitterNs(SplittableRandom random) {
        return receiver.jitterNs() * random.nextGaussian();
    }

    /** Adds the radar's own echoes to the ground's, then applies the drift of the gain and of the baseline. */
    void receive(double[] values, int channel, double alongM, double lateNs) {
        addDirectWave(values, lateNs);
        plate.addTo(values, lateNs + 2 * receiver.vehicleEchoM() / Signal.LIGHT_M_PER_NS, receiver.vehicleEcho());
        Drift drift = drifts.get(channel);
        double gain = 1 + receiver.gainDrift() * drift.gain().at(alongM);
        double offset =
                receiver.offset() + receiver.offsetDrift() * drift.offset().at(alongM);
        double wow = receiver.wow() * drift.wow().at(alongM);
        for (int k = 0; k < values.length; k++) {
            values[k] = gain * values[k] + offset + wow * Math.exp(-2.0 * k / values.length);
        }
    }

    /** Adds noise, scales to the recorded unit, rounds and clips. It overwrites the values. */
    Signal digitise(double[] values, SplittableRandom random) {
        return record(values, random, receiver.noise(), receiver.bits() != null);
    }

    /** The recording of a plate that faces the beam. */
    Signal plate(double distanceM, SplittableRandom random) {
        double[] values = new double[instrument.size()];
        plate.addTo(values, 2 * distanceM / Signal.LIGHT_M_PER_NS, 1);
        return calibration(values, random);
    }

    /** The recording of empty sky. */
    Signal air(SplittableRandom random) {
        return calibration(new double[instrument.size()], random);
    }

    private Signal calibration(double[] values, SplittableRandom random) {
        addDirectWave(values, 0);
        for (int k = 0; k < values.length; k++) {
            values[k] += receiver.offset();
        }
        return record(values, random, receiver.noise() / Math.sqrt(CALIBRATION_TRACES), false);
    }

    private void addDirectWave(double[] values, double lateNs) {
        for (int k = 0; k < RINGS && receiver.directWave() > 0; k++) {
            plate.addTo(values, lateNs + k * instrument.periodNs() / 2, -receiver.directWave() * Math.pow(RINGING, k));
        }
    }

    private Signal record(double[] values, SplittableRandom random, double noise, boolean whole) {
        Double fullScale = receiver.fullScale();
        double limit = fullScale == null ? Double.POSITIVE_INFINITY : fullScale;
        for (int k = 0; k < values.length; k++) {
            double value = receiver.gain() * (values[k] + noise * random.nextGaussian());
            // Adding zero turns -0.0, which no digitiser gives, into 0.0.
            values[k] = Math.max(-limit, Math.min(limit, whole ? Math.rint(value) : value)) + 0.0;
        }
        return instrument.signal(values);
    }
}
