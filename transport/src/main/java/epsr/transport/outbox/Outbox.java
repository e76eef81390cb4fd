package epsr.transport.outbox;

import epsr.transport.message.OutboxHealth;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps records until the broker has acknowledged them, through a lost link, a kill or a power cut. Safe for any
 * thread. Only its own threads touch the disk, so no caller waits for it.
 *
 * <p>No library does this job. Paho's file store syncs one file for each message, which an SD card can neither keep up
 * with nor survive. General disk queues write every record, where this one writes nothing while the link is good; and
 * they have no shared size limit under which old estimates give way to contacts and every loss is counted.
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
     * @param batch how long an estimate may wait for its batch; zero without batches
     * @throws epsr.inversion.InputException if the folder is not this user's, or is of a newer epsr
     */
    public Outbox(Path folder, long limitBytes, Duration batch) {
        this.store = new OutboxStore(folder, limitBytes, batch.toNanos(), new DiskSyncer(syncs), System.nanoTime());
        this.limitBytes = limitBytes;
    }

    /** Starts the disk's thread, which calls {@code onReady} when {@link #take} may have more to give. */
    public void start(Runnable onReady) {
        this.onReady = onReady;
        thread.setDaemon(true);
        thread.start();
    }

    public void add(QueueKind kind, String topic, byte[] payload) {
        store.queue(kind).add(new OutboxEntry(topic, payload, System.nanoTime(), OutboxEntry.UNSAVED));
        if (kind != QueueKind.ESTIMATES) {
            LockSupport.unpark(thread);
        }
    }

    /** Returns the oldest record that has not been sent, or null if none is at hand. */
    public @Nullable OutboxEntry take(QueueKind kind) {
        RecordQueue queue = store.queue(kind);
        OutboxEntry entry = queue.take();
        if (entry == null && queue.toRead() != null) {
            LockSupport.unpark(thread);
        }
        return entry;
    }

    public void acknowledge(QueueKind kind, OutboxEntry entry) {
        store.queue(kind).acknowledge(entry);
    }

    /** Makes all that was taken and not acknowledged come again. */
    public void rewind() {
        for (QueueKind kind : QueueKind.values()) {
            store.queue(kind).rewind();
        }
    }

    /** Notes that the broker has these counts, so that the next run need not report the losses again. */
    public void reported(OutboxHealth health) {
        store.queue(QueueKind.ALERTS).reported(health.lostAlerts());
        store.queue(QueueKind.COVERAGE).reported(health.lostCoverage());
        store.queue(QueueKind.CONTACTS).reported(health.lostContacts());
        store.queue(QueueKind.ESTIMATES).reported(health.lostEstimates());
    }

    /** Whether memory or disk is near the point where records are dropped. */
    public boolean congested() {
        long unsavedBytes = store.queue(QueueKind.ESTIMATES).counts().unsavedBytes();
        return unsavedBytes > OutboxStore.MAX_UNSAVED_BYTES / 2 || store.bytes() + unsavedBytes > limitBytes / 4 * 3;
    }

    public OutboxHealth health() {
        List<RecordQueue.QueueCounts> counts = Stream.of(QueueKind.values())
                .map(kind -> store.queue(kind).counts())
                .toList();
        return new OutboxHealth(
                counts.stream().mapToLong(RecordQueue.QueueCounts::accepted).sum(),
                counts.stream().mapToLong(RecordQueue.QueueCounts::delivered).sum(),
                counts.stream().mapToLong(RecordQueue.QueueCounts::backlog).sum(),
                counts.stream().mapToLong(RecordQueue.QueueCounts::unsaved).sum(),
                store.bytes(),
                limitBytes,
                store.queue(QueueKind.ESTIMATES).counts().lost(),
                store.queue(QueueKind.CONTACTS).counts().lost(),
                store.queue(QueueKind.ALERTS).counts().lost(),
                store.queue(QueueKind.COVERAGE).counts().lost(),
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
        if (health.lost() > warnedLost) {
            warnedLost = health.lost();
            warnedNs = System.nanoTime();
            LOG.warn(
                    "the outbox has lost {} estimates, {} contacts and {} other records to lack of room or to damage;"
                            + " restore the link, or give it more room",
                    health.lostEstimates(),
                    health.lostContacts(),
                    health.lostAlerts() + health.lostCoverage());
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
