package epsr.inversion.sensor;

import epsr.inversion.optim.VectorOps;
import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;

/** Complex values at the points of a {@link LaplaceGrid}, as two flat arrays. */
public final class ComplexSpectrum {
    public final double[] re;
    public final double[] im;

    public ComplexSpectrum(int size) {
        re = new double[size];
        im = new double[size];
    }

    public void fill(double real) {
        Arrays.fill(re, real);
        Arrays.fill(im, 0);
    }

    public void set(ComplexSpectrum other) {
        System.arraycopy(other.re, 0, re, 0, re.length);
        System.arraycopy(other.im, 0, im, 0, im.length);
    }

    /** Adds a multiple of another spectrum. */
    public void add(double factor, ComplexSpectrum other) {
        VectorOps.add(re, factor, other.re);
        VectorOps.add(im, factor, other.im);
    }

    public void multiply(ComplexSpectrum other) {
        multiply(other, 1);
    }

    public void multiply(ComplexSpectrum other, double factor) {
        double[] ar = re;
        double[] ai = im;
        double[] br = other.re;
        double[] bi = other.im;
        for (int k = 0; k < ar.length; k++) {
            double real = factor * ar[k];
            double imaginary = factor * ai[k];
            double otherReal = br[k];
            double otherImaginary = bi[k];
            ar[k] = real * otherReal - imaginary * otherImaginary;
            ai[k] = real * otherImaginary + imaginary * otherReal;
        }
    }

    public void set(int k, Complex value) {
        re[k] = value.getReal();
        im[k] = value.getImaginary();
    }

    double power(int k) {
        return re[k] * re[k] + im[k] * im[k];
    }
}
