package epsr.deploy.track;

import epsr.inversion.Estimate;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link TrackProcessor} on a thread of its own, and gives it the workers' estimates in source order. A radar
 * never waits for it: traces that it cannot keep up with are left out, and their ground is reported as unexamined.
 */
public final class TrackThread implements AutoCloseable {
    private static final long TICK_NS = TimeUnit.MILLISECONDS.toNanos(50);
    /** Having caught up, it lets traces gather for this long: waking for each would cost as much as its search. */
    private static final long GATHER_MS = 10;

    /** How often the monitor's map of examined ground is brought up to date. */
    private static final long EXAMINED_NS = TimeUnit.MILLISECONDS.toNanos(250);
    /** How often a growing stretch of unexamined ground is published. */
    private static final long UNEXAMINED_NS = TimeUnit.SECONDS.toNanos(2);
    /** Samples that may wait: 32 MB, or some seconds of the fastest radar. */
    private static final long MAX_SAMPLES = 1 << 22;
    /** A trace's stamp and estimate take about as much memory as this many samples. */
    private static final int OVERHEAD_SAMPLES = 128;

    private static final class PendingTrace {
        private final Trace trace;
        private @Nullable String interruption;
        private @Nullable Estimate estimate;

        PendingTrace(Trace trace, @Nullable String interruption) {
            this.trace = trace;
            this.interruption = interruption;
        }
    }

    private final TrackProcessor processor;
    private final boolean live;
    private final LongSupplier clockNs;
    private final Deque<PendingTrace> inOrder = new ArrayDeque<>();
    private final IdentityHashMap<Stamp, PendingTrace> unsolved = new IdentityHashMap<>();
    private final Thread thread = new Thread(this::run, "epsr-track");
    private long samples;
    private long leftOut;
    private boolean ending;
    private boolean asleep;

    /** A source that is not live gets no ticks, since its contacts must not depend on how fast it is read. */
    public TrackThread(TrackProcessor processor, boolean live, LongSupplier clockNs) {
        this.processor = processor;
        this.live = live;
        this.clockNs = clockNs;
        thread.setDaemon(true);
        thread.start();
    }

    /**
     * Reserves a trace's place, in source order, before it is solved.
     *
     * @param interruption why the ground before it was not examined, if that is known
     */
    public synchronized void expect(Trace trace, @Nullable String interruption) {
        PendingTrace pending = new PendingTrace(trace, interruption);
        inOrder.add(pending);
        unsolved.put(trace.stamp(), pending);
        samples += size(trace);
        while (live && samples > MAX_SAMPLES && inOrder.size() > 1) {
            remove();
            inOrder.element().interruption = "overloaded";
            leftOut++;
        }
    }

    /** Takes the estimate of an expected trace, from any thread. The stamp is that very trace's. */
    public synchronized void solved(Stamp stamp, Estimate estimate) {
        PendingTrace pending = unsolved.remove(stamp);
        if (pending != null) {
            pending.estimate = estimate;
            if (asleep && pending.equals(inOrder.peek())) {
                notifyAll();
            }
        }
    }

    /** Whether a source that can wait should do so. */
    public synchronized boolean congested() {
        return samples > MAX_SAMPLES / 8;
    }

    /** How many traces were never searched for objects. */
    public synchronized long leftOut() {
        return leftOut;
    }

    /** Has the thread finish the solved traces, report all that is open, and end. */
    @Override
    public synchronized void close() {
        ending = true;
        notifyAll();
    }

    public boolean done() {
        return !thread.isAlive();
    }

    private void run() {
        long tickedNs = clockNs.getAsLong();
        long examinedNs = tickedNs;
        long unexaminedNs = tickedNs;
        while (!drained()) {
            PendingTrace next = next();
            if (next != null && next.estimate != null) {
                if (next.interruption != null) {
                    processor.interrupt(next.interruption);
                }
                processor.accept(next.trace, next.estimate);
            }
            long nowNs = clockNs.getAsLong();
            if (live && nowNs - tickedNs >= TICK_NS) {
                tickedNs = nowNs;
                processor.tick(nowNs);
            }
            if (nowNs - examinedNs >= EXAMINED_NS) {
                examinedNs = nowNs;
                boolean all = live && nowNs - unexaminedNs >= UNEXAMINED_NS;
                unexaminedNs = all ? nowNs : unexaminedNs;
                processor.reportCoverage(all);
            }
        }
        processor.flush();
    }

    private synchronized boolean drained() {
        return ending && !ready();
    }

    /** The next trace once it is solved; null if it is not within a tick. */
    @SuppressWarnings("WaitNotInLoop") // The caller loops, and has its own work to do between waits.
    private synchronized @Nullable PendingTrace next() {
        try {
            if (!ready() && !ending) {
                TimeUnit.MILLISECONDS.timedWait(this, GATHER_MS);
            }
            if (!ready() && !ending) {
                asleep = true;
                TimeUnit.NANOSECONDS.timedWait(this, TICK_NS);
                asleep = false;
            }
        } catch (InterruptedException stopped) {
            ending = true;
        }
        return ready() ? remove() : null;
    }

    private boolean ready() {
        return !inOrder.isEmpty() && inOrder.element().estimate != null;
    }

    private PendingTrace remove() {
        PendingTrace first = inOrder.remove();
        unsolved.remove(first.trace.stamp());
        samples -= size(first.trace);
        return first;
    }

    private static int size(Trace trace) {
        return trace.signal().size() + OVERHEAD_SAMPLES;
    }
}
