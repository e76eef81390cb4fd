package example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epsr.inversion.Bench;
import epsr.inversion.Settings;
import epsr.inversion.Sweep;
import epsr.inversion.optim.LeastSquaresFit;
import epsr.inversion.optim.LevenbergMarquardt;
import epsr.inversion.sensor.ConditionedSignal;
import epsr.inversion.sensor.Sensor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The examples of docs/extending.md. The solver's runs in {@code GlobalSolverRoleTest}, and the source's in device. */
class ExtendingTest {
    @Test
    void aNewModelIsFittedByOneLine() {
        // A permittivity of 8 - 6i has the index 3 - i, and reflects -(9 - 2i) / 17.
        Sweep sweep = Bench.sweep(
                Bench.frequencies(1e8, 1e9, 40),
                omega -> new Complex(0, -0.6 * omega).exp().multiply(new Complex(-9, 2).divide(17)));
        Sensor sensor = Sensor.of(Settings.builder().build(), sweep);
        ConditionedSignal signal = new ConditionedSignal(sensor.size());
        sensor.read(sweep, signal);
        LevenbergMarquardt optimiser = new LevenbergMarquardt(3, sensor.size(), 50, 0.1);
        LeastSquaresFit fit = new LeastSquaresFit(3, sensor.size());
        fit.values[0] = 0.28;
        fit.values[1] = 4;

        optimiser.minimise(new LossyHalfSpace(sensor).against(signal.data), fit, () -> false);

        assertThat(fit.values).containsExactly(new double[] {0.3, 8, 0.75}, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "src/test/java/example/LossyHalfSpace.java",
                "src/test/java/example/PrimariesOnly.java",
                "../device/src/test/java/epsr/device/source/SerialRadar.java"
            })
    void theManualQuotesTheCodeThatIsCompiled(String file) throws IOException {
        String code = Files.readString(Path.of(file));

        assertThat(Files.readString(Path.of("../docs/extending.md"))).contains(code.substring(code.indexOf("/**")));
    }
}
