package epsr.inversion.coverage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the channels that send nothing while the vehicle drives. A radar that a wheel triggers is silent at a halt, so
 * only other channels' traces, or the wheel itself, count against a channel. For one thread at a time.
 */
public final class ChannelActivity {
    private static final long SILENT_NS = 1_000_000_000;
    /** Another channel has sent more than this many traces meanwhile: more than one scan's skew explains. */
    private static final int MAX_MISSED_SCANS = 2;
    /** Further than any radar that looks for objects goes between scans. */
    private static final double MAX_UNSCANNED_M = 1;

    /** When a channel last sent a trace, and the count of scans then. */
    private record LastTrace(long timeNs, long scan) {}

    private final List<LastTrace> channels = new ArrayList<>();
    private final long startNs;
    private long scan;
    private long latestNs;
    private double wheelM = Double.NaN;
    private double wheelAtTraceM = Double.NaN;

    /** Channels below the given count are expected even if they never send a trace. Times are monotonic. */
    public ChannelActivity(int expectedChannels, long nowNs) {
        startNs = nowNs;
        latestNs = nowNs;
        expect(expectedChannels);
    }

    public void heard(int channel, long nowNs) {
        expect(channel + 1);
        // A channel that has already spoken in this scan begins the next.
        scan += channels.get(channel).scan() == scan ? 1 : 0;
        channels.set(channel, new LastTrace(nowNs, scan));
        latestNs = nowNs;
        wheelAtTraceM = wheelM;
    }

    /** Takes the distance by an odometer that does not depend on the traces. */
    public void wheelAt(double distanceM) {
        wheelM = distanceM;
        wheelAtTraceM = Double.isNaN(wheelAtTraceM) ? distanceM : wheelAtTraceM;
    }

    public int channels() {
        return channels.size();
    }

    public List<Integer> silent(long nowNs) {
        boolean all = Math.abs(wheelM - wheelAtTraceM) > MAX_UNSCANNED_M && nowNs - latestNs > SILENT_NS;
        return IntStream.range(0, channels.size())
                .filter(channel -> all
                        || (scan - channels.get(channel).scan() > MAX_MISSED_SCANS
                                && latestNs - channels.get(channel).timeNs() > SILENT_NS))
                .boxed()
                .toList();
    }

    private void expect(int count) {
        while (channels.size() < count) {
            channels.add(new LastTrace(startNs, 0));
        }
    }
}
