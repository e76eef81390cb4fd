package epsr.transport.link;

import epsr.transport.message.LinkHealth;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a connection to a broker for ever. Its one thread connects, runs a session, closes and backs off. */
public final class BrokerLink implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(BrokerLink.class);
    private static final long FIRST_PAUSE_MS = 100;
    private static final long MAX_PAUSE_MS = 3000;
    /** A connection that ends sooner is part of the same trouble: the back-off goes on, and the log stays quiet. */
    private static final Duration STEADY = Duration.ofSeconds(10);

    /** Messages that come closer together than this are sent in batches. */
    private static final long BUSY_NS = 400_000;

    private static final long GATHER_MS = 4;
    private static final Duration IDLE = Duration.ofSeconds(1);
    private static final long DISCONNECT_TIMEOUT_MS = 4000;

    /** What is done with each connection, on the link's thread. */
    public interface Session {
        /** Runs before the link counts as connected. */
        void begin(MqttConnection connection) throws LinkException;

        /** Does a little work, and returns false to sleep until {@link BrokerLink#wake()}, or for {@link #idleNs}. */
        default boolean step(MqttConnection connection) throws LinkException {
            return false;
        }

        /** The longest sleep after a step that had nothing to do. */
        default long idleNs() {
            return IDLE.toNanos();
        }

        /** Runs if the link is closed while connected. */
        default void finish(MqttConnection connection) throws LinkException {
            connection.disconnect();
        }
    }

    private final BrokerOptions options;
    private final ClientIdentity client;
    private final Session session;
    private final Thread thread = new Thread(this::run, "epsr-link");
    private volatile boolean closing;
    private volatile Socket socket = new Socket();
    private volatile LinkHealth health = new LinkHealth(false, 0, 0, null);

    private long connections;
    private long failures;
    private long pauseMs = FIRST_PAUSE_MS;
    private @Nullable String loggedFault;
    private boolean recoveryLogged;

    public BrokerLink(BrokerOptions options, ClientIdentity client, Session session) {
        this.options = options;
        this.client = client;
        this.session = session;
    }

    public void start() {
        thread.setDaemon(true);
        thread.start();
    }

    /** Tells the session that it has work. */
    public void wake() {
        LockSupport.unpark(thread);
    }

    public LinkHealth health() {
        return health;
    }

    public boolean awaitConnected(Duration timeout) {
        return await(timeout, () -> health.connected());
    }

    /** Looks at a condition every few milliseconds, and returns false on a timeout or an interrupt. */
    public static boolean await(Duration timeout, BooleanSupplier condition) {
        long startNs = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (since(startNs).compareTo(timeout) >= 0 || Thread.currentThread().isInterrupted()) {
                return false;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
        }
        return true;
    }

    private static Duration since(long startNs) {
        return Duration.ofNanos(System.nanoTime() - startNs);
    }

    private void run() {
        while (!closing) {
            try {
                connectAndServe();
            } catch (LinkException e) {
                failed(e.line());
            } catch (RuntimeException e) {
                LOG.debug("the link failed", e);
                failed("the link to " + options.url() + " failed (" + e + "); report this if it repeats");
            }
            backOff();
        }
        publishHealth(false, null);
    }

    private void connectAndServe() throws LinkException {
        socket = new Socket();
        if (closing) {
            return;
        }
        try (MqttConnection connection = MqttConnection.open(options, client, socket, this::wake)) {
            session.begin(connection);
            connected(connection);
            long startNs = System.nanoTime();
            try {
                serve(connection);
                session.finish(connection);
            } finally {
                if (since(startNs).compareTo(STEADY) > 0) {
                    pauseMs = FIRST_PAUSE_MS;
                    loggedFault = null;
                }
            }
        }
    }

    private void serve(MqttConnection connection) throws LinkException {
        long roundNs = System.nanoTime();
        int steps = 0;
        while (!closing) {
            connection.requireOpen();
            if (session.step(connection)) {
                steps++;
                continue;
            }
            long nowNs = System.nanoTime();
            boolean busy = steps > 1 && nowNs - roundNs < steps * BUSY_NS;
            roundNs = nowNs;
            steps = 0;
            if (busy) {
                gather();
            } else {
                LockSupport.parkNanos(session.idleNs());
            }
        }
    }

    /** Lets messages gather, deaf to wake-ups, so that they share a write and wake each thread on their way once. */
    private static void gather() {
        try {
            Thread.sleep(GATHER_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void connected(MqttConnection connection) {
        if (connections == 0 && options.username() != null && !options.address().tls() && !connection.isLoopback()) {
            LOG.warn("the login goes to {} unencrypted; use mqtts:// if others share the network", options.url());
        }
        connections++;
        publishHealth(true, null);
        if (!recoveryLogged) {
            LOG.info("connected to the broker at {}", options.url());
            recoveryLogged = true;
        }
    }

    private void failed(String fault) {
        if (closing) {
            return;
        }
        if (!health.connected()) {
            failures++;
        }
        publishHealth(false, fault);
        // What stands in brackets comes from the system, and varies between attempts that fail for one reason.
        String kind = fault.replaceAll("\\(.*\\)", "");
        if (!kind.equals(loggedFault)) {
            LOG.warn("{}", fault);
            loggedFault = kind;
            recoveryLogged = false;
        }
    }

    private void publishHealth(boolean connected, @Nullable String fault) {
        health = new LinkHealth(connected, Math.max(0, connections - 1), failures, fault);
    }

    /** The pause is partly random, so that a fleet does not return to a restarted broker all at once. */
    private void backOff() {
        long waitMs = ThreadLocalRandom.current().nextLong(pauseMs / 2, pauseMs);
        pauseMs = Math.min(2 * pauseMs, MAX_PAUSE_MS);
        long endNs = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(waitMs);
        while (!closing && endNs - System.nanoTime() > 0) {
            LockSupport.parkNanos(endNs - System.nanoTime());
        }
    }

    /** Lets a connected session finish, for a few seconds at most. */
    @Override
    public void close() {
        closing = true;
        wake();
        try {
            if (health.connected()) {
                thread.join(DISCONNECT_TIMEOUT_MS);
            }
            MqttConnection.cut(socket);
            thread.join(DISCONNECT_TIMEOUT_MS);
        } catch (InterruptedException e) {
            MqttConnection.cut(socket);
            Thread.currentThread().interrupt();
        }
    }
}
