package epsr.inversion.model;

import epsr.inversion.sensor.ComplexSpectrum;
import epsr.inversion.sensor.LaplaceGrid;
import epsr.inversion.sensor.SensorRange;

/**
 * The reflection of sharp interfaces, with its derivatives. Cell c lies above interface c; cell 0 is air. From below,
 *
 * <pre>
 * X[c] = E[c] (r[c] + X[c+1]) / (1 + r[c] X[c+1]),   R = X[0]
 * E[c] = exp(-s u[c] duration[c]) (path[c-1] / path[c])^spreading,   u = sqrt(1 + loss / (q^2 s))
 * r[c] = (u[c] - u[c+1] exp(jump[c])) / (u[c] + u[c+1] exp(jump[c])),   path[c] = path[c-1] + duration[c] / q[c]^2
 * </pre>
 *
 * One sweep back down, with the adjoint dR/dX[c], gives every derivative.
 */
final class LayeredReflectivity {
    /** Enough for the most transitions, each as 13 steps. */
    static final int MAX_INTERFACES = 192;

    int count;
    final double[] timeM = new double[MAX_INTERFACES];
    final double[] jump = new double[MAX_INTERFACES];

    /** Whether the cell under each interface is lossless. */
    final boolean[] lossless = new boolean[MAX_INTERFACES];

    final ComplexSpectrum byLoss;

    private final LaplaceGrid grid;
    private final SensorRange range;
    private final ObliqueIncidence incidence;
    private final double[] q = new double[MAX_INTERFACES + 1];
    private final boolean[] conducts = new boolean[MAX_INTERFACES + 1];
    private final double[] pathM = new double[MAX_INTERFACES];
    private double lossPerM;

    /** X[c]; after differentiating, dR/dtime[c]. Rows are made when first needed. */
    private final ComplexSpectrum[] seen = new ComplexSpectrum[MAX_INTERFACES + 1];

    /** dX[c]/dX[c+1]; after differentiating, dR/djump[c]. */
    private final ComplexSpectrum[] passed = new ComplexSpectrum[MAX_INTERFACES + 1];

    private final ComplexSpectrum[] dispersion = new ComplexSpectrum[MAX_INTERFACES + 1];
    private int rows;

    private final ComplexSpectrum ones;
    private final ComplexSpectrum fresnel;
    private final ComplexSpectrum adjoint;
    private final ComplexSpectrum byDeeperPaths;
    private final ComplexSpectrum byDeeperAdmittances;
    private final ComplexSpectrum byLowerDuration;
    private final ComplexSpectrum byPath;

    LayeredReflectivity(LaplaceGrid grid, SensorRange range, ObliqueIncidence incidence) {
        this.grid = grid;
        this.range = range;
        this.incidence = incidence;
        byLoss = new ComplexSpectrum(grid.size());
        ones = new ComplexSpectrum(grid.size());
        ones.fill(1);
        fresnel = new ComplexSpectrum(grid.size());
        adjoint = new ComplexSpectrum(grid.size());
        byDeeperPaths = new ComplexSpectrum(grid.size());
        byDeeperAdmittances = new ComplexSpectrum(grid.size());
        byLowerDuration = new ComplexSpectrum(grid.size());
        byPath = new ComplexSpectrum(grid.size());
    }

    ComplexSpectrum byTime(int c) {
        return seen[c];
    }

    ComplexSpectrum byJump(int c) {
        return passed[c];
    }

    /** The two-way path to an interface, as spreading sees it. */
    double pathM(int c) {
        return pathM[c];
    }

    /** Returns the reflection, which stays valid until the next call of either method. */
    ComplexSpectrum reflect(double loss, double shiftM) {
        for (; rows <= count; rows++) {
            seen[rows] = new ComplexSpectrum(grid.size());
            passed[rows] = new ComplexSpectrum(grid.size());
            dispersion[rows] = new ComplexSpectrum(grid.size());
        }
        lossPerM = loss;
        describe(shiftM);
        seen[count].fill(0);
        for (int c = count - 1; c >= 0; c--) {
            double outer = c == 0 ? range.referenceM() : pathM[c - 1];
            double gain = range.spreading() == 0 ? 1 : Math.pow(outer / pathM[c], range.spreading());
            if (dispersive(c)) {
                ConductiveLoss.delay(grid, dispersion[c], durationM(c), gain, seen[c]);
            } else {
                grid.delay(durationM(c), gain, seen[c]);
            }
            double ratio = Math.exp(jump[c]);
            if (dispersive(c) || dispersive(c + 1)) {
                ConductiveLoss.fresnel(u(c), u(c + 1), ratio, fresnel);
                ConductiveLoss.cross(fresnel, seen[c + 1], seen[c], passed[c]);
            } else {
                cross((1 - ratio) / (1 + ratio), seen[c + 1], seen[c], passed[c]);
            }
        }
        return seen[0];
    }

    private void describe(double shiftM) {
        double logAdmittance = 0;
        q[0] = 1;
        for (int c = 0; c < count; c++) {
            pathM[c] =
                    c == 0 ? Math.max(range.stepM(), timeM[0] - shiftM) : pathM[c - 1] + durationM(c) / (q[c] * q[c]);
            logAdmittance += jump[c];
            q[c + 1] = incidence.q(logAdmittance);
            conducts[c + 1] = !lossless[c]
                    && q[c + 1] * q[c + 1] - incidence.cos * incidence.cos + 1 > ObliqueIncidence.MIN_CONDUCTING_EPS;
            if (dispersive(c + 1)) {
                ConductiveLoss.dispersion(grid, lossPerM / (q[c + 1] * q[c + 1]), dispersion[c + 1]);
            }
        }
    }

    private double durationM(int c) {
        return c == count ? 0 : c == 0 ? timeM[0] : timeM[c] - timeM[c - 1];
    }

    private boolean dispersive(int c) {
        return lossPerM > 0 && conducts[c];
    }

    private ComplexSpectrum u(int c) {
        return dispersive(c) ? dispersion[c] : ones;
    }

    /**
     * Turns E into X = E (r + below) / (1 + r below), and writes E (1 - r^2) / (1 + r below)^2. It takes several loops
     * since the JIT vectorises only short ones.
     */
    private void cross(double r, ComplexSpectrum below, ComplexSpectrum x, ComplexSpectrum slope) {
        double[] br = below.re;
        double[] bi = below.im;
        double[] dr = slope.re;
        double[] di = slope.im;
        for (int k = 0; k < br.length; k++) {
            double real = 1 + r * br[k];
            double imaginary = r * bi[k];
            double inverse = 1 / (real * real + imaginary * imaginary);
            dr[k] = real * inverse;
            di[k] = -imaginary * inverse;
        }
        x.multiply(slope);
        slope.multiply(x, 1 - r * r);
        double[] xr = x.re;
        double[] xi = x.im;
        for (int k = 0; k < br.length; k++) {
            double real = xr[k];
            double imaginary = xi[k];
            double sum = r + br[k];
            double part = bi[k];
            xr[k] = real * sum - imaginary * part;
            xi[k] = real * part + imaginary * sum;
        }
    }

    /** Differentiates the last reflection times a weight; by the loss too if that is an unknown. */
    void differentiate(ComplexSpectrum weight, boolean lossy) {
        adjoint.set(weight);
        for (int c = 0; c < count; c++) {
            descend(seen[c], seen[c + 1], passed[c]);
        }
        byLoss.fill(0);
        byLowerDuration.fill(0);
        byDeeperAdmittances.fill(0);
        byDeeperPaths.fill(0);
        passed[count].fill(0);
        boolean spreads = range.spreading() != 0;
        for (int c = count; c >= 0; c--) {
            double eps = q[c] * q[c];
            boolean conductor = lossy && conducts[c];
            if (conductor) {
                ConductiveLoss.sensitivity(grid, u(c), eps, durationM(c), passed[c - 1], passed[c], seen[c], fresnel);
                byLoss.add(1, fresnel);
            }
            // A jump moves the admittance of every cell below it, and with it their loss and their share of the path.
            if (c < count && (lossy || spreads)) {
                passed[c].add(1, byDeeperAdmittances);
            }
            if (conductor) {
                byDeeperAdmittances.add(-lossPerM * incidence.slope(q[c]), fresnel);
            }
            if (c < count && spreads) {
                spread(c, eps);
            }
            if (c < count) {
                retime(seen[c], u(c), spreads ? 1 / eps : 0);
            }
        }
    }

    /** Writes dR/dlnE = adjoint X and dR/djump = -adjoint' (1 - below^2) / 2, and moves the adjoint down. */
    private void descend(ComplexSpectrum x, ComplexSpectrum below, ComplexSpectrum slope) {
        for (int k = 0; k < x.re.length; k++) {
            double ar = adjoint.re[k];
            double ai = adjoint.im[k];
            double real = ar * x.re[k] - ai * x.im[k];
            x.im[k] = ar * x.im[k] + ai * x.re[k];
            x.re[k] = real;
            double nr = ar * slope.re[k] - ai * slope.im[k];
            double ni = ar * slope.im[k] + ai * slope.re[k];
            adjoint.re[k] = nr;
            adjoint.im[k] = ni;
            double tr = 0.5 * (below.re[k] * below.re[k] - below.im[k] * below.im[k] - 1);
            double ti = below.re[k] * below.im[k];
            slope.re[k] = nr * tr - ni * ti;
            slope.im[k] = nr * ti + ni * tr;
        }
    }

    /** The derivative by this cell's share of the path, which lengthens the path to every interface below. */
    private void spread(int c, double eps) {
        byPath.fill(0);
        byPath.add(1, byDeeperPaths);
        byPath.add(-range.spreading() / pathM[c], seen[c]);
        if (c > 0) {
            byDeeperPaths.add(range.spreading() * (1 / pathM[c - 1] - 1 / pathM[c]), seen[c]);
            byDeeperAdmittances.add(-durationM(c) / eps * incidence.slope(q[c]), byPath);
        }
    }

    /** dR/dduration = -s u dR/dlnE + dR/dpath / eps. A later interface lengthens one cell and shortens the next. */
    private void retime(ComplexSpectrum x, ComplexSpectrum u, double perEps) {
        for (int k = 0; k < x.re.length; k++) {
            double sr = grid.dampingPerM * u.re[k] - grid.omegaPerM[k] * u.im[k];
            double si = grid.dampingPerM * u.im[k] + grid.omegaPerM[k] * u.re[k];
            double real = perEps * byPath.re[k] - (sr * x.re[k] - si * x.im[k]);
            double imaginary = perEps * byPath.im[k] - (sr * x.im[k] + si * x.re[k]);
            x.re[k] = real - byLowerDuration.re[k];
            x.im[k] = imaginary - byLowerDuration.im[k];
            byLowerDuration.re[k] = real;
            byLowerDuration.im[k] = imaginary;
        }
    }
}
