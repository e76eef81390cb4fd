package epsr.inversion.velocity;

import epsr.inversion.optim.FftPlans;
import epsr.inversion.preprocess.Radargram;
import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * A radargram's analytic signal within the pulse's band: its size is the envelope, and its phase times an echo to a
 * small part of a period. Traces are computed when first read, and can be let go, so a long line needs little memory.
 */
final class AnalyticTraces {
    /** At this rate, linear interpolation errs by under a hundredth of a period. */
    private static final int MIN_SAMPLES_PER_PERIOD = 8;

    /** The corners of the band-pass, in units of the dominant frequency: wide, so that the pulse does not ring. */
    private static final double LOW_CORNER = 0.25;

    private static final double HIGH_CORNER = 2.4;

    final Radargram radargram;
    final double periodNs;
    final double stepNs;
    final int samples;

    private final DoubleFFT_1D forward;
    private final DoubleFFT_1D inverse;
    private final double[] spectrum;
    private final double[] signal;
    private final double[] filter;
    /** Real and imaginary parts in turn. Empty where not computed. */
    private final float[][] traces;

    private int released;

    AnalyticTraces(Radargram radargram, double periodNs) {
        this.radargram = radargram;
        this.periodNs = periodNs;
        int size = powerOfTwoFrom(radargram.samples() + 3 * periodNs / radargram.intervalNs());
        double spanNs = size * radargram.intervalNs();
        int resampled = powerOfTwoFrom(MIN_SAMPLES_PER_PERIOD * spanNs / periodNs);
        stepNs = spanNs / resampled;
        samples = (int) ((radargram.endNs() - radargram.timeNs(0)) / stepNs) + 1;
        forward = FftPlans.of(size);
        inverse = FftPlans.of(resampled);
        spectrum = new double[size];
        signal = new double[2 * resampled];
        filter = new double[Math.min(size, resampled) / 2];
        Arrays.setAll(filter, k -> {
            double f = k * periodNs / spanNs;
            return 2.0 / size * -Math.expm1(-Math.pow(f / LOW_CORNER, 2)) * Math.exp(-Math.pow(f / HIGH_CORNER, 4));
        });
        traces = new float[radargram.size()][];
        Arrays.fill(traces, new float[0]);
    }

    private static int powerOfTwoFrom(double least) {
        return 2 * Integer.highestOneBit(Math.max(1, (int) Math.ceil(least) - 1));
    }

    int size() {
        return traces.length;
    }

    double timeNs(double sample) {
        return radargram.timeNs(0) + sample * stepNs;
    }

    double sampleAt(double timeNs) {
        return (timeNs - radargram.timeNs(0)) / stepNs;
    }

    /** A trace's real and imaginary parts in turn. */
    float[] trace(int index) {
        if (traces[index].length == 0) {
            float[] real = radargram.trace(index);
            Arrays.setAll(spectrum, k -> k < real.length ? real[k] : 0);
            forward.realForward(spectrum);
            Arrays.setAll(signal, n -> n / 2 < filter.length ? filter[n / 2] * spectrum[n] : 0);
            inverse.complexInverse(signal, false);
            traces[index] = new float[2 * samples];
            for (int n = 0; n < 2 * samples; n++) {
                traces[index][n] = (float) signal[n];
            }
        }
        return traces[index];
    }

    /** The signal at any time; zero outside the record. */
    Complex at(int index, double timeNs) {
        double sample = sampleAt(timeNs);
        if (!(sample >= 0 && sample < samples - 1)) {
            return Complex.ZERO;
        }
        float[] trace = trace(index);
        int n = 2 * (int) sample;
        double u = sample - (int) sample;
        return new Complex(trace[n] + u * (trace[n + 2] - trace[n]), trace[n + 1] + u * (trace[n + 3] - trace[n + 1]));
    }

    double power(int index, int sample) {
        float[] trace = trace(index);
        return (double) trace[2 * sample] * trace[2 * sample] + (double) trace[2 * sample + 1] * trace[2 * sample + 1];
    }

    double[] envelope(int index) {
        double[] envelope = new double[samples];
        Arrays.setAll(envelope, k -> Math.sqrt(power(index, k)));
        return envelope;
    }

    /** Frees the traces before this one. They are computed again if they are read. */
    void releaseBefore(int index) {
        for (; released < index; released++) {
            traces[released] = new float[0];
        }
    }

    static double power(Complex value) {
        return value.getReal() * value.getReal() + value.getImaginary() * value.getImaginary();
    }
}
