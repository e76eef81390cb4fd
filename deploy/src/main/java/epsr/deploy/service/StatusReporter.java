package epsr.deploy.service;

import epsr.deploy.pipeline.Pipeline;
import epsr.device.HostClock;
import epsr.device.SourceHealth;
import epsr.inversion.Status;
import epsr.transport.message.UnitStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes the status messages. For one thread. */
final class StatusReporter {
    private static final Logger LOG = LoggerFactory.getLogger(StatusReporter.class);
    private static final Path THERMOMETER = Path.of("/sys/class/thermal/thermal_zone0/temp");

    private final Pipeline pipeline;
    private final Duration interval;
    private final @Nullable Instant calibratedAt;
    private final HostClock clock;
    private final long startNs;
    private long lastNs;
    private long lastReceived;
    private long lastSkipped;
    private boolean wasPaused;

    StatusReporter(Pipeline pipeline, Duration interval, @Nullable Instant calibratedAt, HostClock clock) {
        this.pipeline = pipeline;
        this.interval = interval;
        this.calibratedAt = calibratedAt;
        this.clock = clock;
        this.startNs = clock.monotonicNs();
        this.lastNs = startNs;
    }

    boolean due() {
        return clock.monotonicNs() - lastNs >= interval.toNanos();
    }

    /** The status now. Its rate, latency and any overload are those since the last. */
    UnitStatus next(UnitStatus.State state, SourceHealth source, long contacts, @Nullable String fault) {
        long nowNs = clock.monotonicNs();
        Instant now = clock.now();
        UnitStatus.Traces traces = pipeline.counters().traces();
        double ratePerS = (traces.received() - lastReceived) * 1e9 / Math.max(1, nowNs - lastNs);
        String overload = overload(traces);
        lastNs = nowNs;
        lastReceived = traces.received();
        return new UnitStatus(
                state,
                now,
                interval,
                Duration.ofNanos(nowNs - startNs),
                overload == null ? fault : fault == null ? overload : overload + ". Also " + fault,
                pipeline.method(),
                pipeline.deadlineMs(),
                traces,
                contacts,
                new UnitStatus.Source(
                        source.connected(),
                        source.lost(),
                        source.corrupt(),
                        source.duplicates(),
                        source.reconnects(),
                        source.restarts(),
                        source.fault()),
                ratePerS,
                pipeline.counters().takeLatency(),
                // A clock that is behind the calibration is wrong, and says nothing of its age.
                calibratedAt == null || calibratedAt.isAfter(now) ? null : Duration.between(calibratedAt, now),
                temperatureC());
    }

    private @Nullable String overload(UnitStatus.Traces traces) {
        long skipped = traces.finished().getOrDefault(Status.SKIPPED, 0L) - lastSkipped;
        lastSkipped += skipped;
        boolean paused = wasPaused || pipeline.paused();
        wasPaused = pipeline.paused();
        if (skipped == 0 || paused) {
            return null;
        }
        String fault = "overloaded, so some ground was not examined (traces skipped lately: " + skipped + ");"
                + " drive slower or lower the radar's rate";
        LOG.warn("{}", fault);
        return fault;
    }

    private static @Nullable Double temperatureC() {
        try {
            return Files.isReadable(THERMOMETER)
                    ? Integer.parseInt(Files.readString(THERMOMETER).strip()) / 1e3
                    : null;
        } catch (IOException | NumberFormatException e) {
            return null;
        }
    }
}
