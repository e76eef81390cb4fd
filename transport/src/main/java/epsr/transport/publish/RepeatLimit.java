package epsr.transport.publish;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Lets something happen at most once in a period. */
final class RepeatLimit {
    private final long periodNs;
    private @Nullable Long lastNs;

    RepeatLimit(Duration period) {
        periodNs = period.toNanos();
    }

    /** Returns whether the period is over, and if so starts the next. */
    synchronized boolean claim(long nowNs) {
        if (lastNs != null && nowNs - lastNs < periodNs) {
            return false;
        }
        lastNs = nowNs;
        return true;
    }
}
