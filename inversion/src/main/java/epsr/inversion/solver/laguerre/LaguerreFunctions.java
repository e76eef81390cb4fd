package epsr.inversion.solver.laguerre;

import epsr.inversion.solver.galerkin.Quadrature;
import epsr.inversion.solver.galerkin.SeriesExpansion;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The Laguerre functions {@code f_n(u) = exp(-u/2) L_n(u)} as a series for {@code dw/du}, so that {@code w} is minus its
 * integral from {@code u} to infinity. The equations hold on {@code 0 < u < SPAN}, which maps to {@code low < s < low + band}.
 */
final class LaguerreFunctions implements SeriesExpansion {
    /** The papers' interval of pseudo-frequencies is this long. */
    private static final double SPAN = 11;

    private final double low;
    private final double scale;
    private final GaussIntegrator rule;
    private final double[][] function;
    private final double[][] tail;
    private final RealMatrix leastSquares;

    LaguerreFunctions(int terms, double low, double band) {
        this.low = low;
        this.scale = band / SPAN;
        rule = Quadrature.forTerms(terms, SPAN);
        function = new double[nodes()][terms];
        tail = new double[nodes()][terms];
        for (int j = 0; j < nodes(); j++) {
            double u = rule.getPoint(j);
            double[] f = function[j];
            f[0] = Math.exp(-u / 2);
            tail[j][0] = 2 * f[0];
            for (int n = 1; n < terms; n++) {
                f[n] = ((2 * n - 1 - u) * f[n - 1] - (n > 1 ? (n - 1) * f[n - 2] : 0)) / n;
                tail[j][n] = 2 * (f[n] - f[n - 1]) - tail[j][n - 1];
            }
        }
        RealMatrix weighted = MatrixUtils.createRealMatrix(tail);
        for (int j = 0; j < nodes(); j++) {
            weighted.setRowVector(j, weighted.getRowVector(j).mapMultiply(Math.sqrt(rule.getWeight(j))));
        }
        leastSquares = new SingularValueDecomposition(weighted).getSolver().getInverse();
    }

    @Override
    public int nodes() {
        return rule.getNumberOfPoints();
    }

    @Override
    public int unknowns() {
        return function[0].length;
    }

    @Override
    public Complex s(int node) {
        return new Complex(low + scale * rule.getPoint(node));
    }

    @Override
    public Complex value(int unknown, int node) {
        return new Complex(-tail[node][unknown]);
    }

    @Override
    public Complex slope(int unknown, int node) {
        return new Complex(function[node][unknown] / scale);
    }

    @Override
    public Complex fit(int unknown, int node) {
        return new Complex(-leastSquares.getEntry(unknown, node) * Math.sqrt(rule.getWeight(node)));
    }

    /** Projects {@code dc/du = scale dc/ds} on the basis. */
    @Override
    public Complex test(int equation, int node) {
        return new Complex(scale * rule.getWeight(node) * function[node][equation]);
    }

    @Override
    public double share(int node) {
        return rule.getWeight(node) / SPAN;
    }
}
