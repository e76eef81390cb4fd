package epsr.deploy.config;

import epsr.device.text.TomlSection;
import epsr.transport.publish.PublisherOptions;
import java.time.Duration;

/**
 * What is published, and how much of it may wait on disk.
 *
 * @param profilesPerS for each channel
 * @param commands whether the unit obeys its command topic
 */
public record PublishingConfig(long outboxBytes, double profilesPerS, Duration statusInterval, boolean commands) {
    public static final PublishingConfig DEFAULT = new PublishingConfig(
            PublisherOptions.DEFAULT_OUTBOX_BYTES,
            PublisherOptions.DEFAULT_PROFILES_PER_S,
            Duration.ofSeconds(1),
            false);

    static PublishingConfig read(TomlSection table) {
        int outboxMb =
                table.integer("outbox_mb", 1, Config.MAX_MEGABYTES).or((int) (DEFAULT.outboxBytes / Config.MEGABYTE));
        double intervalS = table.number("status_interval_s", 0.1, 3600).or(DEFAULT.statusInterval.toMillis() / 1e3);
        return new PublishingConfig(
                outboxMb * Config.MEGABYTE,
                table.number("profiles_per_s", 0, 100).or(DEFAULT.profilesPerS),
                Duration.ofMillis(Math.round(intervalS * 1e3)),
                table.flag("commands").or(DEFAULT.commands));
    }
}
