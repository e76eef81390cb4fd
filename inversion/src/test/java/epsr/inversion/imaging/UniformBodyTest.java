package epsr.inversion.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

final class UniformBodyTest {
    private static final double[] ORIGIN = new double[3];

    @Test
    void aPlateThatIsThickenedKeepsItsContrastTimesThickness() {
        UniformBody plate = UniformBody.of(3, ORIGIN, new double[] {0.03, 0.02, 0.004}, 0, 0, 6);
        double[] unknowns = plate.unknowns();
        unknowns[5] += Math.log(1.5);
        UniformBody thicker = plate.withUnknowns(unknowns, 0);
        assertThat(thicker.halfM(2)).isCloseTo(0.006, withinPercentage(0.1));
        assertThat(thicker.contrast()).isCloseTo(4, withinPercentage(1));
    }

    @Test
    void theNearestPlainFormHasAboutTheSameVolume() {
        UniformBody rounded = UniformBody.of(3, ORIGIN, new double[] {0.03, 0.02, 0.02}, 0.3, 0.4, 1);
        assertThat(rounded.isPlain()).isFalse();
        assertThat(rounded.plain().isPlain()).isTrue();
        assertThat(filledCells(rounded.plain())).isCloseTo(filledCells(rounded), withinPercentage(5));
    }

    @Test
    void halvesLieApartAlongTheLongerSide() {
        List<UniformBody> halves = UniformBody.of(3, ORIGIN, new double[] {0.02, 0.08, 0.005}, 0, 0, 2)
                .halves();
        assertThat(halves).hasSize(2);
        assertThat(halves.get(0).centreM()[1] + halves.get(0).reachM(1)).isNegative();
        assertThat(halves.get(1).centreM()[1] - halves.get(1).reachM(1)).isPositive();
    }

    private static double filledCells(UniformBody body) {
        float[] share = body.share(UniformBody.gridFor(List.of(body), 0.004));
        return IntStream.range(0, share.length).mapToDouble(cell -> share[cell]).sum();
    }
}
