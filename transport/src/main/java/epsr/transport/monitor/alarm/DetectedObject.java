package epsr.transport.monitor.alarm;

import epsr.inversion.Interval;
import epsr.inversion.Position;
import epsr.transport.monitor.feed.ReceivedMessage;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One object of one unit: its latest alert, its contact, or both.
 *
 * @param alarm the number of its latest alarm. Numbers rise through the whole fleet
 * @param revision rises whenever the object changes, so that the page can ask for changes only
 */
public record DetectedObject(
        String unit,
        String run,
        long id,
        ReceivedMessage.@Nullable AlertMessage alert,
        ReceivedMessage.@Nullable ContactMessage contact,
        @Nullable Position position,
        @Nullable Double distanceM,
        @Nullable Double acrossM,
        long alarm,
        long revision) {

    /** What it is, in a few words. */
    public String description() {
        if (contact == null) {
            return "object, not yet identified";
        }
        Interval eps = contact.eps();
        if (eps != null) {
            return String.format(
                    Locale.ROOT, "object of %spermittivity %.1f", contact.apparent() ? "apparent " : "", eps.value());
        }
        return contact.nature().equals("unexplained") ? "unexplained echo" : contact.nature() + " object";
    }

    /** About the memory that it takes. */
    int bytes() {
        return (alert == null ? 0 : alert.json().length())
                + (contact == null ? 0 : contact.json().length());
    }
}
