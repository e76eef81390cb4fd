package epsr.device.pi;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Runs a short step again and again on a daemon thread, timed by the monotonic clock. */
final class PeriodicTask {
    private final String name;
    private final Duration pause;
    private final CountDownLatch stopped = new CountDownLatch(1);

    PeriodicTask(String name, Duration pause) {
        this.name = name;
        this.pause = pause;
    }

    void start(Runnable step) {
        Thread thread = new Thread(() -> repeat(step), name);
        thread.setDaemon(true);
        thread.start();
    }

    /** A step that is due may still run once. */
    void stop() {
        stopped.countDown();
    }

    private void repeat(Runnable step) {
        try {
            while (!stopped.await(pause.toNanos(), TimeUnit.NANOSECONDS)) {
                step.run();
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
