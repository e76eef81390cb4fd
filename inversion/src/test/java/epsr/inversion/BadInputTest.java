package epsr.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epsr.inversion.optim.VectorOps;
import java.util.Comparator;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class BadInputTest {
    private static final Bench BENCH = Bench.standard();
    private static final Waveform GROUND = BENCH.echo(-0.5, 0.35);
    private static final Inverter INVERTER = BENCH.inverter(BENCH.settings());

    @Test
    void aBadTraceGetsItsStatusAndNoReach() {
        Map<Signal, Status> expected = Map.of(
                Bench.changed(GROUND, value -> value < -0.45 ? Double.NaN : value), Status.INVALID,
                Bench.changed(GROUND, value -> value * 1e300), Status.INVALID,
                new Bench(127, 0.1, 1.2).echo(-0.5, 0.35), Status.INVALID,
                new Bench(128, 0.11, 1.2).echo(-0.5, 0.35), Status.INVALID,
                Bench.changed(GROUND, value -> 0), Status.NO_SIGNAL,
                Bench.changed(GROUND, value -> 2048), Status.NO_SIGNAL,
                Bench.noisy(BENCH.echo(0, 0), 0.01, new Random(1)), Status.NO_SIGNAL,
                Bench.changed(GROUND, value -> Math.max(value, -0.15)), Status.SATURATED,
                Bench.changed(GROUND, value -> Math.max(-0.2, Math.min(0.2, value))), Status.SATURATED);

        expected.forEach((signal, status) ->
                assertThat(INVERTER.invert(signal)).isEqualTo(Estimate.unexamined(status, Method.CONTRACTION, 0)));
        assertThat(INVERTER.invert(GROUND).status()).isEqualTo(Status.CONVERGED);
    }

    @Test
    void aStatedFullScaleFindsASingleClippedSample() {
        Waveform touched = Bench.changed(BENCH.echo(-2.2, 0.35), value -> Math.max(value, -2));

        assertThat(BENCH.inverter(BENCH.settings().fullScale(2.0))
                        .invert(touched)
                        .status())
                .isEqualTo(Status.SATURATED);
    }

    @Test
    void theRoundedPeakOfAFinelySampledTraceIsNotClipping() {
        Bench fine = new Bench(2048, 0.004, 1.2);
        Waveform quantised = Bench.changed(fine.echo(-0.5, 0.35), value -> Math.rint(value * 100) / 100);

        assertThat(fine.inverter(fine.settings()).invert(quantised).status()).isEqualTo(Status.CONVERGED);
    }

    @Test
    void settingsThatCannotWorkNameTheCause() {
        Waveform plate = BENCH.echo(-1, 0.4);
        Waveform withDirectWave = BENCH.sampled(t -> 2 * BENCH.pulse(t) - BENCH.pulse(t - 2.67));
        Map<String, Settings.Builder> refused = Map.of(
                "needs a calibration", Settings.builder(),
                "same radar settings", calibrated(new Bench(100, 0.1, 1.2).echo(-1, 0.4)),
                "no echo", calibrated(Bench.noisy(BENCH.echo(0, 0), 1, new Random(1))),
                "clipped", calibrated(Bench.changed(plate, value -> Math.max(value, -0.1))),
                "not numbers", calibrated(Bench.changed(plate, value -> Double.NaN)),
                "--air", calibrated(withDirectWave),
                "drop the plate", BENCH.settings().kind(Settings.Kind.STEP),
                "no parameter contraction.lamda", BENCH.settings().parameters(Map.of("contraction.lamda", 1.0)));

        refused.forEach((cause, settings) -> assertThatThrownBy(() -> BENCH.inverter(settings))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause));
    }

    private static Settings.Builder calibrated(Waveform plate) {
        return Settings.builder().calibration(new Calibration.Plate(plate, 0.4, null, Spreading.PLANE));
    }

    @Property(tries = 150, seed = "1")
    void anyTraceGetsASoundEstimate(@ForAll @LongRange(max = 1L << 40) long seed) {
        Random random = new Random(seed);
        Settings.Builder settings = random.nextInt(4) == 0
                ? Settings.builder().kind(Settings.Kind.STEP)
                : new Bench(48, 0.15, 1).settings(Bench.any(Spreading.values(), random));
        settings.method(Bench.any(Method.values(), random))
                .refine(random.nextInt(4) > 0)
                .objectDiameterM(random.nextBoolean() ? 0.15 : null)
                .depthM(random.nextInt(4) == 0 ? 0.05 + random.nextDouble() : null)
                .epsBounds(random.nextInt(4) == 0 ? 0.2 + 3 * random.nextDouble() : 1, 90)
                .look(new Look(
                        random.nextInt(3) == 0 ? random.nextInt(85) : 0,
                        Bench.any(Look.Polarisation.values(), random)));
        Bench bench = new Bench(48, 0.15, 1);
        double[] samples = new double[48];
        for (int echo = random.nextInt(5); echo >= 0; echo--) {
            double size = random.nextGaussian() * Math.pow(10, random.nextInt(4) - 2);
            VectorOps.add(
                    samples, 1, bench.echo(size, random.nextDouble() - 0.1).samples());
        }
        Waveform trace = Bench.noisy(new Waveform(0, 0.15, samples), Math.pow(10, -random.nextInt(6)), random);

        Estimate estimate = bench.inverter(settings).invert(trace, Inverter.NO_DEADLINE, true);

        assertThat(estimate.reachM()).isFinite().isNotNegative();
        assertThat(estimate.misfit()).isFinite();
        assertThat(estimate.layers()).isSortedAccordingTo(Comparator.comparingDouble(Layer::topM));
        for (Layer layer : estimate.layers()) {
            assertThat(layer.topM()).isFinite();
            if (layer instanceof Layer.Dielectric dielectric) {
                assertSound(dielectric.eps());
                if (dielectric.conductivitySPerM() != null) {
                    assertSound(dielectric.conductivitySPerM());
                }
            }
        }
        if (estimate.detail() != null) {
            estimate.detail().profile().points().forEach(point -> assertSound(point.eps()));
            assertThat(estimate.detail().profile().points())
                    .isSortedAccordingTo(Comparator.comparingDouble(Profile.Point::depthM));
        }
    }

    private static void assertSound(Interval interval) {
        assertThat(interval.value()).isBetween(interval.low(), interval.high());
        assertThat(interval.high()).isFinite();
        assertThat(interval.low()).isNotNegative();
    }
}
