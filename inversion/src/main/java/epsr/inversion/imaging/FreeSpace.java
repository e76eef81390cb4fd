package epsr.inversion.imaging;

import org.apache.commons.math3.special.Gamma;

/**
 * Waves of one frequency in empty space: the Green's function G, which is (i/4) H0(kr) in 2D and exp(ikr) / (4 pi r) in
 * 3D.
 *
 * @param k the wavenumber, in radians a metre
 */
record FreeSpace(int dimensions, double k) {
    static final double LIGHT_M_PER_S = 299_792_458;

    /** Imaging takes G millions of times, so it is tabulated against kr. Interpolation at this step errs by 3e-5. */
    private static final int ENTRIES_PER_RADIAN = 64;

    private static final int ENTRIES = 256 * ENTRIES_PER_RADIAN;
    private static final float[][] TABLES = {table(2), table(3)};

    /** Below this argument H0's power series keeps 10 digits, and above it the asymptotic series does. */
    private static final double SERIES_LIMIT = 12;

    /** The weights that make the trapezoid rule of fourth order at ln r (Duan and Rokhlin, 2009) and at 1/r. */
    private static final double LOG_WEIGHT = -1.3105329259;

    private static final double POLE_WEIGHT = 2.8372974795;

    /** The sums of 1 / |m|^4 over the square and the cubic lattice, which set the next term of that rule's error. */
    private static final double[] LATTICE_SUMS = {6.0268, 16.5323};

    /** Adding this to a float below 2^22, and taking it away again, rounds it to a whole number. */
    private static final float ROUNDER = 3 << 22;

    double wavelengthM() {
        return 2 * Math.PI / k;
    }

    /** Writes G at a distance into one element. */
    void green(double distanceM, ComplexVector out, int i) {
        double at = k * distanceM * ENTRIES_PER_RADIAN;
        float scale = dimensions == 2 ? 1 : (float) k;
        if (at < ENTRIES_PER_RADIAN / 4.0 || at >= ENTRIES - 1) {
            double[] value = exact(dimensions, k * distanceM);
            out.set(i, scale * value[0], scale * value[1]);
        } else {
            float[] table = TABLES[dimensions - 2];
            int below = 2 * (int) at;
            float share = (float) (at - (int) at);
            out.re[i] = scale * (table[below] + share * (table[below + 2] - table[below]));
            out.im[i] = scale * (table[below + 1] + share * (table[below + 3] - table[below + 1]));
        }
    }

    /**
     * Replaces squared distances, held as the real parts, by G in 3D. The JIT compiler vectorises these short loops, and
     * cannot vectorise a table. With x half the phase, within pi/2 of zero, Taylor's series err by 3e-5.
     *
     * <pre>exp(2ix) = 1 - 2 sin(x)^2 + 2i sin(x) cos(x)</pre>
     */
    void sphericalWaves(ComplexVector values, double nearestM) {
        float[] re = values.re;
        float[] im = values.im;
        float[] sin = new float[re.length];
        float turnsPerM = (float) (1 / wavelengthM());
        float leastSquare = (float) (nearestM * nearestM);
        for (int i = 0; i < re.length; i++) {
            float distanceM = (float) Math.sqrt(Math.max(re[i], leastSquare));
            float turns = distanceM * turnsPerM;
            im[i] = (float) Math.PI * (turns - (turns + ROUNDER - ROUNDER));
            re[i] = (float) (0.5 / Math.PI) / distanceM;
        }
        for (int i = 0; i < re.length; i++) {
            float s = im[i] * im[i];
            sin[i] = im[i] * (1 + s * (-1f / 6 + s * (1f / 120 + s * (-1f / 5040 + s * (1f / 362_880)))));
        }
        for (int i = 0; i < re.length; i++) {
            float s = im[i] * im[i];
            im[i] = 1 + s * (-1f / 2 + s * (1f / 24 + s * (-1f / 720 + s * (1f / 40_320))));
        }
        for (int i = 0; i < re.length; i++) {
            im[i] *= re[i] * sin[i];
            re[i] *= 0.5f - sin[i] * sin[i];
        }
    }

    /** What multiplies G in the field of a cell of unit contrast in a unit field: k^2 times its area or volume. */
    double cellStrength(double stepM) {
        return k * k * Math.pow(stepM, dimensions);
    }

    /**
     * Writes the quadrature weight, in units of G, between cells whose indices differ by a vector of this squared length.
     * It is G itself, but for a cell and its nearest neighbours, where it makes up for G's singularity.
     */
    void coupling(int squaredOffset, double stepM, ComplexVector out, int i) {
        double kh = k * stepM;
        double aliasing = LATTICE_SUMS[dimensions - 2] / Math.pow(2 * Math.PI, 4) * (dimensions == 2 ? 1 : 1 / stepM);
        double curvature = dimensions == 2 ? 1 : 1 / 3.0;
        if (squaredOffset > 0) {
            green(stepM * Math.sqrt(squaredOffset), out, i);
            out.re[i] += squaredOffset == 1 ? (float) (aliasing * curvature) : 0;
            return;
        }
        double singular = dimensions == 2
                ? -(Math.log(kh / 2) + Gamma.GAMMA + LOG_WEIGHT) / (2 * Math.PI)
                : POLE_WEIGHT / (4 * Math.PI * stepM);
        out.set(
                i,
                singular - aliasing * (kh * kh + 2 * dimensions * curvature),
                dimensions == 2 ? 0.25 : k / (4 * Math.PI));
    }

    private static float[] table(int dimensions) {
        float[] table = new float[2 * ENTRIES];
        for (int entry = 1; entry < ENTRIES; entry++) {
            double[] value = exact(dimensions, (double) entry / ENTRIES_PER_RADIAN);
            table[2 * entry] = (float) value[0];
            table[2 * entry + 1] = (float) value[1];
        }
        return table;
    }

    /** G at k = 1, as {re, im}. The series for H0 are 9.1.12, 9.1.13 and 9.2.7 of Abramowitz and Stegun. */
    private static double[] exact(int dimensions, double x) {
        if (dimensions == 3) {
            return new double[] {Math.cos(x) / (4 * Math.PI * x), Math.sin(x) / (4 * Math.PI * x)};
        }
        double term = 1;
        if (x < SERIES_LIMIT) {
            double j0 = 1;
            double rest = 0;
            double harmonic = 0;
            for (int m = 1; Math.abs(term) > 1e-14; m++) {
                term *= -x * x / (4.0 * m * m);
                harmonic += 1.0 / m;
                j0 += term;
                rest -= term * harmonic;
            }
            return new double[] {-((Math.log(x / 2) + Gamma.GAMMA) * j0 + rest) / (2 * Math.PI), j0 / 4};
        }
        double[] sums = {1, 0};
        for (int m = 1; m <= SERIES_LIMIT; m++) {
            term *= (2.0 * m - 1) * (2 * m - 1) / (8 * m * x) * (m % 2 == 0 ? 1 : -1);
            sums[m % 2] += term;
        }
        double size = Math.sqrt(2 / (Math.PI * x)) / 4;
        double cos = size * Math.cos(x + Math.PI / 4);
        double sin = size * Math.sin(x + Math.PI / 4);
        return new double[] {sums[0] * cos - sums[1] * sin, sums[0] * sin + sums[1] * cos};
    }
}
