package epsr.transport.broker;

import epsr.inversion.InputException;
import epsr.transport.link.BrokerLink;
import epsr.transport.link.BrokerOptions;
import epsr.transport.link.ClientIdentity;
import epsr.transport.link.Password;
import io.moquette.broker.Server;
import io.moquette.broker.config.IConfig;
import io.moquette.broker.config.MemoryConfig;
import io.moquette.broker.security.IAuthenticator;
import io.netty.util.ResourceLeakDetector;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A broker inside this process, for a bench or a single vehicle: MQTT 3.1.1 without TLS, with nothing kept on disk. It
 * never drops what it has acknowledged for a subscriber: when one is behind, it holds the publishers back.
 */
public final class EmbeddedBroker implements AutoCloseable {
    public static final int DEFAULT_PORT = 1883;

    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedBroker.class);
    private static final Duration BETWEEN_ATTEMPTS = Duration.ofMillis(500);
    private static final Duration LAST_DELIVERIES = Duration.ofSeconds(5);

    /** Moquette does not acknowledge what does not fit this queue, so it is longer than any publisher's window. */
    private static final int SESSION_QUEUE = 16_384;

    private final ListenAddress address;
    private final int port;
    private final BrokerOptions options;
    private final CountDownLatch closed = new CountDownLatch(1);
    private @Nullable Server server;
    private volatile @Nullable SubscriberBacklog backlog;
    private volatile @Nullable String absence;

    private EmbeddedBroker(ListenAddress address, @Nullable String username, @Nullable Password password) {
        if (username != null && password == null) {
            throw new InputException("the embedded broker has a user name and no password; give one in a file or in "
                    + Password.VARIABLE);
        }
        if (username == null && !address.isLoopback()) {
            throw new InputException("the embedded broker would be open to all on " + address.host()
                    + "; give it a user name and password, or keep it on 127.0.0.1");
        }
        this.address = address;
        this.port = address.choosePort();
        this.options = new BrokerOptions(address.url(port), username, password, null, null, null);
    }

    /** Listens on loopback, with no login. Port 0 takes a free one. */
    public static EmbeddedBroker start(int port) {
        return start("127.0.0.1", port, null, null);
    }

    /**
     * Listens on an address of this machine.
     *
     * @param username with the password, the one login that every client must give; null for none, on loopback only
     * @throws InputException if the address or the port cannot be had, or a login is missing
     */
    public static EmbeddedBroker start(String host, int port, @Nullable String username, @Nullable Password password) {
        var broker = new EmbeddedBroker(new ListenAddress(host, port, ListenAddress::ownAddress), username, password);
        if (!broker.listen()) {
            throw new InputException(broker.address.absence());
        }
        return broker;
    }

    /**
     * Like {@link #start}, but waits in the background for an address that this machine does not have yet, as before its
     * network is up. Meanwhile {@link #fault()} says so.
     */
    public static EmbeddedBroker startOrWait(
            String host, int port, @Nullable String username, @Nullable Password password) {
        return startOrWait(new ListenAddress(host, port, ListenAddress::ownAddress), username, password);
    }

    static EmbeddedBroker startOrWait(ListenAddress address, @Nullable String username, @Nullable Password password) {
        var broker = new EmbeddedBroker(address, username, password);
        if (!broker.listen()) {
            broker.absence = address.absence();
            LOG.warn("{}", broker.absence);
            var waiter = new Thread(broker::keepTrying, "epsr-broker-start");
            waiter.setDaemon(true);
            waiter.start();
        }
        return broker;
    }

    private void keepTrying() {
        try {
            while (absence != null && !closed.await(BETWEEN_ATTEMPTS.toMillis(), TimeUnit.MILLISECONDS)) {
                try {
                    absence = listen() ? null : address.absence();
                } catch (InputException portTaken) {
                    absence = portTaken.getMessage();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Returns false if this machine lacks the address. */
    private synchronized boolean listen() {
        InetAddress own = address.find();
        if (own == null || closed.getCount() == 0) {
            return false;
        }
        ListenAddress.requireFree(own, port);
        String username = options.username();
        Password password = options.password();
        IAuthenticator login = (client, name, guess) -> username == null
                || (username.equals(name) && password != null && guess != null && password.matches(guess));
        // Netty would take a stack trace for a sample of all messages.
        ResourceLeakDetector.setLevel(ResourceLeakDetector.Level.DISABLED);
        var started = new Server();
        try {
            started.startServer(
                    config(own, port, username == null),
                    List.of(new MoquetteWorkarounds(started)),
                    null,
                    login,
                    new TopicLimits());
        } catch (IOException | RuntimeException e) {
            started.stopServer();
            throw ListenAddress.unavailable(own, port, e);
        }
        var measured = new SubscriberBacklog(started);
        PublishGate.install(started, measured);
        server = started;
        backlog = measured;
        return true;
    }

    private static IConfig config(InetAddress address, int port, boolean anonymous) {
        var values = new Properties();
        values.setProperty(IConfig.HOST_PROPERTY_NAME, address.getHostAddress());
        values.setProperty(IConfig.PORT_PROPERTY_NAME, String.valueOf(port));
        values.setProperty(IConfig.WEB_SOCKET_PORT_PROPERTY_NAME, "disabled");
        values.setProperty(IConfig.ALLOW_ANONYMOUS_PROPERTY_NAME, String.valueOf(anonymous));
        values.setProperty(IConfig.ENABLE_TELEMETRY_NAME, "false");
        values.setProperty(IConfig.PERSISTENCE_ENABLED_PROPERTY_NAME, "false");
        values.setProperty(IConfig.NETTY_MAX_BYTES_PROPERTY_NAME, String.valueOf(ClientIdentity.LARGEST_MESSAGE_BYTES));
        values.setProperty(IConfig.SESSION_QUEUE_SIZE, String.valueOf(SESSION_QUEUE));
        // Stock clients such as mosquitto_sub leave it to the broker to name them.
        values.setProperty("allow_zero_byte_client_id", "true");
        return new MemoryConfig(values);
    }

    public String url() {
        return options.url();
    }

    public int port() {
        return port;
    }

    /** How a client in this process reaches it. */
    public BrokerOptions options() {
        return options;
    }

    /** Why it does not listen, or has held publishers back for some seconds, in one line; null if all is well. */
    public @Nullable String fault() {
        SubscriberBacklog measured = backlog;
        return measured == null ? absence : measured.fault();
    }

    /** Gives connected subscribers a few seconds to take what is queued for them, then stops. */
    @Override
    public synchronized void close() {
        closed.countDown();
        SubscriberBacklog measured = backlog;
        if (server != null && measured != null) {
            BrokerLink.await(LAST_DELIVERIES, measured::isDelivered);
            server.stopServer();
            server = null;
        }
    }
}
