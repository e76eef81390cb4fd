package epsr.deploy.track;

import epsr.device.text.FailureMessages;
import epsr.inversion.detection.Contact;
import epsr.inversion.detection.ContactFit;
import epsr.inversion.solver.Budget;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Fits objects on a thread of its own, so that no trace waits for one. Every contact goes out by its deadline: if its
 * fit has not begun, has not ended or has failed, it goes out without, and says so.
 */
public final class FitQueue implements AutoCloseable {
    public static final String THREAD_NAME = "epsr-fit";

    static final String NO_TIME = "not fitted: objects came faster than they could be fitted";
    static final String FAILED = "not fitted: the fit failed";

    private static final Logger LOG = LoggerFactory.getLogger(FitQueue.class);
    /** Each holds its traces, so this bounds the memory. */
    private static final int MAX_WAITING = 64;
    /** A fit's budget ends this share of the way to its deadline, which leaves time for its last step. */
    private static final double BUDGET_SHARE = 0.9;

    private record Pending(ContactFit fit, long sinceNs) {}

    private final Consumer<Contact> out;
    private final LongSupplier clockNs;
    private final Deque<Pending> waiting = new ArrayDeque<>();
    private long deadlineNs;
    private @Nullable Pending running;
    private boolean closed;

    /** The clock is a monotonic one. Contacts are given out under this object's lock. */
    public FitQueue(Duration deadline, Consumer<Contact> out, LongSupplier clockNs) {
        this.deadlineNs = deadline.toNanos();
        this.out = out;
        this.clockNs = clockNs;
        Thread thread = new Thread(this::work, THREAD_NAME);
        thread.setDaemon(true);
        thread.start();
    }

    /** Runs a fit on the caller's thread. A fault in it costs the values, and never the contact. */
    public static Contact run(ContactFit fit, Budget budget) {
        try {
            return fit.run(budget);
        } catch (RuntimeException error) {
            LOG.debug("a fit failed", error);
            LOG.error("the fit of contact {} failed: {}", fit.unfitted().id(), FailureMessages.explain(error));
            return fit.unfitted().lacking(FAILED);
        }
    }

    public synchronized void add(ContactFit fit) {
        if (!fit.needed()) {
            out.accept(fit.unfitted());
            return;
        }
        waiting.add(new Pending(fit, clockNs.getAsLong()));
        if (waiting.size() > MAX_WAITING) {
            giveUp(waiting.remove());
        }
        notifyAll();
    }

    /** Sends the contacts that are due. Call it often. */
    public synchronized void tick() {
        if (running != null && leftNs(running) <= 0) {
            giveUp(running);
            running = null;
        }
        while (!waiting.isEmpty() && leftNs(waiting.element()) <= 0) {
            giveUp(waiting.remove());
        }
    }

    /** Shortens the deadline, as when the appliance is told to stop. */
    public synchronized void hurry(Duration deadline) {
        deadlineNs = Math.min(deadlineNs, deadline.toNanos());
    }

    public synchronized boolean idle() {
        return running == null && waiting.isEmpty();
    }

    /** Sends whatever is left, unfitted. */
    @Override
    public synchronized void close() {
        closed = true;
        hurry(Duration.ZERO);
        tick();
        notifyAll();
    }

    private void work() {
        try {
            for (Pending job = take(); job != null; job = take()) {
                Budget budget = new Budget(clockNs);
                budget.start((long) (BUDGET_SHARE * leftNs(job)));
                finish(job, run(job.fit(), budget));
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    /** Under overload the oldest has only a sliver of its time left, so it makes way for one that can be fitted. */
    private synchronized @Nullable Pending take() throws InterruptedException {
        while (waiting.isEmpty() && !closed) {
            wait();
        }
        while (waiting.size() > 1 && leftNs(waiting.element()) < deadlineNs / 4) {
            giveUp(waiting.remove());
        }
        running = waiting.poll();
        return running;
    }

    private synchronized void finish(Pending job, Contact contact) {
        if (job.equals(running)) {
            running = null;
            out.accept(contact);
        }
    }

    private synchronized long leftNs(Pending job) {
        return deadlineNs - (clockNs.getAsLong() - job.sinceNs());
    }

    private void giveUp(Pending job) {
        out.accept(job.fit().unfitted().lacking(NO_TIME));
    }
}
