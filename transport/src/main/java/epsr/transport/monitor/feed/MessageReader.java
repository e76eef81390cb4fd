package epsr.transport.monitor.feed;

import com.fasterxml.jackson.databind.JsonNode;
import epsr.inversion.InputException;
import epsr.transport.message.Topics;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads and checks the messages that units publish. */
public final class MessageReader {
    static final int SCHEMA = 1;

    private static final Pattern TOPIC = Pattern.compile("epsr/([^/]*)/(?:(contact|status)|(estimate|profile)/(.*))");
    private static final int MAX_BYTES = 64 << 10;
    private static final int MAX_PROFILE_BYTES = 2 << 20;
    private static final int MAX_CHANNELS = 1024;
    private static final int LONGEST_LABEL = 128;

    private MessageReader() {}

    /**
     * Returns null for what is not the monitor's business: a command, a reply, the clearing of a retained status.
     *
     * @throws Malformed if the message cannot be used
     */
    public static @Nullable ReceivedMessage read(String topic, byte[] payload, boolean retained) {
        Matcher levels = TOPIC.matcher(topic);
        if (!levels.matches()) {
            return null;
        }
        String kind = Objects.requireNonNullElse(levels.group(2), levels.group(3));
        if (payload.length == 0 && kind.equals("status")) {
            return null;
        }
        MessageFields fields = parse(payload, kind.equals("profile") ? MAX_PROFILE_BYTES : MAX_BYTES);
        if (fields.count("schema") != SCHEMA) {
            throw new MalformedMessage("schema " + fields.count("schema") + " is unknown; upgrade the monitor");
        }
        String unit = unit(fields, levels.group(1));
        String run = label(fields, "run");
        String json =
                isPlainLine(payload) ? new String(payload, StandardCharsets.US_ASCII) : MonitorJson.line(fields.node());
        return switch (kind) {
            case "estimate" -> estimate(unit, run, json, channel(fields, levels.group(4)), fields);
            case "profile" -> profile(unit, run, json, channel(fields, levels.group(4)), fields);
            case "contact" -> contact(unit, run, json, fields);
            default -> status(unit, run, json, retained, fields);
        };
    }

    private static MessageFields parse(byte[] payload, int mostBytes) {
        if (payload.length > mostBytes) {
            throw new MalformedMessage("it is over " + (mostBytes >> 10) + " KiB");
        }
        try {
            JsonNode node = MonitorJson.MAPPER.readTree(payload);
            return MessageFields.of(node);
        } catch (IOException e) {
            throw new MalformedMessage("it is not JSON");
        }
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
        long channel = fields.count("channel");
        if (channel >= MAX_CHANNELS) {
            throw new MalformedMessage("channel is over " + (MAX_CHANNELS - 1));
        }
        if (!level.equals(Long.toString(channel))) {
            throw new MalformedMessage("channel is not that of the topic");
        }
        return (int) channel;
    }

    private static String label(MessageFields fields, String name) {
        String label = fields.text(name);
        if (label.length() > LONGEST_LABEL) {
            throw new MalformedMessage(name + " is over " + LONGEST_LABEL + " characters");
        }
        return label;
    }

    private static ReceivedMessage estimate(String unit, String run, String json, int channel, MessageFields fields) {
        if (!fields.has("layers")) {
            throw new MalformedMessage("layers is not a list");
        }
        return new ReceivedMessage.Estimate(
                unit,
                run,
                json,
                channel,
                fields.count("seq"),
                fields.optionalText("time"),
                fields.position(),
                fields.optionalNumber("distance_m"),
                label(fields, "status"),
                fields.optionalText("method"),
                fields.objects("layers", MessageReader::layer),
                fields.has("target") ? layer(fields.object("target")) : null,
                fields.flag("apparent"),
                Objects.requireNonNullElse(fields.optionalNumber("reach_m"), 0.0),
                fields.optionalNumber("misfit"));
    }

    private static ReceivedMessage.Layer layer(MessageFields fields) {
        return new ReceivedMessage.Layer(
                fields.number("top_m"),
                fields.optionalNumber("thickness_m"),
                fields.eps(),
                fields.flag("metal"),
                fields.optionalNumber("contrast"));
    }

    private static ReceivedMessage profile(String unit, String run, String json, int channel, MessageFields fields) {
        estimate(unit, run, json, channel, fields);
        if (fields.has("profile")) {
            fields.object("profile").requireSeries("depth_m", "eps", "eps_low", "eps_high");
        }
        if (fields.has("trace")) {
            MessageFields trace = fields.object("trace");
            trace.number("start_ns");
            trace.number("interval_ns");
            trace.requireSeries("measured");
            trace.requireSeries("fitted");
        }
        if (fields.has("sweep")) {
            fields.object("sweep")
                    .requireSeries("frequency_hz", "measured_real", "measured_imag", "fitted_real", "fitted_imag");
        }
        return new ReceivedMessage.Profile(unit, run, json, channel);
    }

    private static ReceivedMessage contact(String unit, String run, String json, MessageFields fields) {
        return new ReceivedMessage.Contact(
                unit,
                run,
                json,
                fields.count("id"),
                fields.position(),
                fields.optionalNumber("distance_m"),
                fields.optionalNumber("depth_m"),
                label(fields, "nature"),
                fields.eps(),
                fields.flag("apparent"),
                fields.texts("materials"));
    }

    private static ReceivedMessage status(
            String unit, String run, String json, boolean retained, MessageFields fields) {
        MessageFields outbox = fields.object("outbox");
        return new ReceivedMessage.Status(
                unit,
                run,
                json,
                retained,
                label(fields, "state"),
                fields.optionalNumber("interval_s"),
                fields.optionalNumber("rate_per_s"),
                fields.object("latency_ms").optionalNumber("p95"),
                fields.countOrZero("contacts"),
                outbox.countOrZero("backlog"),
                outbox.countOrZero("lost_estimates"),
                outbox.countOrZero("lost_contacts"),
                faults(fields, fields.object("source"), outbox, fields.object("link")));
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
