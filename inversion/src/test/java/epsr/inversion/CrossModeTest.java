package epsr.inversion;

import static org.assertj.core.api.Assertions.assertThat;

import epsr.inversion.Bench.Slab;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;

/**
 * Feeds each mode the data of every other, and wrong calibrations, and counts confident wrong answers: those that are
 * converged with a layer whose interval holds none of the true permittivities. {@code -Ddraws=N} gives more draws.
 */
class CrossModeTest {
    private static final int DRAWS = Integer.getInteger("draws", 3);
    private static final Bench BENCH = Bench.standard();
    private static final double[] BAND_HZ = Bench.frequencies(8.2e9, 12.4e9, 61);
    private static final double RODS_M = 0.1;

    private final Random random = new Random(Long.getLong("seed", 14));
    private int trials;
    private int wrong;

    /** Two layers under air, as far as a signal can show them. */
    private record Sample(double topM, double eps, double thicknessM, double behind) {
        Complex reflection(double omega, double spreading, double scale) {
            return Bench.reflection(
                    omega, spreading, new Slab(scale * topM, eps), new Slab(scale * (topM + thicknessM), behind));
        }

        Complex radar(double omega) {
            return reflection(omega, 0, 1);
        }

        /** The same, a third of the size, as it is held in front of an analyser. */
        Complex bench(double omega) {
            return reflection(omega, 0, 0.3);
        }

        /** The same in an X-band waveguide, whose lowest mode is a plane wave at a slant that changes with frequency. */
        Complex guided(double omega) {
            double sinSquared = Math.pow(Math.PI / 0.02286 / omega, 2);
            double cos = Math.sqrt(1 - sinSquared);
            return Bench.reflection(
                    omega * cos,
                    0,
                    new Slab(0.3 * topM, (eps - sinSquared) / (cos * cos)),
                    new Slab(0.3 * (topM + thicknessM), (behind - sinSquared) / (cos * cos)));
        }
    }

    private Sample sample() {
        double eps = 2.5 + 9 * random.nextDouble();
        double behind = Bench.any(new Double[] {1.0, eps, 2.2 * eps}, random);
        return new Sample(0.25 + 0.3 * random.nextDouble(), eps, 0.04 + 0.06 * random.nextDouble(), behind);
    }

    private Waveform noisy(Waveform clean) {
        return Bench.noisy(clean, 0.003, random);
    }

    private Sweep analysed(DoubleFunction<Complex> reflection) {
        return Bench.analysed(BAND_HZ, reflection, random);
    }

    private static Complex cable(double omega) {
        return new Complex(-omega / 800, -0.31 * omega - 1).exp();
    }

    private static Settings.Builder plate(Signal echo, double distanceM, Spreading spreading) {
        return Settings.builder().calibration(new Calibration.Plate(echo, distanceM, null, spreading));
    }

    private void count(String name, Settings.Builder settings, Function<Sample, Signal> data) {
        Inverter inverter = new Inverter(settings.build(), data.apply(sample()), () -> 0);
        int before = wrong;
        for (int draw = 0; draw < DRAWS; draw++, trials++) {
            Sample truth = sample();
            Estimate estimate = inverter.invert(data.apply(truth));
            wrong += estimate.status() == Status.CONVERGED && misses(estimate, truth) ? 1 : 0;
        }
        System.out.println(name + ": " + (wrong - before) + " of " + DRAWS);
    }

    private static boolean misses(Estimate estimate, Sample truth) {
        return estimate.layers().stream()
                .anyMatch(layer -> !(layer instanceof Layer.Dielectric found)
                        || Arrays.stream(new double[] {truth.eps(), truth.behind(), 1})
                                .noneMatch(found.eps()::contains));
    }

    private double rate(String name) {
        System.out.printf("%s: %d of %d confidently wrong%n", name, wrong, trials);
        return wrong / (double) trials;
    }

    @Test
    void dataOfAnotherKindSeldomGetAConfidentValue() {
        Map<String, Settings.Builder> modes = new LinkedHashMap<>();
        modes.put("pulse", BENCH.settings());
        modes.put("step", Settings.builder().kind(Settings.Kind.STEP));
        modes.put("probe", Settings.builder().kind(Settings.Kind.STEP).probeLengthM(RODS_M));
        Interval air = new Interval(1, 1, 1);
        modes.put(
                "reference",
                Settings.builder().calibration(new Calibration.Reference(BENCH.echo(-1 / 3.0, 0.4), 4, air, null)));
        Map<String, Function<Sample, Waveform>> kinds = new LinkedHashMap<>();
        kinds.put("pulse", truth -> BENCH.trace(truth::radar));
        kinds.put("step", truth -> BENCH.step(truth::radar));
        kinds.put("probe", truth -> new TdrProbe(RODS_M, 180, 75).in(truth.eps(), 0, BENCH));
        kinds.put(
                "direct wave", truth -> BENCH.trace(omega -> truth.radar(omega).add(1.5)));
        modes.forEach((mode, settings) -> kinds.forEach((kind, data) -> {
            if (!kind.equals(mode.equals("reference") ? "pulse" : mode)) {
                count(kind + " as " + mode, settings, truth -> noisy(data.apply(truth)));
            }
        }));
        Sweep plate = Bench.sweep(
                BAND_HZ, omega -> new Complex(0, -0.2 * omega).exp().negate().multiply(cable(omega)));
        count("waveguide as sweep", Settings.builder(), truth -> analysed(truth::guided));
        count(
                "conjugate as sweep",
                Settings.builder(),
                truth -> analysed(omega -> truth.bench(omega).conjugate()));
        count("sweep as raw sweep", plate(plate, 0.1, Spreading.PLANE), truth -> analysed(truth::bench));
        count(
                "raw sweep as sweep",
                Settings.builder(),
                truth -> analysed(omega -> truth.bench(omega).multiply(cable(omega))));

        assertThat(rate("data of another kind")).isLessThan(0.12);
    }

    @Test
    void aCalibrationOfTheWrongShapeSeldomGivesAConfidentValue() {
        BiFunction<Sample, DoubleFunction<Complex>, Signal> filtered =
                (truth, filter) -> noisy(BENCH.trace(omega -> truth.radar(omega).multiply(filter.apply(omega))));
        count("swapped leads", BENCH.settings(), truth -> filtered.apply(truth, omega -> new Complex(-1)));
        count("other units", BENCH.settings(), truth -> filtered.apply(truth, omega -> new Complex(1000)));
        count("differentiated", BENCH.settings(), truth -> filtered.apply(truth, omega -> new Complex(0, omega / 25)));
        count(
                "a ringing antenna",
                BENCH.settings(),
                truth -> filtered.apply(truth, omega -> new Complex(0.6, 2 * (omega / 25 - 25 / omega)).reciprocal()));
        for (double centreGhz : new double[] {0.8, 1.7}) {
            Waveform other = new Bench(128, 0.1, centreGhz).echo(-1, Bench.PLATE_M);
            count(
                    "the plate of a " + centreGhz + " GHz radar",
                    plate(other, Bench.PLATE_M, Spreading.PLANE),
                    truth -> noisy(BENCH.trace(truth::radar)));
        }

        assertThat(rate("a calibration of the wrong shape")).isLessThan(0.12);
    }

    /** The control: the checks must not earn their rate by refusing everything, and the count must be able to rise. */
    @Test
    void rightDataAreRightAndAPlainErrorOfGainCannotBeSeen() {
        count("pulse", BENCH.settings(), truth -> noisy(BENCH.trace(truth::radar)));
        count("sweep", Settings.builder(), truth -> analysed(truth::bench));
        assertThat(rate("the right mode")).isLessThan(0.05);

        wrong = 0;
        trials = 0;
        count(
                "gain 20% low",
                BENCH.settings(),
                truth -> noisy(BENCH.trace(omega -> truth.radar(omega).multiply(0.8))));
        count("point as plane", BENCH.settings(), truth -> noisy(BENCH.trace(omega -> truth.reflection(omega, 1, 1))));
        assertThat(rate("a wrong scale")).isGreaterThan(0.3);
    }
}
