package epsr.deploy.pipeline;

import epsr.device.SourceHealth;
import epsr.device.TraceSource;
import epsr.inversion.Estimate;
import epsr.inversion.Method;
import epsr.inversion.Stamp;
import epsr.inversion.Status;
import epsr.inversion.Trace;
import epsr.inversion.Waveform;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** All that surrounds a pipeline, under a test's control: the source, the clock, the solver's pace and the records. */
final class Bench implements TraceSource, TraceSolver, PipelineStages {
    static final long SOLVE_US = 4000;

    final AtomicLong clockNs = new AtomicLong(-5_000_000_000L);
    /** Each solve takes one permit. */
    final Semaphore gate = new Semaphore(0);

    final Map<Long, Long> budgetsNs = new ConcurrentHashMap<>();
    final Map<Long, List<Status>> records = new ConcurrentHashMap<>();
    volatile Consumer<Trace> inSolver = trace -> {};
    volatile Consumer<Trace> inIntake = trace -> {};
    volatile boolean congested;
    volatile IOException atEnd;

    private final BlockingQueue<Optional<Trace>> coming = new LinkedBlockingQueue<>();
    private final boolean live;
    private final AtomicLong asked = new AtomicLong();
    private long sent;

    Bench(boolean live) {
        this.live = live;
    }

    static Trace trace(int channel, long seq, int samples) {
        return new Trace(Stamp.of(channel, seq), new Waveform(0, 0.1, new double[samples]));
    }

    void send(int count) {
        for (int k = 0; k < count; k++) {
            coming.add(Optional.of(trace(0, sent++, 8)));
        }
    }

    /** Whether the pipeline has dealt with all that was sent, and asks for more. */
    boolean drained() {
        return asked.get() > sent;
    }

    void pass(long ms) {
        clockNs.addAndGet(ms * 1_000_000);
    }

    @Override
    public Trace next() throws InterruptedException, IOException {
        asked.incrementAndGet();
        Optional<Trace> next = coming.take();
        if (next.isEmpty() && atEnd != null) {
            throw atEnd;
        }
        return next.orElse(null);
    }

    @Override
    public boolean live() {
        return live;
    }

    @Override
    public SourceHealth health() {
        return SourceHealth.SOUND;
    }

    @Override
    public void close() {
        coming.add(Optional.empty());
    }

    @Override
    public Method method() {
        return Method.CONTRACTION;
    }

    @Override
    public Estimate solve(Trace trace, long budgetNs, boolean detail) {
        budgetsNs.put(trace.stamp().seq(), budgetNs);
        inSolver.accept(trace);
        gate.acquireUninterruptibly();
        return Estimate.unexamined(Status.CONVERGED, method(), SOLVE_US);
    }

    @Override
    public Trace admit(Trace trace) {
        inIntake.accept(trace);
        return trace;
    }

    @Override
    public boolean wantsDetail(int channel) {
        return false;
    }

    @Override
    public void finish(Stamp stamp, Estimate estimate) {
        records.computeIfAbsent(stamp.seq(), seq -> new CopyOnWriteArrayList<>())
                .add(estimate.status());
    }

    @Override
    public boolean congested() {
        return congested;
    }
}
