package epsr.inversion.solver.galerkin;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * Weighted sums, over an expansion's nodes, of the Riccati equation and of its derivative in {@code s}:
 *
 * <pre>
 * c - n_far^2 = w' - 2 n_far s w + s^2 w^2
 * dc/ds       = w_s' - 2 n_far (w + s w_s) + 2 s w^2 + 2 s^2 w w_s
 * </pre>
 *
 * Each sum is a row {@code A q' + n_far B q + q.C.q / 2}. A matrix is flat, with the index {@code unknown * rows + row}.
 */
final class QuadraticRows {
    final int rows;
    final int unknowns;

    /** A. */
    final double[] ofSlope;

    /** B. */
    final double[] linear;

    /** C, symmetric in its two unknowns. */
    final double[][] quadratic;

    private QuadraticRows(int rows, int unknowns) {
        this.rows = rows;
        this.unknowns = unknowns;
        ofSlope = new double[unknowns * rows];
        linear = new double[unknowns * rows];
        quadratic = new double[unknowns][unknowns * rows];
    }

    /** The equations: {@code c} does not depend on {@code s} and, where {@code s} is complex, {@code c} is real. */
    static QuadraticRows equations(SeriesExpansion expansion) {
        int unknowns = expansion.unknowns();
        boolean complex = IntStream.range(0, expansion.nodes())
                .anyMatch(j -> expansion.s(j).getImaginary() != 0);
        QuadraticRows system = new QuadraticRows(complex ? unknowns + 1 : unknowns, unknowns);
        for (int j = 0; j < expansion.nodes(); j++) {
            for (int row = 0; row < unknowns; row++) {
                system.add(expansion, j, row, Complex.ZERO, expansion.test(row, j));
            }
            if (complex) {
                system.add(expansion, j, unknowns, new Complex(0, -expansion.share(j)), Complex.ZERO);
            }
        }
        return system;
    }

    /** One row: the mean of {@code c - n_far^2}. */
    static QuadraticRows permittivity(SeriesExpansion expansion) {
        QuadraticRows mean = new QuadraticRows(1, expansion.unknowns());
        for (int j = 0; j < expansion.nodes(); j++) {
            mean.add(expansion, j, 0, new Complex(expansion.share(j)), Complex.ZERO);
        }
        return mean;
    }

    /** Adds {@code Re(a c + b dc/ds)} at one node to a row. */
    private void add(SeriesExpansion expansion, int node, int row, Complex a, Complex b) {
        Complex s = expansion.s(node);
        for (int d = 0; d < unknowns; d++) {
            Complex value = expansion.value(d, node);
            // The sum is linear: it takes g f to g (a f + b f_s) + b g_s f.
            Complex tested = a.multiply(value).add(b.multiply(expansion.slope(d, node)));
            Complex timesS = s.multiply(tested).add(b.multiply(value));
            Complex timesSquare = s.multiply(timesS.add(b.multiply(value)));
            Complex ofOtherSlope = b.multiply(value).multiply(s).multiply(s);
            ofSlope[d * rows + row] += tested.getReal();
            linear[d * rows + row] -= 2 * timesS.getReal();
            for (int e = 0; e < unknowns; e++) {
                quadratic[e][d * rows + row] += 2
                        * (realProduct(timesSquare, expansion.value(e, node))
                                + realProduct(ofOtherSlope, expansion.slope(e, node)));
            }
        }
    }

    private static double realProduct(Complex a, Complex b) {
        return a.getReal() * b.getReal() - a.getImaginary() * b.getImaginary();
    }

    /** The rows midway between two points a width apart, and their derivatives with respect to the midpoint's value. */
    void evaluate(double[] above, double[] below, double width, double farIndex, double[] values, double[] jacobian) {
        for (int i = 0; i < jacobian.length; i++) {
            jacobian[i] = farIndex * linear[i];
        }
        for (int e = 0; e < unknowns; e++) {
            double middle = (above[e] + below[e]) / 2;
            double[] slice = quadratic[e];
            for (int i = 0; i < jacobian.length; i++) {
                jacobian[i] += middle * slice[i];
            }
        }
        Arrays.fill(values, 0);
        for (int d = 0; d < unknowns; d++) {
            double slope = (below[d] - above[d]) / width;
            double halfMiddle = (above[d] + below[d]) / 4;
            for (int row = 0, i = d * rows; row < rows; row++, i++) {
                values[row] += slope * ofSlope[i] + halfMiddle * (jacobian[i] + farIndex * linear[i]);
            }
        }
    }
}
