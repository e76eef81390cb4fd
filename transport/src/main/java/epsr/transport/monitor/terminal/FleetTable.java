package epsr.transport.monitor.terminal;

import epsr.inversion.Interval;
import epsr.inversion.Position;
import epsr.transport.monitor.feed.ReceivedMessage;
import epsr.transport.monitor.fleet.FleetOverview;
import epsr.transport.monitor.fleet.FleetOverview.UnitSummary;
import epsr.transport.monitor.fleet.UnitCondition;
import epsr.transport.monitor.track.SectionTrace;
import epsr.transport.text.TextTable;
import epsr.transport.text.TextTable.Line;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The fleet as lines of text: the alarm, its units, what is wrong, the latest contacts and each channel's latest trace. */
final class FleetTable {
    private static final String NONE = "-";

    /** A block that is cut short needs its headings and the line that says so. */
    private static final int MIN_ROWS = 2;

    private FleetTable() {}

    /** At most {@code rows} lines. Where all do not fit, units in trouble come before those that are well. */
    static List<Line> lines(String title, FleetOverview overview, int rows) {
        List<UnitSummary> units = overview.units().stream()
                .sorted(Comparator.comparing(UnitSummary::condition))
                .toList();
        List<Line> lines = new ArrayList<>(List.of(new Line(title, false)));
        add(lines, alarm(overview.alarm()), rows);
        List<Line> contacts = contacts(overview.contacts());
        List<Line> troubles = troubles(overview, units);
        add(lines, units(units), rows - Math.min(contacts.size() + troubles.size() + 2, rows / 2));
        add(lines, troubles, rows - Math.min(contacts.size() + 1, rows / 4));
        List<Line> traces = traces(units);
        add(lines, contacts, rows - Math.min(traces.size() + 1, (rows - lines.size()) / 2));
        add(lines, traces, rows);
        return lines;
    }

    private static void add(List<Line> lines, List<Line> block, int upTo) {
        int room = upTo - lines.size() - 1;
        if (block.isEmpty() || room < Math.min(block.size(), MIN_ROWS)) {
            return;
        }
        lines.add(new Line("", false));
        if (block.size() <= room) {
            lines.addAll(block);
        } else {
            lines.addAll(block.subList(0, room - 1));
            lines.add(new Line("and " + (block.size() - room + 1) + " more", false));
        }
    }

    static List<Line> alarm(FleetOverview.Alarm alarm) {
        List<Line> lines = new ArrayList<>();
        for (FleetOverview.AlarmLine object : alarm.lines()) {
            lines.add(new Line(
                    "ALARM  " + object.unit() + " #" + object.id() + "  " + object.where() + ": " + object.what(),
                    true));
        }
        if (alarm.count() > lines.size()) {
            lines.add(new Line("ALARM  and " + (alarm.count() - lines.size()) + " more objects", true));
        }
        return lines;
    }

    private static List<Line> units(List<UnitSummary> units) {
        var table = new TextTable(
                "UNIT", "STATE", ">RATE/S", ">P95 MS", ">RECORDS", ">UNEXAMINED", ">MISSING", ">CONTACTS");
        for (UnitSummary unit : units) {
            ReceivedMessage.StatusMessage status = unit.condition().isHeard() ? unit.status() : null;
            table.add(
                    !unit.condition().isWell(),
                    unit.name(),
                    unit.condition().label(),
                    number("%.0f", status == null ? null : status.ratePerS()),
                    number("%.1f", status == null ? null : status.latencyP95Ms()),
                    unit.records(),
                    unit.unexamined(),
                    unit.missing(),
                    unit.contacts());
        }
        return table.lines();
    }

    private static List<Line> troubles(FleetOverview overview, List<UnitSummary> units) {
        List<String> troubles = new ArrayList<>();
        if (!overview.link().connected()) {
            troubles.add(
                    "NO BROKER: " + Objects.requireNonNullElse(overview.link().fault(), "connecting"));
        } else if (units.isEmpty()) {
            troubles.add("no unit has been heard");
        }
        troubles.addAll(overview.warnings());
        for (UnitSummary unit : units) {
            if (!unit.condition().isWell() && unit.condition() != UnitCondition.NO_BROKER) {
                troubles.add(unit.name() + ": " + unit.reason());
            }
            unit.warnings().forEach(warning -> troubles.add(unit.name() + ": " + warning));
        }
        return troubles.stream().map(text -> new Line("! " + text, false)).toList();
    }

    private static List<Line> contacts(List<ReceivedMessage.ContactMessage> contacts) {
        var table = new TextTable("UNIT", ">CONTACT", ">ALONG M", ">DEPTH M", "EPS (95%)", "POSITION", "CANDIDATES");
        for (ReceivedMessage.ContactMessage contact : contacts) {
            Interval eps = contact.eps();
            Position position = contact.position();
            table.add(
                    false,
                    contact.unit(),
                    contact.id(),
                    number("%.2f", contact.distanceM()),
                    number("%.2f", contact.depthM()),
                    eps == null
                            ? contact.nature()
                            : (contact.apparent() ? "apparent " : "") + eps(eps.value(), eps.low(), eps.high()),
                    position == null ? NONE : format("%.6f,%.6f", position.latDeg(), position.lonDeg()),
                    String.join(", ", contact.materials()));
        }
        return table.lines();
    }

    private static List<Line> traces(List<UnitSummary> units) {
        var table = new TextTable("UNIT", ">CH", ">SEQ", "STATUS", "SURFACE EPS", "TARGET EPS", ">REACH M");
        for (UnitSummary unit : units) {
            for (SectionTrace trace : unit.latest()) {
                table.add(
                        false,
                        unit.name(),
                        trace.channel(),
                        trace.seq(),
                        trace.status() + (trace.apparent() ? ", apparent" : ""),
                        trace.layers().isEmpty()
                                ? trace.status().equals("focused") ? NONE : "not examined"
                                : layer(trace.layers().get(0)),
                        layer(trace.target()),
                        format("%.2f", trace.reachM()));
            }
        }
        return table.lines();
    }

    private static String layer(SectionTrace.@Nullable SectionLayer layer) {
        if (layer == null) {
            return NONE;
        }
        if (layer.eps() == null) {
            return layer.metal() ? "metal" : "unknown";
        }
        return eps(
                layer.eps(),
                Objects.requireNonNullElse(layer.low(), Float.NaN),
                Objects.requireNonNullElse(layer.high(), Float.NaN));
    }

    private static String eps(double value, double low, double high) {
        String digits = value < 10 ? "%.2f" : "%.1f";
        return number(digits, value) + " (" + bound(digits, low) + "-" + bound(digits, high) + ")";
    }

    private static String bound(String pattern, double value) {
        return Double.isFinite(value) ? format(pattern, value) : "?";
    }

    private static String number(String pattern, @Nullable Double value) {
        return value == null ? NONE : format(pattern, value);
    }

    @SuppressWarnings("AnnotateFormatMethod") // Some patterns are chosen at run time.
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
