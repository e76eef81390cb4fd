package epsr.inversion;

import static epsr.inversion.Bench.layer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import epsr.inversion.Bench.Slab;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sweeps that start far above zero, as an analyser with residual errors measures them. */
class BandPassTest {
    private static final int DRAWS = Integer.getInteger("draws", 12);

    private final Random random = new Random(11);

    private static Inverter inverter(double[] frequencyHz, Settings.Builder settings) {
        return new Inverter(settings.build(), Bench.sweep(frequencyHz, omega -> Complex.ZERO), () -> 0);
    }

    private Estimate invert(double lowGhz, double highGhz, DoubleFunction<Complex> reflection) {
        double[] frequencyHz = Bench.frequencies(1e9 * lowGhz, 1e9 * highGhz, 101);
        return inverter(frequencyHz, Settings.builder()).invert(Bench.analysed(frequencyHz, reflection, random));
    }

    /** The last row is so narrow that rival fits often tie, and then the interval must say so. */
    @ParameterizedTest
    @CsvSource({"0.01, 0.02, 0.9", "0.4, 0.6, 0.9", "8.2, 12.4, 0.9", "75, 110, 0.9", "57, 64, 0.6"})
    void samplesReadRightInAnyBand(double lowGhz, double highGhz, double shareClose) {
        double[] frequencyHz = Bench.frequencies(1e9 * lowGhz, 1e9 * highGhz, 101);
        Inverter inverter = inverter(frequencyHz, Settings.builder());
        double cellM = Signal.LIGHT_M_PER_NS / (2 * (highGhz - lowGhz));
        int close = 0;
        int wrong = 0;
        for (int draw = 0; draw < DRAWS; draw++) {
            double eps = 2 + 7 * random.nextDouble();
            double behind = draw % 3 == 2 ? 2.2 * eps : 1;
            double topM = 5 * cellM * random.nextDouble();
            double thicknessM = (0.3 + 3 * random.nextDouble()) * cellM / Math.sqrt(eps);
            Slab[] slabs = {new Slab(topM, eps), new Slab(topM + thicknessM, behind)};

            Estimate estimate =
                    inverter.invert(Bench.analysed(frequencyHz, omega -> Bench.reflection(omega, 0, slabs), random));

            if (estimate.status() == Status.CONVERGED
                    && estimate.layers().stream().anyMatch(Layer.Metal.class::isInstance)) {
                wrong++;
            } else if (estimate.status() == Status.CONVERGED) {
                Interval first = layer(estimate, 0).eps();
                Interval last = layer(estimate, estimate.layers().size() - 1).eps();
                close += Math.abs(first.value() / eps - 1) < 0.08 && Math.abs(last.value() / behind - 1) < 0.08 ? 1 : 0;
                wrong += first.contains(eps) && last.contains(behind) ? 0 : 1;
            }
        }
        System.out.printf(
                "%s to %s GHz: of %d, %d within 8%%, %d confidently wrong%n", lowGhz, highGhz, DRAWS, close, wrong);
        assertThat(close).isGreaterThanOrEqualTo((int) (shareClose * DRAWS));
        assertThat(wrong).isLessThanOrEqualTo((int) (0.06 * DRAWS));
    }

    @Test
    void twentyMillimetresOfPolyethyleneAtTheReferencePlane() {
        Estimate estimate = invert(6, 9, omega -> Bench.reflection(omega, 0, new Slab(0, 2.3), new Slab(0.02, 1)));

        assertThat(estimate.layers()).hasSize(2);
        assertThat(layer(estimate, 0).eps().value()).isCloseTo(2.3, withinPercentage(5));
        assertThat(layer(estimate, 0).thicknessM()).isCloseTo(0.02, within(0.001));
    }

    @Test
    void aLossySampleIsNotReadAsALosslessOneOnOtherGround() {
        Estimate estimate =
                invert(22, 33, omega -> Bench.reflection(omega, 0, new Slab(0.02, 5, 0.5), new Slab(0.03, 1)));

        assertThat(layer(estimate, 0).eps().value()).isCloseTo(5, withinPercentage(5));
        assertThat(layer(estimate, 0).conductivitySPerM().value()).isCloseTo(0.5, withinPercentage(20));
        assertThat(layer(estimate, 1).eps().value()).isLessThan(1.1);
    }

    @ParameterizedTest
    @CsvSource({"0.001, 8.5", "6, 9"})
    void anEmptyLinesConnectorsAreNoLayer(double lowGhz, double highGhz) {
        Estimate estimate = invert(
                lowGhz,
                highGhz,
                omega -> Bench.reflection(
                        omega, 0, new Slab(0, 1.1), new Slab(0.003, 1), new Slab(0.15, 1.1), new Slab(0.153, 1)));

        assertThat(estimate.status()).isEqualTo(Status.NO_SIGNAL);
    }

    @Test
    void aSampleHundredsOfWavelengthsFromAHornIsFound() {
        double[] frequencyHz = Bench.frequencies(75e9, 110e9, 401);
        Sweep plate = Bench.sweep(
                frequencyHz, omega -> new Complex(0, -2 * omega).exp().multiply(-0.1));
        Sweep sample = Bench.sweep(
                frequencyHz,
                omega -> Bench.reflection(omega, 0, new Slab(0.98, 2.6), new Slab(0.986, 1))
                        .multiply(0.1));
        Calibration calibration = new Calibration.Plate(plate, 1, null, Spreading.PLANE);

        Estimate estimate = inverter(frequencyHz, Settings.builder().calibration(calibration))
                .invert(sample);

        assertThat(estimate.status()).isEqualTo(Status.CONVERGED);
        assertThat(layer(estimate, 0).topM()).isCloseTo(0.98, within(1e-4));
        assertThat(layer(estimate, 0).eps().value()).isCloseTo(2.6, withinPercentage(1));
    }

    @Test
    void aSampleOnAShortIsBackedByMetal() {
        Estimate estimate = invert(
                6, 9, omega -> Bench.reflection(omega, 0, new Slab(0.1, 4), new Slab(0.14, Double.POSITIVE_INFINITY)));

        assertThat(layer(estimate, 0).eps().value()).isCloseTo(4, withinPercentage(5));
        assertThat(estimate.layers()).hasSize(2).last().isInstanceOf(Layer.Metal.class);
    }

    @Test
    void threeInterfacesThatTheBandResolvesAreAllFound() {
        Estimate estimate = invert(
                6, 9, omega -> Bench.reflection(omega, 0, new Slab(0.1, 6), new Slab(0.14, 2.8), new Slab(0.19, 6)));

        assertThat(estimate.status()).isEqualTo(Status.CONVERGED);
        assertThat(estimate.layers()).hasSize(3);
        assertThat(layer(estimate, 1).eps().value()).isCloseTo(2.8, withinPercentage(8));
    }
}
