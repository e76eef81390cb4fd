package epsr.transport.message;

import org.jspecify.annotations.Nullable;

/**
 * The outbox's counts, of all its queues together unless the name says otherwise.
 *
 * @param accepted records of this run that were written to disk or acknowledged by the broker
 * @param delivered records that the broker acknowledged in this run
 * @param backlog records that wait for an acknowledgement, those of earlier runs included
 * @param unsaved the part of the backlog that is only in memory
 * @param bytes the space in use
 * @param lostEstimates dropped for want of room or damaged on disk, with what earlier runs lost and could not report
 * @param fault what is wrong with the disk now, in one line
 */
public record OutboxHealth(
        long accepted,
        long delivered,
        long backlog,
        long unsaved,
        long bytes,
        long limitBytes,
        long lostEstimates,
        long lostContacts,
        long lostAlerts,
        long lostCoverage,
        @Nullable String fault) {
    /** Lost records of every kind. */
    public long lost() {
        return lostEstimates + lostContacts + lostAlerts + lostCoverage;
    }
}
