package epsr.inversion.imaging;

/**
 * A complex field over cells or antennas. Its parts are separate arrays of floats, so that the JIT compiler turns the
 * loops into vector instructions; sums are taken in double precision.
 */
final class ComplexVector {
    final float[] re;
    final float[] im;

    ComplexVector(int size) {
        this(new float[size], new float[size]);
    }

    private ComplexVector(float[] re, float[] im) {
        this.re = re;
        this.im = im;
    }

    static ComplexVector[] zeros(int count, int size) {
        ComplexVector[] vectors = new ComplexVector[count];
        for (int v = 0; v < count; v++) {
            vectors[v] = new ComplexVector(size);
        }
        return vectors;
    }

    int size() {
        return re.length;
    }

    ComplexVector copy() {
        return new ComplexVector(re.clone(), im.clone());
    }

    /** The elements at some indices. */
    ComplexVector gathered(int[] indices) {
        ComplexVector few = new ComplexVector(indices.length);
        for (int i = 0; i < indices.length; i++) {
            few.set(i, re[indices[i]], im[indices[i]]);
        }
        return few;
    }

    /** The inverse of {@link #gathered}, with zeros elsewhere. */
    ComplexVector scattered(int[] indices, int size) {
        ComplexVector all = new ComplexVector(size);
        for (int i = 0; i < indices.length; i++) {
            all.set(indices[i], re[i], im[i]);
        }
        return all;
    }

    void set(int i, double real, double imaginary) {
        re[i] = (float) real;
        im[i] = (float) imaginary;
    }

    double squareAt(int i) {
        return (double) re[i] * re[i] + (double) im[i] * im[i];
    }

    /** Adds (a + ib) x. */
    ComplexVector add(double a, double b, ComplexVector x) {
        add(re, (float) a, x.re, (float) -b, x.im);
        add(im, (float) a, x.im, (float) b, x.re);
        return this;
    }

    /** y += a x + b z. */
    static void add(float[] y, float a, float[] x, float b, float[] z) {
        for (int i = 0; i < y.length; i++) {
            y[i] += a * x[i] + b * z[i];
        }
    }

    /** A new vector, (a + ib) times this. */
    ComplexVector times(double a, double b) {
        return new ComplexVector(size()).add(a, b, this);
    }

    /** A new vector, the product element by element. */
    ComplexVector times(float[] factors) {
        ComplexVector product = new ComplexVector(size());
        for (int i = 0; i < re.length; i++) {
            product.re[i] = re[i] * factors[i];
            product.im[i] = im[i] * factors[i];
        }
        return product;
    }

    ComplexVector times(ComplexVector factors) {
        return times(factors.re).add(0, 1, times(factors.im));
    }

    ComplexVector conjugate() {
        ComplexVector conjugate = copy();
        for (int i = 0; i < im.length; i++) {
            conjugate.im[i] = -im[i];
        }
        return conjugate;
    }

    /** A new vector, 1 over each element. */
    ComplexVector reciprocal() {
        ComplexVector reciprocal = new ComplexVector(size());
        for (int i = 0; i < re.length; i++) {
            reciprocal.set(i, re[i] / squareAt(i), -im[i] / squareAt(i));
        }
        return reciprocal;
    }

    /** The sum of this times x, with no conjugate, as {re, im}. */
    double[] dot(ComplexVector x) {
        return sum(x, 1);
    }

    /** The sum of conj(this) times x, as {re, im}. */
    double[] inner(ComplexVector x) {
        return sum(x, -1);
    }

    double energy() {
        return inner(this)[0];
    }

    static double energy(ComplexVector[] vectors) {
        double sum = 0;
        for (ComplexVector vector : vectors) {
            sum += vector.energy();
        }
        return sum;
    }

    /** Takes out the part along a vector of unit length. */
    void deflate(ComplexVector unit) {
        double[] along = unit.inner(this);
        add(-along[0], -along[1], unit);
    }

    ComplexVector normalised() {
        return times(1 / Math.sqrt(energy()), 0);
    }

    /** The quotient of two complex numbers, each {re, im}. */
    static double[] divide(double[] a, double[] b) {
        double square = b[0] * b[0] + b[1] * b[1];
        return new double[] {(a[0] * b[0] + a[1] * b[1]) / square, (a[1] * b[0] - a[0] * b[1]) / square};
    }

    private double[] sum(ComplexVector x, float sign) {
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < re.length; i++) {
            float b = sign * im[i];
            real += re[i] * x.re[i] - b * x.im[i];
            imaginary += re[i] * x.im[i] + b * x.re[i];
        }
        return new double[] {real, imaginary};
    }
}
