package epsr.simulator.imaging;

import static org.assertj.core.api.Assertions.assertThat;

import epsr.simulator.imaging.ImagingBody.BodyForm;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.special.BesselJ;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;

/** The simulator's imaging solver against closed forms. */
final class MomentMethodTest {
    private static final double K = 70;

    @Test
    void matchesTheExactSeriesForACylinder() {
        double radius = 0.025;
        double index = 1.6;
        double away = 0.15;
        ImagingBody body =
                new ImagingBody(BodyForm.ROUND, List.of(0.0, 0.0), List.of(2 * radius, 2 * radius), index * index);
        List<double[]> receivers = IntStream.range(0, 12)
                .mapToObj(r -> new double[] {away * Math.cos(r / 4.0), away * Math.sin(r / 4.0), 0})
                .toList();
        Complex[] total = new MomentMethod(List.of(body), K, K)
                .totalFields(List.of(x -> new Complex(0, K * x[0]).exp()), receivers)[0];
        double error = 0;
        double signal = 0;
        for (int r = 0; r < total.length; r++) {
            Complex exact = Complex.ZERO;
            for (int n = 0; n < 10; n++) {
                double inner = index * BesselJ.value(n + 1, index * K * radius) / BesselJ.value(n, index * K * radius);
                Complex mismatch = hankel(n, K * radius).multiply(inner).subtract(hankel(n + 1, K * radius));
                double share = -mismatch.getReal() * (n == 0 ? 1 : 2) * Math.cos(n * r / 4.0);
                exact = exact.add(Complex.I
                        .pow(n)
                        .multiply(hankel(n, K * away))
                        .multiply(share)
                        .divide(mismatch));
            }
            error += Math.pow(
                    total[r].subtract(new Complex(0, K * receivers.get(r)[0]).exp())
                            .subtract(exact)
                            .abs(),
                    2);
            signal += Math.pow(exact.abs(), 2);
        }
        assertThat(Math.sqrt(error / signal)).isLessThan(0.02);
    }

    @Test
    void aSmallBallScattersItsExactMonopole() {
        double radius = 0.003;
        double x = K * radius;
        double index = 3;
        ImagingBody body = new ImagingBody(
                BodyForm.ROUND, List.of(0.0, 0.0, 0.0), List.of(2 * radius, 2 * radius, 2 * radius), index * index);
        MomentMethod solver = new MomentMethod(List.of(body), K, K);
        // At right angles to the wave the dipole is silent, and the monopole's phase shift gives the field.
        Complex total =
                solver.totalFields(List.of(p -> new Complex(0, K * p[0]).exp()), List.of(new double[] {0, 1, 0}))[0][0];
        double shift = Math.atan(Math.tan(index * x) / index) - x;
        Complex exact = new Complex(0, K + shift).exp().multiply(Math.sin(shift) / K);
        assertThat(total.subtract(1).divide(exact).subtract(1).abs()).isLessThan(0.03);
    }

    private static Complex hankel(int order, double x) {
        double y = Math.log(x / 2) + Gamma.GAMMA;
        y = 2
                / Math.PI
                * (y * BesselJ.value(0, x)
                        - 2
                                * IntStream.range(1, 20)
                                        .mapToDouble(m -> Math.pow(-1, m) * BesselJ.value(2 * m, x) / m)
                                        .sum());
        for (int n = 0; n < order; n++) {
            y = (BesselJ.value(n + 1, x) * y - 2 / (Math.PI * x)) / BesselJ.value(n, x);
        }
        return new Complex(BesselJ.value(order, x), y);
    }
}
