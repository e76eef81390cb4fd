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
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** A broker inside this process, for a bench or a single vehicle: MQTT 3.1.1 without TLS, with nothing kept on disk. */
public final class EmbeddedBroker implements AutoCloseable {
    public static final int DEFAULT_PORT = 1883;

    private static final Duration LAST_DELIVERIES = Duration.ofSeconds(2);
    /** Moquette discards what does not fit this queue, so it is longer than any publisher's window. */
    private static final int SESSION_QUEUE = 16_384;

    private final Server server;
    private final BrokerOptions options;
    private final int port;

    private EmbeddedBroker(Server server, BrokerOptions options, int port) {
        this.server = server;
        this.options = options;
        this.port = port;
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
        InetAddress address = resolve(host);
        if (username != null && password == null) {
            throw new InputException("the embedded broker has a user name and no password; give one in a file or in "
                    + Password.VARIABLE);
        }
        if (username == null && !address.isLoopbackAddress()) {
            throw new InputException("the embedded broker would be open to all on " + host
                    + "; give it a user name and password, or keep it on 127.0.0.1");
        }
        int freePort = requireFree(address, port);
        var options = new BrokerOptions(url(address, freePort), username, password, null, null, null);
        IAuthenticator login = (client, name, guess) -> username == null
                || (username.equals(name) && password != null && guess != null && password.matches(guess));
        // Netty would take a stack trace for a sample of all messages.
        ResourceLeakDetector.setLevel(ResourceLeakDetector.Level.DISABLED);
        var server = new Server();
        try {
            server.startServer(
                    config(address, freePort, username == null),
                    List.of(new MoquetteWorkarounds(server)),
                    null,
                    login,
                    null);
        } catch (IOException | RuntimeException e) {
            server.stopServer();
            throw unavailable(address, freePort, e);
        }
        return new EmbeddedBroker(server, options, freePort);
    }

    private static InetAddress resolve(String host) {
        try {
            return InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new InputException("the embedded broker cannot listen on " + host + "; give an address", e);
        }
    }

    /** Moquette finds a busy port only once its threads run, and logs a stack trace. */
    private static int requireFree(InetAddress address, int port) {
        if (port < 0 || port > 65_535) {
            throw new InputException("the embedded broker's port is " + port + "; give 1 to 65535, or 0 for any");
        }
        try (var probe = new ServerSocket()) {
            probe.bind(new InetSocketAddress(address, port));
            return probe.getLocalPort();
        } catch (IOException e) {
            throw unavailable(address, port, e);
        }
    }

    private static InputException unavailable(InetAddress address, int port, Exception cause) {
        return new InputException(
                "the embedded broker cannot listen on " + address.getHostAddress() + " port " + port + " ("
                        + cause.getMessage() + "); give another port, or the URL of the broker that is there",
                cause);
    }

    private static String url(InetAddress address, int port) {
        InetAddress reachable = address.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : address;
        String host = reachable.getHostAddress();
        return "mqtt://" + (reachable instanceof Inet6Address ? "[" + host + "]" : host) + ":" + port;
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

    /** Gives subscribers a moment to take what is queued for them, then stops. */
    @Override
    public void close() {
        BrokerLink.await(LAST_DELIVERIES, () -> MoquetteWorkarounds.heldBytes() == 0);
        server.stopServer();
    }
}
