package epsr.transport.monitor;

import com.fasterxml.jackson.databind.node.ObjectNode;
import epsr.inversion.Detail;
import epsr.inversion.Estimate;
import epsr.inversion.Interval;
import epsr.inversion.Layer;
import epsr.inversion.Method;
import epsr.inversion.Position;
import epsr.inversion.Profile;
import epsr.inversion.Stamp;
import epsr.inversion.Status;
import epsr.inversion.Target;
import epsr.inversion.Waveform;
import epsr.inversion.detection.Alert;
import epsr.inversion.detection.Contact;
import epsr.inversion.detection.Stretch;
import epsr.inversion.focus.GroundStrip;
import epsr.inversion.report.ResultRecord;
import epsr.transport.link.Message;
import epsr.transport.message.LinkHealth;
import epsr.transport.message.OutboxHealth;
import epsr.transport.message.RecordMessages;
import epsr.transport.message.StatusMessages;
import epsr.transport.message.SurveyMessages;
import epsr.transport.message.Topics;
import epsr.transport.message.UnitStatus;
import epsr.transport.monitor.feed.MessageReader;
import epsr.transport.monitor.feed.MonitorJson;
import epsr.transport.monitor.feed.ReceivedMessage;
import epsr.transport.survey.SurveyPage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** One run's messages, written by the appliance's own writers. Soil of 6 starts at 0.4 m, and the reach is 0.8 m. */
public record Messages(String unit, String run) {
    public static final Messages ROVER = new Messages("rover-1", "b41f09");
    public static final LinkHealth CONNECTED = new LinkHealth(true, 0, 0, null);
    public static final Estimate SOIL = found(Status.CONVERGED, List.of(soil(0.4, null)), null);
    public static final Estimate SKIPPED = Estimate.unexamined(Status.SKIPPED, Method.CONTRACTION, 0);
    public static final Estimate FOCUSED = Estimate.unexamined(Status.FOCUSED, Method.CONTRACTION, 0);
    public static final Estimate POOR = found(Status.POOR_FIT, SOIL.layers(), null);
    public static final Estimate METAL = found(
            Status.CONVERGED, List.of(soil(0.4, 0.1), new Layer.Metal(0.5)), new Target(new Layer.Metal(0.5), null));
    private static final Layer OBJECT = new Layer.Dielectric(0.5, 0.1, new Interval(2.9, 2.7, 3.1), null);
    public static final Estimate PLASTIC =
            found(Status.CONVERGED, List.of(soil(0.4, 0.1), OBJECT, soil(0.6, null)), new Target(OBJECT, 0.48));

    private static final Instant TIME = Instant.parse("2026-01-05T09:30:00Z");

    private static Layer soil(double topM, Double thicknessM) {
        return new Layer.Dielectric(topM, thicknessM, new Interval(6, 5.8, 6.2), null);
    }

    private static Estimate found(Status status, List<Layer> layers, Target target) {
        Interval air = new Interval(1, 1, 1);
        Interval soil = new Interval(6, 5.8, 6.2);
        var profile = new Profile(List.of(
                new Profile.Point(0, air),
                new Profile.Point(0.4, air),
                new Profile.Point(0.4, soil),
                new Profile.Point(0.8, soil)));
        var echo = new Waveform(
                0,
                0.08,
                IntStream.range(0, 128)
                        .mapToDouble(k -> -0.4 * Math.cos((k - 33) / 2.0) * Math.exp(-Math.pow((k - 33) / 5.0, 2)))
                        .toArray());
        var detail = new Detail(profile, echo, echo, List.of());
        return new Estimate(status, Method.CONTRACTION, layers, target, 0.8, 0.01, 9, 640, false, detail);
    }

    public static Stamp stamp(int channel, long seq) {
        double distanceM = 0.05 * seq;
        return new Stamp(channel, seq, TIME, new Position(47.1, 8.5, 60.0).moved(distanceM, 0), distanceM);
    }

    public Message estimate(int channel, long seq, Estimate estimate) {
        byte[] json = RecordMessages.estimate(new ResultRecord(unit, run, stamp(channel, seq), estimate), false);
        return new Message(new Topics(unit).estimate(channel), json, false);
    }

    public Message profile(int channel, long seq) {
        byte[] json = RecordMessages.display(new ResultRecord(unit, run, stamp(channel, seq), SOIL));
        return new Message(new Topics(unit).profile(channel), json, false);
    }

    public Message contact(long id, long seq, String... materials) {
        Stamp centre = stamp(0, seq);
        var contact = new Contact(
                id,
                centre,
                centre.position(),
                centre.distanceM(),
                null,
                0.1,
                0.1,
                null,
                0.25,
                null,
                List.of(0),
                5,
                Contact.Nature.DIELECTRIC,
                new Interval(2.9, 2.7, 3.1),
                false,
                List.of(materials),
                null);
        return new Message(new Topics(unit).contact(), RecordMessages.contact(unit, run, contact), false);
    }

    public Message alert(long id, long seq, double aheadM, double acrossM) {
        Stamp trace = stamp(0, seq);
        var alert = new Alert(
                id, trace, trace.position().moved(aheadM, acrossM), trace.distanceM() + aheadM, acrossM, aheadM);
        return new Message(new Topics(unit).alert(), RecordMessages.alert(unit, run, alert), false);
    }

    public Message fit(long id) {
        var echo = (Waveform) SOIL.detail().measured();
        return new Message(new Topics(unit).fit(0), RecordMessages.fit(unit, run, id, echo, echo), false);
    }

    public Message list(long total, List<Message> contacts) {
        byte[] json = RecordMessages.contacts(
                unit, run, total, contacts.stream().map(Message::payload).toList());
        return new Message(new Topics(unit).contacts(), json, false);
    }

    public static Stretch examined(int channel, double fromM, double toM) {
        return new Stretch(channel, fromM, toM, null, null, null);
    }

    public static Stretch gap(int channel, double fromM, double toM, String reason) {
        return new Stretch(channel, fromM, toM, reason, null, null);
    }

    /** The page that holds the first stretch. */
    public Message survey(Stretch... stretches) {
        long page = SurveyPage.numberAt(stretches[0].fromM());
        byte[] json = SurveyMessages.survey(unit, run, page, SurveyPage.LENGTH_M, List.of(stretches), List.of());
        return new Message(new Topics(unit).survey((int) page), json, false);
    }

    public Message coverage(Stretch stretch) {
        return new Message(new Topics(unit).coverage(), RecordMessages.coverage(unit, run, stretch), false);
    }

    /** From 3 to 11 m ahead and 2 m to each side: clutter of a few decibels, and one echo of 24. */
    public Message ground(double vehicleM, double echoM, double echoAcrossM) {
        List<Float> levelsDb = new ArrayList<>();
        for (int k = 0; k < 80 * 41; k++) {
            double awayM =
                    Math.hypot(vehicleM + 3 + 0.1 * Math.floorDiv(k, 41) - echoM, -2 + 0.1 * (k % 41) - echoAcrossM);
            levelsDb.add((float) Math.max(k * 7 % 5, 24 - 150 * awayM * awayM));
        }
        var strip = new GroundStrip(vehicleM, vehicleM + 3, 0.1, -2, 0.1, 41, levelsDb);
        return new Message(new Topics(unit).ground(), SurveyMessages.ground(unit, run, strip), false);
    }

    /** A status with the vehicle at the place of this trace. */
    public Message driving(long seq, boolean halted, int channels, Integer... silent) {
        Stamp at = stamp(0, seq);
        return running(new UnitStatus.Drive(
                at.distanceM(), at.position(), halted ? 0 : 1.5, halted, "wheel", channels, List.of(silent)));
    }

    public Message running() {
        return running(null);
    }

    private Message running(UnitStatus.Drive drive) {
        var status = new UnitStatus(
                UnitStatus.State.RUNNING,
                TIME,
                Duration.ofSeconds(1),
                Duration.ofSeconds(60),
                null,
                Method.CONTRACTION,
                null,
                new UnitStatus.Traces(1000, Map.of(Status.CONVERGED, 993L, Status.SKIPPED, 7L)),
                0,
                new UnitStatus.Source(true, 0, 0, 0, 0, 0, null),
                120,
                new UnitStatus.Latency(1.5, 2.5, 4, 9),
                Duration.ofHours(5),
                51.0,
                drive);
        var outbox = new OutboxHealth(0, 0, 0, 0, 0, 1 << 20, 0, 0, 0, 0, null);
        return new Message(
                new Topics(unit).status(), StatusMessages.status(unit, run, status, outbox, CONNECTED), false);
    }

    public Message offline() {
        return new Message(new Topics(unit).status(), StatusMessages.offline(unit, run), false);
    }

    public static Message edited(Message message, Consumer<ObjectNode> edit) {
        try {
            ObjectNode json = (ObjectNode) MonitorJson.MAPPER.readTree(message.payload());
            edit.accept(json);
            return new Message(message.topic(), MonitorJson.MAPPER.writeValueAsBytes(json), message.retained());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static ReceivedMessage read(Message message) {
        return MessageReader.read(message.topic(), message.payload(), message.retained())
                .get(0);
    }
}
