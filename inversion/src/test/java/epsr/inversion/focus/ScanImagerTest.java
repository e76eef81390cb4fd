package epsr.inversion.focus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epsr.inversion.Calibration;
import epsr.inversion.Settings;
import epsr.inversion.Signal;
import epsr.inversion.Spreading;
import epsr.inversion.Waveform;
import epsr.inversion.classification.Materials;
import epsr.inversion.focus.ArrayGeometry.AntennaPair;
import epsr.inversion.focus.ArrayGeometry.PhaseCentre;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScanImagerTest {
    private static final double INTERVAL_NS = 0.1;

    /** Its image is the integral of the passband, at its own place and with its own sign. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void aPointFocusesToItsClosedFormWhateverTheArrayAndPose(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        ArrayGeometry array = new ArrayGeometry(IntStream.range(0, 12 + seed)
                .mapToObj(channel -> new AntennaPair(antenna(random), antenna(random)))
                .toList());
        Settings settings = Settings.builder()
                .calibration(new Calibration.Plate(echo(8, -1.0 / 8), 4, null, Spreading.POINT))
                .build();
        LookAheadPlan plan = new LookAheadPlan(array, channel -> settings, null, new Materials(List.of()));
        ScanImager imager = new ScanImager(plan);
        Waveform[] traces = new Waveform[array.channels()];
        Arrays.fill(traces, echo(0, 0));
        for (int scan = 0; scan < 4; scan++) {
            assertThat(imager.image(traces, Pose.ORIGIN, true)).isNull();
        }
        double rightM = random.nextDouble(-1.5, 1.5);
        double aheadM = random.nextDouble(5, 8);
        FocusGrid grid = plan.grid();
        float gain = grid.echoGain((int) ((grid.centre.rangeM(rightM, aheadM) - grid.nearM) / grid.rangeStepM));
        Arrays.setAll(traces, channel -> echo(array.pairs().get(channel).pathM(rightM, aheadM), 0.01 * gain));
        Pose vehicle = new Pose(random.nextDouble(100), random.nextDouble(100), random.nextDouble(6));
        CoherentSum sum = new CoherentSum(grid, 3);
        sum.addRow(Objects.requireNonNull(imager.image(traces, vehicle, true)), vehicle.moved(rightM - 1, aheadM), 1);

        double peak = 0.01 * 2 * Arrays.stream(plan.passband()).sum() / (FocusedTrace.SIZE * FocusedTrace.STEP_PATH_M);
        // Midway between two beams, interpolation loses up to 2 dB.
        assertThat(sum.re(1) / peak).isBetween(0.8, 1.05);
        assertThat((double) sum.im(1)).isCloseTo(0, within(0.15 * peak));
        assertThat(Math.hypot(sum.re(0), sum.im(0))).isLessThan(0.4 * peak);
    }

    private static PhaseCentre antenna(SplittableRandom random) {
        return new PhaseCentre(random.nextDouble(-1, 1), random.nextDouble(0.5, 1), random.nextDouble(1.8, 2.2));
    }

    /** A Ricker pulse of 1 GHz. */
    private static Waveform echo(double pathM, double size) {
        double[] samples = new double[900];
        Arrays.setAll(samples, i -> {
            double squared = Math.pow(Math.PI * (i * INTERVAL_NS - pathM / Signal.LIGHT_M_PER_NS), 2);
            return size * (1 - 2 * squared) * Math.exp(-squared);
        });
        return new Waveform(0, INTERVAL_NS, samples);
    }
}
