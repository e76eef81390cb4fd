package epsr.transport.publish;

import epsr.transport.link.Message;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Limits each channel's rate of profiles, and holds each display topic's latest message until the link has room. Safe for any thread. */
final class DisplayLimiter {
    private final double perS;
    private final Map<Integer, Long> claimedNs = new HashMap<>();
    /** In order of first arrival, so that channels take turns on a slow link. */
    private final Map<String, Message> latest = new LinkedHashMap<>();

    DisplayLimiter(double perS) {
        this.perS = perS;
    }

    /** Returns whether a profile of this channel is due, and if so starts the wait for the next. */
    synchronized boolean claim(int channel, long nowNs) {
        Long lastNs = claimedNs.get(channel);
        if (perS == 0 || (lastNs != null && (nowNs - lastNs) * perS < 1e9)) {
            return false;
        }
        claimedNs.put(channel, nowNs);
        return true;
    }

    boolean isOn() {
        return perS > 0;
    }

    synchronized void offer(Message profile) {
        latest.put(profile.topic(), profile);
    }

    /** Returns the profile whose turn it is, if there is one and its size in bytes fits. */
    synchronized @Nullable Message take(IntPredicate fits) {
        Iterator<Message> turns = latest.values().iterator();
        Message next = turns.hasNext() ? turns.next() : null;
        if (next == null || !fits.test(next.payload().length)) {
            return null;
        }
        turns.remove();
        return next;
    }

    synchronized void clear() {
        latest.clear();
    }
}
