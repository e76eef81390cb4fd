package epsr.deploy.bench;

import com.fasterxml.jackson.core.JsonParser;
import epsr.inversion.Status;
import epsr.transport.monitor.feed.MonitorJson;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.HdrHistogram.Histogram;

/**
 * The subscriber's account of a radar that sends at a fixed rate, channel by channel. Latency counts from the moment at
 * which a trace was due, so a sender that is held up cannot hide a delay.
 */
final class ArrivalLog {
    private final int channels;
    private final int traces;
    private final double periodNs;
    private final BitSet seen = new BitSet();
    private final Map<String, Long> statuses = new HashMap<>();
    private final Histogram allNs = new Histogram(3);
    private final Histogram secondHalfNs = new Histogram(3);
    private long startNs;
    private long firstNs;

    ArrivalLog(int channels, int traces, double tracesPerS) {
        this.channels = channels;
        this.traces = traces;
        this.periodNs = 1e9 / tracesPerS;
    }

    /** The first trace is due at this moment. */
    synchronized void start(long nowNs) {
        startNs = nowNs;
    }

    /** Reads no more of a record than it must, since this shares the cores with what it measures. */
    void accept(byte[] record, long nowNs) {
        long channel = -1;
        long seq = -1;
        try (JsonParser parser = MonitorJson.MAPPER.createParser(record)) {
            parser.nextToken();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                parser.nextToken();
                switch (name) {
                    case "channel" -> channel = parser.getIntValue();
                    case "seq" -> seq = parser.getIntValue();
                    case "status" -> {
                        enter(channel, seq, parser.getText(), nowNs);
                        return;
                    }
                    default -> parser.skipChildren();
                }
            }
        } catch (IOException garbled) {
            // If it was a trace's record, that trace counts as missing.
        }
    }

    private synchronized void enter(long channel, long seq, String status, long nowNs) {
        long index = seq * channels + channel;
        if (channel < 0 || channel >= channels || seq < 0 || index >= traces || seen.get((int) index)) {
            return;
        }
        firstNs = seen.isEmpty() ? nowNs : firstNs;
        seen.set((int) index);
        statuses.merge(status, 1L, Long::sum);
        long latencyNs = Math.max(0, nowNs - startNs - Math.round(index * periodNs));
        allNs.recordValue(latencyNs);
        if (index >= traces / 2) {
            secondHalfNs.recordValue(latencyNs);
        }
    }

    /** How many traces have a record. */
    synchronized long records() {
        return allNs.getTotalCount();
    }

    /** When the first record came. */
    synchronized long firstNs() {
        return firstNs;
    }

    /** Adds the counts and the latencies. By the second half, Java has compiled most of the appliance. */
    synchronized BenchRow account(BenchRow row) {
        return row.with("sent", traces)
                .with("missing", traces - records())
                .with("skipped", statuses.getOrDefault(Status.SKIPPED.label(), 0L))
                .with("cut_short", statuses.getOrDefault(Status.DEADLINE.label(), 0L))
                .ms("median", percentile(allNs, 50))
                .ms("p99", percentile(allNs, 99))
                .ms("max", percentile(allNs, 100))
                .ms("second_half_p99", percentile(secondHalfNs, 99));
    }

    private static double percentile(Histogram timesNs, double percent) {
        return timesNs.getTotalCount() == 0 ? Double.NaN : (double) timesNs.getValueAtPercentile(percent);
    }
}
