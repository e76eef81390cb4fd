package epsr.transport.broker;

import io.moquette.broker.Server;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageType;
import io.netty.handler.codec.mqtt.MqttPublishMessage;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.netty.util.ReferenceCountUtil;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Stands in one connection, before Moquette. While subscribers are behind it keeps published messages from the broker,
 * which therefore does not acknowledge them: they stay in their publisher's outbox. Pings and acknowledgements pass.
 */
final class PublishGate extends ChannelInboundHandlerAdapter {
    /** Moquette drops what it cannot write at once, so a connection always counts as writable. */
    private static final int NEVER_FULL_BYTES = Integer.MAX_VALUE;

    /** More than a unit keeps in flight. Beyond it the connection is not read. */
    private static final long MAX_HELD_BYTES = 2 << 20;

    private static final long RETRY_MS = 2;
    private static final Pattern URGENT = Pattern.compile("epsr/[^/]+/(alert|contact|status|command|reply)");

    private final SubscriberBacklog backlog;
    private final Deque<MqttMessage> held = new ArrayDeque<>();
    private long heldBytes;

    /** Urgent messages keep their order among themselves. */
    private int heldUrgent;

    private @Nullable Future<?> retry;

    private PublishGate(SubscriberBacklog backlog) {
        this.backlog = backlog;
    }

    /** Puts a gate in every connection. One that came before this is closed, and its client connects again. */
    static void install(Server server, SubscriberBacklog backlog) {
        MoquetteInternals.interceptConnections(server, new ChannelInboundHandlerAdapter() {
            @Override
            public void channelRead(ChannelHandlerContext listening, Object accepted) {
                Channel connection = (Channel) accepted;
                connection
                        .config()
                        .setWriteBufferWaterMark(new WriteBufferWaterMark(NEVER_FULL_BYTES, NEVER_FULL_BYTES));
                backlog.watch(connection);
                connection.pipeline().addLast(new ChannelInboundHandlerAdapter() {
                    @Override
                    public void channelActive(ChannelHandlerContext context) {
                        // Only now are Moquette's own handlers there.
                        context.pipeline().addBefore("handler", "gate", new PublishGate(backlog));
                        context.fireChannelActive();
                    }
                });
                listening.fireChannelRead(accepted);
            }
        });
        MoquetteInternals.forEachConnection(server, connection -> {
            if (!backlog.watches(connection)) {
                connection.close().addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
            }
        });
    }

    /** What has been written to a connection and has not left the process. */
    static long unsentBytes(Channel connection) {
        return connection.isWritable() ? Math.max(0, NEVER_FULL_BYTES - connection.bytesBeforeUnwritable()) : 0;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object packet) {
        if (packet instanceof MqttPublishMessage published
                && published.decoderResult().isSuccess()) {
            // A slice would keep the whole read buffer alive for as long as the message waits.
            MqttPublishMessage message =
                    published.replace(Unpooled.wrappedBuffer(ByteBufUtil.getBytes(published.payload())));
            ReferenceCountUtil.release(published);
            publish(context, message);
        } else if (!held.isEmpty()
                && packet instanceof MqttMessage other
                && other.decoderResult().isSuccess()
                && other.fixedHeader().messageType() == MqttMessageType.DISCONNECT) {
            held.add(other);
        } else {
            context.fireChannelRead(packet);
        }
    }

    private void publish(ChannelHandlerContext context, MqttPublishMessage message) {
        boolean urgent = isUrgent(message);
        int bytes = message.payload().readableBytes();
        if ((urgent ? heldUrgent == 0 : held.isEmpty()) && backlog.admit(bytes, urgent)) {
            context.fireChannelRead(message);
        } else if (message.fixedHeader().qosLevel() != MqttQoS.AT_MOST_ONCE) {
            held.add(message);
            count(context, message, 1);
            retryLater(context);
        }
    }

    private static boolean isUrgent(MqttPublishMessage message) {
        return URGENT.matcher(message.variableHeader().topicName()).matches();
    }

    private void count(ChannelHandlerContext context, MqttPublishMessage message, int sign) {
        heldBytes += (long) sign * (message.payload().readableBytes() + MoquetteInternals.OVERHEAD_BYTES);
        heldUrgent += isUrgent(message) ? sign : 0;
        context.channel().config().setAutoRead(heldBytes <= MAX_HELD_BYTES);
    }

    private void retryLater(ChannelHandlerContext context) {
        if (retry == null && !held.isEmpty()) {
            retry = context.executor().schedule(() -> release(context), RETRY_MS, TimeUnit.MILLISECONDS);
        }
    }

    private void release(ChannelHandlerContext context) {
        retry = null;
        while (!held.isEmpty()) {
            if (held.element() instanceof MqttPublishMessage message) {
                if (!backlog.admit(message.payload().readableBytes(), isUrgent(message))) {
                    break;
                }
                count(context, message, -1);
            }
            context.fireChannelRead(held.remove());
        }
        retryLater(context);
    }

    /** What was held was never acknowledged, so its publisher sends it again. */
    @Override
    public void channelInactive(ChannelHandlerContext context) {
        held.clear();
        context.fireChannelInactive();
    }
}
