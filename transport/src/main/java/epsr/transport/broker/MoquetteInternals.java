package epsr.transport.broker;

import io.moquette.broker.Server;
import io.moquette.broker.SessionRegistry;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoop;
import io.netty.util.concurrent.EventExecutor;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Reaches the parts of Moquette 0.17 to which it offers no way in: its sockets and its subscribers' queues. This goes by
 * reflection, and a test fails if a name changes.
 */
final class MoquetteInternals {
    /** About what a queued message takes beside its payload. */
    static final int OVERHEAD_BYTES = 200;

    /**
     * What waits for one subscriber.
     *
     * @param away whether it is a lasting session that is not connected
     * @param unacknowledged messages sent to it that it has not acknowledged
     */
    record SubscriberQueue(String client, boolean away, long bytes, int unacknowledged) {}

    private MoquetteInternals() {}

    /** Shows each connection accepted from now on to a handler. */
    static void interceptConnections(Server server, ChannelHandler handler) {
        Object acceptor = field(server, "acceptor");
        forEachChannel(
                field(acceptor, "bossGroup"), listening -> listening.pipeline().addFirst(handler));
    }

    /** Gives every connection that is open. */
    static void forEachConnection(Server server, Consumer<Channel> action) {
        forEachChannel(field(field(server, "acceptor"), "workerGroup"), action);
    }

    private static void forEachChannel(Object group, Consumer<Channel> action) {
        for (EventExecutor thread : (EventLoopGroup) group) {
            thread.submit(() -> {
                        List<Channel> channels = new ArrayList<>();
                        ((NioEventLoop) thread).registeredChannelsIterator().forEachRemaining(channels::add);
                        channels.forEach(action);
                    })
                    .syncUninterruptibly();
        }
    }

    static List<SubscriberQueue> subscribers(Server server) {
        List<SubscriberQueue> queues = new ArrayList<>();
        ((Map<?, ?>) field(field(server, "sessions"), "pool")).forEach((client, session) -> {
            long bytes = 0;
            for (Object message : (Collection<?>) field(field(session, "sessionQueue"), "queue")) {
                bytes += OVERHEAD_BYTES
                        + (message instanceof SessionRegistry.PublishedMessage published
                                ? published.getPayload().readableBytes()
                                : 0);
            }
            boolean away = !field(session, "status").toString().equals("CONNECTED");
            queues.add(new SubscriberQueue(
                    client.toString(), away, bytes, ((Map<?, ?>) field(session, "inflightWindow")).size()));
        });
        return queues;
    }

    /** Whether a message that has been taken has not yet reached its subscribers' queues. */
    static boolean isRouting(Server server) {
        Object[] commands = (Object[]) field(field(field(server, "sessions"), "loopsGroup"), "sessionQueues");
        return Stream.of(commands).anyMatch(queue -> !((Collection<?>) queue).isEmpty());
    }

    private static Object field(Object owner, String name) {
        try {
            Field field = owner.getClass().getDeclaredField(name);
            field.setAccessible(true);
            return field.get(owner);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this is not the version of Moquette that epsr knows", e);
        }
    }
}
