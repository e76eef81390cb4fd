package epsr.inversion.model;

import epsr.inversion.sensor.ComplexSpectrum;
import epsr.inversion.sensor.LaplaceGrid;

/**
 * What a conductivity does to a layer: it multiplies its index and its admittance by u = sqrt(1 + a / s), where a is the
 * loss over the permittivity. A workspace.
 */
final class ConductiveLoss {
    /** The exponential's series is cut after this power, and used only up to this size: it is then right to 1e-9. */
    private static final int SERIES_DEGREE = 7;

    private static final double SERIES_RADIUS = 0.25;

    private final LaplaceGrid grid;
    private final ComplexSpectrum first;
    private final ComplexSpectrum second;

    ConductiveLoss(LaplaceGrid grid) {
        this.grid = grid;
        first = new ComplexSpectrum(grid.size());
        second = new ComplexSpectrum(grid.size());
    }

    void dispersion(double a, ComplexSpectrum u) {
        u.fill(a);
        grid.divide(u, 0);
        double[] re = u.re;
        double[] im = u.im;
        for (int k = 0; k < re.length; k++) {
            double real = 1 + re[k];
            re[k] = Math.sqrt(0.5 * (real + Math.sqrt(real * real + im[k] * im[k])));
        }
        for (int k = 0; k < re.length; k++) {
            im[k] = 0.5 * im[k] / re[k];
        }
    }

    /**
     * Multiplies by exp(-s (u - 1) duration) = exp(-a duration / (u + 1)). The exponent is under a duration / 2 at every
     * point, so one series and a few squarings serve them all, ten times as fast as exp, sin and cos.
     */
    void attenuate(ComplexSpectrum passage, ComplexSpectrum u, double a, double durationM) {
        int squarings = Math.max(0, Math.getExponent(a * durationM / 2 / SERIES_RADIUS) + 1);
        first.set(u);
        first.add(1);
        first.invert(Math.scalb(-a * durationM, -squarings));
        second.fill(1);
        for (int power = SERIES_DEGREE; power >= 1; power--) {
            second.multiply(first, 1.0 / power);
            second.add(1);
        }
        for (int n = 0; n < squarings; n++) {
            second.multiply(second);
        }
        passage.multiply(second);
    }

    /**
     * Writes the reflection T just above an interface, and its slope by the reflection X just below:
     *
     * <pre>P = upper (1 + X),   Q = ratio lower (1 - X),   T = 2 P / (P + Q) - 1,   dT/dX = 4 ratio upper lower / (P + Q)^2</pre>
     */
    void cross(
            ComplexSpectrum upper,
            ComplexSpectrum lower,
            double ratio,
            ComplexSpectrum below,
            ComplexSpectrum reflection,
            ComplexSpectrum slope) {
        reflection.set(below);
        reflection.add(1);
        reflection.multiply(upper);
        first.setProduct(lower, below);
        first.setSum(1, reflection, ratio, lower, -ratio, first);
        first.invert(2);
        reflection.multiply(first);
        reflection.add(-1);
        slope.setProduct(upper, lower);
        slope.multiply(first, ratio);
        slope.multiply(first);
    }
}
