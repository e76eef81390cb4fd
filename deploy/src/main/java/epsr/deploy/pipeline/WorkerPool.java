package epsr.deploy.pipeline;

import epsr.device.text.FailureMessages;
import epsr.inversion.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The worker threads. One that dies or hangs is replaced, and its trace still gets exactly one record. */
final class WorkerPool {
    private static final Logger LOG = LoggerFactory.getLogger(WorkerPool.class);

    interface TraceWork {
        Estimate solve(QueuedTrace job);

        void finish(QueuedTrace job, Estimate estimate);

        /** Makes the record of a trace whose worker was lost. */
        void abandon(QueuedTrace job);
    }

    private final int size;
    private final TraceQueue queue;
    private final TraceWork work;
    private final LongSupplier clockNs;
    private final List<Worker> workers = new ArrayList<>();
    private final List<Thread> hung = new ArrayList<>();

    WorkerPool(int size, TraceQueue queue, TraceWork work, LongSupplier clockNs) {
        this.size = size;
        this.queue = queue;
        this.work = work;
        this.clockNs = clockNs;
    }

    /** Starts workers until there are enough. */
    synchronized void fill() {
        while (workers.size() < size) {
            Worker worker = new Worker();
            worker.thread.start();
            workers.add(worker);
        }
    }

    /**
     * Replaces each worker that has been on one trace for longer than this.
     *
     * @return false once more threads hang than there are workers: Java cannot end them, so only a restart helps
     */
    synchronized boolean supervise(long hangNs) {
        long nowNs = clockNs.getAsLong();
        for (Worker worker : List.copyOf(workers)) {
            Task task = worker.task.get();
            if (task != null && nowNs - task.startedNs() > hangNs && worker.task.compareAndSet(task, null)) {
                LOG.error("a worker hung on {}; it was replaced", name(task.job()));
                workers.remove(worker);
                hung.add(worker.thread);
                worker.thread.interrupt();
                work.abandon(task.job());
            }
        }
        fill();
        hung.removeIf(thread -> !thread.isAlive());
        return hung.size() <= size;
    }

    private synchronized void replaceDead(Worker worker, Throwable error) {
        Task task = worker.task.getAndSet(null);
        if (!workers.remove(worker)) {
            return;
        }
        LOG.debug("a worker died", error);
        LOG.error(
                "a worker died{} and was replaced: {}",
                task == null ? "" : " on " + name(task.job()),
                FailureMessages.explain(error));
        if (task != null) {
            work.abandon(task.job());
        }
        fill();
    }

    private static String name(QueuedTrace job) {
        return "trace " + job.trace().stamp().seq() + " of channel " + job.channel();
    }

    private record Task(QueuedTrace job, long startedNs) {}

    private final class Worker {
        /** Whoever clears this makes the trace's record. */
        private final AtomicReference<@Nullable Task> task = new AtomicReference<>();

        private final Thread thread = new Thread(this::run, "epsr-worker");

        Worker() {
            thread.setDaemon(true);
            thread.setUncaughtExceptionHandler((dead, error) -> replaceDead(this, error));
        }

        private void run() {
            for (QueuedTrace job = queue.take(); job != null; job = queue.take()) {
                Task mine = new Task(job, clockNs.getAsLong());
                task.set(mine);
                Estimate estimate = work.solve(job);
                if (!task.compareAndSet(mine, null)) {
                    return;
                }
                work.finish(job, estimate);
            }
        }
    }
}
