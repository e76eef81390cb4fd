package epsr.transport.outbox;

/** One record in the outbox. Its mutable fields belong to its queue's lock. */
public final class OutboxEntry {
    static final long UNSAVED = -1;

    private final String topic;
    private final byte[] payload;
    final long addedNs;
    /** Its place in the queue's log. */
    long index;

    /** How many records right after it in the log could not be read. */
    long damagedAfter;

    boolean acknowledged;
    /** Whether it has left the queue, delivered or dropped. */
    boolean gone;

    OutboxEntry(String topic, byte[] payload, long addedNs, long index) {
        this.topic = topic;
        this.payload = payload;
        this.addedNs = addedNs;
        this.index = index;
    }

    public String topic() {
        return topic;
    }

    public byte[] payload() {
        return payload;
    }

    boolean saved() {
        return index != UNSAVED;
    }

    /** About what it takes, on disk or in memory. */
    int bytes() {
        return SegmentFormat.HEADER_BYTES + topic.length() + payload.length;
    }
}
