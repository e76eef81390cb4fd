package epsr.device.recorder;

import epsr.device.text.FailureMessages;
import epsr.inversion.Trace;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps raw traces on disk. It writes on its own thread, so a slow or full disk costs recordings and nothing else. */
public final class FlightRecorder implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(FlightRecorder.class);
    private static final int QUEUE_SAMPLES = 1 << 20;
    private static final long BATCH_MS = 20;
    private static final long SYNC_NS = TimeUnit.SECONDS.toNanos(1);
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final Path folder;
    private final RecordingFolder segments;
    private final long patienceMs;
    private final BlockingQueue<Trace> queue = new LinkedBlockingQueue<>();
    private final Semaphore room = new Semaphore(QUEUE_SAMPLES);
    private final AtomicLong unrecorded = new AtomicLong();
    private final Thread writer = new Thread(this::write, "epsr-recorder");
    private volatile @Nullable String fault;
    private volatile boolean closed;

    // The writer's own.
    private long unsynced;
    private boolean resting;

    /**
     * Starts recording.
     *
     * @param limitBytes of all the files together
     * @param reserveBytes how much of the disk to leave free
     */
    public FlightRecorder(Path folder, String run, long limitBytes, long reserveBytes) {
        this(folder, run, limitBytes, () -> Files.getFileStore(folder).getUsableSpace() - reserveBytes, PATIENCE);
    }

    /** The patience limits each wait for the disk. */
    FlightRecorder(Path folder, String run, long limitBytes, RecordingFolder.Disk disk, Duration patience) {
        this.patienceMs = patience.toMillis();
        this.folder = folder;
        this.segments = new RecordingFolder(folder, run, limitBytes, disk);
        writer.setDaemon(true);
        writer.start();
    }

    /** Records a trace. If the disk is behind, it waits only where {@code wait} is set, and otherwise counts a loss. */
    public void record(Trace trace, boolean wait) throws InterruptedException {
        if (room.tryAcquire(weight(trace), wait ? patienceMs : 0, TimeUnit.MILLISECONDS)) {
            queue.add(trace);
        } else {
            unrecorded.incrementAndGet();
            LOG.warn("the disk is too slow for the flight recorder; traces are solved but not all are recorded");
        }
    }

    /** Traces that may be missing from the recording. */
    public long unrecorded() {
        return unrecorded.get();
    }

    /** Why nothing is being recorded now. */
    public @Nullable String fault() {
        return fault;
    }

    @Override
    public void close() {
        closed = true;
        try {
            writer.join(patienceMs);
            if (writer.isAlive()) {
                LOG.warn("the disk is too slow for the flight recorder; the last traces may not be recorded");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static int weight(Trace trace) {
        return Math.min(QUEUE_SAMPLES, trace.signal().size() + 32);
    }

    private void write() {
        long syncedNs = System.nanoTime();
        for (boolean last = false; !last; ) {
            last = closed;
            try {
                for (int n = queue.size(); n > 0; n--) {
                    append(queue.remove());
                }
                if (last || System.nanoTime() - syncedNs >= SYNC_NS) {
                    syncedNs = System.nanoTime();
                    resting = false;
                    sync();
                }
                if (last) {
                    segments.end();
                } else if (queue.isEmpty()) {
                    Thread.sleep(BATCH_MS);
                }
            } catch (IOException e) {
                fail(e);
                last = last && queue.isEmpty();
            } catch (InterruptedException e) {
                closed = true;
            }
        }
    }

    private void append(Trace trace) throws IOException {
        room.release(weight(trace));
        if (resting) {
            unrecorded.incrementAndGet();
            return;
        }
        ByteBuffer record = RecordingFormat.encode(trace);
        unsynced++;
        if (segments.full(record)) {
            sync();
            unsynced = 1;
            segments.end();
        }
        segments.append(record);
    }

    private void sync() throws IOException {
        if (unsynced == 0) {
            return;
        }
        segments.sync();
        unsynced = 0;
        if (fault != null) {
            fault = null;
            LOG.info("the flight recorder is recording again");
        }
    }

    /** Gives up the present file, and rests until the next sync is due. */
    private void fail(IOException error) {
        unrecorded.addAndGet(unsynced);
        unsynced = 0;
        resting = true;
        try {
            segments.end();
        } catch (IOException closing) {
            error.addSuppressed(closing);
        }
        String cause = "cannot record in " + folder + ": " + FailureMessages.of(error);
        if (fault == null) {
            LOG.warn("{}; estimates go on, and recording resumes when it can", cause);
        }
        fault = cause;
    }
}
