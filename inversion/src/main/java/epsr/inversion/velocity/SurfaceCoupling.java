package epsr.inversion.velocity;

import epsr.inversion.Signal;
import java.util.Arrays;

/**
 * How much a buried cylinder's echo, seen by antennas on the ground, departs from the time of straight rays. Beyond
 * the critical angle part of the wave runs through the air, so the flanks come up to a third of a period early, and a
 * plain hyperbola gives a permittivity about 15% too low.
 *
 * <p>The field at depth z and distance y from a line source at height h, with E along the cylinder, is
 *
 * <pre>G(y) = integral over ky of cos(ky y) exp(i (kz2 z + kz1 h)) / (kz1 + kz2)</pre>
 *
 * where kz1 and kz2 are the vertical wavenumbers in air and soil. The echo is G(transmitter) G(receiver), summed over
 * the pulse's band. A dipole's field has the same phase in the plane across it.
 */
final class SurfaceCoupling {
    /** The pulse's band, in units of its dominant frequency, and its amplitude there. */
    private static final double[] FREQUENCIES = {0.5, 0.75, 1, 1.25, 1.5};

    private static final double[] AMPLITUDES = {0.21, 0.6, 1, 1.0, 0.63};

    /** The loss tangent given to both media, which smooths the integrand's branch points. */
    private static final double LOSS = 0.04;

    /** The delay is smooth, so it is computed at this many distances and interpolated. */
    private static final int NODES = 13;

    private static final int MAX_TERMS = 4000;

    private final double stepM;
    private final double[] delayNs = new double[NODES];

    /** Tabulates the delay, relative to that above the cylinder, out to {@code reachM} from there. */
    SurfaceCoupling(double eps, double depthM, double heightM, double offsetM, double periodNs, double reachM) {
        stepM = reachM / (NODES - 1);
        double[] re = new double[NODES];
        double[] im = new double[NODES];
        double[] distancesM = new double[2 * NODES];
        for (int n = 0; n < NODES; n++) {
            distancesM[2 * n] = n * stepM - offsetM / 2;
            distancesM[2 * n + 1] = n * stepM + offsetM / 2;
        }
        for (int f = 0; f < FREQUENCIES.length; f++) {
            double k = 2 * Math.PI * FREQUENCIES[f] / (periodNs * Signal.LIGHT_M_PER_NS);
            double[] field = field(k, eps, depthM, heightM, distancesM);
            for (int n = 0; n < NODES; n++) {
                double pathM = Math.hypot(distancesM[2 * n], depthM) + Math.hypot(distancesM[2 * n + 1], depthM);
                double phase = Math.atan2(field[4 * n + 1], field[4 * n])
                        + Math.atan2(field[4 * n + 3], field[4 * n + 2])
                        - k * Math.sqrt(eps) * pathM;
                double size = AMPLITUDES[f]
                        * Math.hypot(field[4 * n], field[4 * n + 1])
                        * Math.hypot(field[4 * n + 2], field[4 * n + 3])
                        * Math.exp(k * Math.sqrt(eps) * pathM * LOSS / 2);
                re[n] += size * Math.cos(phase);
                im[n] += size * Math.sin(phase);
            }
        }
        for (int n = 1; n < NODES; n++) {
            double turn = Math.atan2(im[n] * re[n - 1] - re[n] * im[n - 1], re[n] * re[n - 1] + im[n] * im[n - 1]);
            delayNs[n] = delayNs[n - 1] + turn * periodNs / (2 * Math.PI);
        }
    }

    double delayNs(double fromApexM) {
        double node = Math.min(Math.abs(fromApexM) / stepM, NODES - 1);
        int below = Math.min((int) node, NODES - 2);
        return delayNs[below] + (node - below) * (delayNs[below + 1] - delayNs[below]);
    }

    /** G at each distance, as real and imaginary parts in turn, by the midpoint rule. */
    private static double[] field(double k, double eps, double depthM, double heightM, double[] distancesM) {
        double farthestM = distancesM[distancesM.length - 1];
        // Beyond this the waves have decayed by exp(-5) on their way down.
        double limit = Math.hypot(k * Math.sqrt(eps), 5 / depthM);
        // The rule repeats the source at intervals of 2 pi / step. Those images must arrive late and weak.
        double step = Math.max(limit / MAX_TERMS, Math.min(k / 12, 2 * Math.PI / (8 * (farthestM + depthM))));
        double[] field = new double[2 * distancesM.length];
        double[] cosine =
                Arrays.stream(distancesM).map(y -> Math.cos(step * y / 2)).toArray();
        double[] previous = cosine.clone();
        double[] twice = Arrays.stream(cosine).map(c -> 2 * (2 * c * c - 1)).toArray();
        for (double ky = step / 2; ky < limit; ky += step) {
            double airRe = rootReal(k * k - ky * ky, LOSS * k * k);
            double airIm = LOSS * k * k / (2 * airRe);
            double soilRe = rootReal(eps * k * k - ky * ky, LOSS * eps * k * k);
            double soilIm = LOSS * eps * k * k / (2 * soilRe);
            double sumRe = airRe + soilRe;
            double sumIm = airIm + soilIm;
            double size = Math.exp(-soilIm * depthM - airIm * heightM) / (sumRe * sumRe + sumIm * sumIm);
            double cos = Math.cos(soilRe * depthM + airRe * heightM);
            double sin = Math.sin(soilRe * depthM + airRe * heightM);
            double termRe = size * (cos * sumRe + sin * sumIm);
            double termIm = size * (sin * sumRe - cos * sumIm);
            for (int n = 0; n < cosine.length; n++) {
                field[2 * n] += cosine[n] * termRe;
                field[2 * n + 1] += cosine[n] * termIm;
                // cos(a + b) = 2 cos(a) cos(b) - cos(a - b)
                double next = twice[n] * cosine[n] - previous[n];
                previous[n] = cosine[n];
                cosine[n] = next;
            }
        }
        return field;
    }

    /** The real part of the square root of re + i im. */
    private static double rootReal(double re, double im) {
        return Math.sqrt((Math.sqrt(re * re + im * im) + re) / 2);
    }
}
