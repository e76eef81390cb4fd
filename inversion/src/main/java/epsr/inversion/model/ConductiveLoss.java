package epsr.inversion.model;

import epsr.inversion.sensor.ComplexSpectrum;
import epsr.inversion.sensor.LaplaceGrid;

/** What a conductivity does to a layer: it multiplies its index and its admittance by u = sqrt(1 + loss / (eps s)). */
final class ConductiveLoss {
    private ConductiveLoss() {}

    static void dispersion(LaplaceGrid grid, double lossOverEps, ComplexSpectrum u) {
        double damping = grid.dampingPerM;
        for (int k = 0; k < u.re.length; k++) {
            double omega = grid.omegaPerM[k];
            double scale = lossOverEps / (damping * damping + omega * omega);
            double real = 1 + scale * damping;
            double imaginary = -scale * omega;
            u.re[k] = Math.sqrt(0.5 * (real + Math.sqrt(real * real + imaginary * imaginary)));
            u.im[k] = imaginary / (2 * u.re[k]);
        }
    }

    /** out = gain exp(-s u duration) */
    static void delay(LaplaceGrid grid, ComplexSpectrum u, double durationM, double gain, ComplexSpectrum out) {
        for (int k = 0; k < u.re.length; k++) {
            double size = gain * Math.exp(-durationM * (grid.dampingPerM * u.re[k] - grid.omegaPerM[k] * u.im[k]));
            double phase = durationM * (grid.dampingPerM * u.im[k] + grid.omegaPerM[k] * u.re[k]);
            out.re[k] = size * Math.cos(phase);
            out.im[k] = -size * Math.sin(phase);
        }
    }

    /** out = (upper - ratio lower) / (upper + ratio lower) */
    static void fresnel(ComplexSpectrum upper, ComplexSpectrum lower, double ratio, ComplexSpectrum out) {
        for (int k = 0; k < out.re.length; k++) {
            double dr = upper.re[k] + ratio * lower.re[k];
            double di = upper.im[k] + ratio * lower.im[k];
            double twice = 2 / (dr * dr + di * di);
            out.re[k] = twice * (upper.re[k] * dr + upper.im[k] * di) - 1;
            out.im[k] = twice * (upper.im[k] * dr - upper.re[k] * di);
        }
    }

    /** Turns E into X = E (r + below) / (1 + r below), and writes E (1 - r^2) / (1 + r below)^2, for a complex r. */
    static void cross(ComplexSpectrum fresnel, ComplexSpectrum below, ComplexSpectrum x, ComplexSpectrum slope) {
        for (int k = 0; k < x.re.length; k++) {
            double rr = fresnel.re[k];
            double ri = fresnel.im[k];
            double br = below.re[k];
            double bi = below.im[k];
            double dr = 1 + rr * br - ri * bi;
            double di = rr * bi + ri * br;
            double inverse = 1 / (dr * dr + di * di);
            dr *= inverse;
            di *= -inverse;
            double er = x.re[k] * dr - x.im[k] * di;
            double ei = x.re[k] * di + x.im[k] * dr;
            x.re[k] = er * (rr + br) - ei * (ri + bi);
            x.im[k] = er * (ri + bi) + ei * (rr + br);
            double fr = er * dr - ei * di;
            double fi = er * di + ei * dr;
            double tr = 1 - rr * rr + ri * ri;
            double ti = -2 * rr * ri;
            slope.re[k] = fr * tr - fi * ti;
            slope.im[k] = fr * ti + fi * tr;
        }
    }

    /** dR/dloss of one cell = (dR/djump above - dR/djump below - s u duration dR/dlnE) / (2 eps s u^2) */
    static void sensitivity(
            LaplaceGrid grid,
            ComplexSpectrum u,
            double eps,
            double durationM,
            ComplexSpectrum byUpperJump,
            ComplexSpectrum byLowerJump,
            ComplexSpectrum byPassage,
            ComplexSpectrum out) {
        for (int k = 0; k < out.re.length; k++) {
            double sr = grid.dampingPerM * u.re[k] - grid.omegaPerM[k] * u.im[k];
            double si = grid.dampingPerM * u.im[k] + grid.omegaPerM[k] * u.re[k];
            double nr =
                    byUpperJump.re[k] - byLowerJump.re[k] - durationM * (sr * byPassage.re[k] - si * byPassage.im[k]);
            double ni =
                    byUpperJump.im[k] - byLowerJump.im[k] - durationM * (sr * byPassage.im[k] + si * byPassage.re[k]);
            double dr = sr * u.re[k] - si * u.im[k];
            double di = sr * u.im[k] + si * u.re[k];
            double inverse = 0.5 / (eps * (dr * dr + di * di));
            out.re[k] = (nr * dr + ni * di) * inverse;
            out.im[k] = (ni * dr - nr * di) * inverse;
        }
    }
}
