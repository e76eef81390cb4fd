package epsr.inversion;

import static epsr.inversion.Bench.layer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The procedure for a radar with no plate. */
class ApparentTest {
    private static final Interval SAND = new Interval(4, 3, 5);

    private final Bench bench = Bench.standard();
    private final Random random = new Random(5);

    private Waveform counts(double polarity, double contrast, double distanceM) {
        double fresnel = (1 - Math.sqrt(contrast)) / (1 + Math.sqrt(contrast));
        Waveform echo = Bench.noisy(bench.echo(fresnel, distanceM), 0.001, random);
        return Bench.changed(echo, value -> 900 + 25_000 * polarity * value);
    }

    private Inverter inverter(double polarity) {
        return bench.inverter(
                Settings.builder().calibration(new Calibration.Reference(counts(polarity, 4, 0.5), 4, SAND, null)));
    }

    @ParameterizedTest
    @CsvSource({"1, 4", "1, 2", "1, 0.55", "-1, 6", "-1, 0.55"})
    void anEchoScaledByAReferenceGivesItsContrastTimesTheBackground(double polarity, double contrast) {
        Estimate estimate = inverter(polarity).invert(counts(polarity, contrast, 0.7));

        assertThat(estimate.apparent()).isTrue();
        assertThat(estimate.status()).isEqualTo(Status.CONVERGED);
        assertThat(estimate.target().contrast()).isCloseTo(contrast, withinPercentage(contrast == 4 ? 2 : 12));
        assertThat(layer(estimate, 0).eps().low()).isLessThan(3 * contrast);
        assertThat(layer(estimate, 0).eps().high()).isGreaterThan(5 * contrast);
    }

    @Test
    void noiseAloneIsNoSignalAndAnEchoOffTheScaleIsAPoorFit() {
        Inverter inverter = inverter(1);

        assertThat(inverter.invert(counts(1, 1, 0.7)).status()).isEqualTo(Status.NO_SIGNAL);
        assertThat(inverter.copy().invert(counts(8, 4, 0.7)).status()).isEqualTo(Status.POOR_FIT);
    }

    @Test
    void aContrastThatTheBackgroundRulesOutIsAPoorFit() {
        Calibration inAir = new Calibration.Reference(counts(1, 4, 0.5), 4, new Interval(1, 1, 1), null);

        Estimate estimate =
                bench.inverter(Settings.builder().calibration(inAir)).invert(counts(1, 0.5, 0.7));

        assertThat(estimate.status()).isEqualTo(Status.POOR_FIT);
    }

    @Test
    void aDirectWaveThatJittersIsNoTarget() {
        Waveform reference = bench.sampled(t -> bench.pulse(t) - bench.pulse(t - 4) / 3);
        Inverter inverter = bench.inverter(
                Settings.builder().calibration(new Calibration.Reference(reference, 4, SAND, bench.echo(1, 0))));

        Estimate estimate = inverter.invert(Bench.noisy(bench.echo(1.05, 0.004), 0.002, random));

        assertThat(estimate.status()).isEqualTo(Status.NO_SIGNAL);
    }

    @Test
    void anAntennaOnTheGroundGetsNoValueWithOrWithoutAnAirRecording() {
        // The soil changes the direct wave, and a metal sheet under it echoes later.
        Waveform onSoil = bench.sampled(t -> bench.pulse(t) - 0.5 * bench.pulse(t - 0.25) - 0.6 * bench.pulse(t - 3));
        Waveform trace = Bench.noisy(onSoil, 0.002, random);

        for (Waveform air : new Waveform[] {null, bench.echo(1, 0)}) {
            Settings.Builder settings = Settings.builder().calibration(new Calibration.Reference(onSoil, 4, SAND, air));
            Estimate estimate = bench.inverter(settings).invert(trace);

            assertThat(estimate.diagnosis()).isEqualTo(Diagnosis.NO_AIR_GAP);
            assertThat(estimate.layers()).isEmpty();
        }
    }

    @Test
    void anEmptyReferenceIsRefused() {
        Calibration empty = new Calibration.Reference(counts(1, 1, 0.5), 4, SAND, null);

        assertThatThrownBy(() -> bench.inverter(Settings.builder().calibration(empty)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("reference recording is empty");
    }
}
