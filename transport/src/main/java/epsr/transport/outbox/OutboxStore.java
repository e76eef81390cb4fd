package epsr.transport.outbox;

import epsr.inversion.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Moves records between the lanes and the disk, within the size limit. One thread calls {@link #work}. */
final class OutboxStore {
    /** Records that the disk has not taken may fill this much memory in each lane. */
    static final long MAX_UNSAVED_BYTES = 8 << 20;
    /** An estimate that is acknowledged within this time is never written, so a good link costs the card nothing. */
    static final long GRACE_NS = Duration.ofMillis(50).toNanos();

    static final long SYNC_NS = Duration.ofSeconds(1).toNanos();

    private static final Logger LOG = LoggerFactory.getLogger(OutboxStore.class);
    private static final long RETRY_NS = Duration.ofMillis(200).toNanos();
    /** A fault stays in the status for this long after it was last met, so that one that comes and goes is seen. */
    private static final long FAULT_NS = Duration.ofSeconds(5).toNanos();

    private static final int MAX_READ_FAILURES = 25;
    private static final int BATCH_BYTES = 32 << 10;
    private static final long MAX_SEGMENT_BYTES = 1 << 20;
    /** For the marks, and for topics that take more bytes than characters. */
    private static final int SPARE_BYTES = BATCH_BYTES;

    /** A lane and its log. */
    private static final class Shelf {
        final SegmentLog log;
        final RecordQueue lane;
        int readFailures;

        Shelf(SegmentLog log, CheckpointFile.Mark mark) {
            this.log = log;
            this.lane = new RecordQueue(
                    MAX_UNSAVED_BYTES, Math.max(mark.head(), log.start()), log.end(), mark.unreported());
        }
    }

    private interface DiskWork {
        /** Returns whether there was anything to do. */
        boolean run() throws IOException;
    }

    private final OutboxFolder folder;
    private final DiskSyncer syncer;
    private final long limitBytes;
    private final Shelf contacts;
    private final Shelf estimates;
    private @Nullable CheckpointFile syncedMarks;
    private long syncedNs;
    private long failedNs;
    private boolean closing;
    private volatile @Nullable String fault;
    private volatile long bytes;

    OutboxStore(Path path, long limitBytes, DiskSyncer syncer, long nowNs) {
        this.syncer = syncer;
        this.folder = OutboxFolder.open(path);
        this.limitBytes = limitBytes;
        this.syncedNs = nowNs - SYNC_NS;
        this.failedNs = nowNs - FAULT_NS;
        CheckpointFile marks = CheckpointFile.read(folder);
        long segmentBytes = Math.min(MAX_SEGMENT_BYTES, limitBytes / 16);
        try {
            contacts = new Shelf(
                    new SegmentLog(
                            folder,
                            QueueKind.CONTACTS,
                            segmentBytes,
                            marks.contacts().head()),
                    marks.contacts());
            estimates = new Shelf(
                    new SegmentLog(
                            folder,
                            QueueKind.ESTIMATES,
                            segmentBytes,
                            marks.estimates().head()),
                    marks.estimates());
        } catch (IOException e) {
            throw new InputException(
                    "the outbox " + path + " cannot be read; check the disk and the folder's owner", e);
        }
        bytes = contacts.log.bytes() + estimates.log.bytes();
    }

    RecordQueue lane(QueueKind kind) {
        return (kind == QueueKind.CONTACTS ? contacts : estimates).lane;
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
        for (Shelf shelf : List.of(contacts, estimates)) {
            if (!resting || shelf.readFailures == 0) {
                busy |= attempt(nowNs, () -> read(shelf));
            }
            if (!resting) {
                busy |= attempt(nowNs, () -> save(shelf, shelf == contacts ? nowNs : nowNs - GRACE_NS));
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
        for (Shelf shelf : List.of(contacts, estimates)) {
            boolean more = true;
            while (more) {
                more = attempt(nowNs, () -> save(shelf, nowNs));
            }
            shelf.lane.dropUnsaved();
            attempt(nowNs, () -> {
                shelf.log.close();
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
            bytes = contacts.log.bytes() + estimates.log.bytes();
        }
    }

    private static boolean read(Shelf shelf) throws IOException {
        Long from = shelf.lane.toRead();
        if (from == null) {
            return false;
        }
        List<OutboxEntry> entries = List.of();
        try {
            entries = shelf.log.read(from);
        } catch (IOException e) {
            // In the end a segment that cannot be read is given up, or it would hold back all that follows.
            if (++shelf.readFailures < MAX_READ_FAILURES) {
                throw e;
            }
        }
        shelf.readFailures = 0;
        shelf.lane.read(entries, shelf.log.segmentEnd(from));
        return true;
    }

    private boolean save(Shelf shelf, long addedByNs) throws IOException {
        List<OutboxEntry> batch = shelf.lane.toSave(addedByNs, BATCH_BYTES);
        if (batch.isEmpty()) {
            return false;
        }
        try {
            long needed = batch.stream().mapToLong(OutboxEntry::bytes).sum() + SPARE_BYTES;
            while (contacts.log.bytes() + estimates.log.bytes() + needed > limitBytes) {
                if (!makeRoom(shelf == contacts)) {
                    return false;
                }
            }
            append(shelf, batch, needed);
            return true;
        } finally {
            shelf.lane.notSaved();
        }
    }

    private void append(Shelf shelf, List<OutboxEntry> batch, long needed) throws IOException {
        while (true) {
            try {
                shelf.lane.saved(batch, shelf.log.append(batch));
                break;
            } catch (IOException e) {
                // The disk filled before the outbox did. Old records give way only to those that cannot wait for it.
                boolean crowded = shelf.lane.counts().unsavedBytes() > MAX_UNSAVED_BYTES / 2;
                boolean pressing = closing || shelf == contacts || crowded;
                // A new contact displaces old estimates, but waits in memory rather than displace old contacts.
                if (!pressing || folder.hasRoomFor(needed) || !makeRoom(shelf == contacts && crowded)) {
                    throw e;
                }
            }
        }
        if (shelf == contacts) {
            shelf.log.sync(syncer);
        }
    }

    /** Deletes one segment: a delivered one, else the oldest estimates, else, if allowed, old contacts. */
    private boolean makeRoom(boolean fromContacts) throws IOException {
        for (Shelf shelf : List.of(estimates, contacts)) {
            if (shelf.log.bytes() > 0
                    && shelf.log.segmentEnd(shelf.log.start())
                            <= shelf.lane.mark().head()) {
                shelf.log.deleteOldest();
                return true;
            }
        }
        Shelf victim = estimates.log.bytes() == 0 && fromContacts ? contacts : estimates;
        if (victim.log.bytes() == 0) {
            return false;
        }
        victim.lane.dropBefore(victim.log.segmentEnd(victim.log.start()));
        try {
            // First, so that a kill between the two cannot lose the count.
            marks().write(folder);
        } finally {
            victim.log.deleteOldest();
        }
        return true;
    }

    private CheckpointFile marks() {
        return new CheckpointFile(contacts.lane.mark(), estimates.lane.mark());
    }

    private boolean sync() throws IOException {
        estimates.log.sync(syncer);
        CheckpointFile marks = marks();
        contacts.log.deleteBefore(marks.contacts().head());
        estimates.log.deleteBefore(marks.estimates().head());
        if (!marks.equals(syncedMarks)) {
            marks.write(folder);
            syncer.request(folder.marks());
            syncedMarks = marks;
        }
        syncer.check();
        return true;
    }
}
