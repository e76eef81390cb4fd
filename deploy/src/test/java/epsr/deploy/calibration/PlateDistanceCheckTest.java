package epsr.deploy.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epsr.inversion.InputException;
import epsr.inversion.Spreading;
import epsr.inversion.Waveform;
import epsr.inversion.calibration.CalibrationStandard;
import epsr.inversion.calibration.PlateDistanceCheck;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The plate is at 0.4 m, which is 2.67 ns there and back. */
class PlateDistanceCheckTest {
    private final Random random = new Random(1);

    private static double ricker(double timeNs) {
        double square = Math.pow(Math.PI * timeNs, 2);
        return (1 - 2 * square) * Math.exp(-square);
    }

    private Waveform recorded(DoubleUnaryOperator wave) {
        return new Waveform(
                0,
                0.05,
                IntStream.range(0, 256)
                        .mapToDouble(i -> wave.applyAsDouble(0.05 * i) + 1e-4 * random.nextGaussian())
                        .toArray());
    }

    private static @Nullable String doubt(double distanceM, Waveform plate, @Nullable Waveform air) {
        return PlateDistanceCheck.doubt(new CalibrationStandard.MetalPlate(distanceM, Spreading.POINT), plate, air);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.1, 0.3})
    void aDirectWaveThatDwarfsTheEchoNeedsTheAir(double echo) {
        Waveform plate = recorded(t -> ricker(t - 1.2) - echo * ricker(t - 3.87));
        assertThatThrownBy(() -> doubt(0.4, plate, null))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--air");
        assertThat(doubt(0.4, plate, recorded(t -> ricker(t - 1.2)))).isNull();
    }

    @Test
    void aLatePulseWithABounceIsOnlyDoubted() {
        assertThat(doubt(0.4, recorded(t -> ricker(t - 3.87) + 0.1 * ricker(t - 6.54)), null))
                .contains("--air");
    }

    @Test
    void ringingAndDriftAreNoSecondPulse() {
        Waveform ringing = recorded(t -> t < 1 ? 0 : Math.exp(1 - t) * Math.sin(2 * Math.PI * t));
        Waveform drifting = recorded(t -> ricker(t - 1.2) + 0.05 * Math.exp(-Math.pow(t - 4, 2)));
        assertThat(doubt(0.4, ringing, null)).isNull();
        assertThat(doubt(0.4, drifting, null)).isNull();
    }

    @Test
    void centimetresAreNoticedWithOrWithoutADirectWave() {
        Waveform alone = recorded(t -> -ricker(t - 3.87));
        assertThat(doubt(0.4, alone, null)).isNull();
        assertThat(doubt(40, alone, null)).contains("from 40 m", "in metres");
        assertThat(doubt(40, recorded(t -> ricker(t - 1.2) - ricker(t - 3.87)), recorded(t -> ricker(t - 1.2))))
                .contains("as if from 0.40 m");
    }
}
