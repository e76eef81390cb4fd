package epsr.transport.publish;

import epsr.transport.outbox.OutboxEntry;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Gathers result records from the outbox into one JSON array, and says when it is to be sent. For one thread. */
final class EstimateBatch {
    /** A batch that has reached this size is full. Managed brokers take 128 KiB. */
    static final int FULL_BYTES = 112 << 10;

    /** Even full batches are this far apart: managed brokers take 100 messages a second. */
    static final long MIN_GAP_NS = Duration.ofMillis(11).toNanos();

    private final long periodNs;
    private final List<OutboxEntry> entries = new ArrayList<>();
    private int bytes;
    private long sentNs;

    EstimateBatch(Duration period, long nowNs) {
        periodNs = period.toNanos();
        sentNs = nowNs - periodNs;
    }

    void add(OutboxEntry entry) {
        entries.add(entry);
        bytes += entry.payload().length + 1;
    }

    /** On a slow link a batch is no larger than the congestion window, or it would hold up an alert. */
    boolean isFull(long windowBytes) {
        return bytes >= Math.min(FULL_BYTES, windowBytes);
    }

    boolean isDue(long windowBytes, long nowNs) {
        return !entries.isEmpty()
                && nowNs - sentNs >= (isFull(windowBytes) ? Math.min(MIN_GAP_NS, periodNs) : periodNs);
    }

    /** How long to sleep before looking at the outbox again. */
    long idleNs(long nowNs) {
        long sinceNs = nowNs - sentNs;
        long gapNs = Math.min(MIN_GAP_NS, periodNs);
        return sinceNs < gapNs ? gapNs - sinceNs : sinceNs < periodNs ? Math.min(gapNs, periodNs - sinceNs) : gapNs;
    }

    /** Returns the records, and starts the next batch. */
    List<OutboxEntry> take(long nowNs) {
        List<OutboxEntry> taken = List.copyOf(entries);
        entries.clear();
        bytes = 0;
        sentNs = nowNs;
        return taken;
    }

    static byte[] array(List<OutboxEntry> records) {
        var array = ByteBuffer.allocate(1
                + records.stream().mapToInt(entry -> entry.payload().length + 1).sum());
        for (OutboxEntry entry : records) {
            array.put((byte) (array.position() == 0 ? '[' : ',')).put(entry.payload());
        }
        return array.put((byte) ']').array();
    }
}
