package epsr.deploy.bench;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import epsr.inversion.Status;
import epsr.transport.monitor.feed.MonitorJson;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;

/**
 * The subscriber's account of a radar that sends at a fixed rate, channel by channel. Latency counts from the moment at
 * which a trace was due, so a sender that is held up cannot hide a delay.
 */
final class ArrivalLog {
    /** The percentile is also taken in windows of this length, where a slow start cannot hide in a long run. */
    private static final long WINDOW_NS = TimeUnit.SECONDS.toNanos(5);

    private final int channels;
    private final int traces;
    private final double periodNs;
    private final BitSet seen = new BitSet();
    private final Map<String, Long> statuses = new HashMap<>();
    private final Histogram allNs = new Histogram(3);
    private final Histogram secondHalfNs = new Histogram(3);
    private final Map<Long, Histogram> windowsNs = new HashMap<>();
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

    /** Takes a record, or an array of them. */
    void accept(byte[] message, long nowNs) {
        try (JsonParser parser = MonitorJson.MAPPER.createParser(message)) {
            if (parser.nextToken() == JsonToken.START_OBJECT) {
                read(parser, nowNs);
            }
            while (parser.nextToken() == JsonToken.START_OBJECT) {
                read(parser, nowNs);
            }
        } catch (IOException garbled) {
            // If it held a trace's record, that trace counts as missing.
        }
    }

    /** Converts no more of a record than it must, since this shares the cores with what it measures. */
    private void read(JsonParser parser, long nowNs) throws IOException {
        long channel = -1;
        long seq = -1;
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            parser.nextToken();
            switch (name) {
                case "channel" -> channel = parser.getIntValue();
                case "seq" -> seq = parser.getIntValue();
                case "status" -> enter(channel, seq, parser.getText(), nowNs);
                default -> parser.skipChildren();
            }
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
        windowsNs
                .computeIfAbsent(Math.round(index * periodNs) / WINDOW_NS, window -> new Histogram(2))
                .recordValue(latencyNs);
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
                .ms("first_window_p99", percentile(windowsNs.getOrDefault(0L, new Histogram(2)), 99))
                .ms(
                        "worst_window_p99",
                        windowsNs.values().stream()
                                .mapToDouble(window -> percentile(window, 99))
                                .max()
                                .orElse(Double.NaN))
                .ms("max", percentile(allNs, 100))
                .ms("second_half_p99", percentile(secondHalfNs, 99));
    }

    private static double percentile(Histogram timesNs, double percent) {
        return timesNs.getTotalCount() == 0 ? Double.NaN : (double) timesNs.getValueAtPercentile(percent);
    }
}
