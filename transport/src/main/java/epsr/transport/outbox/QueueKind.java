package epsr.transport.outbox;

/** The lanes of the outbox, the more precious first. */
public enum QueueKind {
    CONTACTS,
    ESTIMATES
}
