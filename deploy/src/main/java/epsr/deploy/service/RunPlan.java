package epsr.deploy.service;

import epsr.deploy.config.Config;
import epsr.deploy.source.SourceOptions;
import epsr.deploy.track.ChannelSettings;
import epsr.deploy.track.TrackPlan;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * All that one run of the appliance is told.
 *
 * @param settings of each channel
 * @param calibratedAt null if there is no calibration, or its age is not known
 */
public record RunPlan(
        Config config,
        PendingSource feed,
        SourceOptions hardware,
        ChannelSettings settings,
        @Nullable Double deadlineMs,
        @Nullable Instant calibratedAt,
        TrackPlan track) {}
