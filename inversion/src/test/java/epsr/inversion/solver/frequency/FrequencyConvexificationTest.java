package epsr.inversion.solver.frequency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epsr.inversion.Method;
import epsr.inversion.solver.SolverParameters;
import epsr.inversion.solver.StepResponse;
import epsr.inversion.solver.galerkin.SeriesExpansion;
import epsr.inversion.solver.galerkin.SeriesMethodContract;
import epsr.inversion.solver.galerkin.SeriesSolver;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FrequencyConvexificationTest extends SeriesMethodContract {
    @Override
    protected SeriesSolver solver(Map<String, Double> overrides) {
        SolverParameters parameters = parameters(Method.FREQUENCY, overrides);
        SeriesSolver series = new FrequencyConvexification(StepResponse.MAX_SAMPLES, parameters).series;
        parameters.requireAllKnown();
        return series;
    }

    @Test
    void basisIsOrthonormalAndItsDerivativeMatrixIsUnitTriangular() {
        SeriesExpansion basis = new PolynomialExponentials(8, 13, 6);
        for (int m = 0; m < 8; m++) {
            for (int n = 0; n <= m; n++) {
                double product = 0;
                double derivative = 0;
                for (int j = 0; j < basis.nodes(); j++) {
                    product += basis.fit(m, j).multiply(basis.value(n, j)).getReal();
                    derivative += basis.test(m, j).multiply(basis.slope(n, j)).getReal();
                }
                assertThat(product).isCloseTo(m == n ? 1 : 0, within(1e-10));
                assertThat(derivative).isCloseTo(m == n ? 1 : 0, within(1e-9));
            }
        }
    }
}
