package epsr.inversion.solver.tail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import epsr.inversion.Method;
import epsr.inversion.solver.GlobalSolution;
import epsr.inversion.solver.GlobalSolver;
import epsr.inversion.solver.GlobalSolverContract;
import epsr.inversion.solver.Media;
import epsr.inversion.solver.SolverParameters;
import epsr.inversion.solver.StepResponse;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TailIterationTest extends GlobalSolverContract {
    private static final int CELLS = 40;

    @Override
    protected GlobalSolver solver(Map<String, Double> overrides) {
        return new TailIteration(StepResponse.MAX_SAMPLES, new SolverParameters(Method.TAIL, overrides));
    }

    @ParameterizedTest
    @CsvSource({"0.2, 4", "0.4, 4", "0.6, 1.5", "0.15, 15"})
    void findsAnInclusionsPlaceAndPeak(double centreM, double eps) {
        GlobalSolution solution = solve(Media.stepResponse(Media.bump(centreM, 0.1, eps), 400, 0.005));
        assertThat(peak(solution)).isCloseTo(eps, withinPercentage(15));
        assertThat(Media.epsAt(solution, centreM)).isCloseTo(eps, withinPercentage(15));
        assertThat(Media.epsAt(solution, centreM - 0.11)).isEqualTo(1);
        assertThat(Media.epsAt(solution, centreM + 0.2)).isCloseTo(1, within(0.05 * eps));
    }

    @ParameterizedTest
    @CsvSource({"6, 3", "4, 12", "16, 4"})
    void showsMoreThanHalfOfABuriedLayersContrast(double ground, double layer) {
        GlobalSolution solution = solve(Media.stepResponse(layers(0.05, ground, 0.11, layer, 0.19, ground), 400, 0.01));
        assertThat(Media.epsAt(solution, 0.06)).isCloseTo(ground, withinPercentage(20));
        assertThat(Math.log(Media.epsAt(solution, 0.15) / ground) / Math.log(layer / ground))
                .isBetween(0.5, 1.2);
        assertThat(Media.epsAt(solution, 1)).isCloseTo(ground, withinPercentage(15));
    }

    /** A slab of index n and thickness 1 over air shows {@code n (1 + n tanh(s n)) / (n + tanh(s n))}. */
    @Test
    void theTailIsTheForwardSolution() {
        double[] slab = new double[CELLS];
        Arrays.fill(slab, 4);
        LayerStripping stripping = new LayerStripping(CELLS, 1, 0, 0);
        stripping.reset(CELLS, 1, 10);
        stripping.setTail(slab, 0.4 / CELLS, 1);
        double tanh = Math.tanh(0.4 * 2);
        assertThat(stripping.y[0]).isCloseTo(2 * (1 + 2 * tanh) / (2 + tanh), within(1e-4));
    }

    @Test
    void strippingWithAMediumsOwnDataKeepsTheMedium() {
        double[] medium = new Random(1).doubles(CELLS, 2, 8).toArray();
        LayerStripping stripping = new LayerStripping(CELLS, 1, 1, 0.05);
        stripping.reset(CELLS, 1, 10);
        stripping.setTail(medium, 0.05, 2);
        double datum = stripping.y[0];
        for (int sweep = 0; sweep < 60; sweep++) {
            stripping.setTail(medium, 0.1, 2);
            stripping.strip(0, 0.05, datum);
        }
        assertThat(stripping.c).containsExactly(medium, within(1e-6));
    }

    @Test
    void finiteDifferencesFindNoSlopeAtALayersMinimiser() {
        double mu = 0.5;
        double[] medium = new Random(2).doubles(CELLS, 2, 8).toArray();
        LayerStripping stripping = new LayerStripping(CELLS, 1, mu, 0);
        stripping.reset(CELLS, 1, 10);
        for (int sweep = 0; sweep < 30; sweep++) {
            stripping.setTail(medium, 0.1, 2);
            stripping.strip(0, 0.05, 2.6);
        }
        double[] y = stripping.y;
        assertThat(new double[] {y[0], y[CELLS]}).containsExactly(new double[] {2.6, 2}, within(1e-12));
        assertThat(misfit(y, medium, mu)).as("no increment obeys both ends").isGreaterThan(1);
        for (int i = 1; i < CELLS; i++) {
            y[i] += 1e-5;
            double above = misfit(y, medium, mu);
            y[i] -= 2e-5;
            double below = misfit(y, medium, mu);
            y[i] += 1e-5;
            assertThat((above - below) / 2e-5).isCloseTo(0, within(1e-6));
        }
    }

    private static double misfit(double[] y, double[] medium, double mu) {
        double sum = 0;
        for (int i = 0; i < CELLS; i++) {
            double residual = y[i] * y[i + 1] - (y[i + 1] - y[i]) / 0.05 - medium[i];
            sum += Math.pow((i + 0.5) / CELLS + 0.05, -2 * mu) * residual * residual;
        }
        return sum;
    }
}
