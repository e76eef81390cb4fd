package epsr.transport.message;

import epsr.inversion.Status;
import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The retained status of a unit, as UTF-8 JSON. */
public final class StatusMessages {
    private StatusMessages() {}

    /** The will: what the broker publishes for a unit that vanishes. */
    public static byte[] offline(String unit, String run) {
        return JsonWriter.message(unit, run, json -> json.text("state", "offline"));
    }

    public static byte[] status(String unit, String run, UnitStatus status, OutboxHealth outbox, LinkHealth link) {
        return JsonWriter.message(unit, run, json -> {
            json.text("state", status.state().name().toLowerCase(Locale.ROOT));
            json.time("time", status.time());
            json.number("interval_s", seconds(status.interval()));
            json.number("uptime_s", seconds(status.uptime()));
            json.text("fault", status.fault());
            json.text("method", status.method().label());
            json.number("deadline_ms", status.deadlineMs());
            json.object("traces", inner -> traces(inner, status.traces()));
            json.integer("contacts", status.contacts());
            json.object("source", inner -> source(inner, status.source()));
            drive(json, status.drive());
            json.number("rate_per_s", status.ratePerS());
            latency(json, status.latency());
            json.number("calibration_age_s", seconds(status.calibrationAge()));
            json.number("temperature_c", status.temperatureC());
            json.object("outbox", inner -> outbox(inner, outbox));
            json.object("link", inner -> link(inner, link));
        });
    }

    private static double seconds(@Nullable Duration duration) {
        return duration == null ? Double.NaN : duration.toMillis() / 1e3;
    }

    private static void traces(JsonWriter json, UnitStatus.Traces traces) throws IOException {
        json.integer("received", traces.received());
        json.integer("pending", traces.pending());
        for (Status status : Status.values()) {
            json.integer(status.label(), traces.finished().getOrDefault(status, 0L));
        }
    }

    private static void source(JsonWriter json, UnitStatus.Source source) throws IOException {
        json.flag("connected", source.connected());
        json.integer("lost", source.lost());
        json.integer("corrupt", source.corrupt());
        json.integer("duplicates", source.duplicates());
        json.integer("reconnects", source.reconnects());
        json.integer("restarts", source.restarts());
        json.text("fault", source.fault());
    }

    private static void drive(JsonWriter json, UnitStatus.@Nullable Drive drive) throws IOException {
        if (drive == null) {
            json.nothing("drive");
            return;
        }
        json.object("drive", inner -> {
            inner.position("position", drive.position());
            inner.distance("distance_m", drive.distanceM());
            inner.number("speed_m_per_s", drive.speedMPerS());
            inner.flag("halted", drive.halted());
            inner.text("odometry", drive.odometry());
            inner.integer("channels", drive.channels());
            inner.integers("silent_channels", drive.silentChannels());
        });
    }

    private static void latency(JsonWriter json, UnitStatus.@Nullable Latency latency) throws IOException {
        if (latency == null) {
            json.nothing("latency_ms");
            return;
        }
        json.object("latency_ms", inner -> {
            inner.number("p50", latency.p50Ms());
            inner.number("p95", latency.p95Ms());
            inner.number("p99", latency.p99Ms());
            inner.number("max", latency.maxMs());
        });
    }

    private static void outbox(JsonWriter json, OutboxHealth outbox) throws IOException {
        json.integer("accepted", outbox.accepted());
        json.integer("delivered", outbox.delivered());
        json.integer("backlog", outbox.backlog());
        json.integer("unsaved", outbox.unsaved());
        json.integer("bytes", outbox.bytes());
        json.integer("limit_bytes", outbox.limitBytes());
        json.integer("lost_estimates", outbox.lostEstimates());
        json.integer("lost_contacts", outbox.lostContacts());
        json.integer("lost_alerts", outbox.lostAlerts());
        json.integer("lost_coverage", outbox.lostCoverage());
        json.text("fault", outbox.fault());
    }

    private static void link(JsonWriter json, LinkHealth link) throws IOException {
        json.flag("connected", link.connected());
        json.integer("reconnects", link.reconnects());
        json.integer("failures", link.failures());
        json.text("fault", link.fault());
    }
}
