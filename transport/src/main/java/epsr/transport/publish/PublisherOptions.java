package epsr.transport.publish;

import epsr.inversion.InputException;
import epsr.transport.link.BrokerOptions;
import epsr.transport.message.Topics;
import java.nio.file.Path;

/**
 * How a unit publishes.
 *
 * @param outboxDir a folder that only this publisher uses; it is made if need be
 * @param outboxBytes the most that the outbox's files may hold
 * @param profilesPerS the most for each channel; 0 for none
 * @param gentle whether to keep little in flight to a broker on this machine. That suits the embedded broker, and a file,
 *     whose burst would overflow a subscriber's queue; a radar needs more once the cores are full
 */
public record PublisherOptions(
        BrokerOptions broker, String unit, Path outboxDir, long outboxBytes, double profilesPerS, boolean gentle) {
    public static final long DEFAULT_OUTBOX_BYTES = 1L << 30;
    public static final double DEFAULT_PROFILES_PER_S = 2;

    private static final long MIN_OUTBOX_BYTES = 1L << 20;
    private static final int MAX_PROFILES_PER_S = 1000;

    public PublisherOptions {
        unit = new Topics(unit).unit();
        if (outboxBytes < MIN_OUTBOX_BYTES) {
            throw new InputException("the outbox's size is " + outboxBytes + " bytes; give it at least 1 MiB");
        }
        if (!(profilesPerS >= 0 && profilesPerS <= MAX_PROFILES_PER_S)) {
            throw new InputException(
                    "the rate of profiles is " + profilesPerS + "; give 0 to " + MAX_PROFILES_PER_S + " a second");
        }
    }

    public static PublisherOptions of(BrokerOptions broker, String unit, Path outboxDir) {
        return new PublisherOptions(broker, unit, outboxDir, DEFAULT_OUTBOX_BYTES, DEFAULT_PROFILES_PER_S, true);
    }
}
