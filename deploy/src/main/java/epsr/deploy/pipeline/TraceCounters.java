package epsr.deploy.pipeline;

import epsr.inversion.Status;
import epsr.transport.message.UnitStatus;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.Recorder;
import org.jspecify.annotations.Nullable;

/** Accounts for every trace. */
public final class TraceCounters {
    private static final double US_PER_MS = 1000;
    private static final long LONGEST_US = 3_600_000_000L;

    private final AtomicLong received = new AtomicLong();
    private final Map<Status, AtomicLong> finished = new EnumMap<>(Status.class);
    private final Recorder latencyUs = new Recorder(LONGEST_US, 2);
    private @Nullable Histogram spare;

    TraceCounters() {
        for (Status status : Status.values()) {
            finished.put(status, new AtomicLong());
        }
    }

    void receive() {
        received.incrementAndGet();
    }

    void finish(Status status, long latencyNs) {
        latencyUs.recordValue(Math.max(0, Math.min(LONGEST_US, latencyNs / 1000)));
        Objects.requireNonNull(finished.get(status)).incrementAndGet();
    }

    public UnitStatus.Traces traces() {
        // Records are read first, so that there are never more of them than traces.
        Map<Status, Long> counts = new EnumMap<>(Status.class);
        finished.forEach((status, count) -> counts.put(status, count.get()));
        return new UnitStatus.Traces(received.get(), counts);
    }

    /** From arrival to record, since the last call; null if there was no record. */
    public synchronized UnitStatus.@Nullable Latency takeLatency() {
        Histogram lately = latencyUs.getIntervalHistogram(spare);
        spare = lately;
        return lately.getTotalCount() == 0
                ? null
                : new UnitStatus.Latency(
                        lately.getValueAtPercentile(50) / US_PER_MS,
                        lately.getValueAtPercentile(95) / US_PER_MS,
                        lately.getValueAtPercentile(99) / US_PER_MS,
                        lately.getMaxValue() / US_PER_MS);
    }
}
