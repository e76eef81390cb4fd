package epsr.transport.monitor.fleet;

import epsr.transport.monitor.feed.ReceivedMessage;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** One channel of one run: which traces have come, and the last of them. */
final class ChannelState {
    private final SequenceRanges seen = new SequenceRanges();
    private final NavigableMap<Long, EstimateColumn> columns = new TreeMap<>();

    /** Workers finish out of order, so a hole counts only below the head of two calls of settle ago. */
    private long settled = -1;

    private long settling = -1;

    /** Returns whether the estimate is new. */
    boolean add(ReceivedMessage.Estimate estimate, int mostColumns) {
        if (!seen.add(estimate.seq())) {
            return false;
        }
        columns.put(estimate.seq(), new EstimateColumn(estimate));
        trim(mostColumns);
        return true;
    }

    void trim(int mostColumns) {
        while (columns.size() > mostColumns) {
            columns.pollFirstEntry();
        }
    }

    /** Returns the holes that have stayed open since the last call. */
    List<SequenceRanges.Hole> settle() {
        List<SequenceRanges.Hole> holes = seen.holes(settled, settling);
        settled = settling;
        settling = seen.highest();
        return holes;
    }

    /** Counts every hole as missing, however new. */
    void end() {
        settled = seen.highest();
    }

    /** The head of a second or two ago. */
    long settled() {
        return settled;
    }

    long missing() {
        return seen.missing(settled);
    }

    EstimateColumn latest() {
        return columns.lastEntry().getValue();
    }

    Collection<EstimateColumn> from(long seq) {
        return columns.tailMap(seq, true).values();
    }
}
