package epsr.inversion.sensor;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** The points s = damping + i omega, per metre of light travel, at which a sensor needs the ground's reflection. */
public final class LaplaceGrid {
    /** Points this near an even grid, as a share of its spacing, turn no phase by more than a milliradian. */
    private static final double EVEN_SHARE = 1e-4;

    /** Independent products in flight, which hide a multiplication's latency. */
    private static final int CHAINS = 4;

    /** The points that are found by those products: a power of two. */
    private static final int CHAINED = 16;

    public final double dampingPerM;
    public final double[] omegaPerM;

    /** NaN if the points are unevenly spaced. */
    private final double spacingPerM;

    LaplaceGrid(double dampingPerM, double[] omegaPerM) {
        this.dampingPerM = dampingPerM;
        this.omegaPerM = omegaPerM;
        int last = omegaPerM.length - 1;
        double spacing = (omegaPerM[last] - omegaPerM[0]) / last;
        boolean even = IntStream.range(0, last)
                .allMatch(k -> Math.abs(omegaPerM[k] - omegaPerM[0] - k * spacing) < EVEN_SHARE * spacing);
        this.spacingPerM = even && last >= CHAINS ? spacing : Double.NaN;
    }

    public int size() {
        return omegaPerM.length;
    }

    /** The grid of this one's first points. */
    public LaplaceGrid lowest(int points) {
        return new LaplaceGrid(dampingPerM, Arrays.copyOf(omegaPerM, points));
    }

    Complex point(int k) {
        return new Complex(dampingPerM, omegaPerM[k]);
    }

    /** Multiplies by s. */
    public void differentiate(ComplexSpectrum x) {
        double[] re = x.re;
        double[] im = x.im;
        double[] omega = omegaPerM;
        double damping = dampingPerM;
        for (int k = 0; k < re.length; k++) {
            double real = re[k];
            double imaginary = im[k];
            double turn = omega[k];
            re[k] = damping * real - turn * imaginary;
            im[k] = damping * imaginary + turn * real;
        }
    }

    /** Divides by s + shift. */
    public void divide(ComplexSpectrum x, double shiftPerM) {
        double[] re = x.re;
        double[] im = x.im;
        double[] omega = omegaPerM;
        double damping = dampingPerM + shiftPerM;
        for (int k = 0; k < re.length; k++) {
            double turn = omega[k];
            double inverse = 1 / (damping * damping + turn * turn);
            double real = re[k] * inverse;
            double imaginary = im[k] * inverse;
            re[k] = damping * real + turn * imaginary;
            im[k] = damping * imaginary - turn * real;
        }
    }

    /** out = gain exp(-s delay) */
    public void delay(double delayM, double gain, ComplexSpectrum out) {
        double[] re = out.re;
        double[] im = out.im;
        double size = gain * Math.exp(-dampingPerM * delayM);
        int direct = Double.isNaN(spacingPerM) ? re.length : 1;
        for (int k = 0; k < direct; k++) {
            re[k] = size * Math.cos(omegaPerM[k] * delayM);
            im[k] = -size * Math.sin(omegaPerM[k] * delayM);
        }
        if (direct > 1) {
            return;
        }
        // Even spacing makes a geometric series, which runs as independent chains to keep the multipliers busy.
        double turnRe = Math.cos(spacingPerM * delayM);
        double turnIm = -Math.sin(spacingPerM * delayM);
        for (int lag = 1; lag <= CHAINS; lag *= 2) {
            int end = lag == CHAINS ? Math.min(re.length, CHAINED) : 2 * lag;
            for (int k = lag; k < end; k++) {
                re[k] = re[k - lag] * turnRe - im[k - lag] * turnIm;
                im[k] = re[k - lag] * turnIm + im[k - lag] * turnRe;
            }
            double squared = turnRe * turnRe - turnIm * turnIm;
            turnIm = 2 * turnRe * turnIm;
            turnRe = squared;
        }
        // Beyond that, each stretch is all that came before it, turned. The JIT vectorises this.
        for (int done = 2 * CHAINS; done < re.length; done *= 2) {
            if (done >= CHAINED) {
                int more = Math.min(done, re.length - done);
                System.arraycopy(re, 0, re, done, more);
                System.arraycopy(im, 0, im, done, more);
                turn(re, im, done, done + more, turnRe, turnIm);
            }
            double squared = turnRe * turnRe - turnIm * turnIm;
            turnIm = 2 * turnRe * turnIm;
            turnRe = squared;
        }
    }

    private static void turn(double[] re, double[] im, int from, int to, double cos, double sin) {
        for (int k = from; k < to; k++) {
            double real = re[k];
            double imaginary = im[k];
            re[k] = real * cos - imaginary * sin;
            im[k] = real * sin + imaginary * cos;
        }
    }
}
