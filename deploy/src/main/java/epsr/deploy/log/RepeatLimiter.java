package epsr.deploy.log;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/**
 * Thins out a message that keeps coming: the first few pass, then one after a minute, after two more, after four, and
 * so on. Messages that differ only in their numbers count as one. A message that has stayed away starts afresh.
 */
final class RepeatLimiter {
    static final int BURST = 5;
    private static final long FIRST_PAUSE_NS = TimeUnit.MINUTES.toNanos(1);
    private static final long FORGET_NS = TimeUnit.MINUTES.toNanos(10);
    private static final int MAX_KINDS = 512;
    private static final Pattern NUMBER = Pattern.compile("[0-9]+");

    private final Map<String, RepeatCount> kinds = new LinkedHashMap<>(16, 0.75f, true);

    /** Returns how many like it were held back since the last that passed, or nothing if this one is held back too. */
    OptionalLong admit(String message, long nowNs) {
        RepeatCount kind = kinds.computeIfAbsent(NUMBER.matcher(message).replaceAll("#"), key -> new RepeatCount());
        if (kinds.size() > MAX_KINDS) {
            kinds.remove(kinds.keySet().iterator().next());
        }
        return kind.admit(nowNs);
    }

    private static final class RepeatCount {
        private int passed;
        private long held;
        private long seenNs;
        private long passedNs;
        private long pauseNs = FIRST_PAUSE_NS;

        OptionalLong admit(long nowNs) {
            if (nowNs - seenNs > FORGET_NS) {
                passed = 0;
                pauseNs = FIRST_PAUSE_NS;
            }
            seenNs = nowNs;
            if (passed < BURST) {
                passed++;
            } else if (nowNs - passedNs >= pauseNs) {
                pauseNs *= 2;
            } else {
                held++;
                return OptionalLong.empty();
            }
            OptionalLong before = OptionalLong.of(held);
            held = 0;
            passedNs = nowNs;
            return before;
        }
    }
}
