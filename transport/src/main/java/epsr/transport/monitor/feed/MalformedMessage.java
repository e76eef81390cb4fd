package epsr.transport.monitor.feed;

/** Why a message cannot be used. */
public final class MalformedMessage extends RuntimeException {
    MalformedMessage(String reason) {
        super(reason, null, false, false);
    }
}
