package epsr.transport.monitor.fleet;

import epsr.transport.message.LinkHealth;
import epsr.transport.monitor.alarm.DetectedObject;
import epsr.transport.monitor.alarm.ObjectRegister;
import epsr.transport.monitor.feed.ReceivedMessage;
import epsr.transport.monitor.track.RunTrack;
import epsr.transport.monitor.track.TrackPart;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;

/** All that the monitor remembers, within fixed bounds whatever comes. Safe for any thread. */
public final class Fleet {
    static final int MAX_UNITS = 256;

    /** Of all units and runs together. */
    static final int MAX_CHANNELS = 4096;

    /** The tracks' sizes are checked after so many estimates, and after every other message of the ground. */
    private static final int ESTIMATES_BETWEEN_CHECKS = 256;

    private static final int CONTACTS_IN_OVERVIEW = 50;
    private static final int LINES_IN_ALARM = 3;
    private static final int MAX_TOPIC_SHOWN = 100;

    /** One run's coverage, for a download. */
    public record RunStretches(String run, List<RunTrack.PlacedStretch> stretches) {}

    private final LongSupplier clockNs;

    /** The one heard longest ago comes first. */
    private final Map<String, UnitState> units = new LinkedHashMap<>();

    private final ObjectRegister objects = new ObjectRegister();
    private final RecentMessages<ReceivedMessage.ProfileMessage> profiles = new RecentMessages<>(8 << 20);
    private final RecentMessages<ReceivedMessage.FitMessage> fits = new RecentMessages<>(12 << 20);
    private long estimates;
    private long forgotten;
    private long malformed;
    private String lastMalformed = "";

    public Fleet(LongSupplier clockNs) {
        this.clockNs = clockNs;
    }

    /** Returns what is new in a message: itself, the contacts of a list that had not come, or nothing for a repeat. */
    public synchronized List<ReceivedMessage> add(ReceivedMessage message) {
        long nowNs = clockNs.getAsLong();
        UnitState known = units.remove(message.unit());
        UnitState unit = known == null ? new UnitState(message.unit(), nowNs) : known;
        units.put(message.unit(), unit);
        int channels = unit.channels();
        List<ReceivedMessage> fresh = add(unit, message, nowNs);
        if (known == null || unit.channels() != channels) {
            limitUnits();
        }
        if (message instanceof ReceivedMessage.EstimateMessage
                ? ++estimates % ESTIMATES_BETWEEN_CHECKS == 0
                : message instanceof ReceivedMessage.SurveyMessage
                        || message instanceof ReceivedMessage.CoverageMessage
                        || message instanceof ReceivedMessage.GroundMessage) {
            limitTracks();
        }
        return fresh;
    }

    private List<ReceivedMessage> add(UnitState unit, ReceivedMessage message, long nowNs) {
        boolean fresh = true;
        if (message instanceof ReceivedMessage.ContactList list) {
            unit.add(list, nowNs);
            return list.contacts().stream()
                    .filter(contact -> add(unit, contact))
                    .map(ReceivedMessage.class::cast)
                    .toList();
        } else if (message instanceof ReceivedMessage.ContactMessage contact) {
            fresh = add(unit, contact);
            if (!fresh) {
                unit.countDuplicate();
            }
        } else if (message instanceof ReceivedMessage.AlertMessage alert) {
            fresh = objects.add(alert);
        } else if (message instanceof ReceivedMessage.FitMessage fit) {
            fits.put(fit.id(), fit);
        } else if (message instanceof ReceivedMessage.ProfileMessage profile) {
            profiles.put(profile.channel(), profile);
        } else {
            fresh = unit.add(message, nowNs);
        }
        return fresh ? List.of(message) : List.of();
    }

    private boolean add(UnitState unit, ReceivedMessage.ContactMessage contact) {
        boolean fresh = objects.add(contact);
        if (fresh) {
            unit.found(contact);
        }
        return fresh;
    }

    public synchronized void malformed(String topic, String reason) {
        malformed++;
        lastMalformed = topic.substring(0, Math.min(topic.length(), MAX_TOPIC_SHOWN)) + ": " + reason;
    }

    private void limitUnits() {
        int channels = units.values().stream().mapToInt(UnitState::channels).sum();
        Iterator<UnitState> oldest = units.values().iterator();
        while (units.size() > MAX_UNITS || (channels > MAX_CHANNELS && units.size() > 1)) {
            channels -= oldest.next().channels();
            oldest.remove();
            forgotten++;
        }
    }

    /** The run that has the most of a part gives some up. */
    private void limitTracks() {
        List<RunTrack> tracks = tracks();
        for (TrackPart part : TrackPart.values()) {
            while (tracks.stream().mapToLong(track -> track.size(part)).sum() > part.maxItems) {
                Collections.max(tracks, Comparator.comparingInt(track -> track.size(part)))
                        .shrink(part);
            }
        }
    }

    List<RunTrack> tracks() {
        return units.values().stream()
                .flatMap(unit -> unit.runs().stream())
                .map(run -> run.track)
                .toList();
    }

    /** Returns the gaps that have stayed open since the last call, which should be about a second ago. */
    public synchronized List<ReceivedMessage.GapMessage> settle() {
        List<ReceivedMessage.GapMessage> gaps = new ArrayList<>();
        units.forEach((name, unit) -> {
            for (RunState run : unit.runs()) {
                run.channels.forEach((number, channel) -> {
                    for (SequenceRanges.Hole hole : channel.settle()) {
                        gaps.add(new ReceivedMessage.GapMessage(name, run.name, number, hole.from(), hole.to()));
                    }
                });
            }
        });
        return gaps;
    }

    /** Silences the alarms up to this number. */
    public synchronized void acknowledge(long upTo) {
        objects.acknowledge(upTo);
    }

    public synchronized FleetOverview overview(LinkHealth link, long dropped) {
        long nowNs = clockNs.getAsLong();
        List<ReceivedMessage.ContactMessage> contacts = objects.all().stream()
                .map(DetectedObject::contact)
                .filter(Objects::nonNull)
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.reverse(contacts);
        return new FleetOverview(
                link,
                malformed,
                dropped,
                warnings(link, dropped),
                units.entrySet().stream()
                        .sorted(Map.Entry.comparingByKey())
                        .map(unit -> unit.getValue().summary(nowNs, link.connected(), objects.contacts(unit.getKey())))
                        .toList(),
                contacts.stream().limit(CONTACTS_IN_OVERVIEW).toList(),
                alarm(link.connected()));
    }

    private List<String> warnings(LinkHealth link, long dropped) {
        List<String> warnings = new ArrayList<>();
        if (malformed > 0) {
            warnings.add("malformed messages: " + malformed + "; the last on " + lastMalformed);
        }
        if (link.reconnects() > 0) {
            warnings.add("the monitor has missed the estimates sent while it was cut off from the broker; breaks: "
                    + link.reconnects());
        }
        if (dropped > 0) {
            warnings.add("messages that an output was too slow to take: " + dropped);
        }
        if (forgotten > 0) {
            warnings.add("units forgotten for want of room: " + forgotten + "; watch fewer with one monitor");
        }
        if (objects.forgotten() > 0) {
            warnings.add(
                    "old contacts forgotten for want of room: " + objects.forgotten() + "; --geojson keeps them all");
        }
        return warnings;
    }

    /** The most urgent objects come first, so that a list of old contacts cannot push them out of sight. */
    private FleetOverview.Alarm alarm(boolean connected) {
        Collection<DetectedObject> ringing = objects.ringing();
        return new FleetOverview.Alarm(
                ringing.size(),
                ringing.stream().mapToLong(DetectedObject::alarm).min().orElse(objects.revision() + 1),
                ringing.stream().mapToLong(DetectedObject::alarm).max().orElse(0),
                ringing.stream()
                        .sorted(Comparator.comparingDouble(this::urgency))
                        .limit(LINES_IN_ALARM)
                        .map(object -> new FleetOverview.AlarmLine(
                                object.unit(),
                                object.run(),
                                object.id(),
                                object.description(),
                                where(object, connected)))
                        .toList());
    }

    private double urgency(DetectedObject object) {
        UnitState unit = units.get(object.unit());
        return unit == null ? Double.MAX_VALUE : unit.vehicle().remoteness(object);
    }

    private String where(DetectedObject object, boolean connected) {
        UnitState unit = units.get(object.unit());
        if (unit == null) {
            return "place unknown";
        }
        boolean heard = unit.assess(clockNs.getAsLong(), connected).condition().isHeard();
        String direction = unit.vehicle().directionTo(object);
        return heard || direction.startsWith("place unknown")
                ? direction
                : direction + ", when the vehicle was last heard";
    }

    public synchronized UnitView view(String name, ViewRequest request, boolean connected) {
        UnitState unit = units.get(name);
        RunState run = unit == null ? null : unit.run(request.run());
        String objectRun = Objects.requireNonNullElse(request.objectRun(), "");
        DetectedObject selected = objects.get(name, objectRun, request.objectId());
        List<ReceivedMessage.ProfileMessage> latest = run == null
                ? List.of()
                : profiles.newest(
                        1,
                        profile -> profile.unit().equals(name)
                                && profile.run().equals(run.name)
                                && (request.channel() == null || request.channel() == profile.channel()));
        return new UnitView(
                unit == null || run == null ? null : GroundView.of(unit, run, request),
                latest.isEmpty() ? null : latest.get(0),
                selected == null ? null : where(selected, connected),
                fits.get(name, objectRun, request.objectId()));
    }

    /** A unit's objects that have changed since a revision, in the order of their changes. */
    public synchronized List<DetectedObject> objects(String unit, long afterRevision, int most) {
        return objects.all().stream()
                .filter(object ->
                        object.revision() > afterRevision && object.unit().equals(unit))
                .limit(most)
                .toList();
    }

    /** The coverage of every run of a unit that is remembered. */
    public synchronized List<RunStretches> coverage(String name) {
        UnitState unit = units.get(name);
        return unit == null
                ? List.of()
                : unit.runs().stream()
                        .map(run -> new RunStretches(run.name, run.track.stretches()))
                        .toList();
    }
}
