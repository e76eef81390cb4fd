package epsr.transport.link;

import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Who connects to the broker.
 *
 * @param id a broker keeps one connection for each
 * @param will what the broker publishes if the connection is lost
 * @param maxBytes a longer message is cut to this size before it reaches the inbox; at least 128 KiB
 * @param inbox called on one thread, and holds up the connection while it runs
 */
public record ClientIdentity(String id, @Nullable Message will, int maxBytes, Consumer<Message> inbox) {
    /** The most that any message of epsr's needs. */
    public static final int LARGEST_MESSAGE_BYTES = 4 << 20;

    /** A client with no will, and a new name of the form that every broker must accept. */
    static ClientIdentity anonymous(Consumer<Message> inbox) {
        String id =
                "epsr" + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
        return new ClientIdentity(id, null, LARGEST_MESSAGE_BYTES, inbox);
    }
}
