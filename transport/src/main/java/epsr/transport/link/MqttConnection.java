package epsr.transport.link;

import epsr.inversion.InputException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.logging.Level;
import org.eclipse.paho.client.mqttv3.IMqttActionListener;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.ScheduledExecutorPingSender;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One MQTT 3.1.1 connection with a clean session, for use by one thread. Each has a Paho client of its own and is never
 * reopened, so no state of Paho's outlives a failure. Every wait has a deadline.
 */
public final class MqttConnection implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(MqttConnection.class);
    private static final int TIMEOUT_MS = 10_000;
    private static final int DISCONNECT_TIMEOUT_MS = 1000;
    private static final int KEEP_ALIVE_S = 10;
    /** Paho throws beyond its own limit, so this is far above what callers keep in flight. */
    private static final int MAX_IN_FLIGHT = 60_000;
    /** Paho wants an address to look up, though it is handed a connected socket. */
    private static final String UNUSED_URL = "tcp://127.0.0.1";

    /** Paho would print its own lines for faults that the link reports. Held, or the level would be collected. */
    private static final java.util.logging.Logger PAHO_LOG = java.util.logging.Logger.getLogger("org.eclipse.paho");

    static {
        PAHO_LOG.setLevel(Level.OFF);
    }

    private final BrokerOptions options;
    private final Socket tcp;
    private final ConnectedSocket socket;
    private final PahoThreads threads = new PahoThreads();
    private final MqttAsyncClient paho;

    private MqttConnection(
            BrokerOptions options, ClientIdentity client, Socket tcp, ConnectedSocket socket, Runnable onLoss)
            throws MqttException {
        this.options = options;
        this.tcp = tcp;
        this.socket = socket;
        this.paho = new MqttAsyncClient(
                UNUSED_URL, client.id(), new MemoryPersistence(), new ScheduledExecutorPingSender(threads), threads);
        paho.setCallback(new Callback(client, onLoss));
    }

    /**
     * Connects and logs in.
     *
     * @param tcp a new socket, which another thread may close to end the attempt or the connection
     * @param onLoss a hint to call {@link #requireOpen()}
     */
    static MqttConnection open(BrokerOptions options, ClientIdentity client, Socket tcp, Runnable onLoss)
            throws LinkException {
        MqttConnection connection = null;
        try {
            ConnectedSocket socket = dial(options, tcp, client.maxBytes());
            connection = new MqttConnection(options, client, tcp, socket, onLoss);
            IMqttToken login = connection.paho.connect(login(options, client, socket));
            socket.awaitFirstWrite(TIMEOUT_MS);
            login.waitForCompletion(TIMEOUT_MS);
            return connection;
        } catch (IOException | MqttException | InputException e) {
            cut(tcp);
            if (connection != null) {
                connection.close();
            }
            throw LinkException.refused(options, e);
        }
    }

    private static ConnectedSocket dial(BrokerOptions options, Socket tcp, int maxBytes) throws IOException {
        BrokerAddress address = options.address();
        tcp.setTcpNoDelay(true);
        tcp.connect(new InetSocketAddress(address.host(), address.port()), TIMEOUT_MS);
        tcp.setSoTimeout(TIMEOUT_MS);
        Socket top = address.tls() ? Tls.secure(tcp, options) : tcp;
        tcp.setSoTimeout(0);
        return new ConnectedSocket(tcp, top, maxBytes);
    }

    private static MqttConnectOptions login(BrokerOptions options, ClientIdentity client, ConnectedSocket socket) {
        var login = new MqttConnectOptions();
        login.setSocketFactory(socket.factory());
        login.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        login.setKeepAliveInterval(KEEP_ALIVE_S);
        login.setMaxInflight(MAX_IN_FLIGHT);
        if (options.username() != null) {
            login.setUserName(options.username());
            if (options.password() != null) {
                login.setPassword(options.password().characters());
            }
        }
        Message will = client.will();
        if (will != null) {
            login.setWill(will.topic(), will.payload(), 1, will.retained());
        }
        return login;
    }

    /** Subscribes at QoS 1, and returns whether the broker allowed it. */
    public boolean subscribe(String filter) throws LinkException {
        try {
            IMqttToken token = paho.subscribe(filter, 1);
            token.waitForCompletion(TIMEOUT_MS);
            return token.getGrantedQos()[0] != MqttException.REASON_CODE_SUBSCRIBE_FAILED;
        } catch (MqttException e) {
            throw lost();
        }
    }

    /** Queues a message at QoS 1. If the broker acknowledges it, {@code onAcknowledged} runs on another thread. */
    public void publish(Message message, Runnable onAcknowledged) throws LinkException {
        try {
            socket.expectMessage();
            paho.publish(message.topic(), message.payload(), 1, message.retained(), null, new Receipt(onAcknowledged));
        } catch (MqttException e) {
            throw lost();
        }
    }

    /** Queues a message at QoS 0. */
    public void publishUnacknowledged(Message message) throws LinkException {
        try {
            socket.expectMessage();
            paho.publish(message.topic(), message.payload(), 0, message.retained());
        } catch (MqttException e) {
            throw lost();
        }
    }

    public boolean isLoopback() {
        return tcp.getInetAddress().isLoopbackAddress();
    }

    void requireOpen() throws LinkException {
        if (!paho.isConnected()) {
            throw lost();
        }
    }

    /** Returns the exception that gives this connection up. The fault goes on from "the broker at URL". */
    public LinkException failure(String fault) {
        return new LinkException(options, fault);
    }

    private LinkException lost() {
        return failure("was lost; if this repeats, check the network, and that no two units have one name");
    }

    /** Says goodbye, so that the broker discards the will. */
    public void disconnect() {
        try {
            paho.disconnect(0).waitForCompletion(DISCONNECT_TIMEOUT_MS);
        } catch (MqttException e) {
            LOG.debug("the connection ended before its goodbye", e);
        }
    }

    /** Paho's own close is not called: it frees only memory, and clears fields that its threads may still read. */
    @Override
    public void close() {
        cut(tcp);
        try {
            paho.disconnectForcibly(0, 0, false);
        } catch (MqttException e) {
            LOG.debug("the connection had already ended", e);
        } finally {
            threads.end();
        }
    }

    static void cut(Socket tcp) {
        try {
            tcp.close();
        } catch (IOException e) {
            LOG.debug("a socket failed as it closed", e);
        }
    }

    private record Receipt(Runnable onAcknowledged) implements IMqttActionListener {
        @Override
        public void onSuccess(IMqttToken token) {
            // A record is deleted on this word, so take it from the broker's packet and not from the lack of an error.
            if (token.getResponse() != null) {
                onAcknowledged.run();
            }
        }

        @Override
        public void onFailure(IMqttToken token, Throwable error) {}
    }

    private record Callback(ClientIdentity client, Runnable onLoss) implements MqttCallback {
        @Override
        public void messageArrived(String topic, MqttMessage message) {
            try {
                client.inbox().accept(new Message(topic, message.getPayload(), message.isRetained()));
            } catch (RuntimeException e) {
                // Paho would drop the connection.
                LOG.warn("a message on {} could not be handled: {}", topic, e.toString());
            }
        }

        @Override
        public void connectionLost(Throwable cause) {
            onLoss.run();
        }

        @Override
        public void deliveryComplete(IMqttDeliveryToken token) {}
    }
}
