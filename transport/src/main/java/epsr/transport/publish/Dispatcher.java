package epsr.transport.publish;

import epsr.transport.link.BrokerLink;
import epsr.transport.link.ClientIdentity;
import epsr.transport.link.LinkException;
import epsr.transport.link.Message;
import epsr.transport.link.MqttConnection;
import epsr.transport.message.OutboxHealth;
import epsr.transport.message.StatusMessages;
import epsr.transport.message.Topics;
import epsr.transport.message.UnitStatus;
import epsr.transport.outbox.Outbox;
import epsr.transport.outbox.OutboxEntry;
import epsr.transport.outbox.QueueKind;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Chooses, on the link's thread, what goes out next: an alert, the status, a reply, a contact, an unexamined stretch, a
 * retained list or survey page, something for a display, and last of all estimates.
 */
final class Dispatcher implements BrokerLink.Session {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);
    private static final Duration ACKNOWLEDGEMENT_TIMEOUT = Duration.ofSeconds(30);
    private static final Duration LAST_STATUS = Duration.ofSeconds(2);
    private static final Duration LAST_RETAINED = Duration.ofMillis(1500);

    /** How often to look for a retained message that has become due. */
    private static final long IDLE_NS = Duration.ofMillis(100).toNanos();

    private static final int MAX_REPLIES = 1024;
    private static final int MAX_INCOMING_BYTES = 128 << 10;

    private final Topics topics;
    private final String run;
    private final Outbox outbox;
    private final DisplayLimiter profiles;
    private final List<RetainedMessages> retained;
    private final Duration batchPeriod;
    private final boolean takesCommands;
    private final boolean gentle;
    private final BrokerLink link;
    private final Queue<byte[]> replies = new ArrayBlockingQueue<>(MAX_REPLIES);
    private final AtomicBoolean statusDue = new AtomicBoolean();
    private volatile @Nullable UnitStatus status;

    // New for each connection, so that a late acknowledgement from the last one changes nothing.
    private CongestionWindow window = new CongestionWindow(false);
    private AtomicBoolean statusInFlight = new AtomicBoolean();
    private AtomicBoolean retainedInFlight = new AtomicBoolean();
    private @Nullable EstimateBatch batch;

    /** Retained messages and estimates take turns, so that a long list of the one does not stop the other. */
    private boolean estimatesTurn;

    Dispatcher(
            PublisherOptions options,
            Topics topics,
            String run,
            Outbox outbox,
            DisplayLimiter profiles,
            List<RetainedMessages> retained,
            @Nullable Consumer<Message> commands) {
        this.topics = topics;
        this.run = run;
        this.outbox = outbox;
        this.profiles = profiles;
        this.retained = retained;
        this.batchPeriod = options.batch();
        this.gentle = options.gentle();
        this.takesCommands = commands != null;
        var will = new Message(topics.status(), StatusMessages.offline(topics.unit(), run), true);
        // The same name in every run makes the broker end a dead connection now, not fire its will over a later status.
        String id = "epsr-" + topics.unit();
        var client = new ClientIdentity(id, will, MAX_INCOMING_BYTES, commands == null ? message -> {} : commands);
        this.link = new BrokerLink(options.broker(), client, this);
    }

    BrokerLink link() {
        return link;
    }

    void status(UnitStatus latest) {
        status = latest;
        statusDue.set(true);
        link.wake();
    }

    void reply(byte[] reply) {
        if (replies.offer(reply)) {
            link.wake();
        }
    }

    @Override
    public void begin(MqttConnection connection) throws LinkException {
        window = new CongestionWindow(gentle && batchPeriod.isZero() && connection.isLoopback());
        statusInFlight = new AtomicBoolean();
        retainedInFlight = new AtomicBoolean();
        batch = batchPeriod.isZero() ? null : new EstimateBatch(batchPeriod, System.nanoTime());
        retained.forEach(RetainedMessages::repeatAll);
        statusDue.set(true);
        outbox.rewind();
        profiles.clear();
        if (takesCommands && !connection.subscribe(topics.command())) {
            LOG.warn("the broker does not let this unit read {}; allow it in the access list", topics.command());
        }
    }

    @Override
    public boolean step(MqttConnection connection) throws LinkException {
        if (window.longestWait(System.nanoTime()).compareTo(ACKNOWLEDGEMENT_TIMEOUT) > 0) {
            throw connection.failure("does not acknowledge records; check the network and the broker's access list");
        }
        if (window.hasRoomForContact() && sendRecord(connection, QueueKind.ALERTS)) {
            return true;
        }
        if (sendStatus(connection)
                || (window.hasRoomForContact() && (sendReply(connection) || sendRecord(connection, QueueKind.CONTACTS)))
                || (window.hasRoomForEstimate() && sendRecord(connection, QueueKind.COVERAGE))
                || sendProfile(connection)) {
            return true;
        }
        if (!window.hasRoomForEstimate()) {
            return false;
        }
        boolean first = estimatesTurn;
        estimatesTurn = false;
        return (first && sendEstimates(connection))
                || (!retainedInFlight.get() && sendRetained(connection, false))
                || sendEstimates(connection);
    }

    @Override
    public long idleNs() {
        return batch == null ? IDLE_NS : batch.idleNs(System.nanoTime());
    }

    private boolean sendRetained(MqttConnection connection, boolean last) throws LinkException {
        for (RetainedMessages messages : retained) {
            Message message = messages.take(System.nanoTime(), last);
            if (message != null) {
                AtomicBoolean unacknowledged = retainedInFlight;
                unacknowledged.set(true);
                estimatesTurn = true;
                send(connection, message, () -> {
                    unacknowledged.set(false);
                    link.wake();
                });
                return true;
            }
        }
        return false;
    }

    private boolean sendEstimates(MqttConnection connection) throws LinkException {
        EstimateBatch open = batch;
        if (open == null) {
            return sendRecord(connection, QueueKind.ESTIMATES);
        }
        String own = topics.estimateLevel();
        long windowBytes = window.sizeBytes();
        while (!open.isFull(windowBytes)) {
            OutboxEntry entry = outbox.take(QueueKind.ESTIMATES);
            if (entry == null) {
                break;
            }
            if (!entry.topic().startsWith(own)) {
                // Left by a run under another unit name, which this unit's batch cannot speak for.
                send(connection, QueueKind.ESTIMATES, entry);
                return true;
            }
            open.add(entry);
        }
        long nowNs = System.nanoTime();
        if (!open.isDue(windowBytes, nowNs)) {
            return false;
        }
        List<OutboxEntry> entries = open.take(nowNs);
        send(
                connection,
                new Message(topics.estimates(), EstimateBatch.array(entries), false),
                () -> entries.forEach(entry -> outbox.acknowledge(QueueKind.ESTIMATES, entry)));
        return true;
    }

    /** One at a time: on a slow link, newer ones replace each other here and do not queue. */
    private boolean sendStatus(MqttConnection connection) throws LinkException {
        if (statusInFlight.get() || !statusDue.getAndSet(false)) {
            return false;
        }
        UnitStatus latest = status;
        if (latest != null) {
            sendStatus(connection, latest, statusInFlight);
        }
        return true;
    }

    private void sendStatus(MqttConnection connection, UnitStatus latest, AtomicBoolean unacknowledged)
            throws LinkException {
        OutboxHealth health = outbox.health();
        byte[] payload = StatusMessages.status(topics.unit(), run, latest, health, link.health());
        unacknowledged.set(true);
        send(connection, new Message(topics.status(), payload, true), () -> {
            outbox.reported(health);
            unacknowledged.set(false);
            link.wake();
        });
    }

    private boolean sendReply(MqttConnection connection) throws LinkException {
        byte[] reply = replies.poll();
        if (reply != null) {
            send(connection, new Message(topics.reply(), reply, false), () -> {});
        }
        return reply != null;
    }

    private boolean sendRecord(MqttConnection connection, QueueKind kind) throws LinkException {
        OutboxEntry entry = outbox.take(kind);
        if (entry != null) {
            send(connection, kind, entry);
        }
        return entry != null;
    }

    private boolean sendProfile(MqttConnection connection) throws LinkException {
        Message profile = profiles.take(window::hasRoomForProfile);
        if (profile != null) {
            window.sentProfile(profile.payload().length);
            connection.publishUnacknowledged(profile);
        }
        return profile != null;
    }

    private void send(MqttConnection connection, QueueKind kind, OutboxEntry entry) throws LinkException {
        send(connection, new Message(entry.topic(), entry.payload(), false), () -> outbox.acknowledge(kind, entry));
    }

    private void send(MqttConnection connection, Message message, Runnable onAcknowledged) throws LinkException {
        CongestionWindow current = window;
        CongestionWindow.InFlight pending = current.sent(message.payload().length, System.nanoTime());
        connection.publish(message, () -> {
            onAcknowledged.run();
            if (current.acknowledged(pending, System.nanoTime())) {
                link.wake();
            }
        });
    }

    /** Brings the retained messages up to date, for as long as the link allows in a moment. */
    private void sendLastRetained(MqttConnection connection) throws LinkException {
        long endNs = System.nanoTime() + LAST_RETAINED.toNanos();
        boolean more = true;
        while (more) {
            more = BrokerLink.await(Duration.ofNanos(endNs - System.nanoTime()), window::hasRoomForEstimate)
                    && sendRetained(connection, true);
        }
    }

    /** Without a goodbye the broker publishes the will, so the retained status never says that a gone unit runs. */
    @Override
    public void finish(MqttConnection connection) throws LinkException {
        sendLastRetained(connection);
        UnitStatus last = status;
        if (last == null) {
            return;
        }
        var unacknowledged = new AtomicBoolean();
        sendStatus(connection, last.stopped(), unacknowledged);
        if (BrokerLink.await(LAST_STATUS, () -> !unacknowledged.get())) {
            connection.disconnect();
        }
    }
}
