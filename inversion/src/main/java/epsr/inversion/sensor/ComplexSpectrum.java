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

    /** Adds a real number at every point. */
    public void add(double real) {
        double[] values = re;
        for (int k = 0; k < values.length; k++) {
            values[k] += real;
        }
    }

    /** Becomes a x + b y, either of which may be this spectrum. */
    public void setSum(double a, ComplexSpectrum x, double b, ComplexSpectrum y) {
        VectorOps.combine(re, a, x.re, b, y.re, re.length);
        VectorOps.combine(im, a, x.im, b, y.im, re.length);
    }

    /** Becomes a x + b y + c z. */
    public void setSum(double a, ComplexSpectrum x, double b, ComplexSpectrum y, double c, ComplexSpectrum z) {
        VectorOps.combine(re, a, x.re, b, y.re, c, z.re);
        VectorOps.combine(im, a, x.im, b, y.im, c, z.im);
    }

    /** Becomes the product of two others. */
    public void setProduct(ComplexSpectrum x, ComplexSpectrum y) {
        set(x);
        multiply(y);
    }

    /** Becomes a number over itself. */
    public void invert(double numerator) {
        double[] ar = re;
        double[] ai = im;
        for (int k = 0; k < ar.length; k++) {
            double real = ar[k];
            double imaginary = ai[k];
            double scale = numerator / (real * real + imaginary * imaginary);
            ar[k] = real * scale;
            ai[k] = 0 - imaginary * scale;
        }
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
