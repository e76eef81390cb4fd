package epsr.simulator.wave;

import static org.assertj.core.api.Assertions.assertThat;

import epsr.inversion.Signal;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiscEchoTest {
    private static final double WAVEFRONT_M = 0.45;
    private static final double WAVENUMBER_PER_M = 2 * Math.PI / Signal.LIGHT_M_PER_NS;
    private static final double HALF_WIDTH_M = WAVEFRONT_M * Math.tan(Math.toRadians(30));
    private static final Complex DECAY_PER_M2 =
            new Complex(Math.log(2) / (HALF_WIDTH_M * HALF_WIDTH_M), WAVENUMBER_PER_M / WAVEFRONT_M);

    @Test
    void onTheAxisTheRimCancelsPartOfTheLayersEcho() {
        Complex exact = Complex.ONE.subtract(DECAY_PER_M2.multiply(-0.1 * 0.1).exp());
        assertThat(factor(0.1, 0).subtract(exact).abs()).isLessThan(1e-9);
    }

    @Test
    void aDiscFarWiderThanTheBeamIsALayer() {
        assertThat(factor(3, 0.5)).isEqualTo(Complex.ONE);
    }

    /** With b the decay, F = (b / pi) times the integral of exp(-b r^2) over the disc. */
    @ParameterizedTest
    @CsvSource({"0.03,0.1", "0.1,0.05", "0.1,0.1", "0.15,0.3", "0.5,0.45", "0.5,0.6"})
    void offTheAxisItEqualsTheSurfaceIntegral(double radiusM, double offsetM) {
        int cells = 150;
        double cellM = radiusM / cells;
        Complex sum = Complex.ZERO;
        for (int i = -cells; i < cells; i++) {
            for (int j = -cells; j < cells; j++) {
                double x = (i + 0.5) * cellM;
                double y = (j + 0.5) * cellM;
                if (Math.hypot(x, y) < radiusM) {
                    sum = sum.add(DECAY_PER_M2
                            .multiply(-(x + offsetM) * (x + offsetM) - y * y)
                            .exp());
                }
            }
        }
        Complex exact = sum.multiply(DECAY_PER_M2).multiply(cellM * cellM / Math.PI);

        assertThat(factor(radiusM, offsetM).subtract(exact).abs()).isLessThan(0.06 * exact.abs());
    }

    private static Complex factor(double radiusM, double offsetM) {
        List<Complex> copies = new ArrayList<>();
        new DiscEcho(radiusM, WAVEFRONT_M, 60)
                .scatter(
                        offsetM,
                        (delayNs, weight) -> copies.add(
                                new Complex(0, -2 * Math.PI * delayNs).exp().multiply(weight)));
        return copies.stream().reduce(Complex.ZERO, Complex::add);
    }
}
