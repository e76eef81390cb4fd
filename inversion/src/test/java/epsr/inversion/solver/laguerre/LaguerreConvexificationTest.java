package epsr.inversion.solver.laguerre;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import epsr.inversion.Method;
import epsr.inversion.solver.GlobalSolution;
import epsr.inversion.solver.Media;
import epsr.inversion.solver.SolverParameters;
import epsr.inversion.solver.StepResponse;
import epsr.inversion.solver.galerkin.SeriesExpansion;
import epsr.inversion.solver.galerkin.SeriesMethodContract;
import epsr.inversion.solver.galerkin.SeriesSolver;
import java.util.Map;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.analysis.polynomials.PolynomialsUtils;
import org.junit.jupiter.api.Test;

class LaguerreConvexificationTest extends SeriesMethodContract {
    private static final Map<String, Double> ALTERNATING = Map.of("alternating", 1.0);

    @Override
    protected SeriesSolver solver(Map<String, Double> overrides) {
        SolverParameters parameters = parameters(Method.LAGUERRE, overrides);
        SeriesSolver series = new LaguerreConvexification(StepResponse.MAX_SAMPLES, parameters).series;
        parameters.requireAllKnown();
        return series;
    }

    @Test
    void basisIsTheLaguerreFunctionsAndTheirIntegralsToInfinity() {
        SeriesExpansion basis = new LaguerreFunctions(11, 4, 11);
        GaussIntegratorFactory rules = new GaussIntegratorFactory();
        for (int n = 0; n < 11; n++) {
            PolynomialFunction polynomial = PolynomialsUtils.createLaguerrePolynomial(n);
            UnivariateFunction function = u -> Math.exp(-u / 2) * polynomial.value(u);
            for (int j = 0; j < basis.nodes(); j += 5) {
                double u = basis.s(j).getReal() - 4;
                assertThat(basis.slope(n, j).getReal()).isCloseTo(function.value(u), within(1e-10));
                assertThat(-basis.value(n, j).getReal())
                        .isCloseTo(rules.legendre(60, u, 150).integrate(function), within(1e-8));
            }
        }
    }

    @Test
    void alternatingReachesTheMinimiserOfGaussNewtonFromArbitraryStarts() {
        // The default penalty leaves the functional too flat for alternation to settle in a quick test.
        StepResponse response = response(Media.slab(0.05, 0.08, 7));
        GlobalSolution newton = solveFrom(solver(Map.of("alpha", 1e-3)), response, 0, 0, 1e-9);
        SeriesSolver solver = solver(Map.of("alpha", 1e-3, "alternating", 1.0, "iterations", 1e5));
        for (int seed = 1; seed <= STARTS; seed++) {
            GlobalSolution alternating = solveFrom(solver, response, seed, WILDEST * seed / STARTS, 1e-6);
            assertThat(gap(alternating, newton)).as("start %d", seed).isLessThan(0.01);
        }
    }

    @Test
    void alternatingFindsASlabWithinItsDefaultSweeps() {
        assertThat(peak(solve(ALTERNATING, response(Media.slab(0.05, 0.08, 7))), 7))
                .isCloseTo(7, withinPercentage(25));
    }

    @Test
    void alternatingKeepsDeadlines() {
        assertKeepsDeadlines(Map.of("alternating", 1.0, "cells", 28.0, "iterations", 200.0));
    }

    @Test
    void alternatingAllocatesNothing() {
        assertAllocatesNothing(ALTERNATING);
    }
}
