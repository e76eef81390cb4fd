package epsr.device.calibration;

import epsr.device.TraceSource;
import epsr.device.text.FailureMessages;
import epsr.inversion.Sweep;
import epsr.inversion.Trace;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Takes recordings from a radar on demand. It reads all the time and throws away what is not wanted, since traces left
 * waiting in a buffer would show the scene as it was before the plate was moved.
 */
public final class LiveRecorder implements Closeable {
    private static final int PULSES = 64;

    /** A sweep takes seconds, and is far less noisy. */
    private static final int SWEEPS = 6;

    /** What a sweep may need for each frequency, on top of the patience. */
    private static final long POINT_NS = TimeUnit.MILLISECONDS.toNanos(35);

    /** Traces that arrive this soon after the word to record may have been under way before it. */
    private static final long SETTLE_NS = TimeUnit.MILLISECONDS.toNanos(250);

    private final String spec;
    private final TraceSource source;
    private final long patienceNs;

    /** By channel: the newest trace, and how many have come since the recording began. */
    private final Map<Integer, Trace> newest = new TreeMap<>();

    private final Map<Integer, Integer> counts = new TreeMap<>();
    private final List<Trace> taken = new ArrayList<>();
    private @Nullable Integer asked;
    private boolean recording;
    private Instant startedAt = Instant.EPOCH;
    private long startNs;
    private long progressNs;
    private @Nullable String failure;

    private LiveRecorder(String spec, TraceSource source, Duration patience) {
        this.spec = spec;
        this.source = source;
        this.patienceNs = patience.toNanos();
    }

    /**
     * Starts reading a source, which it then owns.
     *
     * @param patience how long the radar, or one of its channels, may be silent
     */
    public static LiveRecorder start(String spec, TraceSource source, Duration patience) {
        LiveRecorder radar = new LiveRecorder(spec, source, patience);
        Thread reader = new Thread(radar::read, "epsr-calibrate");
        reader.setDaemon(true);
        reader.start();
        return radar;
    }

    /** The extra patience that a sweep of so many frequencies needs: two passes may go by before a whole one. */
    public static Duration sweepTime(int points) {
        return Duration.ofNanos(2 * POINT_NS * points);
    }

    /** Waits for the first trace, so that nobody is sent to fetch a plate for a radar that is off. */
    public synchronized void awaitSignal() throws IOException, InterruptedException {
        progressNs = System.nanoTime();
        while (newest.isEmpty()) {
            if (!await()) {
                throw silence();
            }
        }
    }

    /**
     * Takes so many traces of each channel; null for a number that suits the radar. A channel that falls silent while
     * others go on is left out.
     */
    public synchronized List<Trace> record(@Nullable Integer traces) throws IOException, InterruptedException {
        asked = traces;
        counts.clear();
        taken.clear();
        startedAt = Instant.now();
        startNs = System.nanoTime();
        progressNs = startNs;
        recording = true;
        try {
            while (!newest.keySet().stream().allMatch(this::finished)) {
                if (!await()) {
                    if (newest.keySet().stream().noneMatch(this::finished)) {
                        throw silence();
                    }
                    break;
                }
            }
            return taken.stream()
                    .filter(trace -> finished(trace.stamp().channel()))
                    .toList();
        } finally {
            recording = false;
        }
    }

    private boolean finished(int channel) {
        return counts.getOrDefault(channel, 0) > wanted(Objects.requireNonNull(newest.get(channel)));
    }

    private int wanted(Trace like) {
        int usual = like.signal() instanceof Sweep ? SWEEPS : PULSES;
        return Math.min(asked == null ? usual : asked, CalibrationRecording.room(like.signal(), newest.size()));
    }

    /** Waits for a trace; false if patience has run out. */
    private boolean await() throws IOException, InterruptedException {
        if (failure != null) {
            throw new IOException(failure);
        }
        long leftNs = progressNs + patienceNs - System.nanoTime();
        TimeUnit.NANOSECONDS.timedWait(this, leftNs);
        return leftNs > 0;
    }

    private IOException silence() {
        String fault = source.health().fault();
        return new IOException(spec + " gave no trace in " + TimeUnit.NANOSECONDS.toSeconds(patienceNs) + " s; "
                + (fault == null ? "check that the radar is on and sending" : fault));
    }

    private void read() {
        String end = spec + " has stopped sending; start it, and calibrate again";
        try {
            for (Trace trace = source.next(); trace != null; trace = source.next()) {
                take(trace);
            }
        } catch (IOException | InterruptedException | RuntimeException error) {
            end = FailureMessages.explain(error);
        }
        synchronized (this) {
            failure = end;
            notifyAll();
        }
    }

    private synchronized void take(Trace trace) {
        int channel = trace.stamp().channel();
        newest.put(channel, trace);
        long nowNs = System.nanoTime();
        Instant captured = trace.stamp().time();
        boolean fresh = nowNs - startNs >= SETTLE_NS && (captured == null || captured.isAfter(startedAt));
        if (recording && fresh && counts.getOrDefault(channel, 0) <= wanted(trace)) {
            // A slow radar's first trace began before the scene was ready.
            if (counts.merge(channel, 1, Integer::sum) > 1) {
                taken.add(trace);
            }
            progressNs = nowNs;
        }
        notifyAll();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
