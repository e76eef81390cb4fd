package epsr.inversion.detection;

import epsr.inversion.optim.FftPlans;
import epsr.inversion.sensor.ComplexSpectrum;
import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/** Fourier transforms between real samples and one run of their frequency bins. A workspace, for one thread. */
final class BandTransform {
    private final int firstBin;
    private final int bins;
    private final DoubleFFT_1D plan;
    private final double[] work;

    BandTransform(int size, int firstBin, int bins) {
        this.firstBin = firstBin;
        this.bins = bins;
        plan = FftPlans.of(size);
        work = new double[size];
    }

    /** Scaled so that a cosine of unit amplitude gives one. Bins that the samples cannot hold are zero. */
    ComplexSpectrum forward(double[] samples) {
        ComplexSpectrum spectrum = new ComplexSpectrum(bins);
        forward(samples, spectrum);
        return spectrum;
    }

    /** The same, into a spectrum that is used again. */
    void forward(double[] samples, ComplexSpectrum spectrum) {
        int used = Math.min(samples.length, work.length);
        System.arraycopy(samples, 0, work, 0, used);
        Arrays.fill(work, used, work.length, 0);
        plan.realForward(work);
        int held = Math.max(0, Math.min(bins, work.length / 2 - firstBin));
        double scale = 2.0 / work.length;
        for (int k = 0; k < held; k++) {
            spectrum.re[k] = scale * work[2 * (firstBin + k)];
            spectrum.im[k] = scale * work[2 * (firstBin + k) + 1];
        }
        Arrays.fill(spectrum.re, held, bins, 0);
        Arrays.fill(spectrum.im, held, bins, 0);
    }

    /** One whole period of samples, valid until the next call. The size must be a power of two. */
    double[] inverse(ComplexSpectrum spectrum) {
        Arrays.fill(work, 0);
        for (int k = 0; k < bins; k++) {
            work[2 * (firstBin + k)] = spectrum.re[k];
            work[2 * (firstBin + k) + 1] = spectrum.im[k];
        }
        plan.realInverse(work, false);
        return work;
    }
}
