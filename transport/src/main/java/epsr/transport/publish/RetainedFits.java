package epsr.transport.publish;

import epsr.transport.link.Message;
import epsr.transport.message.Topics;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps the fitted echoes of the last 100 contacts in a ring of retained messages. Safe for any thread. */
final class RetainedFits implements RetainedMessages {
    static final int SLOTS = 100;

    private final Topics topics;
    private final Map<Integer, Message> fits = new HashMap<>();
    private final Set<Integer> due = new LinkedHashSet<>();

    RetainedFits(Topics topics) {
        this.topics = topics;
    }

    synchronized void add(long id, byte[] message) {
        int slot = Math.floorMod(id, SLOTS);
        fits.put(slot, new Message(topics.fit(slot), message, true));
        due.add(slot);
    }

    @Override
    public synchronized @Nullable Message take(long nowNs, boolean last) {
        if (due.isEmpty()) {
            return null;
        }
        Integer slot = due.iterator().next();
        due.remove(slot);
        return fits.get(slot);
    }

    @Override
    public synchronized void repeatAll() {
        due.addAll(fits.keySet());
    }
}
