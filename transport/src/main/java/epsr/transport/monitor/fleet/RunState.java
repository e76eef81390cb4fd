package epsr.transport.monitor.fleet;

import epsr.transport.monitor.feed.ReceivedMessage;
import epsr.transport.monitor.track.RunTrack;
import epsr.transport.monitor.track.SectionTrace;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** What has come of one run of a unit. */
final class RunState {
    final String name;
    final NavigableMap<Integer, ChannelState> channels = new TreeMap<>();
    final RunTrack track = new RunTrack();

    /** How many contacts the unit has said that it found, and how many have come. */
    long contactsFound;

    long contactsReceived;

    /** Where on the track's axis the newest trace was; NaN before the first. */
    double head = Double.NaN;

    private long headSeq = -1;

    RunState(String name) {
        this.name = name;
    }

    /** Returns whether the estimate is new. */
    boolean add(ReceivedMessage.EstimateMessage estimate) {
        if (!channels.computeIfAbsent(estimate.channel(), channel -> new ChannelState(estimate))
                .add(estimate)) {
            return false;
        }
        track.add(estimate);
        headSeq = Math.max(headSeq, estimate.seq());
        if (isNewest(estimate) && (estimate.distanceM() != null || !track.inMetres())) {
            head = estimate.distanceM() == null ? headSeq : estimate.distanceM();
        }
        return true;
    }

    /** Whether no later trace of its channel has come. */
    boolean isNewest(ReceivedMessage.EstimateMessage estimate) {
        return Objects.requireNonNull(channels.get(estimate.channel())).latest().seq() == estimate.seq();
    }

    long missing() {
        return channels.values().stream().mapToLong(ChannelState::missing).sum();
    }

    /** The channels that have not come as far as another had a moment ago. */
    List<Integer> laggingChannels() {
        long settled = channels.values().stream()
                .mapToLong(ChannelState::settled)
                .max()
                .orElse(0);
        return channels.values().stream()
                .map(ChannelState::latest)
                .filter(latest -> latest.seq() < settled - 1)
                .map(SectionTrace::channel)
                .toList();
    }
}
