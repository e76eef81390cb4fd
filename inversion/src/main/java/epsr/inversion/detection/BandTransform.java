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
        Arrays.fill(work, 0);
        System.arraycopy(samples, 0, work, 0, Math.min(samples.length, work.length));
        plan.realForward(work);
        ComplexSpectrum spectrum = new ComplexSpectrum(bins);
        for (int k = 0; k < Math.min(bins, work.length / 2 - firstBin); k++) {
            spectrum.re[k] = work[2 * (firstBin + k)] * 2 / work.length;
            spectrum.im[k] = work[2 * (firstBin + k) + 1] * 2 / work.length;
        }
        return spectrum;
    }

    /** One whole period of samples, valid until the next call. */
    double[] inverse(ComplexSpectrum spectrum) {
        Arrays.fill(work, 0);
        for (int k = 0; k < bins; k++) {
            work[2 * (firstBin + k)] = spectrum.re[k] * work.length / 2;
            work[2 * (firstBin + k) + 1] = spectrum.im[k] * work.length / 2;
        }
        plan.realInverse(work, true);
        return work;
    }
}
