package epsr.transport.publish;

import epsr.inversion.Position;
import epsr.inversion.Waveform;
import epsr.inversion.detection.Alert;
import epsr.inversion.detection.Contact;
import epsr.inversion.detection.Stretch;
import epsr.inversion.focus.GroundStrip;
import epsr.inversion.report.ResultRecord;
import epsr.transport.link.BrokerLink;
import epsr.transport.link.Message;
import epsr.transport.message.Command;
import epsr.transport.message.LinkHealth;
import epsr.transport.message.OutboxHealth;
import epsr.transport.message.RecordMessages;
import epsr.transport.message.SurveyMessages;
import epsr.transport.message.Topics;
import epsr.transport.message.UnitStatus;
import epsr.transport.outbox.Outbox;
import epsr.transport.outbox.QueueKind;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Publishes all that one unit has to say. Safe for any thread. Handing something over never waits for the disk or the
 * network, and never fails because of them; their faults are logged and shown in the health.
 */
public final class Publisher implements AutoCloseable {
    private static final Duration BETWEEN_GROUND_STRIPS = Duration.ofMillis(200);

    private final Topics topics;
    private final String run;
    private final Outbox outbox;
    private final boolean batched;
    private final RetainedContacts contacts;
    private final RetainedSurvey survey;
    private final RetainedFits fits;
    private final RepeatLimit groundStrips = new RepeatLimit(BETWEEN_GROUND_STRIPS);
    private final DisplayLimiter profiles;
    private final @Nullable CommandRunner commands;
    private final Dispatcher dispatcher;
    private final BrokerLink link;

    private Publisher(PublisherOptions options, String run, @Nullable Consumer<Command> handler) {
        this.topics = new Topics(options.unit());
        this.run = run;
        this.outbox = new Outbox(options.outboxDir(), options.outboxBytes(), options.batch());
        this.batched = !options.batch().isZero();
        this.contacts = new RetainedContacts(topics, run);
        this.fits = new RetainedFits(topics);
        this.survey = new RetainedSurvey(topics, run);
        this.profiles = new DisplayLimiter(options.profilesPerS());
        this.commands = handler == null ? null : new CommandRunner(options.unit(), run, handler, this::reply);
        this.dispatcher = new Dispatcher(
                options,
                topics,
                run,
                outbox,
                profiles,
                List.of(contacts, survey, fits),
                commands == null ? null : commands::receive);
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
        Double distanceM = report.stamp().distanceM();
        Position position = report.stamp().position();
        if (distanceM != null && position != null) {
            survey.add(distanceM, position);
        }
        if (report.estimate().detail() != null && profiles.isOn()) {
            profiles.offer(new Message(topics.profile(channel), RecordMessages.display(report), false));
        }
        if (!batched) {
            link.wake();
        }
    }

    /** Whether to ask for the detail of this channel's next estimate. Saying yes starts the wait for the next one. */
    public boolean wantsProfile(int channel) {
        return link.health().connected() && profiles.claim(channel, System.nanoTime());
    }

    /** Whether to make an image of the ground ahead now. Saying yes starts the wait for the next one. */
    public boolean wantsGround() {
        return link.health().connected() && groundStrips.claim(System.nanoTime());
    }

    /** Publishes the image if the link has room for it, in place of one that still waits. */
    public void ground(GroundStrip strip) {
        profiles.offer(new Message(topics.ground(), SurveyMessages.ground(topics.unit(), run, strip), false));
        link.wake();
    }

    public void alert(Alert alert) {
        outbox.add(QueueKind.ALERTS, topics.alert(), RecordMessages.alert(topics.unit(), run, alert));
        link.wake();
    }

    public void contact(Contact contact) {
        contact(RecordMessages.contact(topics.unit(), run, contact));
    }

    /** Publishes a message made by {@link RecordMessages#contact}, and adds it to the retained lists. */
    public void contact(byte[] message) {
        outbox.add(QueueKind.CONTACTS, topics.contact(), message);
        contacts.add(List.of(message));
        link.wake();
    }

    /** Publishes a contact's echo and the model's fit to it, for review. It does not pass through the outbox. */
    public void fit(long id, Waveform measured, Waveform fitted) {
        fits.add(id, RecordMessages.fit(topics.unit(), run, id, measured, fitted));
    }

    /** Starts the retained lists with the contact messages that earlier runs have published. Call it once, first. */
    public void earlierContacts(List<byte[]> oldestFirst) {
        contacts.add(oldestFirst);
    }

    /**
     * Enters a stretch in the retained survey, in place of whatever it overlaps there. One that was not examined is
     * also published on {@code coverage}. An examined one may be given in pieces, or again as it grows.
     */
    public void coverage(Stretch stretch) {
        survey.add(stretch);
        if (!stretch.examined()) {
            unexamined(run, stretch);
        }
    }

    /** Publishes on {@code coverage} alone, as for ground that an earlier run was killed over. */
    public void unexamined(String ofRun, Stretch stretch) {
        outbox.add(QueueKind.COVERAGE, topics.coverage(), RecordMessages.coverage(topics.unit(), ofRun, stretch));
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
