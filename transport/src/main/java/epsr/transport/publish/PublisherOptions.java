package epsr.transport.publish;

import epsr.inversion.InputException;
import epsr.transport.link.BrokerOptions;
import epsr.transport.message.Topics;
import java.nio.file.Path;
import java.time.Duration;

/**
 * How a unit publishes.
 *
 * @param outboxDir a folder that only this publisher uses; it is made if need be
 * @param outboxBytes the most that the outbox's files may hold
 * @param profilesPerS the most for each channel; 0 for none
 * @param gentle whether to keep little in flight to a broker on this machine. That suits a file,
 *     whose burst would overflow a subscriber's queue; a radar needs more once the cores are full
 * @param batch the longest time between messages on {@code estimates}; zero for one message a record
 */
public record PublisherOptions(
        BrokerOptions broker,
        String unit,
        Path outboxDir,
        long outboxBytes,
        double profilesPerS,
        boolean gentle,
        Duration batch) {
    public static final long DEFAULT_OUTBOX_BYTES = 1L << 30;
    public static final double DEFAULT_PROFILES_PER_S = 2;

    private static final long MIN_OUTBOX_BYTES = 1L << 20;
    private static final Duration MAX_BATCH = Duration.ofSeconds(60);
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
        if (batch.isNegative() || batch.compareTo(MAX_BATCH) > 0) {
            throw new InputException("the batch time is " + batch.toMillis() + " ms; give 1 to " + MAX_BATCH.toMillis()
                    + ", or 0 for no batches");
        }
    }

    /** Options with no batches. */
    public PublisherOptions(
            BrokerOptions broker, String unit, Path outboxDir, long outboxBytes, double profilesPerS, boolean gentle) {
        this(broker, unit, outboxDir, outboxBytes, profilesPerS, gentle, Duration.ZERO);
    }

    public PublisherOptions withBatch(Duration longest) {
        return new PublisherOptions(broker, unit, outboxDir, outboxBytes, profilesPerS, gentle, longest);
    }

    public static PublisherOptions of(BrokerOptions broker, String unit, Path outboxDir) {
        return new PublisherOptions(broker, unit, outboxDir, DEFAULT_OUTBOX_BYTES, DEFAULT_PROFILES_PER_S, true);
    }
}
