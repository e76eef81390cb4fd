package epsr.transport.monitor;

import epsr.transport.monitor.feed.MessageSink;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a monitor watches and where it shows it.
 *
 * @param unit null for the whole fleet
 * @param page where to serve the page; null for nowhere
 * @param sinks closed with the monitor
 */
public record MonitorOptions(
        @Nullable String unit, @Nullable InetSocketAddress page, List<MessageSink> sinks) {
    public MonitorOptions {
        sinks = List.copyOf(sinks);
    }

    /** The whole fleet, with the page on this loopback port; 0 takes a free one. */
    public static MonitorOptions page(int port) {
        return new MonitorOptions(null, new InetSocketAddress(InetAddress.getLoopbackAddress(), port), List.of());
    }

    public MonitorOptions withSink(MessageSink sink) {
        return new MonitorOptions(
                unit, page, Stream.concat(sinks.stream(), Stream.of(sink)).toList());
    }
}
