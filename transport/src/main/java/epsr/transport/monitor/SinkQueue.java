package epsr.transport.monitor;

import epsr.transport.monitor.feed.MessageSink;
import epsr.transport.monitor.feed.ReceivedMessage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * Feeds one sink from a bounded queue, so that a slow pipe or disk holds up neither the subscription nor the other
 * sinks. When the queue is full, messages are dropped and counted; alerts and contacts have room of their own.
 */
final class SinkQueue {
    private static final long MAX_BYTES = 16 << 20;
    private static final long POLL_MS = 100;
    private static final long PROGRESS_TIMEOUT_MS = 5000;

    private final BlockingQueue<ReceivedMessage> queue = new LinkedBlockingQueue<>();
    private final AtomicLong bytes = new AtomicLong();
    private final AtomicLong dropped = new AtomicLong();
    private final Thread thread;
    private volatile boolean closing;

    SinkQueue(MessageSink sink, Consumer<RuntimeException> onFailure) {
        thread = new Thread(() -> feed(sink, onFailure), "epsr-monitor-output");
        thread.setDaemon(true);
        thread.start();
    }

    void offer(ReceivedMessage message) {
        boolean isOfObject =
                message instanceof ReceivedMessage.ContactMessage || message instanceof ReceivedMessage.AlertMessage;
        if (bytes.get() > (isOfObject ? 2 : 1) * MAX_BYTES) {
            dropped.incrementAndGet();
            return;
        }
        bytes.addAndGet(message.json().length());
        queue.add(message);
    }

    long dropped() {
        return dropped.get();
    }

    /** Waits for the sink to take what is queued, for as long as it makes progress. */
    void close() throws InterruptedException {
        closing = true;
        long before;
        do {
            before = bytes.get();
            thread.join(PROGRESS_TIMEOUT_MS);
        } while (thread.isAlive() && bytes.get() < before);
        dropped.addAndGet(queue.size());
        queue.clear();
    }

    private void feed(MessageSink sink, Consumer<RuntimeException> onFailure) {
        try (sink) {
            while (!closing || !queue.isEmpty()) {
                ReceivedMessage message = queue.poll(POLL_MS, TimeUnit.MILLISECONDS);
                if (message != null) {
                    bytes.addAndGet(-message.json().length());
                    sink.accept(message);
                    if (queue.isEmpty()) {
                        sink.flush();
                    }
                }
            }
        } catch (IOException e) {
            onFailure.accept(new UncheckedIOException(e.getMessage(), e));
        } catch (RuntimeException e) {
            onFailure.accept(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
