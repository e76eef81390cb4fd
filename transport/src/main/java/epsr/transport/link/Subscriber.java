package epsr.transport.link;

import epsr.transport.message.LinkHealth;
import java.time.Duration;
import java.util.function.Consumer;

/** Receives the messages of a topic filter, and reconnects for ever. It misses what is sent while it is away. */
public final class Subscriber implements AutoCloseable {
    private final BrokerLink link;

    private Subscriber(BrokerLink link) {
        this.link = link;
    }

    /**
     * Returns at once, and connects in the background.
     *
     * @param inbox called on one thread at a time; no more is read from the broker while it runs
     */
    public static Subscriber start(BrokerOptions options, String filter, Consumer<Message> inbox) {
        var link = new BrokerLink(options, ClientIdentity.anonymous(inbox), connection -> {
            if (!connection.subscribe(filter)) {
                throw connection.failure("refused a subscription to " + filter + "; allow it in the access list");
            }
        });
        link.start();
        return new Subscriber(link);
    }

    public LinkHealth health() {
        return link.health();
    }

    /** Waits until the subscription stands, and returns whether it does. */
    public boolean awaitConnected(Duration timeout) {
        return link.awaitConnected(timeout);
    }

    @Override
    public void close() {
        link.close();
    }
}
