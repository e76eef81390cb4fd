package epsr.transport.monitor.fleet;

import epsr.transport.monitor.feed.ReceivedMessage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The newest message under each key, up to a total size; the oldest go first. */
final class RecentMessages<M extends ReceivedMessage> {
    private record MessageKey(String unit, String run, long number) {}

    private final Map<MessageKey, M> messages = new LinkedHashMap<>();
    private final long maxBytes;
    private long bytes;

    RecentMessages(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    /** Keeps a message under its unit, its run and a number: a channel or an id. */
    void put(long number, M message) {
        MessageKey key = new MessageKey(message.unit(), message.run(), number);
        M old = messages.remove(key);
        messages.put(key, message);
        bytes += message.json().length() - (old == null ? 0 : old.json().length());
        Iterator<M> oldest = messages.values().iterator();
        while (bytes > maxBytes) {
            bytes -= oldest.next().json().length();
            oldest.remove();
        }
    }

    @Nullable
    M get(String unit, String run, long number) {
        return messages.get(new MessageKey(unit, run, number));
    }

    /** At most so many of those wanted, the newest first. */
    List<M> newest(int most, Predicate<M> wanted) {
        List<M> all = new ArrayList<>(messages.values());
        Collections.reverse(all);
        return all.stream().filter(wanted).limit(most).toList();
    }
}
