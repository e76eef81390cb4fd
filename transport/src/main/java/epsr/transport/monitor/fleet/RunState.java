package epsr.transport.monitor.fleet;

import epsr.transport.monitor.feed.ReceivedMessage;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** What has come of one run of a unit. */
final class RunState {
    final String name;
    final NavigableMap<Integer, ChannelState> lanes = new TreeMap<>();
    final SequenceRanges contacts = new SequenceRanges();
    final RunRoute route = new RunRoute();

    /** How many contacts the unit has said that it found. */
    long contactsFound;

    RunState(String name) {
        this.name = name;
    }

    /** Returns whether the estimate is new. */
    boolean add(ReceivedMessage.Estimate estimate, int mostColumns) {
        boolean fresh = lanes.computeIfAbsent(estimate.channel(), channel -> new ChannelState())
                .add(estimate, mostColumns);
        if (fresh) {
            route.add(estimate);
        }
        return fresh;
    }

    long missing() {
        return lanes.values().stream().mapToLong(ChannelState::missing).sum();
    }

    /** The channels that have not come as far as another had a moment ago. */
    List<Integer> silentChannels() {
        long head =
                lanes.values().stream().mapToLong(ChannelState::settled).max().orElse(0);
        return lanes.values().stream()
                .map(ChannelState::latest)
                .filter(latest -> latest.seq < head - 1)
                .map(latest -> latest.channel)
                .toList();
    }

    /** Contacts that exist and have not come, such as those found before the monitor started. */
    long missingContacts() {
        return Math.max(0, Math.max(contactsFound, contacts.highest() + 1) - contacts.count());
    }
}
