package epsr.inversion;

import static epsr.inversion.Bench.layer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import epsr.inversion.Bench.Slab;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Objects smaller than the beam, as sweeps made by physical optics. */
class SmallObjectTest {
    private static final double[] FREQUENCY_HZ =
            IntStream.range(0, 90).mapToDouble(k -> 6e8 + 2.5e7 * k).toArray();
    private static final Slab SOIL = new Slab(0.4, 6);

    private final Random random = new Random(6);
    private final Inverter inverter = new Inverter(
            Settings.builder().objectDiameterM(0.16).build(),
            Bench.sweep(FREQUENCY_HZ, omega -> Complex.ZERO),
            () -> 0);

    /** bare + (1 - exp(-s a^2 / path) / (1 + a^2 / path^2)^2) (covered - bare) */
    private Estimate invert(double diameterM, double pathM, Slab... covered) {
        return inverter.invert(Bench.sweep(FREQUENCY_HZ, omega -> {
            Complex bare = Bench.reflection(omega, 0, SOIL);
            double tangent = diameterM / (2 * pathM);
            Complex rim = new Complex(0, -omega * tangent * diameterM / 2).exp();
            Complex share = Complex.ONE.subtract(rim.divide(Math.pow(1 + tangent * tangent, 2)));
            return bare.add(share.multiply(Bench.reflection(omega, 0, covered).subtract(bare)))
                    .add(new Complex(random.nextGaussian(), random.nextGaussian()).multiply(0.002));
        }));
    }

    private Estimate buried(double diameterM, double eps) {
        return invert(diameterM, 0.4 + 0.08 / Math.sqrt(6), SOIL, new Slab(0.48, eps), new Slab(0.54, 6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {2.5, 15})
    void aBuriedDiscOfTheGivenSizeGetsItsOwnPermittivity(double eps) {
        Estimate estimate = buried(0.16, eps);

        assertThat(estimate.layers()).hasSize(3);
        assertThat(estimate.target().layer()).isEqualTo(layer(estimate, 1));
        assertThat(layer(estimate, 1).eps().value()).isCloseTo(eps, withinPercentage(4));
        assertThat(layer(estimate, 1).topM()).isCloseTo(0.48, within(0.002));
    }

    @ParameterizedTest
    @CsvSource({"0.11, 2.5", "0.11, 20", "0.24, 3", "0.24, 12"})
    void theIntervalAllowsForAnotherSize(double diameterM, double eps) {
        Interval found = ((Layer.Dielectric) buried(diameterM, eps).target().layer()).eps();

        assertThat(eps).isBetween(found.low(), found.high());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.07, 0.12})
    void aMetalDiscOffTheAxisIsNotTakenForAWeakDielectric(double offsetM) {
        Estimate estimate = aside(offsetM, SOIL, new Slab(0.48, Double.POSITIVE_INFINITY));

        assertThat(estimate.target().layer())
                .matches(layer -> !(layer instanceof Layer.Dielectric found)
                        || found.eps().high() > 89);
    }

    @ParameterizedTest
    @CsvSource({"0.16, 1.5", "0.16, 30", "0.19, 1.5", "0.19, 30", "0.22, 60"})
    void aStrongObjectBesideTheAxisIsNotTakenForAWeakOne(double offsetM, double eps) {
        Estimate estimate = aside(offsetM, SOIL, new Slab(0.48, eps), new Slab(0.54, 6));

        Interval found = ((Layer.Dielectric) estimate.target().layer()).eps();
        assertThat(eps).isBetween(found.low(), found.high());
    }

    private Estimate aside(double offsetM, Slab... covered) {
        return inverter.invert(Bench.sweep(FREQUENCY_HZ, omega -> {
            Complex bare = Bench.reflection(omega, 0, SOIL);
            return bare.add(byArea(omega, offsetM)
                    .multiply(Bench.reflection(omega, 0, covered).subtract(bare)));
        }));
    }

    /** The share as an integral over the disc's area, of -d(g exp(-s r^2 / L)) / d(pi r^2). */
    private static Complex byArea(double omega, double offsetM) {
        double pathM = 0.433;
        double cellM = 0.004;
        Complex sum = Complex.ZERO;
        for (double x = cellM / 2 - 0.08; x < 0.08; x += cellM) {
            for (double y = cellM / 2 - 0.08; y < 0.08; y += cellM) {
                double squared = (x + offsetM) * (x + offsetM) + y * y;
                double dimming = 1 + squared / (pathM * pathM);
                Complex rate = new Complex(2 / (dimming * pathM * pathM), omega / pathM);
                Complex cell = new Complex(0, -omega * squared / pathM)
                        .exp()
                        .multiply(rate)
                        .divide(dimming * dimming);
                sum = Math.hypot(x, y) < 0.08 ? sum.add(cell) : sum;
            }
        }
        return sum.multiply(cellM * cellM / Math.PI);
    }

    @Test
    void aMetalDiscIsMetal() {
        assertThat(invert(0.16, 0.433, SOIL, new Slab(0.48, Double.POSITIVE_INFINITY))
                        .target()
                        .layer())
                .isInstanceOf(Layer.Metal.class);
    }

    @ParameterizedTest
    @ValueSource(doubles = {3, 12})
    void anObjectThatStandsOnTheGroundIsNoDiscAndNoLayer(double eps) {
        assertThat(invert(0.16, 0.3, new Slab(0.3, eps), SOIL).status()).isEqualTo(Status.POOR_FIT);
    }

    @Test
    void aWideInterfaceIsNotAnObject() {
        Estimate estimate = inverter.invert(
                Bench.sweep(FREQUENCY_HZ, omega -> Bench.reflection(omega, 0, SOIL, new Slab(0.5, 11))));

        assertThat(estimate.target()).isNull();
        assertThat(layer(estimate, 1).eps().value()).isCloseTo(11, withinPercentage(1));
    }
}
