package epsr.inversion.model;

import epsr.inversion.sensor.ComplexSpectrum;
import epsr.inversion.sensor.LaplaceGrid;
import epsr.inversion.sensor.SensorRange;

/**
 * The reflection of sharp interfaces, with its derivatives. Cell c lies above interface c; cell 0 is air. From below,
 *
 * <pre>
 * X[c] = E[c] T[c],   T[c] = (r[c] + X[c+1]) / (1 + r[c] X[c+1]),   R = X[0]
 * E[c] = exp(-s u[c] duration[c]) (path[c-1] / path[c])^spreading,   u = sqrt(1 + loss / (q^2 s))
 * r[c] = (u[c] - u[c+1] exp(jump[c])) / (u[c] + u[c+1] exp(jump[c])),   path[c] = path[c-1] + duration[c] / q[c]^2
 * </pre>
 *
 * One sweep back down, with the adjoint dR/dX[c], gives every derivative. Each step is a short loop over the grid, since
 * the JIT vectorises no longer ones.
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
    private final double[] fresnel = new double[MAX_INTERFACES];
    private double lossPerM;

    /** E[c]; after differentiating, dR/dtime[c]. Rows are made when first needed. */
    private final ComplexSpectrum[] passage = new ComplexSpectrum[MAX_INTERFACES + 1];

    /** T[c]; after differentiating, dR/djump[c]. */
    private final ComplexSpectrum[] beneath = new ComplexSpectrum[MAX_INTERFACES + 1];

    /** u[c] and dT[c]/dX[c+1], where there is loss. */
    private final ComplexSpectrum[] dispersion = new ComplexSpectrum[MAX_INTERFACES + 1];

    private final ComplexSpectrum[] slope = new ComplexSpectrum[MAX_INTERFACES + 1];
    private int rows;
    private final ConductiveLoss conduction;
    private final ComplexSpectrum ones;
    private final ComplexSpectrum seen;
    private final ComplexSpectrum adjoint;
    private final ComplexSpectrum byDeeperPaths;
    private final ComplexSpectrum byDeeperAdmittances;
    private final ComplexSpectrum byPath;
    private final ComplexSpectrum byCellLoss;

    LayeredReflectivity(LaplaceGrid grid, SensorRange range, ObliqueIncidence incidence) {
        this.grid = grid;
        this.range = range;
        this.incidence = incidence;
        conduction = new ConductiveLoss(grid);
        byLoss = new ComplexSpectrum(grid.size());
        ones = new ComplexSpectrum(grid.size());
        ones.fill(1);
        seen = new ComplexSpectrum(grid.size());
        adjoint = new ComplexSpectrum(grid.size());
        byDeeperPaths = new ComplexSpectrum(grid.size());
        byDeeperAdmittances = new ComplexSpectrum(grid.size());
        byPath = new ComplexSpectrum(grid.size());
        byCellLoss = new ComplexSpectrum(grid.size());
    }

    ComplexSpectrum byTime(int c) {
        return passage[c];
    }

    ComplexSpectrum byJump(int c) {
        return beneath[c];
    }

    /** The two-way path to an interface, as spreading sees it. */
    double pathM(int c) {
        return pathM[c];
    }

    /** Returns the reflection, which stays valid until the next call of either method. */
    ComplexSpectrum reflect(double loss, double shiftM) {
        for (; rows <= count; rows++) {
            passage[rows] = new ComplexSpectrum(grid.size());
            beneath[rows] = new ComplexSpectrum(grid.size());
            dispersion[rows] = new ComplexSpectrum(grid.size());
            slope[rows] = new ComplexSpectrum(grid.size());
        }
        lossPerM = loss;
        describe(shiftM);
        seen.fill(0);
        for (int c = count - 1; c >= 0; c--) {
            double outer = c == 0 ? range.referenceM() : pathM[c - 1];
            grid.delay(durationM(c), range.spread(outer / pathM[c]), passage[c]);
            if (dispersive(c)) {
                conduction.attenuate(passage[c], dispersion[c], lossOverEps(c), durationM(c));
            }
            double ratio = Math.exp(jump[c]);
            fresnel[c] = (1 - ratio) / (1 + ratio);
            if (dispersive(c) || dispersive(c + 1)) {
                conduction.cross(u(c), u(c + 1), ratio, seen, beneath[c], slope[c]);
            } else {
                cross(fresnel[c], seen, beneath[c]);
            }
            seen.setProduct(passage[c], beneath[c]);
        }
        return seen;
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
                conduction.dispersion(lossOverEps(c + 1), dispersion[c + 1]);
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

    private double lossOverEps(int c) {
        return lossPerM / (q[c] * q[c]);
    }

    /** out = (r + below) / (1 + r below) */
    private static void cross(double r, ComplexSpectrum below, ComplexSpectrum out) {
        double[] br = below.re;
        double[] bi = below.im;
        double[] tr = out.re;
        double[] ti = out.im;
        for (int k = 0; k < br.length; k++) {
            double real = 1 + r * br[k];
            double imaginary = r * bi[k];
            tr[k] = 1 / (real * real + imaginary * imaginary);
        }
        double transmission = 1 - r * r;
        double sum = 1 + r * r;
        for (int k = 0; k < br.length; k++) {
            double real = br[k];
            double imaginary = bi[k];
            double inverse = tr[k];
            tr[k] = (real * (sum + r * real) + r * (imaginary * imaginary + 1)) * inverse;
            ti[k] = transmission * imaginary * inverse;
        }
    }

    /** Differentiates the last reflection times a weight; by the loss too if that is an unknown. */
    void differentiate(ComplexSpectrum weight, boolean lossy) {
        adjoint.set(weight);
        for (int c = 0; c < count; c++) {
            descend(c);
        }
        passage[count].fill(0);
        boolean spreads = range.spreading() != 0;
        boolean coupled = spreads || (lossy && lossPerM > 0);
        if (lossy) {
            byLoss.fill(0);
            beneath[count].fill(0);
        }
        if (coupled) {
            byDeeperAdmittances.fill(0);
            byDeeperPaths.fill(0);
        }
        for (int c = count; c >= 0; c--) {
            ascend(c, lossy && conducts[c], spreads, coupled);
        }
        // A later interface lengthens one cell and shortens the next.
        for (int c = 0; c < count; c++) {
            passage[c].setSum(1, passage[c + 1], -1, passage[c]);
        }
    }

    /**
     * With B = adjoint E, writes G = dR/dlnE = B T and J = dR/djump = (G T - B) / 2. The next adjoint is B dT/dX, which
     * without loss is B (1 - r T)^2 / (1 - r^2) = ((1 + r^2) B - 2 r G + 2 r^2 J) / (1 - r^2).
     */
    private void descend(int c) {
        ComplexSpectrum g = passage[c];
        ComplexSpectrum j = beneath[c];
        adjoint.multiply(g);
        g.setProduct(adjoint, j);
        j.multiply(g);
        j.setSum(0.5, j, -0.5, adjoint);
        if (c == count - 1) {
            return;
        }
        if (dispersive(c) || dispersive(c + 1)) {
            adjoint.multiply(slope[c]);
        } else {
            double r = fresnel[c];
            double inverse = 1 / (1 - r * r);
            adjoint.setSum((1 + r * r) * inverse, adjoint, -2 * r * inverse, g, 2 * r * r * inverse, j);
        }
    }

    /** Turns a cell's G into -dR/dduration = s u G - dR/dpath / eps, and adds what the cells below do to its jump. */
    private void ascend(int c, boolean conductor, boolean spreads, boolean coupled) {
        double eps = q[c] * q[c];
        boolean finite = c < count;
        if (finite && spreads) {
            byPath.setSum(1, byDeeperPaths, -range.spreading() / pathM[c], passage[c]);
            if (c > 0) {
                byDeeperPaths.add(range.spreading() * (1 / pathM[c - 1] - 1 / pathM[c]), passage[c]);
            }
        }
        if (finite) {
            grid.differentiate(passage[c]);
            if (dispersive(c)) {
                passage[c].multiply(dispersion[c]);
            }
        }
        if (conductor) {
            // dR/dloss = (J above - J below - duration s u G) / (2 eps (s + loss / eps))
            byCellLoss.setSum(1, beneath[c - 1], -1, beneath[c], -durationM(c), passage[c]);
            grid.divide(byCellLoss, lossOverEps(c));
            byLoss.add(0.5 / eps, byCellLoss);
        }
        // A jump moves the admittance of every cell below it, and with it their loss and their share of the path.
        if (finite && coupled) {
            beneath[c].add(1, byDeeperAdmittances);
        }
        if (conductor && lossPerM > 0) {
            byDeeperAdmittances.add(-0.5 * lossOverEps(c) * incidence.slope(q[c]), byCellLoss);
        }
        if (finite && spreads) {
            if (c > 0) {
                byDeeperAdmittances.add(-durationM(c) / eps * incidence.slope(q[c]), byPath);
            }
            passage[c].add(-1 / eps, byPath);
        }
    }
}
