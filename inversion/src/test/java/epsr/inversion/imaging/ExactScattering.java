package epsr.inversion.imaging;

import epsr.inversion.imaging.ScatteringData.FieldQuantity;
import epsr.inversion.imaging.ScatteringData.Illumination;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.special.BesselJ;
import org.apache.commons.math3.special.Gamma;

/** Data from the exact series for a cylinder and for a ball, which share nothing with the solver under test. */
final class ExactScattering {
    private static final int ORDERS = 14;

    private ExactScattering() {}

    /** Plane waves from all round, and receivers on a circle of 0.16 m. */
    static ScatteringData cylinder(double[] centre, double radius, double eps, double hz, double noise) {
        double k = 2 * Math.PI * hz / FreeSpace.LIGHT_M_PER_S;
        Complex[] amounts =
                amounts(cylindrical(k * radius), cylindrical(Math.sqrt(eps) * k * radius), k * radius, Math.sqrt(eps));
        ScatteringData data = new ScatteringData(Illumination.PLANE_WAVES, FieldQuantity.SCATTERED_FIELD);
        Random random = new Random(5);
        for (int r = 0; r < 72; r++) {
            double[] at = {0.16 * Math.cos(r * Math.PI / 36), 0.16 * Math.sin(r * Math.PI / 36)};
            Complex[] waves = cylindrical(k * Math.hypot(at[0] - centre[0], at[1] - centre[1]));
            for (int s = 0; s < 16; s++) {
                double[] way = {Math.cos(s * Math.PI / 8), Math.sin(s * Math.PI / 8)};
                double angle = Math.atan2(at[1] - centre[1], at[0] - centre[0]) - s * Math.PI / 8;
                Complex sum = Complex.ZERO;
                for (int n = 0; n < ORDERS; n++) {
                    sum = sum.add(Complex.I
                            .pow(n)
                            .multiply(amounts[n])
                            .multiply(waves[n])
                            .multiply((n == 0 ? 1 : 2) * Math.cos(n * angle)));
                }
                sum = sum.multiply(new Complex(0, k * (way[0] * centre[0] + way[1] * centre[1])).exp());
                data.add(
                        way,
                        at,
                        hz,
                        sum.getReal() + noise * random.nextGaussian(),
                        sum.getImaginary() + noise * random.nextGaussian());
            }
        }
        return data;
    }

    /** Point sources on a line at z = -0.4, and receivers in three planes from z = -0.1 outwards. */
    static ScatteringData ball(
            double[] centre, double radius, double eps, int sources, FieldQuantity quantity, double... hertz) {
        ScatteringData data = new ScatteringData(Illumination.POINT_SOURCES, quantity);
        for (double hz : hertz) {
            double k = 2 * Math.PI * hz / FreeSpace.LIGHT_M_PER_S;
            Complex[] amounts =
                    amounts(spherical(k * radius), spherical(Math.sqrt(eps) * k * radius), k * radius, Math.sqrt(eps));
            for (int pair = 0; pair < sources * 11 * 11 * 3; pair++) {
                int[] index = {pair / 363, pair / 33 % 11, pair / 3 % 11, pair % 3};
                double[] from = {0.03 * index[0], 0, -0.4};
                double[] at = {0.02 * index[1] - 0.1, 0.02 * index[2] - 0.1, -0.1 - 0.02 * index[3]};
                double a = AntennaSet.distance(from, centre);
                double b = AntennaSet.distance(at, centre);
                double c = AntennaSet.distance(from, at);
                double cosine = (a * a + b * b - c * c) / (2 * a * b);
                Complex[] in = spherical(k * a);
                Complex[] out = spherical(k * b);
                Complex total = new Complex(0, k * c).exp().divide(4 * Math.PI * c);
                double legendre = 1;
                double before = 0;
                for (int n = 0; n < ORDERS; n++) {
                    total = total.add(amounts[n]
                            .multiply(in[n])
                            .multiply(out[n])
                            .multiply(new Complex(0, k * (2 * n + 1) * legendre / (4 * Math.PI))));
                    double next = ((2 * n + 1) * cosine * legendre - n * before) / (n + 1);
                    before = legendre;
                    legendre = next;
                }
                boolean phase = quantity == FieldQuantity.TOTAL_FIELD;
                data.add(from, at, hz, phase ? total.getReal() : total.abs(), phase ? total.getImaginary() : 0);
            }
        }
        return data;
    }

    /** Each order's outgoing wave, from continuity of the field and its slope. In both families f' = n f / x - f(n+1). */
    private static Complex[] amounts(Complex[] outside, Complex[] inside, double x, double index) {
        Complex[] amounts = new Complex[ORDERS];
        for (int n = 0; n < ORDERS; n++) {
            Complex slope = outside[n].multiply(n / x).subtract(outside[n + 1]);
            double ratio = n / x - index * inside[n + 1].getReal() / inside[n].getReal();
            Complex mismatch = slope.subtract(outside[n].multiply(ratio));
            amounts[n] = new Complex(-mismatch.getReal()).divide(mismatch);
        }
        return amounts;
    }

    /** J + iY, with Y0 from Neumann's series and the rest from the Wronskian. */
    private static Complex[] cylindrical(double x) {
        double[] j = BesselJ.rjBesl(x, 0, 60).getVals();
        double y = 2 / Math.PI * (Math.log(x / 2) + Gamma.GAMMA) * j[0];
        for (int m = 1; m < 30; m++) {
            y -= 4 / Math.PI * Math.pow(-1, m) * j[2 * m] / m;
        }
        return outgoing(j, 1, y, 2 / (Math.PI * x));
    }

    private static Complex[] spherical(double x) {
        return outgoing(
                BesselJ.rjBesl(x, 0.5, ORDERS + 2).getVals(),
                Math.sqrt(Math.PI / (2 * x)),
                -Math.cos(x) / x,
                1 / (x * x));
    }

    private static Complex[] outgoing(double[] j, double scale, double y0, double wronskian) {
        Complex[] h = new Complex[ORDERS + 1];
        double y = y0;
        for (int n = 0; n <= ORDERS; n++) {
            h[n] = new Complex(scale * j[n], y);
            y = (scale * j[n + 1] * y - wronskian) / (scale * j[n]);
        }
        return h;
    }
}
