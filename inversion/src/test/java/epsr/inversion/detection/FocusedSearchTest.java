package epsr.inversion.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epsr.inversion.Calibration;
import epsr.inversion.Estimate;
import epsr.inversion.Interval;
import epsr.inversion.Layer;
import epsr.inversion.Look;
import epsr.inversion.Method;
import epsr.inversion.Settings;
import epsr.inversion.Signal;
import epsr.inversion.Spreading;
import epsr.inversion.Stamp;
import epsr.inversion.Status;
import epsr.inversion.Trace;
import epsr.inversion.Waveform;
import epsr.inversion.classification.Materials;
import epsr.inversion.solver.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** The search along the track, on point echoes under a bouncing antenna. The 1D estimates show only bare ground. */
class FocusedSearchTest {
    private static final double HEIGHT_M = 0.35;
    private static final double NOISE = 0.004;
    private static final double SPACING_M = 0.12;
    private static final long SECOND_NS = 1_000_000_000;
    private static final Settings SETTINGS = Settings.builder()
            .calibration(new Calibration.Plate(
                    new Waveform(0, 0.08, add(new double[112], 1, HEIGHT_M)), HEIGHT_M, null, Spreading.POINT))
            .build();
    private static final Estimate BARE = new Estimate(
            Status.CONVERGED,
            Method.CONTRACTION,
            List.of(new Layer.Dielectric(HEIGHT_M, null, new Interval(6, 5.5, 6.5), null)),
            null,
            1,
            NOISE,
            5,
            100,
            false,
            null);

    private record PointEcho(double alongM, double acrossM, double strength) {}

    private final Findings findings = new Findings(false);
    private final List<PointEcho> points = new ArrayList<>();
    private final Random random = new Random(1);
    private int channels = 1;
    private DownwardSearch search = search();
    private long seq;

    @Test
    void anEchoNoStrongerThanTheNoiseIsFoundAndPlaced() {
        points.add(new PointEcho(3.02, 0, NOISE * 1.3));
        drive(0, 5, 0.04);
        search.flush();
        assertThat(findings.contacts).hasSize(1);
        assertThat(findings.contacts.get(0).distanceM()).isCloseTo(3.02, within(0.06));
        assertThat(findings.contacts.get(0).depthM()).isCloseTo(0.08, within(0.02));
    }

    @Test
    void aHundredMetresOfBareGroundGiveNoMoreThanOneAlarm() {
        drive(0, 100, 0.05);
        search.flush();
        assertThat(findings.alerts).hasSizeLessThanOrEqualTo(1);
    }

    @Test
    void aStrongObjectIsAlertedBeforeTheAntennaReachesItAndIsOneContact() {
        points.add(new PointEcho(3, 0, 0.2));
        drive(0, 3, 0.05);
        assertThat(findings.alerts).hasSize(1);
        assertThat(findings.contacts).isEmpty();
        drive(3, 6, 0.05);
        assertThat(findings.contacts).hasSize(1);
        assertThat(findings.contacts.get(0).distanceM()).isCloseTo(3, within(0.01));
    }

    @Test
    void anArrayPlacesObjectsAcrossTheTrackAndTellsTwoAbreastApart() {
        channels = 10;
        search = search();
        points.addAll(List.of(new PointEcho(2.5, -0.38, 0.03), new PointEcho(2.5, 0.34, 0.03)));
        drive(0, 4, 0.05);
        search.flush();
        assertThat(findings.contacts.stream().map(Contact::acrossM).sorted())
                .satisfiesExactly(
                        left -> assertThat(left).isCloseTo(-0.38, within(0.05)),
                        right -> assertThat(right).isCloseTo(0.34, within(0.05)));
    }

    @Test
    void aHaltReportsWhatIsUnderTheAntennaAndLeavesNothingUndecided() {
        points.add(new PointEcho(3, 0, 0.012));
        drive(0, 3.01, 0.05);
        assertThat(search.undecided()).isPositive();
        for (int tick = 0; tick < 30; tick++) {
            scan(3, BARE);
            search.tick(tick * SECOND_NS / 10);
        }
        assertThat(findings.contacts).hasSize(1);
        assertThat(search.undecided()).isZero();
    }

    @Test
    void reversingAndJumpingBeginPassesThatNeedNoNewLearning() {
        points.addAll(List.of(new PointEcho(2.5, 0, 0.03), new PointEcho(50.5, 0, 0.03)));
        drive(0, 3.2, 0.05);
        drive(3.2, 1.9, -0.05);
        drive(50, 51, 0.05);
        search.flush();
        assertThat(findings.contacts)
                .extracting(contact -> Math.round(10 * contact.distanceM()))
                .containsExactly(25L, 25L, 505L);
    }

    @Test
    void tracesThatWereShedAreFocusedAllTheSame() {
        points.add(new PointEcho(3, 0, 0.03));
        drive(0, 2, 0.05);
        for (double alongM = 2; alongM < 4; alongM += 0.05) {
            scan(alongM, Estimate.unexamined(Status.SKIPPED, Method.CONTRACTION, 0));
        }
        assertThat(findings.contacts).hasSize(1);
    }

    @Test
    void aFitThatRunsOutOfTimeSaysSo() {
        points.add(new PointEcho(2.5, 0, 0.03));
        drive(0, 4, 0.05);
        Budget budget = new Budget(new AtomicLong()::incrementAndGet);
        budget.start(20);
        Contact contact = findings.fits.get(0).run(budget);
        assertThat(contact.nature()).isEqualTo(Contact.Nature.UNEXPLAINED);
        assertThat(contact.notDone()).contains("out of time");
    }

    private DownwardSearch search() {
        return new DownwardSearch(
                channel -> SETTINGS,
                new AntennaMount(Look.DOWN, channels, SPACING_M),
                new Materials(List.of()),
                findings);
    }

    private void drive(double fromM, double toM, double stepM) {
        for (int n = 0; n < (toM - fromM) / stepM - 1e-6; n++) {
            scan(fromM + n * stepM, BARE);
        }
    }

    private void scan(double alongM, Estimate estimate) {
        double heightM = HEIGHT_M + 0.015 * Math.sin(7 * alongM);
        for (int channel = 0; channel < channels; channel++) {
            double[] samples = new double[112];
            Arrays.setAll(samples, n -> NOISE * random.nextGaussian());
            add(samples, 0.42 * HEIGHT_M / heightM, heightM);
            for (PointEcho point : points) {
                // It lies 8 cm down in soil of index 2.45.
                double rangeM = heightM + 0.08 / 2.45;
                double acrossM = (channel - (channels - 1) / 2.0) * SPACING_M - point.acrossM();
                double slantM = Math.hypot(rangeM, Math.hypot(alongM - point.alongM(), acrossM));
                add(samples, point.strength() * Math.pow(rangeM / slantM, 4), heightM + 0.08 * 2.45 + slantM - rangeM);
            }
            search.accept(
                    new Trace(new Stamp(channel, seq, null, null, alongM), new Waveform(0, 0.08, samples)), estimate);
        }
        seq++;
    }

    /** Adds a Ricker pulse of 1.1 GHz from a range in air. */
    private static double[] add(double[] samples, double strength, double rangeM) {
        for (int n = 0; n < samples.length; n++) {
            double phase = Math.PI * 1.1 * (0.08 * n - 1 - 2 * rangeM / Signal.LIGHT_M_PER_NS);
            samples[n] -= strength * (1 - 2 * phase * phase) * Math.exp(-phase * phase);
        }
        return samples;
    }
}
