package epsr.deploy.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epsr.inversion.InputException;
import epsr.inversion.Trace;
import epsr.inversion.Waveform;
import epsr.simulator.Simulation;
import epsr.simulator.scene.Scenes;
import java.time.Duration;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Stacking and background removal, against the same simulated drive without the fault that each is meant to cure. */
class FiltersTest {
    private static final TrackPlan STACK = new TrackPlan(16, null, null, null, null, Duration.ZERO);
    private static final TrackPlan BACKGROUND = new TrackPlan(1, 400, null, null, null, Duration.ZERO);
    private static final String DRIFTING = "direct_wave=1.5\noffset=0.03\ngain_drift=0.03\njitter_ps=20\nnoise=0.002\n";
    private static final String BOUNCING = "length_m=40\nbounce_m=0.02\n";
    private static final String OBJECT =
            "[[object]]\nalong_m=35\ndepth_m=0.1\nthickness_m=0.1\ndiameter_m=0.3\neps=2\n";

    @Test
    void stackingSixteenTracesLowersTheNoiseAboutFourTimes() {
        double[] errors = errors(STACK, drive("noise=0.02", "length_m=5"), drive("", "length_m=5"));
        assertThat(mean(errors, 30, 100)).isBetween(0.004, 0.006);
    }

    @Test
    void stackingSmearsNeitherBounceNorAnObject() {
        double[] errors = errors(STACK, drive("noise=0.002", BOUNCING + OBJECT), drive("", BOUNCING + OBJECT));
        assertThat(Arrays.stream(errors).max().orElseThrow()).isLessThan(0.003);
    }

    @Test
    void backgroundRemovalTakesTheVehiclesEchoAndLeavesGroundAndObject() {
        Simulation cluttered = drive(DRIFTING + "vehicle_echo=0.1", BOUNCING + OBJECT);
        Simulation clean = drive(DRIFTING, BOUNCING + OBJECT);
        double before = mean(errors(TrackPlan.DEFAULT, cluttered, clean), 400, 800);
        assertThat(mean(errors(BACKGROUND, cluttered, clean), 400, 800)).isLessThan(before / 8);
    }

    @Test
    void backgroundRemovalLeavesACleanDriveAlone() {
        for (String lane : new String[] {BOUNCING + "moisture=0.08\n" + OBJECT, "length_m=40"}) {
            Simulation clean = drive(DRIFTING, lane);
            assertThat(Arrays.stream(errors(BACKGROUND, clean, clean)).max().orElseThrow())
                    .isLessThan(0.002);
        }
    }

    @Test
    void aFaultyTraceReachesTheInverterUntouched() {
        Simulation simulation = drive("noise=0.002\nvehicle_echo=0.1", BOUNCING);
        TraceFilters track = new TraceFilters(
                new TrackPlan(8, 50, null, null, null, Duration.ZERO), channel -> simulation.settings());
        IntStream.range(0, 100).mapToObj(simulation::trace).forEach(track::apply);
        Trace next = simulation.trace(100);
        double[] clipped =
                Arrays.stream(samples(next)).map(value -> Math.max(value, -0.1)).toArray();
        double[] broken = samples(next);
        broken[5] = Double.NaN;

        for (double[] values : new double[][] {clipped, broken, new double[128]}) {
            Trace faulty = new Trace(next.stamp(), new Waveform(0, 0.08, values));
            assertThat(track.apply(faulty)).isEqualTo(faulty);
        }
        assertThat(track.apply(next)).isNotEqualTo(next);
    }

    @Test
    void backgroundRemovalNeedsAPlate() {
        assertThatThrownBy(() -> new TraceFilters(
                        BACKGROUND, channel -> Simulation.of("step").settings()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("plate calibration");
    }

    private static Simulation drive(String receiver, String lane) {
        return new Simulation(Scenes.parse("[radar]\nsamples=128\ninterval_ns=0.08\nspreading='point'\n[receiver]\n"
                + receiver + "\n[lane]\n" + lane + "\n[[layer]]\neps=6"));
    }

    /** The root mean square by which each prepared trace differs from the ideal one. */
    private static double[] errors(TrackPlan plan, Simulation real, Simulation ideal) {
        TraceFilters track = new TraceFilters(plan, channel -> real.settings());
        double[] errors = new double[(int) real.tracesPerLap()];
        for (int index = 0; index < errors.length; index++) {
            double[] got = samples(track.apply(real.trace(index)));
            double[] wanted = samples(ideal.trace(index));
            errors[index] = Math.sqrt(IntStream.range(0, got.length)
                    .mapToDouble(k -> Math.pow(got[k] - wanted[k], 2))
                    .average()
                    .orElseThrow());
        }
        return errors;
    }

    private static double mean(double[] values, int from, int to) {
        return Arrays.stream(values, from, to).average().orElseThrow();
    }

    private static double[] samples(Trace trace) {
        return ((Waveform) trace.signal()).samples();
    }
}
