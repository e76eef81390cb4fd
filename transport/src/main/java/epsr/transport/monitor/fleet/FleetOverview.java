package epsr.transport.monitor.fleet;

import epsr.transport.message.LinkHealth;
import epsr.transport.monitor.feed.ReceivedMessage;
import epsr.transport.monitor.track.SectionTrace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fleet at one moment. Counts are of what this monitor has received since it started.
 *
 * @param link the monitor's own
 * @param dropped messages that an output was too slow to take
 * @param warnings what is wrong with the monitor's own input or output
 * @param units by name
 * @param contacts the latest, the newest first
 */
public record FleetOverview(
        LinkHealth link,
        long malformed,
        long dropped,
        List<String> warnings,
        List<UnitSummary> units,
        List<ReceivedMessage.ContactMessage> contacts,
        Alarm alarm) {

    /**
     * The objects that nobody has acknowledged.
     *
     * @param oldest the number of the oldest of their alarms: all below it are acknowledged
     * @param newest the number to acknowledge them by; zero if there are none
     * @param lines the most urgent few: those ahead, the nearest first
     */
    public record Alarm(int count, long oldest, long newest, List<AlarmLine> lines) {}

    /** One object of an alarm: what it is, and where it lies from the vehicle now. */
    public record AlarmLine(String unit, String run, long id, String what, String where) {}

    /**
     * One unit.
     *
     * @param reason why it is not live
     * @param unexamined records that are neither explained nor focused
     * @param missing traces with no record, between those that have one
     * @param latest each channel's last trace
     */
    public record UnitSummary(
            String name,
            UnitCondition condition,
            String reason,
            List<String> warnings,
            long records,
            long unexamined,
            long missing,
            long duplicates,
            long contacts,
            ReceivedMessage.@Nullable StatusMessage status,
            List<SectionTrace> latest) {}
}
