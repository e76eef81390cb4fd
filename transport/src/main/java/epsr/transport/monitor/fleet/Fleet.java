package epsr.transport.monitor.fleet;

import epsr.transport.message.LinkHealth;
import epsr.transport.monitor.feed.ReceivedMessage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** All that the monitor remembers, within fixed bounds whatever comes. Safe for any thread. */
public final class Fleet {
    static final int MAX_UNITS = 256;
    static final int MAX_LANES = 4096;

    /** Shared evenly among the channels of all runs. */
    static final int MAX_COLUMNS = 1 << 18;

    private static final int MAX_COLUMNS_A_LANE = 4096;
    private static final int CONTACTS_IN_OVERVIEW = 50;
    private static final int CONTACTS_OF_A_UNIT = 200;
    private static final int LONGEST_TOPIC_SHOWN = 100;

    private final LongSupplier clockNs;

    /** The one heard longest ago comes first. */
    private final Map<String, UnitState> units = new LinkedHashMap<>();

    private final RecentMessages<ReceivedMessage.Contact> contacts = new RecentMessages<>(4 << 20);
    private final RecentMessages<ReceivedMessage.ProfileMessage> profiles = new RecentMessages<>(16 << 20);
    private int mostColumns = MAX_COLUMNS_A_LANE;
    private long forgotten;
    private long malformed;
    private String lastMalformed = "";

    public Fleet(LongSupplier clockNs) {
        this.clockNs = clockNs;
    }

    /** Returns false for a duplicate. */
    public synchronized boolean add(ReceivedMessage message) {
        long nowNs = clockNs.getAsLong();
        UnitState known = units.remove(message.unit());
        UnitState unit = known == null ? new UnitState(message.unit(), nowNs) : known;
        units.put(message.unit(), unit);
        int lanes = unit.lanes();
        boolean fresh = unit.add(message, nowNs, mostColumns);
        if (known == null || unit.lanes() != lanes) {
            shareMemory();
        }
        if (fresh && message instanceof ReceivedMessage.Contact contact) {
            contacts.put(contact.id(), contact);
        } else if (message instanceof ReceivedMessage.ProfileMessage profile) {
            profiles.put(profile.channel(), profile);
        }
        return fresh;
    }

    public synchronized void malformed(String topic, String reason) {
        malformed++;
        lastMalformed = topic.substring(0, Math.min(topic.length(), LONGEST_TOPIC_SHOWN)) + ": " + reason;
    }

    private void shareMemory() {
        int lanes = units.values().stream().mapToInt(UnitState::lanes).sum();
        Iterator<UnitState> oldest = units.values().iterator();
        while (units.size() > MAX_UNITS || (lanes > MAX_LANES && units.size() > 1)) {
            lanes -= oldest.next().lanes();
            oldest.remove();
            forgotten++;
        }
        int share = Math.min(MAX_COLUMNS_A_LANE, Integer.highestOneBit(MAX_COLUMNS / Math.max(1, lanes)));
        if (share < mostColumns) {
            units.values().stream()
                    .flatMap(unit -> unit.runs().stream())
                    .flatMap(run -> run.lanes.values().stream())
                    .forEach(lane -> lane.trim(share));
        }
        mostColumns = share;
    }

    /** Returns the gaps that have stayed open since the last call, which should be about a second ago. */
    public synchronized List<ReceivedMessage.GapMessage> settle() {
        List<ReceivedMessage.GapMessage> gaps = new ArrayList<>();
        units.forEach((name, unit) -> {
            for (RunState run : unit.runs()) {
                run.lanes.forEach((channel, lane) -> {
                    for (SequenceRanges.Hole hole : lane.settle()) {
                        gaps.add(new ReceivedMessage.GapMessage(name, run.name, channel, hole.from(), hole.to()));
                    }
                });
            }
        });
        return gaps;
    }

    public synchronized FleetOverview overview(LinkHealth link, long dropped) {
        long nowNs = clockNs.getAsLong();
        List<String> warnings = new ArrayList<>();
        if (malformed > 0) {
            warnings.add("malformed messages: " + malformed + "; the last on " + lastMalformed);
        }
        if (link.reconnects() > 0) {
            warnings.add("the monitor has missed whatever was sent while it was cut off from the broker; breaks: "
                    + link.reconnects());
        }
        if (dropped > 0) {
            warnings.add("messages that an output was too slow to take: " + dropped);
        }
        if (forgotten > 0) {
            warnings.add("units forgotten for want of room: " + forgotten + "; watch fewer with one monitor");
        }
        return new FleetOverview(
                link,
                malformed,
                dropped,
                warnings,
                units.values().stream()
                        .map(unit -> unit.summary(nowNs, link.connected()))
                        .sorted(Comparator.comparing(FleetOverview.UnitSummary::name))
                        .toList(),
                contacts.newest(CONTACTS_IN_OVERVIEW, contact -> true));
    }

    /**
     * What a unit has shown of the ground.
     *
     * @param channel null for all at once
     * @param traces how far back the section should go; it goes no further than is remembered
     */
    public synchronized GroundView ground(String name, @Nullable Integer channel, int traces) {
        UnitState unit = units.get(name);
        RunState run = unit == null ? null : unit.shown();
        List<ReceivedMessage.Contact> found =
                contacts.newest(CONTACTS_OF_A_UNIT, contact -> contact.unit().equals(name));
        if (run == null) {
            return new GroundView(null, null, List.of(), null, found);
        }
        int profiled = Objects.requireNonNullElse(channel, -1);
        List<ReceivedMessage.ProfileMessage> latest = profiles.newest(
                1,
                profile -> profile.unit().equals(name)
                        && profile.run().equals(run.name)
                        && (profiled < 0 || profile.channel() == profiled));
        return new GroundView(
                run.name,
                SectionBins.of(run, channel, Math.max(1, Math.min(traces, mostColumns))),
                run.route.points(run.lanes.size()),
                latest.isEmpty() ? null : latest.get(0),
                found);
    }
}
