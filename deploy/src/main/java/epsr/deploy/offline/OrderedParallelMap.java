package epsr.deploy.offline;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Maps a stream on several threads and keeps its order. Each thread reads an item, works on it, and passes on whatever
 * results are next in line, so no thread exists only to hand work over, and one thread is just a loop.
 */
final class OrderedParallelMap<T, R> {
    /** How far the others may run ahead of one slow item, which bounds the memory. */
    private static final int WINDOW_PER_THREAD = 32;

    private final Input<T> input;
    private final Function<T, R> worker;
    private final Consumer<R> output;
    private final Semaphore window;
    private final Object reading = new Object();
    private final Map<Long, R> waiting = new HashMap<>();
    private final int threads;
    private long read;
    private long written;
    private boolean ended;
    private volatile @Nullable Throwable failure;

    /** Gives null at its end. */
    interface Input<T> {
        @Nullable
        T next() throws IOException;
    }

    /** The input and the output are each used by one thread at a time. */
    OrderedParallelMap(Input<T> input, Function<T, R> worker, Consumer<R> output, int threads) {
        this.input = input;
        this.worker = worker;
        this.output = output;
        this.threads = threads;
        this.window = new Semaphore(WINDOW_PER_THREAD * threads);
    }

    /** Runs to the end or the first failure. */
    void run() throws IOException, InterruptedException {
        List<Thread> helpers = new ArrayList<>();
        for (int k = 1; k < threads; k++) {
            Thread helper = new Thread(this::work, "invert-" + k);
            helper.setDaemon(true);
            helper.start();
            helpers.add(helper);
        }
        work();
        for (Thread helper : helpers) {
            helper.join();
        }
        Throwable thrown = failure;
        if (thrown instanceof IOException error) {
            throw error;
        } else if (thrown instanceof InterruptedException error) {
            throw error;
        } else if (thrown instanceof RuntimeException error) {
            throw error;
        } else if (thrown instanceof Error error) {
            throw error;
        }
    }

    private void work() {
        try {
            boolean more = true;
            while (more) {
                window.acquire();
                more = step();
            }
        } catch (IOException | InterruptedException | RuntimeException | Error error) {
            synchronized (waiting) {
                failure = failure == null ? error : failure;
            }
        }
        // Those who wait for room must learn that the work is over.
        window.release(threads);
    }

    private boolean step() throws IOException {
        T item;
        long ticket;
        synchronized (reading) {
            if (ended || failure != null) {
                return false;
            }
            // An input that throws has ended too.
            ended = true;
            item = input.next();
            if (item == null) {
                return false;
            }
            ended = false;
            ticket = read++;
        }
        R result = worker.apply(item);
        synchronized (waiting) {
            waiting.put(ticket, result);
            for (R next = waiting.remove(written); next != null; next = waiting.remove(written)) {
                output.accept(next);
                written++;
                window.release();
            }
        }
        return true;
    }
}
