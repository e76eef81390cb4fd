package epsr.transport.monitor;

import epsr.transport.link.BrokerOptions;
import epsr.transport.link.Message;
import epsr.transport.link.Subscriber;
import epsr.transport.message.LinkHealth;
import epsr.transport.message.Topics;
import epsr.transport.monitor.feed.MalformedMessage;
import epsr.transport.monitor.feed.MessageReader;
import epsr.transport.monitor.feed.ReceivedMessage;
import epsr.transport.monitor.fleet.Fleet;
import epsr.transport.monitor.fleet.FleetOverview;
import epsr.transport.monitor.page.PageServer;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** An ordinary MQTT subscriber that keeps the picture of a fleet, serves it as a page, and feeds its sinks. */
public final class Monitor implements AutoCloseable {
    public static final int DEFAULT_PORT = 8377;

    private final Fleet fleet = new Fleet(System::nanoTime);
    private final CountDownLatch ended = new CountDownLatch(1);
    private final AtomicReference<@Nullable RuntimeException> failure = new AtomicReference<>();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "epsr-monitor");
        thread.setDaemon(true);
        return thread;
    });
    private final List<SinkQueue> sinkQueues;
    private final @Nullable PageServer page;
    private final Subscriber subscriber;
    private final ScheduledFuture<?> ticks;
    private volatile @Nullable LinkHealth lastLink;

    private Monitor(BrokerOptions broker, MonitorOptions options) {
        String filter = options.unit() == null ? Topics.FLEET : new Topics(options.unit()).all();
        page = options.page() == null ? null : PageServer.bind(options.page());
        sinkQueues = options.sinks().stream()
                .map(sink -> new SinkQueue(sink, this::fail))
                .toList();
        subscriber = Subscriber.start(broker, filter, this::receive);
        ticks = timer.scheduleWithFixedDelay(this::reportGaps, 1, 1, TimeUnit.SECONDS);
        if (page != null) {
            page.serve(fleet, this::overview);
        }
    }

    /**
     * Starts at once, whether or not the broker answers.
     *
     * @throws epsr.inversion.InputException if the page's port is taken or an option cannot be used
     */
    public static Monitor start(BrokerOptions broker, MonitorOptions options) {
        return new Monitor(broker, options);
    }

    /** Waits until the monitor is subscribed. */
    public boolean awaitConnected(Duration timeout) {
        return subscriber.awaitConnected(timeout);
    }

    /** The address of the page, which must have been asked for. */
    public URI address() {
        if (page == null) {
            throw new IllegalStateException("this monitor serves no page");
        }
        return page.address();
    }

    /** The picture now or, once the monitor is closed, at its end. */
    public FleetOverview overview() {
        return fleet.overview(
                Objects.requireNonNullElseGet(lastLink, subscriber::health),
                sinkQueues.stream().mapToLong(SinkQueue::dropped).sum());
    }

    /** Silences the alarms up to this number, on every page and in the terminal. */
    public void acknowledge(long upTo) {
        fleet.acknowledge(upTo);
    }

    /** Makes {@link #awaitEnd} return. Safe in a signal handler. */
    public void stop() {
        ended.countDown();
    }

    /** Returns true once the monitor has been stopped or a sink has failed; false if the time passes first. */
    public boolean awaitEnd(Duration time) throws InterruptedException {
        return ended.await(time.toNanos(), TimeUnit.NANOSECONDS);
    }

    /** Unsubscribes, lets the sinks finish, and throws the failure of any. */
    @Override
    public void close() {
        ticks.cancel(false);
        lastLink = subscriber.health();
        subscriber.close();
        // Nothing more will come, so no hole is merely late: the second round reports the newest.
        reportGaps();
        reportGaps();
        closeOutputs();
        RuntimeException failed = failure.getAndSet(null);
        if (failed != null) {
            throw failed;
        }
    }

    private void closeOutputs() {
        timer.shutdown();
        if (page != null) {
            page.close();
        }
        try {
            for (SinkQueue sinkQueue : sinkQueues) {
                sinkQueue.close();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void receive(Message message) {
        try {
            for (ReceivedMessage received :
                    MessageReader.read(message.topic(), message.payload(), message.retained())) {
                fleet.add(received).forEach(this::pass);
            }
        } catch (MalformedMessage e) {
            fleet.malformed(message.topic(), String.valueOf(e.getMessage()));
        }
    }

    private void reportGaps() {
        fleet.settle().forEach(this::pass);
    }

    private void pass(ReceivedMessage message) {
        sinkQueues.forEach(sinkQueue -> sinkQueue.offer(message));
    }

    private void fail(RuntimeException cause) {
        failure.compareAndSet(null, cause);
        stop();
    }
}
