package epsr.inversion.sensor;

import epsr.inversion.optim.FftPlans;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Turns a ground's reflection, known on a {@link LaplaceGrid}, into the samples of a trace:
 *
 * <pre>y(t) = exp(damping t) / period * sum over all k of K(s_k) R(s_k) exp(i omega_k t)</pre>
 *
 * The damping weakens the echoes that wrap round from beyond the period, so the period need be little longer than the
 * record. Points above the Nyquist wavenumber fold, as they do in the sampled trace.
 */
final class TimeSynthesis {
    final LaplaceGrid grid;

    private final DoubleFFT_1D fft;
    private final ComplexSpectrum kernel;
    private final double[] undamping;

    /** One period, with real and imaginary parts interleaved. */
    private final double[] work;

    /**
     * Tabulates a kernel.
     *
     * @param paddingM the least time from the end of the record to the end of the period
     * @param wrap what is left of an echo that wraps round
     * @param kernelAt the transform of a unit echo, with time zero at the first sample
     */
    TimeSynthesis(
            int size, double stepM, double paddingM, double wrap, double topPerM, UnaryOperator<Complex> kernelAt) {
        int min = size + (int) Math.max(size / 4.0, Math.min(size, paddingM / stepM));
        int period = Integer.highestOneBit(2 * min - 1);
        double periodM = period * stepM;
        double[] omega = new double[(int) (topPerM * periodM / (2 * Math.PI)) + 1];
        Arrays.setAll(omega, k -> 2 * Math.PI * k / periodM);
        grid = new LaplaceGrid(-Math.log(wrap) / periodM, omega);
        kernel = new ComplexSpectrum(omega.length);
        for (int k = 0; k < omega.length; k++) {
            kernel.set(k, kernelAt.apply(grid.point(k)).divide(k == 0 ? 2 * periodM : periodM));
        }
        undamping = new double[size];
        Arrays.setAll(undamping, j -> Math.pow(wrap, -j / (double) period));
        fft = FftPlans.of(period);
        work = new double[2 * period];
    }

    TimeSynthesis(TimeSynthesis other) {
        grid = other.grid;
        fft = other.fft;
        kernel = other.kernel;
        undamping = other.undamping;
        work = new double[other.work.length];
    }

    /** Renders one reflection, by a real transform of half the cost. */
    void render(ComplexSpectrum reflection, double[] data) {
        int period = work.length / 2;
        Arrays.fill(work, 0, period + 2, 0);
        for (int k = 0; k < reflection.re.length; k++) {
            int bin = k & (period - 1);
            int at = 2 * Math.min(bin, period - bin);
            double imaginary = kernel.re[k] * reflection.im[k] + kernel.im[k] * reflection.re[k];
            work[at] += kernel.re[k] * reflection.re[k] - kernel.im[k] * reflection.im[k];
            work[at + 1] += 2 * bin > period ? -imaginary : imaginary;
        }
        // The first and the Nyquist bin are their own mirror images. JTransforms packs the latter beside the former.
        work[0] *= 2;
        work[1] = 2 * work[period];
        fft.realInverse(work, false);
        for (int j = 0; j < undamping.length; j++) {
            data[j] = 2 * work[j] * undamping[j];
        }
    }

    /** Both results are real, so one is carried as the imaginary part of the other. */
    void render(ComplexSpectrum first, double[] firstData, ComplexSpectrum second, double[] secondData) {
        int mask = work.length - 1;
        Arrays.fill(work, 0);
        for (int k = 0; k < first.re.length; k++) {
            double ar = kernel.re[k] * first.re[k] - kernel.im[k] * first.im[k];
            double ai = kernel.re[k] * first.im[k] + kernel.im[k] * first.re[k];
            double br = kernel.re[k] * second.re[k] - kernel.im[k] * second.im[k];
            double bi = kernel.re[k] * second.im[k] + kernel.im[k] * second.re[k];
            int up = (2 * k) & mask;
            int down = (-2 * k) & mask;
            work[up] += ar - bi;
            work[up + 1] += ai + br;
            work[down] += ar + bi;
            work[down + 1] += br - ai;
        }
        fft.complexInverse(work, false);
        for (int j = 0; j < undamping.length; j++) {
            firstData[j] = work[2 * j] * undamping[j];
            secondData[j] = work[2 * j + 1] * undamping[j];
        }
    }
}
