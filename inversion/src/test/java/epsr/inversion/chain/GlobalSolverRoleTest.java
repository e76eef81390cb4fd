package epsr.inversion.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import epsr.inversion.Bench;
import epsr.inversion.Estimate;
import epsr.inversion.Inverter;
import epsr.inversion.Settings;
import epsr.inversion.Signal;
import epsr.inversion.Waveform;
import epsr.inversion.deconvolution.EchoDictionary;
import epsr.inversion.sensor.Sensor;
import epsr.inversion.solver.GlobalSolver;
import epsr.inversion.solver.Media;
import example.PrimariesOnly;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the Carleman solver is needed for: the chain with it, and with a stand-in that reports only air. */
class GlobalSolverRoleTest {
    private static final GlobalSolver NONE = (response, budget, solution) -> solution.add(0, 1);
    private static final int DRAWS = Integer.getInteger("draws", 3);

    private static Inverter.Engine engine(Settings settings, Signal axis, IntFunction<GlobalSolver> solver) {
        Sensor sensor = Sensor.of(settings, axis);
        return new CalibratedInversion(settings, sensor, new EchoDictionary(sensor), () -> 0, solver);
    }

    @Test
    void sharpLayersComeOutTheSameFromAnyStart() {
        Bench bench = Bench.standard();
        Settings settings = bench.settings().build();
        Waveform trace = Bench.noisy(bench.trace(Bench.buried(6, 2.9)), 0.002, new Random(1));

        for (GlobalSolver solver : new GlobalSolver[] {NONE, new PrimariesOnly()}) {
            Estimate estimate = engine(settings, trace, capacity -> solver).invert(trace, Inverter.NO_DEADLINE, false);

            assertThat(estimate.layers()).hasSize(3);
            assertThat(Bench.layer(estimate, 1).eps().value()).isCloseTo(2.9, withinPercentage(3));
        }
    }

    @Test
    void aSmoothBumpBehindAnotherNeedsTheCarlemanSolver() {
        Settings settings = Settings.builder().kind(Settings.Kind.STEP).build();
        DoubleUnaryOperator first = Media.bump(0.6, 0.2, 6);
        DoubleUnaryOperator second = Media.bump(1.3, 0.2, 9);
        DoubleUnaryOperator both = depthM -> first.applyAsDouble(depthM) + second.applyAsDouble(depthM) - 1;
        Waveform exact = new Waveform(0, 0.04 / Signal.LIGHT_M_PER_NS, Media.stepResponse(both, 220, 0.04).rho);

        double with = medianError(engine(settings, exact, capacity -> GlobalSolvers.of(settings, capacity)), exact);
        double without = medianError(engine(settings, exact, capacity -> NONE), exact);

        System.out.printf(
                "a bump of 9 behind one of 6: %.1f%% off with the solver, %.1f%% without%n", 100 * with, 100 * without);
        assertThat(with).isLessThan(0.06);
        assertThat(without).isGreaterThan(0.06);
    }

    private static double medianError(Inverter.Engine engine, Waveform exact) {
        return IntStream.range(0, DRAWS)
                .mapToObj(
                        seed -> engine.invert(Bench.noisy(exact, 0.015, new Random(seed)), Inverter.NO_DEADLINE, true))
                .mapToDouble(estimate -> estimate.detail().profile().points().stream()
                        .filter(point -> point.depthM() > 1)
                        .mapToDouble(point -> point.eps().value())
                        .max()
                        .orElse(1))
                .map(peak -> Math.abs(peak / 9 - 1))
                .sorted()
                .toArray()[DRAWS / 2];
    }
}
