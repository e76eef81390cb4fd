package epsr.deploy.bench;

import static org.assertj.core.api.Assertions.assertThat;

import epsr.inversion.Estimate;
import epsr.inversion.Method;
import epsr.inversion.Stamp;
import epsr.inversion.Status;
import epsr.inversion.report.ResultRecord;
import epsr.transport.message.RecordMessages;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class ArrivalLogTest {
    private static final long START_NS = -7_000_000_000L;

    /** Two channels, and a trace due each millisecond. */
    private final ArrivalLog arrivals = new ArrivalLog(2, 6, 1000);

    @Test
    void countsLatencyFromWhenATraceWasDue() {
        arrivals.start(START_NS);
        arrive(0, 0, Status.CONVERGED, 40);
        arrive(1, 0, Status.DEADLINE, 41);
        arrive(1, 2, Status.SKIPPED, 45.5);
        arrive(0, 1, Status.CONVERGED, 52);

        assertThat(arrivals.firstNs()).isEqualTo(START_NS + 40_000_000);
        assertThat(arrivals.account(new BenchRow()).cells())
                .containsEntry("sent", 6)
                .containsEntry("missing", 2L)
                .containsEntry("skipped", 1L)
                .containsEntry("cut_short", 1L)
                .containsEntry("median_ms", new BigDecimal("40.0"))
                .containsEntry("max_ms", new BigDecimal("50.0"))
                .containsEntry("second_half_p99_ms", new BigDecimal("40.5"));
    }

    @Test
    void duplicatesAndStrangersDoNotStandInForMissingTraces() {
        arrivals.start(START_NS);
        arrive(0, 0, Status.CONVERGED, 1);
        arrive(0, 0, Status.SKIPPED, 900);
        arrive(2, 0, Status.CONVERGED, 5);
        arrive(0, 3, Status.CONVERGED, 7);
        for (String text : new String[] {"", "{", "[1]", "{\"status\": \"converged\"}", "{\"seq\": 1e30}"}) {
            arrivals.accept(text.getBytes(StandardCharsets.UTF_8), START_NS);
        }

        assertThat(arrivals.account(new BenchRow()).cells())
                .containsEntry("missing", 5L)
                .containsEntry("skipped", 0L)
                .containsEntry("max_ms", new BigDecimal("1.00"))
                .containsEntry("second_half_p99_ms", null);
    }

    @Test
    void aBatchCountsEachRecordAndASlowWindowShowsAlone() {
        ArrivalLog slow = new ArrivalLog(1, 3, 0.2);
        slow.start(0);
        String record = "{\"channel\": 0, \"seq\": %d, \"status\": \"converged\", \"layers\": [{\"seq\": 9}]}";

        slow.accept(record.formatted(0).getBytes(StandardCharsets.UTF_8), 2_000_000);
        slow.accept(
                ("[" + record.formatted(1) + "," + record.formatted(2) + "]").getBytes(StandardCharsets.UTF_8),
                10_000_000_000L);

        var cells = slow.account(new BenchRow()).cells();
        assertThat(cells).containsEntry("missing", 0L);
        assertThat(((BigDecimal) cells.get("first_window_p99_ms")).doubleValue())
                .isBetween(1.98, 2.02);
        assertThat(((BigDecimal) cells.get("worst_window_p99_ms")).doubleValue())
                .isBetween(4950.0, 5050.0);
    }

    private void arrive(int channel, long seq, Status status, double atMs) {
        ResultRecord report =
                new ResultRecord("u", "r", Stamp.of(channel, seq), Estimate.unexamined(status, Method.TAIL, 0));
        arrivals.accept(RecordMessages.estimate(report, false), START_NS + Math.round(atMs * 1e6));
    }
}
