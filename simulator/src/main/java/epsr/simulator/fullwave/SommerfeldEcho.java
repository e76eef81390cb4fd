package epsr.simulator.fullwave;

import epsr.inversion.Signal;
import epsr.simulator.fdtd.MaterialGrid;
import epsr.simulator.wave.EchoField;
import epsr.simulator.wave.Medium;
import epsr.simulator.wave.Stratum;
import java.util.List;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.complex.Complex;

/**
 * The exact echo of flat layered ground at an antenna above it, near field included, as Sommerfeld's sum of plane
 * waves. With p = s / c for the Laplace variable s, g^2 = k^2 + p^2, and A the antenna's spectrum:
 *
 * <pre>V = -I / (8 pi^2) integral of A^2 exp(-2 g h) [p sin^2(phi) R_TE + g^2 / p cos^2(phi) R_TM] dg dphi</pre>
 *
 * The path is g = p + q for real q, on which nothing oscillates.
 */
final class SommerfeldEcho {
    /** Nodes in v = sqrt(2 h q), out to where exp(-v^2) is 1e-7. */
    private static final GaussIntegrator PATH = new GaussIntegratorFactory().legendre(20, 0, 4);
    /** Azimuths within a quadrant, for an aperture. */
    private static final int AZIMUTHS = 4;
    /** Every pulse's spectrum is under 1e-3 of its peak beyond this multiple of the peak's frequency. */
    private static final double BAND = 4.5;
    /** Re(s) times the transform's period: what wraps around is weakened by exp(-7). */
    private static final double DAMPING = 7;

    private static final int SLICES_PER_GRADED_LAYER = 32;

    /** The reflection coefficients of the horizontal electric field, for the two polarisations. */
    private record ReflectionPair(Complex te, Complex tm) {}

    private SommerfeldEcho() {}

    /** The echo until {@code endNs}, timed from the return of the pulse's middle from the surface. */
    static EchoField of(HorizontalAntenna antenna, List<Stratum> layers, double heightM, double endNs) {
        double intervalNs = antenna.echoIntervalNs();
        double startNs = -antenna.leadNs() - 2 * intervalNs;
        double[] field = new double[(int) Math.max(0, (endNs - startNs) / intervalNs) + 4];
        double periodNs = 2 * Math.max(field.length * intervalNs, -2 * startNs);
        for (int m = 0; m < BAND * periodNs / antenna.periodNs(); m++) {
            Complex s = new Complex(DAMPING / periodNs, 2 * Math.PI * m / periodNs);
            Complex current = Complex.ZERO;
            for (int n = 0; n * intervalNs < -2 * startNs; n++) {
                double value = antenna.current(startNs + n * intervalNs) * intervalNs;
                current = current.add(s.multiply(-n * intervalNs).exp().multiply(value));
            }
            Complex term =
                    transfer(antenna, layers, heightM, s).multiply(current).multiply((m == 0 ? 1 : 2) / periodNs);
            Complex advance = s.multiply(intervalNs).exp();
            for (int n = 0; n < field.length; n++) {
                field[n] += term.getReal();
                term = term.multiply(advance);
            }
        }
        return new EchoField(startNs, intervalNs, field);
    }

    /** V / I, without the delay exp(-2 p h). */
    private static Complex transfer(HorizontalAntenna antenna, List<Stratum> layers, double heightM, Complex s) {
        Complex p = s.divide(Signal.LIGHT_M_PER_NS);
        int azimuths = antenna.apertureM() == 0 ? 1 : AZIMUTHS;
        Complex sum = Complex.ZERO;
        for (int node = 0; node < PATH.getNumberOfPoints(); node++) {
            double v = PATH.getPoint(node);
            Complex g = p.add(v * v / (2 * heightM));
            Complex kSquared = g.multiply(g).subtract(p.multiply(p));
            ReflectionPair ground = reflection(layers, s, kSquared, g);
            Complex te = p.multiply(ground.te());
            Complex tm = g.multiply(g).divide(p).multiply(ground.tm());
            double weight = PATH.getWeight(node) * Math.exp(-v * v) * v / heightM / azimuths;
            for (int a = 0; a < azimuths; a++) {
                double sin = Math.sin(Math.PI / 2 * (a + 0.5) / azimuths);
                double cos = Math.sqrt(1 - sin * sin);
                Complex wave = te.multiply(sin * sin).add(tm.multiply(cos * cos));
                if (azimuths > 1) {
                    Complex k = kSquared.sqrt();
                    Complex pattern =
                            antenna.taperSpectrum(k.multiply(cos)).multiply(antenna.taperSpectrum(k.multiply(sin)));
                    wave = wave.multiply(pattern).multiply(pattern);
                }
                sum = sum.add(wave.multiply(weight));
            }
        }
        return sum.multiply(-1 / (4 * Math.PI));
    }

    /** From the bottom up: R = (r + R') / (1 + r R'), where R' is the next interface's, delayed by exp(-2 g d). */
    private static ReflectionPair reflection(List<Stratum> layers, Complex s, Complex kSquared, Complex inAir) {
        Complex pSquared = s.multiply(s).divide(Signal.LIGHT_M_PER_NS * Signal.LIGHT_M_PER_NS);
        ReflectionPair below = new ReflectionPair(Complex.ZERO, Complex.ZERO);
        Complex lowerEps = null;
        Complex lowerG = null;
        for (int index = layers.size() - 1; index >= 0; index--) {
            Stratum layer = layers.get(index);
            if (!(layer.medium() instanceof Medium.LossyDielectric soil)) {
                below = new ReflectionPair(new Complex(-1), new Complex(-1));
                lowerEps = null;
                continue;
            }
            int slices = soil.graded() ? SLICES_PER_GRADED_LAYER : 1;
            for (int slice = slices - 1; slice >= 0; slice--) {
                Complex eps = s.reciprocal()
                        .multiply(soil.conductivitySPerM() * MaterialGrid.PER_NS_PER_SIEMENS)
                        .add(soil.eps((slice + 0.5) / slices));
                Complex g = kSquared.add(eps.multiply(pSquared)).sqrt();
                if (lowerEps != null && lowerG != null) {
                    below = cross(eps, g, lowerEps, lowerG, below);
                }
                if (Double.isFinite(layer.thicknessM())) {
                    Complex delay = g.multiply(-2 * layer.thicknessM() / slices).exp();
                    below = new ReflectionPair(
                            below.te().multiply(delay), below.tm().multiply(delay));
                }
                lowerEps = eps;
                lowerG = g;
            }
        }
        return lowerEps == null || lowerG == null ? below : cross(Complex.ONE, inAir, lowerEps, lowerG, below);
    }

    /** The admittance of a TE wave goes as g, and that of a TM wave as eps / g. */
    private static ReflectionPair cross(
            Complex eps, Complex g, Complex lowerEps, Complex lowerG, ReflectionPair below) {
        return new ReflectionPair(
                cross(g, lowerG, below.te()), cross(eps.divide(g), lowerEps.divide(lowerG), below.tm()));
    }

    private static Complex cross(Complex upper, Complex lower, Complex below) {
        Complex r = upper.subtract(lower).divide(upper.add(lower));
        return r.add(below).divide(r.multiply(below).add(1));
    }
}
