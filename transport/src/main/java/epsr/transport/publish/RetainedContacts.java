package epsr.transport.publish;

import epsr.transport.link.Message;
import epsr.transport.message.RecordMessages;
import epsr.transport.message.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the unit's contacts in retained messages, for a subscriber that comes late. Thousands would not fit one message,
 * so {@code contacts} has the latest 50, and each full 50 also go to a ring of topics under it. Safe for any thread.
 */
final class RetainedContacts implements RetainedMessages {
    /** About 30 kB: an alert cannot overtake a message that is on its way. */
    static final int PER_LIST = 50;

    static final int SLOTS = 200;

    private final Topics topics;
    private final String run;
    private final List<byte[]> messages = new ArrayList<>();
    private final RepeatLimit changes = new RepeatLimit(Duration.ofSeconds(1));

    /** Full lists that have left the ring, and {@link #messages}. */
    private int forgottenLists;

    /** The numbers of the full lists that the broker lacks. */
    private final TreeSet<Integer> dueLists = new TreeSet<>();

    /** Until then nothing is sent, which would wipe an earlier run's list. */
    private boolean started;

    private boolean latestDue;

    RetainedContacts(Topics topics, String run) {
        this.topics = topics;
        this.run = run;
    }

    synchronized void add(List<byte[]> oldestFirst) {
        for (byte[] message : oldestFirst) {
            messages.add(message);
            if (messages.size() % PER_LIST == 0) {
                dueLists.add(forgottenLists + fullLists() - 1);
            }
            if (fullLists() > SLOTS) {
                messages.subList(0, PER_LIST).clear();
                dueLists.remove(forgottenLists++);
            }
        }
        started = true;
        latestDue = true;
    }

    private int fullLists() {
        return messages.size() / PER_LIST;
    }

    @Override
    public synchronized @Nullable Message take(long nowNs, boolean last) {
        if (latestDue && (last || changes.claim(nowNs))) {
            latestDue = false;
            return list(topics.contacts(), Math.max(0, messages.size() - PER_LIST));
        }
        Integer number = dueLists.pollLast();
        return number == null ? null : list(topics.contacts(number % SLOTS), (number - forgottenLists) * PER_LIST);
    }

    private Message list(String topic, int from) {
        List<byte[]> listed = messages.subList(from, Math.min(messages.size(), from + PER_LIST));
        return new Message(topic, RecordMessages.contacts(topics.unit(), run, messages.size(), listed), true);
    }

    @Override
    public synchronized void repeatAll() {
        latestDue = started;
        IntStream.range(forgottenLists, forgottenLists + fullLists()).forEach(dueLists::add);
    }
}
