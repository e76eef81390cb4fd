package epsr.deploy.bench;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.function.IntConsumer;
import org.HdrHistogram.Histogram;

/** Times a round of numbered tasks on the calling thread. Rounds are always whole, so each task counts equally. */
final class Stopwatch {
    private static final int WINDOWS_A_MEASUREMENT = 4;
    private static final int MAX_WINDOWS = 80;
    private static final int QUIET_WINDOWS = 3;

    /** The compiler is quiet when it works for no more than this share of the time. */
    private static final double QUIET = 0.05;

    private final long lengthNs;

    /** Each measurement lasts at least this long. */
    Stopwatch(Duration length) {
        lengthNs = length.toNanos();
    }

    long lengthNs() {
        return lengthNs;
    }

    /** Runs the tasks until Java has all but stopped compiling, which takes longer on a slower machine. */
    void warm(int tasks, IntConsumer task) throws InterruptedException {
        long windowNs = lengthNs / WINDOWS_A_MEASUREMENT;
        long done = 0;
        int quiet = 0;
        for (int window = 0; done < tasks || (quiet < QUIET_WINDOWS && window < MAX_WINDOWS); window++) {
            long compiledMs = compiledMs();
            long startNs = System.nanoTime();
            do {
                checkInterrupt();
                task.accept((int) (done++ % tasks));
            } while (System.nanoTime() - startNs < windowNs);
            quiet = 1e6 * (compiledMs() - compiledMs) <= QUIET * (System.nanoTime() - startNs) ? quiet + 1 : 0;
        }
    }

    /** Returns the nanoseconds that each run of a task took. */
    Histogram time(int tasks, IntConsumer task) throws InterruptedException {
        Histogram timesNs = new Histogram(3);
        long startNs = System.nanoTime();
        do {
            for (int k = 0; k < tasks; k++) {
                checkInterrupt();
                long beforeNs = System.nanoTime();
                task.accept(k);
                timesNs.recordValue(System.nanoTime() - beforeNs);
            }
        } while (System.nanoTime() - startNs < lengthNs);
        return timesNs;
    }

    /** The times of some tasks, and their mean on the processor, which leaves out any wait for it. */
    record TaskTimes(Histogram wallNs, double meanCpuNs) {}

    /** Warms the tasks, and then times them. */
    TaskTimes warmAndTime(int tasks, IntConsumer task) throws InterruptedException {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        warm(tasks, task);
        long beforeNs = threads.getCurrentThreadCpuTime();
        Histogram wallNs = time(tasks, task);
        return new TaskTimes(wallNs, (double) (threads.getCurrentThreadCpuTime() - beforeNs) / wallNs.getTotalCount());
    }

    static void checkInterrupt() throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
    }

    private static long compiledMs() {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        return compiler != null && compiler.isCompilationTimeMonitoringSupported()
                ? compiler.getTotalCompilationTime()
                : 0;
    }
}
