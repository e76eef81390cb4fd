package epsr.inversion.solver.galerkin;

import epsr.inversion.solver.StepResponse;
import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;

/** Turns a step response into the series' coefficients at the top of the window. */
final class BoundaryData {
    /** No passive medium reflects everything, and {@code 1 + R} is a divisor. */
    private static final double MAX_REFLECTION = 0.98;

    private final Complex[] s;
    private final Complex[][] fit;
    private final double[] delayRe;
    private final double[] delayIm;
    private final double[] reflectionRe;
    private final double[] reflectionIm;

    BoundaryData(SeriesExpansion expansion) {
        int nodes = expansion.nodes();
        s = new Complex[nodes];
        fit = new Complex[nodes][expansion.unknowns()];
        for (int j = 0; j < nodes; j++) {
            s[j] = expansion.s(j);
            for (int d = 0; d < expansion.unknowns(); d++) {
                fit[j][d] = expansion.fit(d, j);
            }
        }
        delayRe = new double[nodes];
        delayIm = new double[nodes];
        reflectionRe = new double[nodes];
        reflectionIm = new double[nodes];
    }

    /** {@code w(0, s) = (n_far - Y) / s}, with the admittance {@code Y = (1 - R) / (1 + R)}. */
    void coefficients(StepResponse response, EchoWindow window, double[] top) {
        transform(response, window);
        Arrays.fill(top, 0);
        for (int j = 0; j < s.length; j++) {
            double size = Math.sqrt(reflectionRe[j] * reflectionRe[j] + reflectionIm[j] * reflectionIm[j]);
            double shrink = Math.min(1, MAX_REFLECTION / size);
            double re = 1 + shrink * reflectionRe[j];
            double im = shrink * reflectionIm[j];
            double gain = 2 / (re * re + im * im);
            double gapRe = window.farIndex + 1 - gain * re;
            double gapIm = gain * im;
            double sRe = s[j].getReal();
            double sIm = s[j].getImaginary();
            double divisor = (sRe * sRe + sIm * sIm) * window.index;
            double wRe = (gapRe * sRe + gapIm * sIm) / divisor;
            double wIm = (gapIm * sRe - gapRe * sIm) / divisor;
            for (int d = 0; d < top.length; d++) {
                top[d] += fit[j][d].getReal() * wRe - fit[j][d].getImaginary() * wIm;
            }
        }
    }

    /** {@code R(s) = sum of (rho[i] - rho[i-1]) exp(-s t_i)} by Horner's rule; earlier echoes count at the origin. */
    private void transform(StepResponse response, EchoWindow window) {
        double step = response.stepM / window.durationM;
        for (int j = 0; j < s.length; j++) {
            double decay = Math.exp(-s[j].getReal() * step);
            delayRe[j] = decay * Math.cos(s[j].getImaginary() * step);
            delayIm[j] = -decay * Math.sin(s[j].getImaginary() * step);
            reflectionRe[j] = 0;
            reflectionIm[j] = 0;
        }
        for (int i = window.end; i >= window.origin; i--) {
            double echo = window.level(response, i) - (i > window.origin ? window.level(response, i - 1) : 0);
            for (int j = 0; j < s.length; j++) {
                double re = reflectionRe[j] * delayRe[j] - reflectionIm[j] * delayIm[j] + echo;
                reflectionIm[j] = reflectionRe[j] * delayIm[j] + reflectionIm[j] * delayRe[j];
                reflectionRe[j] = re;
            }
        }
    }
}
