package epsr.transport.monitor.feed;

import java.io.IOException;

/** Takes each valid message once, in order of arrival, on a thread of its own. A failure ends the monitor. */
@FunctionalInterface
public interface MessageSink extends AutoCloseable {
    void accept(ReceivedMessage message) throws IOException;

    /** Called whenever no message is waiting. */
    default void flush() throws IOException {}

    @Override
    default void close() throws IOException {}
}
