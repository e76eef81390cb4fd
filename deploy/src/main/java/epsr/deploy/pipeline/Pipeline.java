package epsr.deploy.pipeline;

import epsr.device.TraceSource;
import epsr.inversion.Estimate;
import epsr.inversion.Inverter;
import epsr.inversion.Method;
import epsr.inversion.Status;
import epsr.inversion.Trace;
import epsr.transport.message.UnitStatus;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes traces from a source through a bounded queue to the workers, and gives each exactly one record. A live source
 * is never made to wait, and is subject to {@link OverloadPolicy}; any other waits its turn and loses nothing.
 */
public final class Pipeline {
    /** Beyond a trace's budget. It allows for building the tables of a new shape of trace on a slow machine. */
    static final long HANG_NS = TimeUnit.SECONDS.toNanos(30);

    private static final long HANG_WITHOUT_BUDGET_NS = TimeUnit.MINUTES.toNanos(10);
    private static final int WAITING_PER_WORKER = 4;
    private static final long CONGESTED_MS = 2;

    private final TraceSource source;
    private final boolean live;
    private final PipelineStages stages;
    private final LongSupplier clockNs;
    private final OverloadPolicy overload;
    private final int maxWaiting;
    private final TraceCounters counters = new TraceCounters();
    private final TraceQueue queue = new TraceQueue();
    private final WorkerPool pool;
    private final Thread intake = new Thread(this::read, "epsr-intake");

    private volatile TraceSolver solver;
    private volatile long askedDeadlineNs = Inverter.NO_DEADLINE;
    private volatile boolean paused;
    private volatile boolean stopping;
    private volatile @Nullable Throwable failure;

    // The supervisor's own.
    private long recordsSeen;
    private long movedNs;

    /** Makes a pipeline that has not started. The clock is a monotonic one. */
    public Pipeline(
            PipelineOptions options,
            TraceSource source,
            TraceSolver solver,
            PipelineStages stages,
            LongSupplier clockNs) {
        this.source = source;
        this.live = source.live();
        this.solver = solver;
        this.stages = stages;
        this.clockNs = clockNs;
        this.overload = new OverloadPolicy(options);
        this.maxWaiting = WAITING_PER_WORKER * options.workers();
        this.pool = new WorkerPool(options.workers(), queue, new Solving(), clockNs);
        intake.setDaemon(true);
    }

    /** Starts reading. The argument is what a trace is expected to cost, or 0 if that is not known. */
    public void start(long usualNs) {
        overload.learn(usualNs);
        movedNs = clockNs.getAsLong();
        pool.fill();
        intake.start();
    }

    /** Closes the source. What has been taken from it is still solved. */
    public void stop() throws IOException {
        stopping = true;
        source.close();
    }

    /** Whether the source has ended, failed or been stopped, and every trace has its record. */
    public boolean done() {
        return !intake.isAlive() && counters.traces().pending() == 0;
    }

    /** Why the source could not go on, if it failed. */
    public @Nullable Throwable failure() {
        return failure;
    }

    /**
     * Replaces hung workers. Call it often, from one thread.
     *
     * @return whether traces that arrive still get their records; a silent radar does not count against that
     */
    public boolean supervise() {
        long deadlineNs = deadlineNs();
        long hangNs = deadlineNs == Inverter.NO_DEADLINE ? HANG_WITHOUT_BUDGET_NS : HANG_NS + deadlineNs;
        boolean sound = pool.supervise(hangNs);
        UnitStatus.Traces traces = counters.traces();
        long records = traces.received() - traces.pending();
        long nowNs = clockNs.getAsLong();
        if (traces.pending() == 0 || records != recordsSeen) {
            recordsSeen = records;
            movedNs = nowNs;
        }
        return sound && nowNs - movedNs <= 2 * hangNs;
    }

    public TraceCounters counters() {
        return counters;
    }

    /** While paused, a live source's traces are recorded as skipped, and any other source waits. */
    public void pause(boolean pause) {
        paused = pause;
    }

    public boolean paused() {
        return paused;
    }

    public void use(TraceSolver next) {
        solver = next;
    }

    public Method method() {
        return solver.method();
    }

    /** Sets the budget for one trace; null for the default. */
    public void useDeadline(@Nullable Double deadlineMs) {
        // The cap keeps sums of times from overflowing.
        askedDeadlineNs = deadlineMs == null
                ? Inverter.NO_DEADLINE
                : Math.min(TimeUnit.DAYS.toNanos(1), Math.round(deadlineMs * 1e6));
    }

    public @Nullable Double deadlineMs() {
        long deadlineNs = deadlineNs();
        return deadlineNs == Inverter.NO_DEADLINE ? null : deadlineNs / 1e6;
    }

    private long deadlineNs() {
        return live ? overload.deadlineNs(askedDeadlineNs) : askedDeadlineNs;
    }

    private void read() {
        try {
            for (Trace trace = next(); trace != null; trace = next()) {
                submit(trace);
            }
        } catch (IOException e) {
            // Closing a source may break a read that was under way.
            failure = stopping ? null : e;
        } catch (InterruptedException | RuntimeException | Error e) {
            failure = e;
        } finally {
            queue.close();
        }
    }

    private @Nullable Trace next() throws IOException, InterruptedException {
        while (!live && !stopping && (paused || stages.congested())) {
            Thread.sleep(CONGESTED_MS);
        }
        return stopping ? null : source.next();
    }

    private void submit(Trace trace) throws InterruptedException {
        QueuedTrace job = new QueuedTrace(trace, clockNs.getAsLong());
        counters.receive();
        try {
            job = new QueuedTrace(stages.admit(trace), job.arrivedNs());
        } catch (InterruptedException | RuntimeException | Error e) {
            finish(job, unexamined(Status.INVALID));
            throw e;
        }
        if (!live) {
            queue.put(job, maxWaiting);
        } else if (paused) {
            finish(job, unexamined(Status.SKIPPED));
        } else {
            queue.offer(job, overload.maxWaitNs()).forEach(shed -> finish(shed, unexamined(Status.SKIPPED)));
        }
    }

    private Estimate unexamined(Status status) {
        return Estimate.unexamined(status, solver.method(), 0);
    }

    private void finish(QueuedTrace job, Estimate estimate) {
        try {
            stages.finish(job.trace().stamp(), estimate);
        } finally {
            counters.finish(estimate.status(), clockNs.getAsLong() - job.arrivedNs());
        }
    }

    private final class Solving implements WorkerPool.TraceWork {
        @Override
        public Estimate solve(QueuedTrace job) {
            long waitedNs = live ? clockNs.getAsLong() - job.arrivedNs() : 0;
            if (waitedNs > overload.maxWaitNs()) {
                return unexamined(Status.SKIPPED);
            }
            boolean behind = overload.behind(waitedNs);
            long budgetNs = behind ? Math.min(deadlineNs(), overload.shareNs(waitedNs, queue.size())) : deadlineNs();
            Estimate estimate = solver.solve(job.trace(), budgetNs, stages.wantsDetail(job.channel()));
            if (!behind) {
                overload.learn(TimeUnit.MICROSECONDS.toNanos(estimate.solveUs()));
            }
            return estimate;
        }

        @Override
        public void finish(QueuedTrace job, Estimate estimate) {
            Pipeline.this.finish(job, estimate);
        }

        @Override
        public void abandon(QueuedTrace job) {
            finish(job, unexamined(Status.INVALID));
        }
    }
}
