package epsr.transport.monitor.fleet;

import epsr.transport.monitor.feed.ReceivedMessage;
import epsr.transport.monitor.track.SectionTrace;
import java.util.List;

/** One channel of one run: which traces have come, and the last of them. */
final class ChannelState {
    private final SequenceRanges seen = new SequenceRanges();
    private SectionTrace latest;

    /** Workers finish out of order, so a hole counts only below the head of two calls of settle ago. */
    private long settled = -1;

    private long settling = -1;

    ChannelState(ReceivedMessage.EstimateMessage first) {
        latest = SectionTrace.of(first);
    }

    /** Returns whether the estimate is new. */
    boolean add(ReceivedMessage.EstimateMessage estimate) {
        if (estimate.seq() > latest.seq()) {
            latest = SectionTrace.of(estimate);
        }
        return seen.add(estimate.seq());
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

    SectionTrace latest() {
        return latest;
    }
}
