package epsr.inversion.solver.galerkin;

import org.apache.commons.math3.complex.Complex;

/**
 * A truncated series {@code w(x, s) = sum of q_d(x) value_d(s)} with real unknowns {@code q_d}, sampled at quadrature
 * nodes in the Laplace variable {@code s}. Its unit is one over the {@link EchoWindow}'s duration.
 */
public interface SeriesExpansion {
    int nodes();

    int unknowns();

    Complex s(int node);

    Complex value(int unknown, int node);

    /** The derivative of {@link #value} with respect to {@code s}. */
    Complex slope(int unknown, int node);

    /** A given {@code w} has the coefficients {@code q_d = Re sum of fit(d, node) w(node)}. */
    Complex fit(int unknown, int node);

    /** There is one equation to each unknown: {@code Re sum of test(equation, node) dc/ds(node) = 0}. */
    Complex test(int equation, int node);

    /** The node's share in the mean over {@code s} that is reported as the permittivity. */
    double share(int node);
}
