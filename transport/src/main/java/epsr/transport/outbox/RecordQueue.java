package epsr.transport.outbox;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One queue of records, partly in memory and partly in a {@link SegmentLog}. From the oldest to the newest it is
 *
 * <pre>
 * sent | ready | only on disk: indices [unread, savedEnd) | writing | waiting
 * </pre>
 *
 * While nothing is only on disk, records go from the last two straight to the broker. This class does no I/O, so its
 * lock is never held for long, whatever the disk does.
 */
final class RecordQueue {
    /** Fewer records ready than this, and more are read from disk. */
    private static final int READ_AHEAD = 1024;

    /** A backlog this short stays in memory too. Reading it back would keep a fast unit behind after a moment's delay. */
    private static final int MAX_KEPT = 4096;

    /** The queue's part of the outbox's health. */
    record QueueCounts(long accepted, long delivered, long backlog, long unsaved, long unsavedBytes, long lost) {}

    private final long maxUnsavedBytes;
    /** Awaiting acknowledgement. */
    private final Deque<OutboxEntry> sent = new ArrayDeque<>();
    /** Read from disk, or taken back from a connection that was lost. */
    private final Deque<OutboxEntry> ready = new ArrayDeque<>();
    /** Being written now, and so not to be dropped. */
    private final Deque<OutboxEntry> writing = new ArrayDeque<>();

    private final Deque<OutboxEntry> waiting = new ArrayDeque<>();
    private long unread;
    private long savedEnd;

    private long accepted;
    private long delivered;
    private long unsaved;
    private long unsavedBytes;
    private long lost;
    private long reported;

    RecordQueue(long maxUnsavedBytes, long head, long end, long lostEarlier) {
        this.maxUnsavedBytes = maxUnsavedBytes;
        this.unread = head;
        this.savedEnd = end;
        this.lost = lostEarlier;
    }

    synchronized void add(OutboxEntry entry) {
        waiting.add(entry);
        unsaved++;
        unsavedBytes += entry.bytes();
        while (unsavedBytes > maxUnsavedBytes && !waiting.isEmpty()) {
            leave(waiting.remove());
            lost++;
        }
    }

    /** Returns the next record to send, or null if there is none in memory. */
    synchronized @Nullable OutboxEntry take() {
        OutboxEntry entry = ready.poll();
        if (entry == null && unread == savedEnd) {
            entry = writing.isEmpty() ? waiting.poll() : writing.remove();
        }
        if (entry != null) {
            sent.add(entry);
        }
        return entry;
    }

    /** A record leaves only after all before it have, so that one index on disk says what is left. */
    synchronized void acknowledge(OutboxEntry entry) {
        entry.acknowledged = true;
        while (!sent.isEmpty() && sent.element().acknowledged) {
            OutboxEntry done = sent.remove();
            accepted += done.saved() ? 0 : 1;
            delivered++;
            leave(done);
        }
    }

    /** Takes back what was sent and not acknowledged. */
    synchronized void rewind() {
        while (!sent.isEmpty()) {
            ready.addFirst(sent.removeLast());
        }
    }

    private void leave(OutboxEntry entry) {
        entry.gone = true;
        lost += entry.damagedAfter;
        if (!entry.saved()) {
            unsaved--;
            unsavedBytes -= entry.bytes();
        }
    }

    /**
     * Returns the oldest unsaved records that were added by the given time, up to about so many bytes. Unless there
     * are none, {@link #saved} or {@link #notSaved} must follow.
     */
    synchronized List<OutboxEntry> toSave(long addedByNs, int maxBytes) {
        var batch = new ArrayList<OutboxEntry>();
        if (unsaved == 0) {
            return batch;
        }
        int bytes = 0;
        int fromWaiting = 0;
        for (Deque<OutboxEntry> part : List.of(sent, ready, waiting)) {
            for (OutboxEntry entry : part) {
                if (entry.saved()) {
                    continue;
                }
                if (bytes >= maxBytes || entry.addedNs - addedByNs > 0) {
                    return beginWriting(batch, fromWaiting);
                }
                batch.add(entry);
                bytes += entry.bytes();
                fromWaiting += part == waiting ? 1 : 0;
            }
        }
        return beginWriting(batch, fromWaiting);
    }

    private List<OutboxEntry> beginWriting(List<OutboxEntry> batch, int fromWaiting) {
        for (int i = 0; i < fromWaiting; i++) {
            writing.add(waiting.remove());
        }
        return batch;
    }

    /** Those still in {@code writing} are the batch's last, and leave memory if the backlog is long. No others are read. */
    synchronized void saved(List<OutboxEntry> batch, long firstIndex) {
        boolean noneOnDiskAlone = unread == savedEnd;
        savedEnd = firstIndex;
        for (OutboxEntry entry : batch) {
            if (!entry.gone) {
                accepted++;
                unsaved--;
                unsavedBytes -= entry.bytes();
            }
            entry.index = savedEnd++;
        }
        if (noneOnDiskAlone && ready.size() < MAX_KEPT) {
            ready.addAll(writing);
            unread = savedEnd;
        } else if (writing.size() < batch.size()) {
            unread = savedEnd - writing.size();
        }
        writing.clear();
    }

    synchronized void notSaved() {
        while (!writing.isEmpty()) {
            waiting.addFirst(writing.removeLast());
        }
    }

    /** The index to read from, or null if nothing need be read now. */
    synchronized @Nullable Long toRead() {
        return unread < savedEnd && ready.size() < READ_AHEAD ? unread : null;
    }

    /** Takes what was found from {@link #toRead()} up to an index. The rest of that range was damaged. */
    synchronized void read(List<OutboxEntry> entries, long to) {
        for (OutboxEntry entry : entries) {
            skipDamageTo(entry.index);
            ready.add(entry);
            unread++;
        }
        skipDamageTo(to);
    }

    /** Damage is counted when the head passes it, or a run that is killed before then would have it counted twice. */
    private void skipDamageTo(long index) {
        OutboxEntry before = ready.isEmpty() ? sent.peekLast() : ready.getLast();
        if (before == null) {
            lost += index - unread;
        } else {
            before.damagedAfter += index - unread;
        }
        unread = index;
    }

    /** Gives up the saved records before an index. One that is in flight counts as lost, though it may yet arrive. */
    synchronized void dropBefore(long index) {
        for (Deque<OutboxEntry> part : List.of(sent, ready)) {
            while (!part.isEmpty() && part.element().saved() && part.element().index < index) {
                leave(part.remove());
                lost++;
            }
        }
        lost += Math.max(0, index - unread);
        unread = Math.max(unread, index);
    }

    /** Gives up all that the disk has not taken, at the end of a run. */
    synchronized void dropUnsaved() {
        for (Deque<OutboxEntry> part : List.of(sent, ready, waiting)) {
            while (!part.isEmpty() && !part.getLast().saved()) {
                leave(part.removeLast());
                lost++;
            }
        }
    }

    /** Notes that the broker has a status with this count of losses. */
    synchronized void reported(long count) {
        reported = Math.max(reported, count);
    }

    synchronized CheckpointFile.QueueCheckpoint checkpoint() {
        OutboxEntry oldest = sent.isEmpty() ? ready.peek() : sent.element();
        return new CheckpointFile.QueueCheckpoint(
                oldest != null && oldest.saved() ? oldest.index : unread, lost - reported);
    }

    synchronized QueueCounts counts() {
        long backlog = savedEnd - unread + sent.size() + ready.size() + writing.size() + waiting.size();
        return new QueueCounts(accepted, delivered, backlog, unsaved, unsavedBytes, lost);
    }
}
