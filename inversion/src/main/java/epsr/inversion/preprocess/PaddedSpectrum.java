package epsr.inversion.preprocess;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** The Fourier transform of a waveform with its mean removed, padded so that delays do not wrap. Time is in samples. */
final class PaddedSpectrum {
    private static final FastFourierTransformer FFT = new FastFourierTransformer(DftNormalization.STANDARD);
    private static final int NEWTON_STEPS = 3;

    /** How a template best matches: scaled by the gain and delayed by the lag. */
    record Match(double gain, double lag) {}

    /** From zero up to, and without, the Nyquist frequency. */
    private final Complex[] bins;

    PaddedSpectrum(Complex[] bins) {
        this.bins = bins;
    }

    static PaddedSpectrum of(double[] samples) {
        double mean = Arrays.stream(samples).average().orElse(0);
        double[] padded = new double[4 * Integer.highestOneBit(Math.max(1, samples.length - 1))];
        Arrays.setAll(padded, k -> k < samples.length ? samples[k] - mean : 0);
        return new PaddedSpectrum(Arrays.copyOf(FFT.transform(padded, TransformType.FORWARD), padded.length / 2));
    }

    int size() {
        return bins.length;
    }

    Complex bin(int index) {
        return bins[index];
    }

    /** The factor by which a delay multiplies a bin. */
    Complex delay(int index, double lag) {
        double phase = omega(index) * lag;
        return new Complex(Math.cos(phase), -Math.sin(phase));
    }

    PaddedSpectrum scaledAndDelayed(double gain, double lag) {
        Complex[] result = new Complex[bins.length];
        Arrays.setAll(result, k -> bins[k].multiply(delay(k, lag)).multiply(gain));
        return new PaddedSpectrum(result);
    }

    PaddedSpectrum minus(PaddedSpectrum other) {
        Complex[] left = new Complex[bins.length];
        Arrays.setAll(left, k -> bins[k].subtract(other.bins[k]));
        return new PaddedSpectrum(left);
    }

    /** The padded waveform. */
    double[] samples() {
        Complex[] whole = new Complex[2 * bins.length];
        Arrays.setAll(whole, k -> k < bins.length ? bins[k].multiply(k == 0 ? 1 : 2) : Complex.ZERO);
        return Arrays.stream(FFT.transform(whole, TransformType.INVERSE))
                .mapToDouble(Complex::getReal)
                .toArray();
    }

    /** The highest peak of the correlation with a template, among lags up to the given size either way. */
    Match match(PaddedSpectrum template, int maxLag) {
        Complex[] cross = new Complex[bins.length];
        Arrays.setAll(cross, k -> bins[k].multiply(template.bins[k].conjugate()));
        double[] correlation = new PaddedSpectrum(cross).samples();
        int best = 0;
        for (int lag = -maxLag; lag <= maxLag; lag++) {
            if (correlation[Math.floorMod(lag, correlation.length)]
                    > correlation[Math.floorMod(best, correlation.length)]) {
                best = lag;
            }
        }
        double lag = best;
        double peak = 0;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double slope = 0;
            double curvature = 0;
            peak = 0;
            for (int k = 0; k < cross.length; k++) {
                Complex term = cross[k].multiply(delay(k, -lag));
                peak += term.getReal();
                slope -= omega(k) * term.getImaginary();
                curvature -= omega(k) * omega(k) * term.getReal();
            }
            lag += curvature < 0 ? Math.max(-0.5, Math.min(0.5, -slope / curvature)) : 0;
        }
        return new Match(
                peak
                        / Arrays.stream(template.bins)
                                .mapToDouble(PaddedSpectrum::power)
                                .sum(),
                lag);
    }

    static double power(Complex value) {
        return value.getReal() * value.getReal() + value.getImaginary() * value.getImaginary();
    }

    private double omega(int index) {
        return Math.PI * index / bins.length;
    }
}
