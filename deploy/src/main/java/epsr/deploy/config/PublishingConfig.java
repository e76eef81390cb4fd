package epsr.deploy.config;

import epsr.device.text.TomlSection;
import epsr.inversion.InputException;
import epsr.transport.publish.PublisherOptions;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What is published, and how much of it may wait on disk.
 *
 * @param profilesPerS for each channel
 * @param commands whether the unit obeys its command topic
 * @param batch the longest that a record waits to be published with others; zero for one record a message
 */
public record PublishingConfig(
        long outboxBytes, double profilesPerS, Duration statusInterval, boolean commands, Duration batch) {
    private static final int MAX_BATCH_MS = 60_000;

    public static final PublishingConfig DEFAULT = new PublishingConfig(
            PublisherOptions.DEFAULT_OUTBOX_BYTES,
            PublisherOptions.DEFAULT_PROFILES_PER_S,
            Duration.ofSeconds(1),
            false,
            Duration.ZERO);

    static PublishingConfig read(TomlSection table, @Nullable Integer batchMs) {
        int configuredBatchMs = table.integer("batch_ms", 0, MAX_BATCH_MS).or(0);
        if (batchMs != null && (batchMs < 0 || batchMs > MAX_BATCH_MS)) {
            throw new InputException(
                    "--batch-ms is " + batchMs + "; give 1 to " + MAX_BATCH_MS + ", or 0 for no batches");
        }
        int outboxMb =
                table.integer("outbox_mb", 1, Config.MAX_MEGABYTES).or((int) (DEFAULT.outboxBytes / Config.MEGABYTE));
        double intervalS = table.number("status_interval_s", 0.1, 3600).or(DEFAULT.statusInterval.toMillis() / 1e3);
        return new PublishingConfig(
                outboxMb * Config.MEGABYTE,
                table.number("profiles_per_s", 0, 100).or(DEFAULT.profilesPerS),
                Duration.ofMillis(Math.round(intervalS * 1e3)),
                table.flag("commands").or(DEFAULT.commands),
                Duration.ofMillis(batchMs == null ? configuredBatchMs : batchMs));
    }
}
