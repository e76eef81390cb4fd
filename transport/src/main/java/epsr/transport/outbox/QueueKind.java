package epsr.transport.outbox;

/** The outbox's queues, in the order in which they are sent. When room runs out, the last loses its records first. */
public enum QueueKind {
    ALERTS,
    CONTACTS,
    COVERAGE,
    ESTIMATES;

    /** Whether each record is forced to the disk at once, and not with the others of its second. */
    boolean syncedAtOnce() {
        return this == ALERTS || this == CONTACTS;
    }
}
