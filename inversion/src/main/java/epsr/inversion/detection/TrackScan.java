package epsr.inversion.detection;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One step along the track, in all channels.
 *
 * @param startM the distance of its first trace
 * @param firstTrace how many traces the search had taken before that one
 * @param channels those that sent a trace, in order
 */
record TrackScan(double startM, long firstTrace, List<ChannelScan> channels) {
    TrackScan(double startM, long firstTrace) {
        this(startM, firstTrace, new ArrayList<>());
    }

    @Nullable
    ChannelScan channel(int channel) {
        int index = indexFrom(channel);
        return index < channels.size() && channels.get(index).channel() == channel ? channels.get(index) : null;
    }

    /** Takes a channel that it does not have yet. */
    void add(ChannelScan scan) {
        channels.add(indexFrom(scan.channel()), scan);
    }

    /** The index of the first channel that is not below this one. Unless some are missing, that is its number. */
    int indexFrom(int channel) {
        int index = Math.max(0, Math.min(channel, channels.size()));
        while (index > 0 && channels.get(index - 1).channel() >= channel) {
            index--;
        }
        return index;
    }
}
