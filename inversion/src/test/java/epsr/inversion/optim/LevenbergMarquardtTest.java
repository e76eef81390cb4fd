package epsr.inversion.optim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epsr.inversion.optim.LevenbergMarquardt.Termination;
import epsr.inversion.solver.Allocation;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The optimiser by itself. The problems, starts and minima are those of Moré, Garbow and Hillstrom, "Testing
 * unconstrained optimization software", ACM TOMS 7 (1981), with which MINPACK is tested.
 */
class LevenbergMarquardtTest {
    private static final double FREE = Double.POSITIVE_INFINITY;

    private interface Term {
        double at(double[] x, int i);
    }

    private record Terms(ParameterList parameters, Term term) implements LeastSquaresProblem {
        @Override
        public void residual(double[] values, double[] residual) {
            for (int i = 0; i < residual.length; i++) {
                residual[i] = term.at(values, i);
            }
        }
    }

    @SuppressWarnings("ArrayRecordComponent")
    record Published(String name, int residuals, double minimum, Term term, double... start) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static final Term ROSENBROCK = (x, i) -> i == 0 ? 10 * (x[1] - x[0] * x[0]) : 1 - x[0];

    private static final double[] BARD = {
        0.14, 0.18, 0.22, 0.25, 0.29, 0.32, 0.35, 0.39, 0.37, 0.58, 0.73, 0.96, 1.34, 2.10, 4.39
    };
    private static final double[] KOWALIK_Y = {
        0.1957, 0.1947, 0.1735, 0.1600, 0.0844, 0.0627, 0.0456, 0.0342, 0.0323, 0.0235, 0.0246
    };
    private static final double[] KOWALIK_U = {4, 2, 1, 0.5, 0.25, 0.167, 0.125, 0.1, 0.0833, 0.0714, 0.0625};
    private static final double[] MEYER = {
        34780, 28610, 23650, 19630, 16370, 13720, 11540, 9744, 8261, 7030, 6005, 5147, 4427, 3820, 3307, 2872
    };

    static Stream<Published> published() {
        Term freudenstein = (x, i) ->
                i == 0 ? -13 + x[0] + ((5 - x[1]) * x[1] - 2) * x[1] : -29 + x[0] + ((x[1] + 1) * x[1] - 14) * x[1];
        Term helix = (x, i) -> switch (i) {
            case 0 -> 10 * (x[2] - 10 * (Math.atan(x[1] / x[0]) / (2 * Math.PI) + (x[0] < 0 ? 0.5 : 0)));
            case 1 -> 10 * (Math.hypot(x[0], x[1]) - 1);
            default -> x[2];
        };
        Term powell = (x, i) -> switch (i) {
            case 0 -> x[0] + 10 * x[1];
            case 1 -> Math.sqrt(5) * (x[2] - x[3]);
            case 2 -> Math.pow(x[1] - 2 * x[2], 2);
            default -> Math.sqrt(10) * Math.pow(x[0] - x[3], 2);
        };
        Term bard = (x, i) -> BARD[i] - x[0] - (i + 1) / ((15 - i) * x[1] + Math.min(i + 1, 15 - i) * x[2]);
        Term kowalik = (x, i) -> {
            double u = KOWALIK_U[i];
            return KOWALIK_Y[i] - x[0] * (u * u + u * x[1]) / (u * u + u * x[2] + x[3]);
        };
        Term meyer = (x, i) -> x[0] * Math.exp(x[1] / (50 + 5 * i + x[2])) - MEYER[i];
        Term box = (x, i) -> {
            double t = 0.1 * (i + 1);
            return Math.exp(-t * x[0]) - Math.exp(-t * x[1]) - x[2] * (Math.exp(-t) - Math.exp(-10 * t));
        };
        Term jennrich = (x, i) -> 4 + 2 * i - Math.exp((i + 1) * x[0]) - Math.exp((i + 1) * x[1]);
        Term brown = (x, i) -> {
            double t = (i + 1) / 5.0;
            return Math.pow(x[0] + t * x[1] - Math.exp(t), 2) + Math.pow(x[2] + x[3] * Math.sin(t) - Math.cos(t), 2);
        };
        Term rankOne = (x, i) -> (i + 1) * (x[0] + 2 * x[1] + 3 * x[2] + 4 * x[3] + 5 * x[4]) - 1;
        return Stream.of(
                new Published("Rosenbrock", 2, 0, ROSENBROCK, -1.2, 1),
                new Published("Rosenbrock from 100 times as far", 2, 0, ROSENBROCK, -120, 100),
                new Published("Freudenstein and Roth", 2, 48.9842, freudenstein, 0.5, -2),
                new Published("helical valley", 3, 0, helix, -1, 0, 0),
                new Published("Powell singular", 4, 0, powell, 3, -1, 0, 1),
                new Published("Bard", 15, 8.21487e-3, bard, 1, 1, 1),
                new Published("Kowalik and Osborne", 11, 3.07505e-4, kowalik, 0.25, 0.39, 0.415, 0.39),
                new Published("Meyer", 16, 87.9458, meyer, 0.02, 4000, 250),
                new Published("Box three-dimensional", 10, 0, box, 0, 10, 20),
                new Published("Jennrich and Sampson", 10, 124.362, jennrich, 0.3, 0.4),
                new Published("Brown and Dennis", 20, 85822.2, brown, 25, 5, -5, -1),
                new Published("linear, rank one", 10, 10 * 9 / 42.0, rankOne, 1, 1, 1, 1, 1));
    }

    @ParameterizedTest
    @MethodSource("published")
    void reachesThePublishedMinimum(Published problem) {
        LeastSquaresFit fit = at(problem.residuals(), problem.start());
        Terms terms = new Terms(unbounded(problem.start().length), problem.term());
        assertThat(optimiser(fit).minimise(terms, fit, () -> false)).isEqualTo(Termination.CONVERGED);
        assertThat(fit.rss()).isCloseTo(problem.minimum(), within(1e-5 * problem.minimum() + 1e-14));
    }

    @Test
    void endsOnABoundAndNeverEvaluatesBeyondIt() {
        LeastSquaresFit fit = at(2, 3, 1);
        ParameterList parameters = new ParameterList(2).add("x", -2, 0.5).add("y", -FREE, FREE);
        Term guarded = (x, i) -> {
            assertThat(x[0]).isLessThanOrEqualTo(0.5);
            return ROSENBROCK.at(x, i);
        };
        optimiser(fit).minimise(new Terms(parameters, guarded), fit, () -> false);
        assertThat(fit.values[0]).isEqualTo(0.5);
        assertThat(fit.values[1]).isCloseTo(0.25, within(1e-6));
    }

    @Test
    void aPriorGivesTheGaussianPosteriorAndASpreadOnlyBoundsTheVariance() {
        // Four measurements of 3 with unit noise, and a prior of 1 +- 0.5. Nothing depends on the second unknown.
        ParameterList parameters = new ParameterList(2).add("mean", -FREE, FREE).withPrior(1, 0.5);
        parameters.add("unseen", -FREE, FREE).withSpread(2);
        LeastSquaresFit fit = at(4, 10, 7);
        optimiser(fit).minimise(new Terms(parameters, (x, i) -> x[0] - 3), fit, () -> false);
        FitCovariance covariance = new FitCovariance(2);
        covariance.of(fit, 1);
        assertThat(fit.values[0]).isCloseTo(2, within(1e-5));
        assertThat(fit.cost()).isCloseTo(8, within(1e-6));
        assertThat(covariance.variance(0)).isCloseTo(1 / 8.0, within(1e-6));
        assertThat(fit.values[1]).isEqualTo(7);
        assertThat(covariance.variance(1)).isCloseTo(4, within(1e-9));
    }

    @Test
    void theCovariancePredictsTheScatterOfNoisyFits() {
        Random random = new Random(1);
        double[] y = new double[40];
        Terms decay = new Terms(unbounded(2), (x, i) -> x[0] * Math.exp(-x[1] * i) - y[i]);
        FitCovariance covariance = new FitCovariance(2);
        double squaredErrors = 0;
        for (int draw = 0; draw < 500; draw++) {
            for (int i = 0; i < y.length; i++) {
                y[i] = 2 * Math.exp(-0.1 * i) + 0.02 * random.nextGaussian();
            }
            LeastSquaresFit fit = at(y.length, 1, 0.3);
            optimiser(fit).minimise(decay, fit, () -> false);
            covariance.of(fit, fit.noiseVariance());
            squaredErrors += Math.pow(fit.values[1] - 0.1, 2) / (fit.noiseVariance() * covariance.variance(1));
        }
        assertThat(squaredErrors / 500).isCloseTo(1, within(0.2));
    }

    @Test
    void stopsWithinOneEvaluationOfTheDeadlineAtItsBestPoint() {
        for (int allowed = 3; allowed < 20; allowed++) {
            int[] left = {allowed};
            Terms counted = new Terms(unbounded(2), (x, i) -> {
                left[0] -= i;
                return ROSENBROCK.at(x, i);
            });
            LeastSquaresFit fit = at(2, -1.2, 1);
            assertThat(optimiser(fit).minimise(counted, fit, () -> left[0] <= 0))
                    .isEqualTo(Termination.DEADLINE);
            assertThat(left[0]).isEqualTo(0);
            assertThat(fit.residual[0]).isEqualTo(ROSENBROCK.at(fit.values, 0));
            assertThat(fit.rss()).isLessThanOrEqualTo(24.2);
        }
    }

    @Test
    void stepsBackFromWhereTheModelFailsAndReportsAStartThatDoes() {
        Terms root = new Terms(unbounded(1), (x, i) -> Math.sqrt(x[0]) - 0.1);
        LeastSquaresFit fit = at(1, 4);
        optimiser(fit).minimise(root, fit, () -> false);
        assertThat(fit.values[0]).isCloseTo(0.01, within(1e-8));
        assertThat(optimiser(fit).minimise(root, at(1, -1), () -> false)).isEqualTo(Termination.NOT_FINITE);
    }

    @Test
    void givesUpOnAGoalBelowTheMinimum() {
        Published bard =
                published().filter(p -> p.name().equals("Bard")).findAny().orElseThrow();
        LeastSquaresFit fit = at(bard.residuals(), bard.start());
        Terms terms = new Terms(unbounded(3), bard.term());
        assertThat(optimiser(fit).minimise(terms, fit, 1e-3, () -> false)).isEqualTo(Termination.GOAL_OUT_OF_REACH);
    }

    @ParameterizedTest
    @MethodSource("published")
    void aRoughFitThatIsFinishedReachesItToo(Published problem) {
        LeastSquaresFit fit = at(problem.residuals(), problem.start());
        Terms terms = new Terms(unbounded(problem.start().length), problem.term());
        LevenbergMarquardt optimiser =
                LevenbergMarquardt.forGoodStarts(fit.values.length, fit.residual.length, 2000, 1e-10);
        optimiser(fit).minimise(terms, fit, () -> false);
        double start = fit.values[0];
        fit.values[0] = 1.001 * start;

        optimiser.minimiseRoughly(terms, fit, FREE, FREE, FREE, () -> false);
        assertThat(fit.values[0]).isEqualTo(1.001 * start);
        optimiser.finish(terms, fit, () -> false);

        assertThat(fit.rss()).isCloseTo(problem.minimum(), within(1e-2 * problem.minimum() + 1e-14));
    }

    @Test
    void fromAGoodStartAStepThatReachesABoundGoesOnAlongIt() {
        // The free minimum is at (-1, 2), along a valley x + y = 1. With x held at 0 it is at y = 1.
        ParameterList parameters = new ParameterList(2).add("x", 0, FREE).add("y", -FREE, FREE);
        Terms valley = new Terms(parameters, (x, i) -> i == 0 ? x[0] + x[1] - 1 : 0.1 * (x[0] + 1));
        LeastSquaresFit fit = at(2, 0.01, 0.99);

        LevenbergMarquardt.forGoodStarts(2, 2, 1, 1e-10).minimise(valley, fit, () -> false);

        assertThat(fit.values[0]).isCloseTo(0, within(1e-12));
        assertThat(fit.values[1]).isCloseTo(1, within(1e-4));
    }

    @Test
    void allocatesNothing() {
        Terms terms = new Terms(unbounded(2), ROSENBROCK);
        LeastSquaresFit fit = at(2, 0, 0);
        LevenbergMarquardt optimiser = optimiser(fit);
        Runnable solve = () -> {
            fit.values[0] = -1.2;
            fit.values[1] = 1;
            optimiser.minimise(terms, fit, () -> false);
        };
        solve.run();
        assertThat(Allocation.bytes(solve)).isEqualTo(0);
    }

    private static ParameterList unbounded(int count) {
        ParameterList parameters = new ParameterList(count);
        for (int p = 0; p < count; p++) {
            parameters.add("x" + p, -FREE, FREE);
        }
        return parameters;
    }

    private static LeastSquaresFit at(int residuals, double... start) {
        LeastSquaresFit fit = new LeastSquaresFit(start.length, residuals);
        System.arraycopy(start, 0, fit.values, 0, start.length);
        return fit;
    }

    private static LevenbergMarquardt optimiser(LeastSquaresFit fit) {
        return new LevenbergMarquardt(fit.values.length, fit.residual.length, 2000, 1e-10);
    }
}
