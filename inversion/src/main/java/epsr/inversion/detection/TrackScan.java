package epsr.inversion.detection;

import java.util.Collection;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * One step along the track, in all channels.
 *
 * @param startM the distance of its first trace
 * @param firstTrace how many traces the search had taken before that one
 */
record TrackScan(double startM, long firstTrace, NavigableMap<Integer, ChannelScan> byChannel) {
    TrackScan(double startM, long firstTrace) {
        this(startM, firstTrace, new TreeMap<>());
    }

    Collection<ChannelScan> channels() {
        return byChannel.values();
    }
}
