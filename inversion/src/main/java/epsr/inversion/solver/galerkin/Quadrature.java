package epsr.inversion.solver.galerkin;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** The nodes and weights with which a {@link SeriesExpansion} integrates over its band. */
public final class Quadrature {
    private Quadrature() {}

    /** Gauss-Legendre on {@code [0, length]}, with nodes enough for a product of three terms of a series. */
    public static GaussIntegrator forTerms(int terms, double length) {
        return new GaussIntegratorFactory().legendre(2 * terms + 10, 0, length);
    }
}
