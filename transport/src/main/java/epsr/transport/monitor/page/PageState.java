package epsr.transport.monitor.page;

import com.fasterxml.jackson.annotation.JsonRawValue;
import epsr.transport.message.LinkHealth;
import epsr.transport.monitor.feed.MonitorJson;
import epsr.transport.monitor.feed.ReceivedMessage;
import epsr.transport.monitor.fleet.Fleet;
import epsr.transport.monitor.fleet.FleetOverview;
import epsr.transport.monitor.fleet.FleetOverview.UnitSummary;
import epsr.transport.monitor.fleet.GroundView;
import epsr.transport.monitor.fleet.RunRoute;
import epsr.transport.monitor.fleet.SectionBins;
import epsr.transport.monitor.fleet.UnitCondition;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** All that the page draws. Each answer is whole, so a page that has been asleep or cut off is right at once. */
record PageState(
        LinkHealth link,
        List<String> warnings,
        List<Tab> units,
        @Nullable Chosen unit) {
    private static final int USUAL_TRACES = 512;

    record Tab(String name, UnitCondition condition, long contacts) {}

    /** The unit on show. Its messages are passed on as they came, having been checked. */
    record Chosen(
            String name,
            UnitCondition condition,
            boolean heard,
            String reason,
            List<String> warnings,
            long records,
            long unexamined,
            long missing,
            long duplicates,
            long contactCount,
            @Nullable String run,
            @Nullable SectionBins section,
            List<RunRoute.Point> track,
            @JsonRawValue @Nullable String status,
            @JsonRawValue @Nullable String profile,
            @JsonRawValue String contacts) {}

    /** The state for a query of {@code unit}, {@code channel} and {@code traces}, each optional. */
    static String json(@Nullable String query, Fleet fleet, FleetOverview overview) {
        Map<String, String> asked = parse(Objects.requireNonNullElse(query, ""));
        String name = asked.getOrDefault("unit", "");
        Chosen chosen = overview.units().stream()
                .filter(unit -> name.isEmpty() || unit.name().equals(name))
                .min((a, b) -> Boolean.compare(a.records() == 0, b.records() == 0))
                .map(unit -> chosen(
                        unit,
                        fleet.ground(
                                unit.name(),
                                number(asked.get("channel")),
                                Objects.requireNonNullElse(number(asked.get("traces")), USUAL_TRACES))))
                .orElse(null);
        List<Tab> tabs = overview.units().stream()
                .map(unit -> new Tab(unit.name(), unit.condition(), unit.contacts()))
                .toList();
        return MonitorJson.line(new PageState(overview.link(), overview.warnings(), tabs, chosen));
    }

    private static Chosen chosen(UnitSummary unit, GroundView ground) {
        return new Chosen(
                unit.name(),
                unit.condition(),
                unit.condition().isHeard(),
                unit.reason(),
                unit.warnings(),
                unit.records(),
                unit.unexamined(),
                unit.missing(),
                unit.duplicates(),
                unit.contacts(),
                ground.run(),
                ground.section(),
                ground.track(),
                unit.status() == null ? null : unit.status().json(),
                ground.profile() == null ? null : ground.profile().json(),
                ground.contacts().stream().map(ReceivedMessage::json).collect(Collectors.joining(",", "[", "]")));
    }

    /** The server has already refused a query with a broken escape. */
    private static Map<String, String> parse(String query) {
        Map<String, String> values = new HashMap<>();
        for (String pair : query.split("&", -1)) {
            String[] parts = pair.split("=", 2);
            if (parts.length == 2) {
                values.put(parts[0], URLDecoder.decode(parts[1], StandardCharsets.UTF_8));
            }
        }
        return values;
    }

    private static @Nullable Integer number(@Nullable String text) {
        return text != null && text.matches("[0-9]{1,9}") ? Integer.valueOf(text) : null;
    }
}
