package epsr.inversion.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import epsr.inversion.Estimate;
import epsr.inversion.Method;
import epsr.inversion.Stamp;
import epsr.inversion.Status;
import epsr.inversion.detection.Stretch;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CoverageTrackerTest {
    private static final double STEP_M = 0.05;

    private final List<Stretch> stretches = new ArrayList<>();
    private final CoverageMap map = new CoverageMap(stretches::add);
    private CoverageTracker tracker = new CoverageTracker(1, map::add);
    private long seq;

    private void trace(int channel, int place, Status status) {
        tracker.accept(
                new Stamp(channel, seq, null, null, place * STEP_M),
                Estimate.unexamined(status, Method.CONTRACTION, 0));
    }

    /** Scans at each place from one to the other, both included, in either direction. */
    private void drive(int from, int to, int... channels) {
        for (int k = 0; k <= Math.abs(to - from); k++, seq++) {
            for (int channel : channels) {
                trace(channel, from + k * Integer.signum(to - from), Status.CONVERGED);
            }
        }
    }

    private List<String> result() {
        tracker.flush();
        map.flush();
        return stretches.stream()
                .map(s -> String.format(
                        Locale.ROOT,
                        "%d %.2f %.2f %s",
                        s.channel(),
                        s.fromM(),
                        s.toM(),
                        s.examined() ? "examined" : s.reason()))
                .toList();
    }

    @Test
    void aJumpInTheDistanceIsAGapThoughNoTraceNumberIsMissing() {
        drive(0, 40, 0);
        drive(68, 80, 0);
        drive(83, 90, 0);
        assertThat(result())
                .containsExactly(
                        "0 0.00 2.00 examined",
                        "0 2.00 3.40 no traces",
                        "0 3.40 4.00 examined",
                        "0 4.00 4.15 no traces",
                        "0 4.15 4.50 examined");
    }

    @Test
    void aFailedTraceLeavesTheGroundOnBothSidesUnexamined() {
        drive(0, 9, 0);
        trace(0, 10, Status.SATURATED);
        seq++;
        drive(11, 20, 0);
        assertThat(result()).containsExactly("0 0.00 0.45 examined", "0 0.45 0.55 saturated", "0 0.55 1.00 examined");
    }

    @Test
    void channelsThatFallSilentStartLateOrNeverSpeakHaveGaps() {
        tracker = new CoverageTracker(4, map::add);
        drive(0, 20, 0, 1);
        drive(21, 40, 0, 2);
        assertThat(result())
                .containsExactly(
                        "0 0.00 2.00 examined",
                        "1 0.00 1.00 examined",
                        "1 1.00 2.00 no traces",
                        "2 0.00 1.05 no traces",
                        "2 1.05 2.00 examined",
                        "3 0.00 2.00 no traces");
    }

    @Test
    void reversingOverAGapExaminesItAndFailingOverExaminedGroundUndoesNothing() {
        drive(0, 10, 0);
        drive(20, 30, 0);
        drive(29, 5, 0);
        trace(0, 4, Status.SKIPPED);
        assertThat(result()).containsExactly("0 0.00 1.50 examined");
    }

    @Test
    void afterTheDistanceJumpsBackTheSameMetresAreOtherGround() {
        drive(0, 40, 0);
        drive(0, 10, 0);
        drive(30, 40, 0);
        assertThat(result())
                .containsExactly(
                        "0 0.00 2.00 examined",
                        "0 0.00 0.00 the distance jumped back",
                        "0 0.00 0.50 examined",
                        "0 0.50 1.50 no traces",
                        "0 1.50 2.00 examined");
    }

    @Test
    void aRestartIsAGapEvenIfTheDistanceRunsOn() {
        drive(0, 10, 0);
        tracker.interrupt("the radar restarted");
        drive(11, 20, 0);
        assertThat(result())
                .containsExactly("0 0.00 0.50 examined", "0 0.50 0.55 the radar restarted", "0 0.55 1.00 examined");
    }

    /** A step between two places is examined if, and only if, some pass took good traces at both, one after the other. */
    @Property(tries = 200, seed = "15")
    void examinedGroundIsExactlyThatBetweenTwoGoodTraces(@ForAll long seed) {
        Random random = new Random(seed);
        stretches.clear();
        int channels = 3;
        tracker = new CoverageTracker(channels, map::add);
        Set<List<Integer>> expected = new HashSet<>();
        int[] deadUntil = new int[channels];
        boolean[] good = new boolean[channels];
        int place = 0;
        int direction = 1;
        for (seq = 0; seq < 300; seq++) {
            boolean jump = direction > 0 && random.nextInt(40) == 0;
            int before = place;
            place += jump ? 6 + random.nextInt(30) : random.nextInt(20) == 0 ? 0 : direction;
            for (int channel = 0; channel < channels; channel++) {
                // Lost traces while reversing look like a counter that starts again, which is tested above.
                deadUntil[channel] =
                        direction > 0 && random.nextInt(60) == 0 ? (int) seq + random.nextInt(20) : deadUntil[channel];
                boolean sent = seq > deadUntil[channel];
                boolean converged = sent && random.nextInt(25) > 0;
                if (sent) {
                    trace(channel, place, converged ? Status.CONVERGED : Status.SKIPPED);
                }
                if (converged && good[channel] && Math.abs(place - before) == 1) {
                    expected.add(List.of(channel, Math.min(place, before)));
                }
                good[channel] = converged;
            }
            boolean allSpeak = seq > Math.max(deadUntil[0], Math.max(deadUntil[1], deadUntil[2]));
            direction = allSpeak && random.nextInt(direction > 0 ? 50 : 10) == 0 ? -direction : direction;
            if (random.nextInt(10) == 0) {
                tracker.flush();
            }
        }
        result();
        Set<List<Integer>> reported = new HashSet<>();
        for (Stretch stretch : stretches) {
            for (long k = Math.round(stretch.fromM() / STEP_M);
                    stretch.examined() && k < Math.round(stretch.toM() / STEP_M);
                    k++) {
                reported.add(List.of(stretch.channel(), (int) k));
            }
        }
        assertThat(reported).isEqualTo(expected);
    }
}
