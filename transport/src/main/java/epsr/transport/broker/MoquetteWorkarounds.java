package epsr.transport.broker;

import io.moquette.broker.Server;
import io.moquette.interception.AbstractInterceptHandler;
import io.moquette.interception.messages.InterceptConnectMessage;
import io.moquette.interception.messages.InterceptConnectionLostMessage;
import io.moquette.interception.messages.InterceptDisconnectMessage;
import io.moquette.interception.messages.InterceptPublishMessage;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttQoS;
import java.util.HashMap;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes up for two faults of Moquette 0.17, on its one event thread. It does not retain a will. And it delivers a
 * retained message at QoS 1 as if it were new, which would replay a command.
 */
final class MoquetteWorkarounds extends AbstractInterceptHandler {
    private static final Logger LOG = LoggerFactory.getLogger(MoquetteWorkarounds.class);

    private final Server server;
    private final Map<String, InterceptConnectMessage> wills = new HashMap<>();

    MoquetteWorkarounds(Server server) {
        this.server = server;
    }

    @Override
    public String getID() {
        return "epsr";
    }

    @Override
    public void onConnect(InterceptConnectMessage connect) {
        String client = connect.getClientID();
        if (connect.isWillFlag() && connect.isWillRetain()) {
            wills.put(client, connect);
        } else {
            wills.remove(client);
        }
    }

    @Override
    public void onDisconnect(InterceptDisconnectMessage disconnect) {
        wills.remove(disconnect.getClientID());
    }

    @Override
    public void onConnectionLost(InterceptConnectionLostMessage lost) {
        InterceptConnectMessage will = wills.remove(lost.getClientID());
        if (will != null) {
            retain(will.getWillTopic(), will.getWillMessage());
        }
    }

    @Override
    public void onPublish(InterceptPublishMessage message) {
        int bytes = message.getPayload().readableBytes();
        super.onPublish(message);
        if (message.isRetainFlag() && bytes > 0 && isCommand(message.getTopicName())) {
            retain(message.getTopicName(), new byte[0]);
        }
    }

    private static boolean isCommand(String topic) {
        return topic.startsWith("epsr/") && topic.endsWith("/command");
    }

    private void retain(String topic, byte[] payload) {
        try {
            server.internalPublish(
                    MqttMessageBuilders.publish()
                            .topicName(topic)
                            .qos(MqttQoS.AT_LEAST_ONCE)
                            .retained(true)
                            .payload(Unpooled.wrappedBuffer(payload))
                            .build(),
                    getID());
        } catch (IllegalStateException e) {
            LOG.debug("the broker is stopping", e);
        }
    }

    /** Moquette would go on with some of its clients unserved. The death of a thread of epsr's ends the run instead. */
    @Override
    public void onSessionLoopError(Throwable error) {
        Runnable die = () -> {
            throw new IllegalStateException("the embedded broker failed", error);
        };
        new Thread(die, "epsr-broker").start();
    }
}
