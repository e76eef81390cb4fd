package epsr.transport.publish;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayDeque;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CongestionWindowTest {
    private static final int RECORD_BYTES = 700;

    private record Sent(CongestionWindow.InFlight flight, double acknowledgedS) {}

    private final CongestionWindow window = new CongestionWindow(false);

    /** A backlog goes for a minute over a link that queues all it is given. */
    @ParameterizedTest
    @CsvSource({"8000, 0.1, 11", "125000, 0.6, 170", "1000000, 0.1, 1350", "10000000, 0.002, 13500"})
    void aBacklogFillsTheLinkWithoutDelayingAContactByASecond(double bytesPerS, double roundTripS, int leastPerS) {
        var flying = new ArrayDeque<Sent>();
        double nowS = 0;
        double linkFreeS = 0;
        double worstQueueS = 0;
        int delivered = 0;
        while (nowS < 60) {
            while (window.hasRoomForEstimate()) {
                linkFreeS = Math.max(linkFreeS, nowS) + RECORD_BYTES / bytesPerS;
                flying.add(new Sent(window.sent(RECORD_BYTES, (long) (nowS * 1e9)), linkFreeS + roundTripS));
            }
            assertThat(window.hasRoomForContact()).isTrue();
            if (nowS > 20) {
                worstQueueS = Math.max(worstQueueS, linkFreeS - nowS);
                delivered++;
            }
            Sent next = flying.remove();
            nowS = next.acknowledgedS();
            window.acknowledged(next.flight(), (long) (nowS * 1e9));
        }
        assertThat(worstQueueS).isLessThan(1);
        assertThat(delivered / 40.0).isGreaterThan(leastPerS);
    }

    @Test
    void profilesWaitForProofThatEarlierOnesArrived() {
        assertThat(window.hasRoomForProfile(100_000)).isTrue();
        CongestionWindow.InFlight earlier = window.sent(RECORD_BYTES, 0);
        window.sentProfile(100_000);
        CongestionWindow.InFlight later = window.sent(RECORD_BYTES, 0);

        window.acknowledged(earlier, 1);
        assertThat(window.hasRoomForProfile(5000)).isFalse();
        assertThat(window.hasRoomForEstimate()).isTrue();
        window.acknowledged(later, 2);
        assertThat(window.hasRoomForProfile(5000)).isTrue();
    }

    @Test
    void aSlowAcknowledgementStopsProfiles() {
        window.acknowledged(window.sent(RECORD_BYTES, 0), 1);
        window.acknowledged(window.sent(RECORD_BYTES, 0), Duration.ofSeconds(1).toNanos());
        assertThat(window.hasRoomForProfile(100)).isFalse();
    }

    @Test
    void aRouteThatHasBecomeLongerIsFilledAgain() {
        window.acknowledged(window.sent(RECORD_BYTES, 0), 1);
        var flying = new ArrayDeque<CongestionWindow.InFlight>();
        int perTrip = 0;
        for (long trip = 0; trip < 40; trip++) {
            while (window.hasRoomForEstimate()) {
                flying.add(window.sent(RECORD_BYTES, trip * 500_000_000));
            }
            perTrip = flying.size();
            while (!flying.isEmpty()) {
                window.acknowledged(flying.remove(), (trip + 1) * 500_000_000);
            }
        }
        assertThat(perTrip).isGreaterThan(500);
    }

    @ParameterizedTest
    @CsvSource({"1, false", "50, true"})
    void onLoopbackTheWindowGrowsLargeOnlyForATunnel(long roundTripMs, boolean large) {
        var local = new CongestionWindow(true);
        var flying = new ArrayDeque<CongestionWindow.InFlight>();
        for (int i = 0; i < 1000; i++) {
            while (local.hasRoomForEstimate()) {
                flying.add(local.sent(RECORD_BYTES, 0));
            }
            local.acknowledged(flying.remove(), roundTripMs * 1_000_000);
        }
        assertThat(flying.size() * RECORD_BYTES > 32 << 10).isEqualTo(large);
    }

    @Test
    void aSkippedAcknowledgementIsNoticed() {
        window.sent(RECORD_BYTES, 0);
        window.acknowledged(window.sent(RECORD_BYTES, 5), 6);
        assertThat(window.longestWait(100)).isEqualTo(Duration.ofNanos(100));
    }
}
