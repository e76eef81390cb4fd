package epsr.inversion.detection;

import epsr.inversion.Stamp;
import java.util.HashMap;
import java.util.Map;

/**
 * Tells an object from a stray detection: an object also shows in the traces examined just before, in the same channel
 * or the next. The sparser the examined traces, the fewer can show it, and the fewer are asked for.
 */
final class MOfNConfirmation {
    private static final int LAST_THREE = 0b111;
    private static final int NEEDED = 3;

    /** Each such length between examined traces lowers the number needed by one. */
    private static final double SPARSE_M = 0.12;

    /** A channel's last examined trace, and a bit for it and those before it that is set for a detection. */
    private record History(Stamp last, int hits) {}

    private final Map<Integer, History> channels = new HashMap<>();

    /** Notes an examined trace, and returns whether it has a detection that its neighbours bear out. */
    boolean next(Stamp stamp, boolean detected) {
        History before = channels.get(stamp.channel());
        int hits = ((before == null ? 0 : before.hits() << 1) | (detected ? 1 : 0)) & LAST_THREE;
        channels.put(stamp.channel(), new History(stamp, hits));
        if (!detected) {
            return false;
        }
        double stepM = before == null ? 0 : TraceSpacing.betweenM(before.last(), stamp);
        int seen = Integer.bitCount(hits) + Math.max(hits(stamp.channel() - 1), hits(stamp.channel() + 1));
        return seen >= NEEDED - Math.floor(stepM / SPARSE_M);
    }

    private int hits(int channel) {
        History history = channels.get(channel);
        return history == null ? 0 : Integer.bitCount(history.hits());
    }
}
