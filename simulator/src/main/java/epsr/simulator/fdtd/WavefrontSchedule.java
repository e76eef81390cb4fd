package epsr.simulator.fdtd;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * The order in which a grid's planes are advanced in time. Plane k can take step n once plane k + 1 has taken step
 * n - 1, so one sweep up the grid takes several steps, each a plane behind the last, while those planes are in the
 * cache. Threads take sweeps in turn, each following the one before it.
 */
final class WavefrontSchedule {
    /** The planes of this many steps fit in a last-level cache of some megabytes. */
    private static final int STEPS_PER_SWEEP = 8;
    /** A fraction of the time that one plane takes. */
    private static final long WAIT_NS = 20_000;

    /** One thread's means of advancing a plane by one step. */
    interface PlaneUpdate {
        void advance(int step, int plane);
    }

    private final int steps;
    private final int planes;
    /** For each sweep, how many planes have taken its last step. */
    private final AtomicIntegerArray finished;

    private volatile boolean failed;

    private WavefrontSchedule(int steps, int planes) {
        this.steps = steps;
        this.planes = planes;
        finished = new AtomicIntegerArray((steps + STEPS_PER_SWEEP - 1) / STEPS_PER_SWEEP);
    }

    static void run(int steps, int planes, int threads, Supplier<PlaneUpdate> updates) {
        WavefrontSchedule schedule = new WavefrontSchedule(steps, planes);
        List<CompletableFuture<Void>> others = new ArrayList<>();
        for (int thread = 1; thread < threads; thread++) {
            int first = thread;
            others.add(CompletableFuture.runAsync(
                    () -> schedule.work(first, threads, updates), task -> new Thread(task, "fdtd-" + first).start()));
        }
        schedule.work(0, threads, updates);
        others.forEach(CompletableFuture::join);
    }

    private void work(int firstSweep, int threads, Supplier<PlaneUpdate> updates) {
        try {
            PlaneUpdate update = updates.get();
            for (int sweep = firstSweep; sweep < finished.length() && !failed; sweep += threads) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new CancellationException("the 3D solver was interrupted");
                }
                sweep(sweep, update);
            }
        } catch (RuntimeException | Error error) {
            failed = true;
            throw error;
        }
    }

    private void sweep(int sweep, PlaneUpdate update) {
        int firstStep = sweep * STEPS_PER_SWEEP;
        int count = Math.min(STEPS_PER_SWEEP, steps - firstStep);
        for (int front = 0; front < planes + count - 1; front++) {
            while (sweep > 0 && finished.get(sweep - 1) < Math.min(planes, front + 2)) {
                if (failed) {
                    return;
                }
                LockSupport.parkNanos(WAIT_NS);
            }
            for (int lag = Math.max(0, front - planes + 1); lag < count && lag <= front; lag++) {
                update.advance(firstStep + lag, front - lag);
            }
            finished.set(sweep, front - count + 2);
        }
    }
}
