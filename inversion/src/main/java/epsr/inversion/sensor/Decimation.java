package epsr.inversion.sensor;

import epsr.inversion.Signal;
import epsr.inversion.Waveform;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * The working samples of a waveform: each the mean of {@code factor} raw ones. A plain mean keeps white noise white, and
 * the model knows its response exactly.
 */
record Decimation(Waveform axis, int factor, int size) {
    /** The most working samples. A longer trace is windowed. */
    static final int MAX_SIZE = 512;

    double rawStepM() {
        return axis.intervalNs() * Signal.LIGHT_M_PER_NS;
    }

    double stepM() {
        return factor * rawStepM();
    }

    /** The time at the middle of the first working sample. */
    double startNs() {
        return axis.startNs() + (factor - 1) * axis.intervalNs() / 2;
    }

    void reduce(Waveform raw, double[] data) {
        for (int j = 0, i = 0; j < size; j++) {
            double sum = 0;
            for (int d = 0; d < factor; d++) {
                sum += raw.sample(i++);
            }
            data[j] = sum / factor;
        }
    }

    Waveform display(double[] data) {
        return new Waveform(startNs(), factor * axis.intervalNs(), data);
    }

    /** A raw waveform that reduces to the data, scaled, on a background and with noise. */
    Waveform expand(double[] data, double scale, @Nullable Waveform background, double noise, Random random) {
        double[] samples = background == null ? new double[axis.size()] : background.samples();
        for (int i = 0; i < samples.length; i++) {
            samples[i] += scale * (data[Math.min(i / factor, size - 1)] + noise * random.nextGaussian());
        }
        return new Waveform(axis.startNs(), axis.intervalNs(), samples);
    }
}
