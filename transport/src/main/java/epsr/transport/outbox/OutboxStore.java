package epsr.transport.outbox;

import epsr.inversion.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Moves records between the queues and the disk, within the size limit. One thread calls {@link #work}. */
final class OutboxStore {
    /** Records that the disk has not taken may fill this much memory in each queue. */
    static final long MAX_UNSAVED_BYTES = 8 << 20;
    /** An estimate that is acknowledged within this time is never written, so a good link costs the card nothing. */
    static final long GRACE_NS = Duration.ofMillis(50).toNanos();

    /** Longer batches are written to the disk while they wait, so that a kill loses little. */
    static final long MAX_BATCH_GRACE_NS = Duration.ofMillis(250).toNanos();

    static final long SYNC_NS = Duration.ofSeconds(1).toNanos();

    private static final Logger LOG = LoggerFactory.getLogger(OutboxStore.class);
    private static final long RETRY_NS = Duration.ofMillis(200).toNanos();
    /** A fault stays in the status for this long after it was last met, so that one that comes and goes is seen. */
    private static final long FAULT_NS = Duration.ofSeconds(5).toNanos();

    private static final int MAX_READ_FAILURES = 25;
    private static final int BATCH_BYTES = 32 << 10;
    private static final long MAX_SEGMENT_BYTES = 1 << 20;
    /** For the checkpoint, and for topics that take more bytes than characters. */
    private static final int SPARE_BYTES = BATCH_BYTES;

    /** A queue and its log. */
    private static final class StoredQueue {
        final QueueKind kind;
        final SegmentLog log;
        final RecordQueue queue;
        int readFailures;

        StoredQueue(QueueKind kind, SegmentLog log, CheckpointFile.QueueCheckpoint checkpoint) {
            this.kind = kind;
            this.log = log;
            this.queue = new RecordQueue(
                    MAX_UNSAVED_BYTES, Math.max(checkpoint.head(), log.start()), log.end(), checkpoint.unreported());
        }
    }

    private interface DiskWork {
        /** Returns whether there was anything to do. */
        boolean run() throws IOException;
    }

    private final OutboxFolder folder;
    private final DiskSyncer syncer;
    private final long limitBytes;
    private final long graceNs;

    private final Map<QueueKind, StoredQueue> byKind = new EnumMap<>(QueueKind.class);
    private final Collection<StoredQueue> queues = byKind.values();

    private @Nullable CheckpointFile syncedCheckpoint;
    private long syncedNs;
    private long failedNs;
    private boolean closing;
    private volatile @Nullable String fault;
    private volatile long bytes;

    /** An estimate may wait {@code batchNs} for its batch, which is added to its time before it is written. */
    OutboxStore(Path path, long limitBytes, long batchNs, DiskSyncer syncer, long nowNs) {
        this.graceNs = GRACE_NS + Math.min(batchNs, MAX_BATCH_GRACE_NS);
        this.syncer = syncer;
        this.folder = OutboxFolder.open(path);
        this.limitBytes = limitBytes;
        this.syncedNs = nowNs - SYNC_NS;
        this.failedNs = nowNs - FAULT_NS;
        CheckpointFile checkpoint = CheckpointFile.read(folder);
        long segmentBytes = Math.min(MAX_SEGMENT_BYTES, limitBytes / 16);
        try {
            for (QueueKind kind : QueueKind.values()) {
                var log = new SegmentLog(
                        folder, kind, segmentBytes, checkpoint.of(kind).head());
                byKind.put(kind, new StoredQueue(kind, log, checkpoint.of(kind)));
            }
        } catch (IOException e) {
            throw new InputException(
                    "the outbox " + path + " cannot be read; check the disk and the folder's owner", e);
        }
        bytes = logBytes();
    }

    RecordQueue queue(QueueKind kind) {
        return Objects.requireNonNull(byKind.get(kind)).queue;
    }

    long bytes() {
        return bytes;
    }

    @Nullable
    String fault() {
        return fault;
    }

    /** Does a little of each job, and returns whether there may be more to do at once. */
    boolean work(long nowNs) {
        // A disk that fails is left alone for a moment, but a backlog is still read from it, which makes room.
        boolean resting = nowNs - failedNs < RETRY_NS;
        boolean busy = false;
        for (StoredQueue stored : queues) {
            if (!resting || stored.readFailures == 0) {
                busy |= attempt(nowNs, () -> read(stored));
            }
            if (!resting) {
                busy |= attempt(
                        nowNs, () -> save(stored, stored.kind == QueueKind.ESTIMATES ? nowNs - graceNs : nowNs));
            }
        }
        if (nowNs - syncedNs >= SYNC_NS) {
            syncedNs = nowNs;
            attempt(nowNs, this::sync);
        }
        if (fault != null && nowNs - failedNs >= FAULT_NS) {
            LOG.info("the outbox has its disk again");
            fault = null;
        }
        return busy;
    }

    /** Saves all that is left. */
    void close(long nowNs) {
        closing = true;
        for (StoredQueue stored : queues) {
            boolean more = true;
            while (more) {
                more = attempt(nowNs, () -> save(stored, nowNs));
            }
            stored.queue.dropUnsaved();
            attempt(nowNs, () -> {
                stored.log.close();
                return true;
            });
        }
        attempt(nowNs, this::sync);
    }

    private boolean attempt(long nowNs, DiskWork work) {
        try {
            return work.run();
        } catch (IOException | RuntimeException e) {
            if (fault == null) {
                LOG.warn("{}", folder.fault(e));
            }
            fault = folder.fault(e);
            failedNs = nowNs;
            return false;
        } finally {
            bytes = logBytes();
        }
    }

    private static boolean read(StoredQueue stored) throws IOException {
        Long from = stored.queue.toRead();
        if (from == null) {
            return false;
        }
        List<OutboxEntry> entries = List.of();
        try {
            entries = stored.log.read(from);
        } catch (IOException e) {
            // In the end a segment that cannot be read is given up, or it would hold back all that follows.
            if (++stored.readFailures < MAX_READ_FAILURES) {
                throw e;
            }
        }
        stored.readFailures = 0;
        stored.queue.read(entries, stored.log.segmentEnd(from));
        return true;
    }

    private boolean save(StoredQueue stored, long addedByNs) throws IOException {
        List<OutboxEntry> batch = stored.queue.toSave(addedByNs, BATCH_BYTES);
        if (batch.isEmpty()) {
            return false;
        }
        try {
            long needed = batch.stream().mapToLong(OutboxEntry::bytes).sum() + SPARE_BYTES;
            while (logBytes() + needed > limitBytes) {
                if (!makeRoom(stored.kind)) {
                    return false;
                }
            }
            append(stored, batch, needed);
            return true;
        } finally {
            stored.queue.notSaved();
        }
    }

    private void append(StoredQueue stored, List<OutboxEntry> batch, long needed) throws IOException {
        while (true) {
            try {
                stored.queue.saved(batch, stored.log.append(batch));
                break;
            } catch (IOException e) {
                // The disk filled before the outbox did. Old records give way only to those that cannot wait for it.
                boolean crowded = stored.queue.counts().unsavedBytes() > MAX_UNSAVED_BYTES / 2;
                boolean pressing = closing || stored.kind != QueueKind.ESTIMATES || crowded;
                // A new contact displaces old estimates, but waits in memory rather than displace old contacts.
                if (!pressing || folder.hasRoomFor(needed) || !makeRoom(crowded ? stored.kind : QueueKind.ESTIMATES)) {
                    throw e;
                }
            }
        }
        if (stored.kind.syncedAtOnce()) {
            stored.log.sync(syncer);
        }
    }

    /** Deletes one segment: a delivered one, else the oldest of the last queue that has any, up to the one given. */
    private boolean makeRoom(QueueKind upTo) throws IOException {
        for (StoredQueue stored : queues) {
            if (stored.log.bytes() > 0
                    && stored.log.segmentEnd(stored.log.start())
                            <= stored.queue.checkpoint().head()) {
                stored.log.deleteOldest();
                return true;
            }
        }
        Optional<StoredQueue> last = queues.stream()
                .filter(stored -> stored.kind.compareTo(upTo) >= 0 && stored.log.bytes() > 0)
                .max(Comparator.comparing(stored -> stored.kind));
        if (last.isPresent()) {
            dropOldestSegment(last.get());
        }
        return last.isPresent();
    }

    private void dropOldestSegment(StoredQueue stored) throws IOException {
        stored.queue.dropBefore(stored.log.segmentEnd(stored.log.start()));
        try {
            // First, so that a kill between the two cannot lose the count.
            checkpoint().write(folder);
        } finally {
            stored.log.deleteOldest();
        }
    }

    private long logBytes() {
        long sum = 0;
        for (StoredQueue stored : queues) {
            sum += stored.log.bytes();
        }
        return sum;
    }

    private CheckpointFile checkpoint() {
        return new CheckpointFile(
                queues.stream().collect(Collectors.toMap(stored -> stored.kind, stored -> stored.queue.checkpoint())));
    }

    private boolean sync() throws IOException {
        CheckpointFile checkpoint = checkpoint();
        for (StoredQueue stored : queues) {
            stored.log.sync(syncer);
            stored.log.deleteBefore(checkpoint.of(stored.kind).head());
        }
        if (!checkpoint.equals(syncedCheckpoint)) {
            checkpoint.write(folder);
            syncer.request(folder.checkpoint());
            syncedCheckpoint = checkpoint;
        }
        syncer.check();
        return true;
    }
}
