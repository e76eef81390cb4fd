package epsr.inversion;

import static epsr.inversion.Bench.layer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Step responses of a cable and probe. */
class TdrProbeTest {
    private static final double RODS_M = 0.15;

    private static Estimate invert(Settings.Builder settings, Waveform trace) {
        return new Inverter(settings.kind(Settings.Kind.STEP).build(), trace, () -> 0).invert(trace);
    }

    private static Waveform probe(double eps, double conductivitySPerM, double airOhm, double handleOhm) {
        return Bench.noisy(
                new TdrProbe(RODS_M, airOhm, handleOhm).in(eps, conductivitySPerM, new Bench(500, 0.05, 1)),
                0.003,
                new Random(4));
    }

    @ParameterizedTest
    @CsvSource({
        "80, 0, 180, 50", "80, 0, 180, 80", "80, 0.1, 180, 80", "80, 0, 50, 50",
        "25, 0.05, 180, 80", "9, 0.01, 180, 100", "3, 0, 180, 50", "1, 0, 180, 70"
    })
    void theRodsLengthGivesThePermittivity(double eps, double conductivitySPerM, double airOhm, double handleOhm) {
        Estimate estimate =
                invert(Settings.builder().probeLengthM(RODS_M), probe(eps, conductivitySPerM, airOhm, handleOhm));

        assertThat(estimate.status()).isEqualTo(Status.CONVERGED);
        Interval found = layer(estimate, 0).eps();
        assertThat(found.value()).isCloseTo(eps, withinPercentage(4));
        assertThat(eps).isBetween(found.low(), found.high());
    }

    @ParameterizedTest
    @CsvSource({"0, 50, 1,", "0, 50, 0.01,", "0, 50, 1, 0.5", "0.5, 80, 1,"})
    void withoutTheLengthWaterGetsNoValue(double conductivitySPerM, double handleOhm, double epsMin, Double depthM) {
        Settings.Builder settings = Settings.builder().epsBounds(epsMin, 90).depthM(depthM);

        Estimate estimate = invert(settings, probe(80, conductivitySPerM, 180, handleOhm));

        assertThat(estimate.status()).isEqualTo(Status.POOR_FIT);
        assertThat(estimate.diagnosis()).isEqualTo(Diagnosis.TDR_PROBE);
        assertThat(estimate.layers()).isEmpty();
    }

    @Test
    void brineThatAbsorbsTheEndsEchoGetsNoValue() {
        Estimate estimate = invert(Settings.builder().probeLengthM(RODS_M), probe(80, 2, 180, 80));

        assertThat(estimate.diagnosis()).isEqualTo(Diagnosis.NO_PROBE_END);
        assertThat(estimate.layers()).isEmpty();
    }

    @Test
    void aLengthNeedsAStepResponse() {
        Bench bench = Bench.standard();

        assertThatThrownBy(() -> bench.inverter(bench.settings().probeLengthM(RODS_M)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--kind step");
    }
}
