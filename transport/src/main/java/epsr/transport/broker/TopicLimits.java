package epsr.transport.broker;

import io.moquette.broker.security.IAuthorizatorPolicy;
import io.moquette.broker.subscriptions.Topic;
import org.jspecify.annotations.Nullable;

/** Refuses a topic or filter that is far too deep or long: Moquette recurses on each level, and would run out of stack. */
final class TopicLimits implements IAuthorizatorPolicy {
    static final int MAX_LEVELS = 32;
    static final int MAX_CHARACTERS = 1024;

    @Override
    public boolean canWrite(Topic topic, @Nullable String user, String client) {
        return allows(topic.toString());
    }

    @Override
    public boolean canRead(Topic topic, @Nullable String user, String client) {
        return allows(topic.toString());
    }

    private static boolean allows(String topic) {
        return topic.length() <= MAX_CHARACTERS
                && topic.chars().filter(c -> c == '/').count() < MAX_LEVELS;
    }
}
