package epsr.transport.monitor.feed;

import com.fasterxml.jackson.databind.JsonNode;
import epsr.inversion.InputException;
import epsr.transport.message.Topics;
import epsr.transport.message.UnitStatus;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and checks the messages that units publish. */
public final class MessageReader {
    static final int SCHEMA = 1;

    private static final Pattern TOPIC =
            Pattern.compile("epsr/([^/]*)/(?:(estimates|alert|contact|contacts|coverage|ground|status)"
                    + "|(estimate|profile|contacts|survey|fit)/(.*))");
    private static final Set<String> RETAINED = Set.of("status", "contacts", "survey", "fit");
    private static final Set<String> LARGE = Set.of("estimates", "profile", "contacts", "survey", "ground", "fit");
    private static final int MAX_BYTES = 64 << 10;
    private static final int MAX_LARGE_BYTES = 2 << 20;

    private MessageReader() {}

    /**
     * Returns the records of a batch, or the one message of any other topic. Returns none for what is not the monitor's
     * business: a command, a reply, the clearing of a retained message.
     *
     * @throws MalformedMessage if the message cannot be used
     */
    public static List<ReceivedMessage> read(String topic, byte[] payload, boolean retained) {
        Matcher levels = TOPIC.matcher(topic);
        if (!levels.matches()) {
            return List.of();
        }
        String kind = Objects.requireNonNullElse(levels.group(2), levels.group(3));
        if (payload.length == 0 && RETAINED.contains(kind)) {
            return List.of();
        }
        JsonNode node = parse(payload, LARGE.contains(kind) ? MAX_LARGE_BYTES : MAX_BYTES);
        if (kind.equals("estimates")) {
            return batch(levels.group(1), node);
        }
        MessageFields fields = MessageFields.of(node);
        String unit = unit(fields, levels.group(1));
        String run = fields.label("run");
        String json = isPlainLine(payload) ? new String(payload, StandardCharsets.US_ASCII) : MonitorJson.line(node);
        return List.of(
                switch (kind) {
                    case "estimate" -> estimate(unit, run, json, channel(fields, levels.group(4)), fields);
                    case "profile" -> profile(unit, run, json, channel(fields, levels.group(4)), fields);
                    case "fit" -> fit(unit, run, json, fields);
                    case "alert" -> alert(unit, run, json, fields);
                    case "contact" -> contact(unit, run, json, fields);
                    case "contacts" -> contacts(unit, run, json, fields);
                    case "coverage" ->
                        new ReceivedMessage.CoverageMessage(unit, run, json, SurveyReader.stretch(fields));
                    case "survey" -> SurveyReader.survey(unit, run, json, fields);
                    case "ground" -> SurveyReader.ground(unit, run, json, fields);
                    default -> status(unit, run, json, retained, fields);
                });
    }

    private static JsonNode parse(byte[] payload, int maxBytes) {
        if (payload.length > maxBytes) {
            throw new MalformedMessage("it is over " + (maxBytes >> 10) + " KiB");
        }
        try {
            return MonitorJson.MAPPER.readTree(payload);
        } catch (IOException e) {
            throw new MalformedMessage("it is not JSON");
        }
    }

    private static List<ReceivedMessage> batch(String level, JsonNode array) {
        if (!array.isArray()) {
            throw new MalformedMessage("a JSON array was expected");
        }
        List<ReceivedMessage> records = new ArrayList<>();
        for (JsonNode node : array) {
            MessageFields fields = MessageFields.of(node);
            records.add(estimate(
                    unit(fields, level), fields.label("run"), MonitorJson.line(node), fields.channel(), fields));
        }
        return records;
    }

    private static ReceivedMessage alert(String unit, String run, String json, MessageFields fields) {
        return new ReceivedMessage.AlertMessage(
                unit,
                run,
                json,
                fields.count("id"),
                fields.count("seq"),
                fields.position("position"),
                fields.optionalNumber("distance_m"),
                fields.optionalNumber("across_m"),
                fields.optionalNumber("ahead_m"));
    }

    private static ReceivedMessage contacts(String unit, String run, String json, MessageFields fields) {
        // A contact found before the unit was renamed keeps the old name in its text, and is listed under the new.
        return new ReceivedMessage.ContactList(
                unit,
                run,
                json,
                fields.countOrZero("total"),
                fields.objects(
                        "contacts", inner -> contact(unit, inner.label("run"), MonitorJson.line(inner.node()), inner)));
    }

    private static UnitStatus.Drive drive(MessageFields fields) {
        return new UnitStatus.Drive(
                fields.optionalNumber("distance_m"),
                fields.position("position"),
                fields.optionalNumber("speed_m_per_s"),
                fields.flag("halted"),
                fields.has("odometry") ? fields.label("odometry") : null,
                (int) Math.min(MessageFields.MAX_CHANNELS, fields.countOrZero("channels")),
                fields.channels("silent_channels"));
    }

    private static boolean isPlainLine(byte[] payload) {
        for (byte character : payload) {
            if (character < ' ') {
                return false;
            }
        }
        return payload[0] == '{';
    }

    /** A broker's access list guards topics only, so a message may not speak for a unit other than its topic's. */
    private static String unit(MessageFields fields, String level) {
        if (fields.count("schema") != SCHEMA) {
            throw new MalformedMessage("schema " + fields.count("schema") + " is unknown; upgrade the monitor");
        }
        if (!fields.text("unit").equals(level)) {
            throw new MalformedMessage("unit is not that of the topic");
        }
        try {
            return new Topics(level).unit();
        } catch (InputException e) {
            throw new MalformedMessage("unit is not a valid name");
        }
    }

    private static int channel(MessageFields fields, String level) {
        int channel = fields.channel();
        if (!level.equals(Long.toString(channel))) {
            throw new MalformedMessage("channel is not that of the topic");
        }
        return channel;
    }

    private static ReceivedMessage estimate(String unit, String run, String json, int channel, MessageFields fields) {
        if (!fields.has("layers")) {
            throw new MalformedMessage("layers is not a list");
        }
        return new ReceivedMessage.EstimateMessage(
                unit,
                run,
                json,
                channel,
                fields.count("seq"),
                fields.optionalText("time"),
                fields.position("position"),
                fields.optionalNumber("distance_m"),
                fields.label("status"),
                fields.optionalText("diagnosis"),
                fields.optionalText("method"),
                fields.objects("layers", MessageReader::layer),
                fields.has("target") ? layer(fields.object("target")) : null,
                fields.flag("apparent"),
                Objects.requireNonNullElse(fields.optionalNumber("reach_m"), 0.0),
                fields.optionalNumber("misfit"));
    }

    private static ReceivedMessage.ReportedLayer layer(MessageFields fields) {
        return new ReceivedMessage.ReportedLayer(
                fields.number("top_m"),
                fields.optionalNumber("thickness_m"),
                fields.eps(),
                fields.flag("metal"),
                fields.optionalNumber("contrast"));
    }

    private static ReceivedMessage fit(String unit, String run, String json, MessageFields fields) {
        requireTrace(fields.object("trace"));
        return new ReceivedMessage.FitMessage(unit, run, json, fields.count("id"));
    }

    private static void requireTrace(MessageFields trace) {
        trace.number("start_ns");
        trace.number("interval_ns");
        trace.requireSeries("measured");
        trace.requireSeries("fitted");
    }

    private static ReceivedMessage profile(String unit, String run, String json, int channel, MessageFields fields) {
        estimate(unit, run, json, channel, fields);
        if (fields.has("profile")) {
            fields.object("profile").requireSeries("depth_m", "eps", "eps_low", "eps_high");
        }
        if (fields.has("trace")) {
            requireTrace(fields.object("trace"));
        }
        if (fields.has("sweep")) {
            fields.object("sweep")
                    .requireSeries("frequency_hz", "measured_real", "measured_imag", "fitted_real", "fitted_imag");
        }
        return new ReceivedMessage.ProfileMessage(unit, run, json, channel);
    }

    private static ReceivedMessage.ContactMessage contact(String unit, String run, String json, MessageFields fields) {
        return new ReceivedMessage.ContactMessage(
                unit,
                run,
                json,
                fields.count("id"),
                fields.position("position"),
                fields.optionalNumber("distance_m"),
                fields.optionalNumber("depth_m"),
                fields.label("nature"),
                fields.eps(),
                fields.flag("apparent"),
                fields.texts("materials"));
    }

    private static ReceivedMessage status(
            String unit, String run, String json, boolean retained, MessageFields fields) {
        MessageFields outbox = fields.object("outbox");
        return new ReceivedMessage.StatusMessage(
                unit,
                run,
                json,
                retained,
                fields.label("state"),
                fields.optionalNumber("interval_s"),
                fields.optionalNumber("rate_per_s"),
                fields.object("latency_ms").optionalNumber("p95"),
                fields.countOrZero("contacts"),
                outbox.countOrZero("backlog"),
                outbox.countOrZero("lost_estimates"),
                outbox.countOrZero("lost_contacts"),
                fields.object("source").flag("connected"),
                faults(fields, fields.object("source"), outbox, fields.object("link")),
                fields.has("drive") ? drive(fields.object("drive")) : null);
    }

    private static List<String> faults(MessageFields... parts) {
        List<String> faults = new ArrayList<>();
        for (MessageFields part : parts) {
            String fault = part.optionalText("fault");
            if (fault != null && !faults.contains(fault)) {
                faults.add(fault);
            }
        }
        return List.copyOf(faults);
    }
}
