package epsr.transport.broker;

import io.moquette.broker.Server;
import io.netty.channel.Channel;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Measures what waits in the broker for its subscribers, and says whether it can take more. Safe for any thread. */
final class SubscriberBacklog {
    /** For a connected subscriber. An alert waits behind this much, so it is small. */
    static final long MAX_CONNECTED_BYTES = 1 << 20;

    /** For all together, lasting sessions that are away included. */
    static final long MAX_TOTAL_BYTES = 24 << 20;

    /** Alerts, contacts and the like may fill this much more, so that one slow subscriber silences no alarm. */
    static final long URGENT_BYTES = 8 << 20;

    private static final Logger LOG = LoggerFactory.getLogger(SubscriberBacklog.class);

    /** Measuring walks the queues, so it is done after so many bytes, or after a pause that grows with the walk. */
    private static final long BYTES_BETWEEN_MEASUREMENTS = 128 << 10;

    private static final long MIN_PAUSE_NS = Duration.ofMillis(2).toNanos();
    private static final long MAX_PAUSE_NS = Duration.ofMillis(100).toNanos();
    private static final int PAUSE_PER_WALK = 20;

    /** A hold that is shorter is an ordinary burst. */
    private static final long FAULT_NS = Duration.ofSeconds(5).toNanos();

    private final Server server;
    private final Set<Channel> connections = ConcurrentHashMap.newKeySet();
    private long bytesSinceMeasured;
    private long nextMeasurementNs = System.nanoTime();
    private long totalBytes;
    private boolean full;
    private long fullSinceNs;
    private String slowest = "";
    private boolean warned;

    SubscriberBacklog(Server server) {
        this.server = server;
    }

    void watch(Channel connection) {
        connections.add(connection);
        connection.closeFuture().addListener(closed -> connections.remove(connection));
    }

    boolean watches(Channel connection) {
        return connections.contains(connection);
    }

    /** Returns whether a message may go in now, and if so counts it. */
    synchronized boolean admit(int bytes, boolean urgent) {
        if (bytesSinceMeasured >= BYTES_BETWEEN_MEASUREMENTS || (full && System.nanoTime() - nextMeasurementNs >= 0)) {
            measure();
        }
        boolean admitted = !full || (urgent && totalBytes < MAX_TOTAL_BYTES + URGENT_BYTES);
        bytesSinceMeasured += admitted ? bytes + MoquetteInternals.OVERHEAD_BYTES : 0;
        return admitted;
    }

    private void measure() {
        long startNs = System.nanoTime();
        List<MoquetteInternals.SubscriberQueue> queues = MoquetteInternals.subscribers(server);
        long unsentBytes =
                connections.stream().mapToLong(PublishGate::unsentBytes).sum();
        totalBytes = unsentBytes
                + queues.stream()
                        .mapToLong(MoquetteInternals.SubscriberQueue::bytes)
                        .sum();
        Optional<MoquetteInternals.SubscriberQueue> behind = queues.stream()
                .filter(queue -> queue.away() ? totalBytes > MAX_TOTAL_BYTES : queue.bytes() > MAX_CONNECTED_BYTES)
                .max(Comparator.comparingLong(MoquetteInternals.SubscriberQueue::bytes));
        fullSinceNs = full ? fullSinceNs : startNs;
        full = behind.isPresent()
                || totalBytes > MAX_TOTAL_BYTES
                || connections.stream().anyMatch(each -> PublishGate.unsentBytes(each) > MAX_CONNECTED_BYTES);
        slowest = behind.map(queue -> "the subscriber '" + queue.client().replaceAll("\\p{C}", "?")
                        + (queue.away() ? "' is away" : "' is slow"))
                .orElse("a subscriber is slow");
        bytesSinceMeasured = 0;
        long nowNs = System.nanoTime();
        nextMeasurementNs = nowNs + Math.min(MAX_PAUSE_NS, Math.max(MIN_PAUSE_NS, PAUSE_PER_WALK * (nowNs - startNs)));
        String fault = describe(nowNs);
        if (fault != null && !warned) {
            LOG.warn("{}", fault);
        }
        warned = fault != null;
    }

    /** Why publishers have been held back for some time; null if they have not. */
    synchronized @Nullable String fault() {
        if (full) {
            measure();
        }
        return describe(System.nanoTime());
    }

    private @Nullable String describe(long nowNs) {
        return full && nowNs - fullSinceNs >= FAULT_NS
                ? "the embedded broker holds estimates back in the outbox because " + slowest
                        + "; let it catch up, or end its session"
                : null;
    }

    /** Whether every subscriber that is connected has all that was meant for it. */
    boolean isDelivered() {
        return !MoquetteInternals.isRouting(server)
                && MoquetteInternals.subscribers(server).stream()
                        .allMatch(queue -> queue.away() || queue.bytes() + queue.unacknowledged() == 0)
                && connections.stream().allMatch(connection -> PublishGate.unsentBytes(connection) == 0);
    }
}
