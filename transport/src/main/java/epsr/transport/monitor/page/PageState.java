package epsr.transport.monitor.page;

import com.fasterxml.jackson.annotation.JsonRawValue;
import epsr.transport.message.LinkHealth;
import epsr.transport.monitor.alarm.DetectedObject;
import epsr.transport.monitor.feed.MonitorJson;
import epsr.transport.monitor.feed.ReceivedMessage;
import epsr.transport.monitor.fleet.Fleet;
import epsr.transport.monitor.fleet.FleetOverview;
import epsr.transport.monitor.fleet.FleetOverview.UnitSummary;
import epsr.transport.monitor.fleet.GroundView;
import epsr.transport.monitor.fleet.UnitCondition;
import epsr.transport.monitor.fleet.UnitView;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All that the page draws. Each answer is whole, so a page that has been asleep or cut off is right at once. Only the
 * objects, of which there may be thousands, come as changes.
 *
 * @param monitor names this start of the monitor, within which revisions and alarm numbers count
 */
record PageState(
        String monitor,
        LinkHealth link,
        List<String> warnings,
        FleetOverview.Alarm alarm,
        List<UnitTab> units,
        @Nullable ChosenUnit unit) {
    /** A page that lacks more gets them with its next answers. */
    private static final int OBJECTS_PER_ANSWER = 1000;

    record UnitTab(String name, UnitCondition condition, long contacts) {}

    /** An object's contact, or its alert while there is no contact. */
    record PageObject(
            long revision,
            long alarm,
            boolean identified,
            @JsonRawValue String message) {
        static PageObject of(DetectedObject object) {
            ReceivedMessage message = object.contact() == null ? object.alert() : object.contact();
            return new PageObject(
                    object.revision(),
                    object.alarm(),
                    object.contact() != null,
                    Objects.requireNonNull(message).json());
        }
    }

    /** The unit on show. Its messages are passed on as they came, having been checked. */
    record ChosenUnit(
            String name,
            UnitCondition condition,
            boolean heard,
            String reason,
            List<String> warnings,
            long records,
            long unexamined,
            long missing,
            long duplicates,
            @Nullable GroundView ground,
            List<PageObject> changedObjects,
            @Nullable String selectedWhere,
            @JsonRawValue @Nullable String selectedFit,
            @JsonRawValue @Nullable String status,
            @JsonRawValue @Nullable String profile) {}

    static String json(String monitor, PageQuery query, Fleet fleet, FleetOverview overview) {
        String name = query.text("unit");
        ChosenUnit chosen = overview.units().stream()
                .filter(unit -> name == null || unit.name().equals(name))
                .min((a, b) -> Boolean.compare(a.records() == 0, b.records() == 0))
                .map(unit -> {
                    boolean sameList = (monitor + "/" + unit.name()).equals(query.text("list"));
                    return chosen(
                            unit,
                            fleet.view(
                                    unit.name(), query.view(), overview.link().connected()),
                            fleet.objects(unit.name(), sameList ? query.count("revision") : 0, OBJECTS_PER_ANSWER));
                })
                .orElse(null);
        List<UnitTab> tabs = overview.units().stream()
                .map(unit -> new UnitTab(unit.name(), unit.condition(), unit.contacts()))
                .toList();
        return MonitorJson.line(
                new PageState(monitor, overview.link(), overview.warnings(), overview.alarm(), tabs, chosen));
    }

    private static ChosenUnit chosen(UnitSummary unit, UnitView view, List<DetectedObject> changed) {
        return new ChosenUnit(
                unit.name(),
                unit.condition(),
                unit.condition().isHeard(),
                unit.reason(),
                unit.warnings(),
                unit.records(),
                unit.unexamined(),
                unit.missing(),
                unit.duplicates(),
                view.ground(),
                changed.stream().map(PageObject::of).toList(),
                view.selectedWhere(),
                json(view.selectedFit()),
                json(unit.status()),
                json(view.profile()));
    }

    private static @Nullable String json(@Nullable ReceivedMessage message) {
        return message == null ? null : message.json();
    }
}
