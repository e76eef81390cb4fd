package epsr.inversion.detection;

import epsr.inversion.sensor.ComplexSpectrum;
import java.util.Arrays;

/** The bins of a {@link PulseBand} in single precision, which is ample for focusing and doubles the bins in a vector. */
final class FloatSpectrum {
    final float[] re;
    final float[] im;

    FloatSpectrum(int bins) {
        re = new float[bins];
        im = new float[bins];
    }

    static FloatSpectrum of(ComplexSpectrum spectrum) {
        FloatSpectrum rounded = new FloatSpectrum(spectrum.re.length);
        for (int k = 0; k < rounded.re.length; k++) {
            rounded.re[k] = (float) spectrum.re[k];
            rounded.im[k] = (float) spectrum.im[k];
        }
        return rounded;
    }

    void clear() {
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
    }

    /** this += weight a b */
    void addProduct(float weight, FloatSpectrum a, FloatSpectrum b) {
        float[] ar = a.re;
        float[] ai = a.im;
        float[] br = b.re;
        float[] bi = b.im;
        float[] sumRe = re;
        float[] sumIm = im;
        for (int k = 0; k < sumRe.length; k++) {
            float real = ar[k] * br[k] - ai[k] * bi[k];
            float imaginary = ar[k] * bi[k] + ai[k] * br[k];
            sumRe[k] += weight * real;
            sumIm[k] += weight * imaginary;
        }
    }
}
