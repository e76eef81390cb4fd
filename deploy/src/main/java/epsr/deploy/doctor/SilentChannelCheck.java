package epsr.deploy.doctor;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Notes which channels speak, to find one that never does or that falls silent while the others go on. */
final class SilentChannelCheck {
    /** A channel is silent once another has sent this many traces since its last. An array sends a scan at a time. */
    private static final int SILENT_SCANS = 8;

    private final boolean inTurn;
    private final SortedMap<Integer, Long> counts = new TreeMap<>();
    /** For each channel, the count of the busiest when it last spoke. */
    private final SortedMap<Integer, Long> lastScan = new TreeMap<>();

    private long scans;

    /** A radar's channels speak in turn. A file may hold one channel after another. */
    SilentChannelCheck(boolean inTurn) {
        this.inTurn = inTurn;
    }

    synchronized void heard(int channel) {
        scans = Math.max(scans, counts.merge(channel, 1L, Long::sum));
        lastScan.put(channel, scans);
    }

    /** Null if there is nothing to say, as of a radar with one channel. */
    synchronized @Nullable CheckResult check(int calibratedChannels) {
        int channels = counts.isEmpty() ? 0 : Math.max(calibratedChannels, counts.lastKey() + 1);
        List<String> faults = new ArrayList<>();
        for (int channel = 0; channel < channels; channel++) {
            Long last = (inTurn ? lastScan : counts).get(channel);
            // Channels below the first are missed only if the calibration says that there are several.
            if (last == null && (channel > counts.firstKey() || calibratedChannels > 1)) {
                faults.add("channel " + channel + " sent nothing");
            } else if (last != null && scans - last >= SILENT_SCANS) {
                faults.add("channel " + channel + " fell silent");
            }
        }
        if (!faults.isEmpty()) {
            return CheckResult.fail(
                    "channels",
                    String.join(", ", faults) + ", so that ground is not examined; check the antenna's cables");
        }
        return counts.size() > 1 ? CheckResult.ok("channels", "all " + counts.size() + " send traces") : null;
    }
}
