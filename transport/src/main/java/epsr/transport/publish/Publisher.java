package epsr.transport.publish;

import epsr.inversion.detection.Contact;
import epsr.inversion.report.ResultRecord;
import epsr.transport.link.BrokerLink;
import epsr.transport.link.Message;
import epsr.transport.message.Command;
import epsr.transport.message.LinkHealth;
import epsr.transport.message.OutboxHealth;
import epsr.transport.message.RecordMessages;
import epsr.transport.message.Topics;
import epsr.transport.message.UnitStatus;
import epsr.transport.outbox.Outbox;
import epsr.transport.outbox.QueueKind;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Publishes all that one unit has to say. Safe for any thread. Handing something over never waits for the disk or the
 * network, and never fails because of them; their faults are logged and shown in the health.
 */
public final class Publisher implements AutoCloseable {
    private final Topics topics;
    private final String run;
    private final Outbox outbox;
    private final ProfileLimiter profiles;
    private final @Nullable CommandRunner commands;
    private final Dispatcher dispatcher;
    private final BrokerLink link;

    private Publisher(PublisherOptions options, String run, @Nullable Consumer<Command> handler) {
        this.topics = new Topics(options.unit());
        this.run = run;
        this.outbox = new Outbox(options.outboxDir(), options.outboxBytes());
        this.profiles = new ProfileLimiter(options.profilesPerS());
        this.commands = handler == null ? null : new CommandRunner(options.unit(), run, handler, this::reply);
        this.dispatcher =
                new Dispatcher(options, topics, run, outbox, profiles, commands == null ? null : commands::receive);
        this.link = dispatcher.link();
    }

    /**
     * Opens the outbox and returns. The broker need not be there.
     *
     * @param handler carries out a command, or refuses it by throwing; null to take no commands
     * @throws epsr.inversion.InputException if the outbox's folder cannot be used
     */
    public static Publisher start(PublisherOptions options, String run, @Nullable Consumer<Command> handler) {
        var publisher = new Publisher(options, run, handler);
        publisher.outbox.start(publisher.link::wake);
        publisher.link.start();
        return publisher;
    }

    /** Publishes the result record, and the profile too if the estimate has its detail. */
    public void estimate(ResultRecord report) {
        int channel = report.stamp().channel();
        outbox.add(QueueKind.ESTIMATES, topics.estimate(channel), RecordMessages.estimate(report, false));
        if (report.estimate().detail() != null) {
            profiles.offer(new Message(topics.profile(channel), RecordMessages.display(report), false));
        }
        link.wake();
    }

    /** Whether to ask for the detail of this channel's next estimate. Saying yes starts the wait for the next one. */
    public boolean wantsProfile(int channel) {
        return link.health().connected() && profiles.claim(channel, System.nanoTime());
    }

    public void contact(Contact contact) {
        outbox.add(QueueKind.CONTACTS, topics.contact(), RecordMessages.contact(topics.unit(), run, contact));
        link.wake();
    }

    /** Replaces the retained status. The latest is sent again at each connection. */
    public void status(UnitStatus status) {
        dispatcher.status(status);
    }

    private void reply(byte[] reply) {
        dispatcher.reply(reply);
    }

    public OutboxHealth outboxHealth() {
        return outbox.health();
    }

    public LinkHealth linkHealth() {
        return link.health();
    }

    /** Whether the outbox is close to dropping records. A source that can wait, such as a file, should. */
    public boolean congested() {
        return outbox.congested();
    }

    /** Sends the last status as stopped, disconnects, and saves what is left for the next run. */
    @Override
    public void close() {
        if (commands != null) {
            commands.close();
        }
        link.close();
        outbox.close();
    }
}
