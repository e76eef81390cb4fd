package epsr.inversion.solver.frequency;

import epsr.inversion.solver.galerkin.Quadrature;
import epsr.inversion.solver.galerkin.SeriesExpansion;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.complex.Complex;

/**
 * The functions {@code u^n exp(u)} made orthonormal on {@code 0 < u < 1}, along {@code s = damping + i band u}. The
 * unknowns are the real parts of their coefficients, then the imaginary parts.
 */
final class PolynomialExponentials implements SeriesExpansion {
    private final int terms;
    private final double band;
    private final double damping;
    private final GaussIntegrator rule;
    private final double[][] function;
    private final double[][] derivative;

    PolynomialExponentials(int terms, double band, double damping) {
        this.terms = terms;
        this.band = band;
        this.damping = damping;
        rule = Quadrature.forTerms(terms, 1);
        function = new double[terms][nodes()];
        derivative = new double[terms][nodes()];
        for (int n = 0; n < terms; n++) {
            // Gram-Schmidt on u f_(n-1) gives the same functions as on u^n exp(u), without the cancellation.
            for (int j = 0; j < nodes(); j++) {
                double u = rule.getPoint(j);
                function[n][j] = n == 0 ? Math.exp(u) : u * function[n - 1][j];
                derivative[n][j] = n == 0 ? Math.exp(u) : function[n - 1][j] + u * derivative[n - 1][j];
            }
            for (int m = 0; m < n; m++) {
                add(n, -product(n, m), m);
            }
            add(n, 1 / Math.sqrt(product(n, n)) - 1, n);
        }
    }

    private double product(int n, int m) {
        double sum = 0;
        for (int j = 0; j < nodes(); j++) {
            sum += rule.getWeight(j) * function[n][j] * function[m][j];
        }
        return sum;
    }

    private void add(int to, double times, int from) {
        for (int j = 0; j < nodes(); j++) {
            function[to][j] += times * function[from][j];
            derivative[to][j] += times * derivative[from][j];
        }
    }

    @Override
    public int nodes() {
        return rule.getNumberOfPoints();
    }

    @Override
    public int unknowns() {
        return 2 * terms;
    }

    @Override
    public Complex s(int node) {
        return new Complex(damping, band * rule.getPoint(node));
    }

    @Override
    public Complex value(int unknown, int node) {
        return part(unknown).multiply(function[unknown % terms][node]);
    }

    @Override
    public Complex slope(int unknown, int node) {
        return part(unknown).multiply(new Complex(0, -derivative[unknown % terms][node] / band));
    }

    @Override
    public Complex fit(int unknown, int node) {
        return value(unknown, node).conjugate().multiply(rule.getWeight(node));
    }

    /** Projects {@code dc/du = i band dc/ds} on the basis. */
    @Override
    public Complex test(int equation, int node) {
        return fit(equation, node).multiply(new Complex(0, band));
    }

    @Override
    public double share(int node) {
        return rule.getWeight(node);
    }

    private Complex part(int unknown) {
        return unknown < terms ? Complex.ONE : Complex.I;
    }
}
