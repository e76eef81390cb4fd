package epsr.transport.monitor.alarm;

import com.fasterxml.jackson.databind.JsonNode;
import epsr.transport.monitor.feed.MonitorJson;
import epsr.transport.monitor.feed.ReceivedMessage;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The objects that the fleet has found, and which of them still ring the alarm. An object rings at its first message,
 * and again when the unit alerts to it anew. For one thread at a time.
 */
public final class ObjectRegister {
    /** Of their messages: about 12,000 objects with an alert and a contact each. */
    static final long MAX_BYTES = 10 << 20;

    private record ObjectKey(String unit, String run, long id) {}

    /** The one changed longest ago first. */
    private final Map<ObjectKey, DetectedObject> objects = new LinkedHashMap<>();

    /** Those not acknowledged, by the number of their alarm. */
    private final NavigableMap<Long, DetectedObject> ringing = new TreeMap<>();

    private final Map<String, Long> contactsOfUnit = new HashMap<>();
    private long revision;
    private long bytes;
    private long forgotten;

    /** Returns false for a repeat. */
    public boolean add(ReceivedMessage.AlertMessage alert) {
        DetectedObject old = get(alert.unit(), alert.run(), alert.id());
        if (old != null && old.alert() != null && alert.seq() <= old.alert().seq()) {
            return false;
        }
        revision++;
        put(
                old != null && old.contact() != null
                        ? new DetectedObject(
                                old.unit(),
                                old.run(),
                                old.id(),
                                alert,
                                old.contact(),
                                old.position(),
                                old.distanceM(),
                                old.acrossM(),
                                revision,
                                revision)
                        : new DetectedObject(
                                alert.unit(),
                                alert.run(),
                                alert.id(),
                                alert,
                                null,
                                alert.position(),
                                alert.distanceM(),
                                alert.acrossM(),
                                revision,
                                revision));
        return true;
    }

    /** Returns false for a repeat. */
    public boolean add(ReceivedMessage.ContactMessage contact) {
        DetectedObject old = get(contact.unit(), contact.run(), contact.id());
        if (old != null && old.contact() != null) {
            return false;
        }
        revision++;
        JsonNode across = MonitorJson.tree(contact.json()).path("across_m");
        contactsOfUnit.merge(contact.unit(), 1L, Long::sum);
        put(new DetectedObject(
                contact.unit(),
                contact.run(),
                contact.id(),
                old == null ? null : old.alert(),
                contact,
                contact.position(),
                contact.distanceM(),
                across.isNumber() ? across.doubleValue() : null,
                old == null ? revision : old.alarm(),
                revision));
        return true;
    }

    private void put(DetectedObject object) {
        var key = new ObjectKey(object.unit(), object.run(), object.id());
        DetectedObject old = objects.remove(key);
        objects.put(key, object);
        bytes += object.bytes() - (old == null ? 0 : old.bytes());
        if (old == null || ringing.remove(old.alarm()) != null || object.alarm() != old.alarm()) {
            ringing.put(object.alarm(), object);
        }
        for (Iterator<DetectedObject> oldest = objects.values().iterator(); bytes > MAX_BYTES; oldest.remove()) {
            DetectedObject gone = oldest.next();
            bytes -= gone.bytes();
            ringing.remove(gone.alarm());
            if (gone.contact() != null) {
                contactsOfUnit.computeIfPresent(gone.unit(), (unit, count) -> count == 1 ? null : count - 1);
            }
            forgotten++;
        }
    }

    /** Silences the alarms up to this number. One that came after the operator last looked goes on ringing. */
    public void acknowledge(long upTo) {
        ringing.headMap(upTo, true).clear();
    }

    /** The newest first. */
    public Collection<DetectedObject> ringing() {
        return ringing.descendingMap().values();
    }

    public @Nullable DetectedObject get(String unit, String run, long id) {
        return objects.get(new ObjectKey(unit, run, id));
    }

    /** The one changed longest ago first. */
    public Collection<DetectedObject> all() {
        return objects.values();
    }

    public long contacts(String unit) {
        return contactsOfUnit.getOrDefault(unit, 0L);
    }

    public long revision() {
        return revision;
    }

    /** How many objects were dropped for want of room. */
    public long forgotten() {
        return forgotten;
    }
}
