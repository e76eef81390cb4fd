package epsr.transport.outbox;

import epsr.transport.message.OutboxHealth;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps records until the broker has acknowledged them, through a lost link, a kill or a power cut. Safe for any
 * thread. Only its own threads touch the disk, so no caller waits for it.
 */
public final class Outbox implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);
    private static final Duration TICK = Duration.ofMillis(25);
    private static final Duration CLOSING = Duration.ofSeconds(10);
    private static final Duration BETWEEN_WARNINGS = Duration.ofMinutes(10);

    private final OutboxStore store;
    private final long limitBytes;
    private final Thread thread = new Thread(this::run, "epsr-outbox");
    private final ExecutorService syncs = Executors.newSingleThreadExecutor(task -> {
        var daemon = new Thread(task, "epsr-outbox-sync");
        daemon.setDaemon(true);
        return daemon;
    });
    private volatile Runnable onReady = () -> {};
    private volatile boolean closing;

    private long warnedLost;
    private long warnedNs = System.nanoTime() - BETWEEN_WARNINGS.toNanos();

    /**
     * Finds what earlier runs left.
     *
     * @throws epsr.inversion.InputException if the folder is not this user's, or is of a newer epsr
     */
    public Outbox(Path folder, long limitBytes) {
        this.store = new OutboxStore(folder, limitBytes, new DiskSyncer(syncs), System.nanoTime());
        this.limitBytes = limitBytes;
    }

    /** Starts the disk's thread, which calls {@code onReady} when {@link #take} may have more to give. */
    public void start(Runnable onReady) {
        this.onReady = onReady;
        thread.setDaemon(true);
        thread.start();
    }

    public void add(QueueKind kind, String topic, byte[] payload) {
        store.lane(kind).add(new OutboxEntry(topic, payload, System.nanoTime(), OutboxEntry.UNSAVED));
        if (kind == QueueKind.CONTACTS) {
            LockSupport.unpark(thread);
        }
    }

    /** Returns the oldest record that has not been sent, or null if none is at hand. */
    public @Nullable OutboxEntry take(QueueKind kind) {
        RecordQueue lane = store.lane(kind);
        OutboxEntry entry = lane.take();
        if (entry == null && lane.toRead() != null) {
            LockSupport.unpark(thread);
        }
        return entry;
    }

    public void acknowledge(QueueKind kind, OutboxEntry entry) {
        store.lane(kind).acknowledge(entry);
    }

    /** Makes all that was taken and not acknowledged come again. */
    public void rewind() {
        for (QueueKind kind : QueueKind.values()) {
            store.lane(kind).rewind();
        }
    }

    /** Notes that the broker has these counts, so that the next run need not report the losses again. */
    public void reported(OutboxHealth health) {
        store.lane(QueueKind.CONTACTS).reported(health.lostContacts());
        store.lane(QueueKind.ESTIMATES).reported(health.lostEstimates());
    }

    /** Whether memory or disk is near the point where records are dropped. */
    public boolean congested() {
        long unsavedBytes = store.lane(QueueKind.ESTIMATES).counts().unsavedBytes();
        return unsavedBytes > OutboxStore.MAX_UNSAVED_BYTES / 2 || store.bytes() + unsavedBytes > limitBytes / 4 * 3;
    }

    public OutboxHealth health() {
        RecordQueue.Counts contacts = store.lane(QueueKind.CONTACTS).counts();
        RecordQueue.Counts estimates = store.lane(QueueKind.ESTIMATES).counts();
        return new OutboxHealth(
                contacts.accepted() + estimates.accepted(),
                contacts.delivered() + estimates.delivered(),
                contacts.backlog() + estimates.backlog(),
                contacts.unsaved() + estimates.unsaved(),
                store.bytes(),
                limitBytes,
                estimates.lost(),
                contacts.lost(),
                store.fault());
    }

    private void run() {
        while (!closing) {
            long nowNs = System.nanoTime();
            if (store.work(nowNs)) {
                onReady.run();
            } else {
                LockSupport.parkNanos(TICK.toNanos());
            }
            if (nowNs - warnedNs >= BETWEEN_WARNINGS.toNanos()) {
                warnOfLosses();
            }
        }
        store.close(System.nanoTime());
        warnOfLosses();
        syncs.shutdown();
    }

    private void warnOfLosses() {
        OutboxHealth health = health();
        if (health.lostEstimates() + health.lostContacts() > warnedLost) {
            warnedLost = health.lostEstimates() + health.lostContacts();
            warnedNs = System.nanoTime();
            LOG.warn(
                    "the outbox has lost {} estimates and {} contacts to lack of room or to damage;"
                            + " restore the link, or give it more room",
                    health.lostEstimates(),
                    health.lostContacts());
        }
    }

    /** Saves and syncs what is left. It waits ten seconds at most for a disk that hangs. */
    @Override
    public void close() {
        closing = true;
        LockSupport.unpark(thread);
        boolean interrupted = Thread.interrupted();
        try {
            syncs.awaitTermination(CLOSING.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
