package epsr.transport.monitor.feed;

import com.fasterxml.jackson.databind.JsonNode;
import epsr.inversion.Interval;
import epsr.inversion.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The fields of a JSON object, checked as they are read. Absent and null are the same; unknown fields are ignored. */
record MessageFields(JsonNode node) {
    static final int MAX_CHANNELS = 1024;

    private static final int MAX_LABEL_LENGTH = 128;

    /** The page counts in doubles, which are exact up to here. */
    private static final long MAX_COUNT = 1L << 52;

    private static final double MAX_NUMBER = 1e30;

    static MessageFields of(JsonNode node) {
        if (!node.isObject()) {
            throw new MalformedMessage("a JSON object was expected");
        }
        return new MessageFields(node);
    }

    boolean has(String name) {
        return node.hasNonNull(name);
    }

    /** An inner object; an empty one if it is absent. */
    MessageFields object(String name) {
        if (has(name) && !node.get(name).isObject()) {
            throw wrong(name, "an object");
        }
        return new MessageFields(node.path(name));
    }

    String text(String name) {
        return text(name, node.path(name));
    }

    @Nullable
    String optionalText(String name) {
        return has(name) ? text(name) : null;
    }

    /** Text that the monitor keeps many times over, and so must be short. */
    String label(String name) {
        String label = text(name);
        if (label.length() > MAX_LABEL_LENGTH) {
            throw new MalformedMessage(name + " is over " + MAX_LABEL_LENGTH + " characters");
        }
        return label;
    }

    int channel() {
        long channel = count("channel");
        if (channel >= MAX_CHANNELS) {
            throw new MalformedMessage("channel is over " + (MAX_CHANNELS - 1));
        }
        return (int) channel;
    }

    List<Integer> channels(String name) {
        return list(name, element -> {
            if (!element.isInt() || element.intValue() < 0 || element.intValue() >= MAX_CHANNELS) {
                throw wrong(name, "a list of channels");
            }
            return element.intValue();
        });
    }

    long count(String name) {
        JsonNode value = node.path(name);
        if (!value.canConvertToExactIntegral() || value.doubleValue() < 0 || value.doubleValue() > MAX_COUNT) {
            throw wrong(name, "a count");
        }
        return value.longValue();
    }

    long countOrZero(String name) {
        return has(name) ? count(name) : 0;
    }

    double number(String name) {
        JsonNode value = node.path(name);
        if (!isNumber(value)) {
            throw wrong(name, "a number");
        }
        return value.doubleValue();
    }

    @Nullable
    Double optionalNumber(String name) {
        return has(name) ? number(name) : null;
    }

    boolean flag(String name) {
        if (has(name) && !node.get(name).isBoolean()) {
            throw wrong(name, "true or false");
        }
        return node.path(name).booleanValue();
    }

    <T> List<T> objects(String name, Function<MessageFields, T> reader) {
        return list(name, element -> reader.apply(of(element)));
    }

    List<String> texts(String name) {
        return list(name, element -> text(name, element));
    }

    /** Checks that these are lists of one length, of numbers and nulls. */
    void requireSeries(String... names) {
        for (String name : names) {
            JsonNode series = node.path(name);
            if (!series.isArray() || series.size() != node.path(names[0]).size()) {
                throw wrong(name, "a list as long as " + names[0]);
            }
            for (JsonNode value : series) {
                if (!value.isNull() && !isNumber(value)) {
                    throw wrong(name, "a list of numbers");
                }
            }
        }
    }

    /** The permittivity, if there is one. An end that is not given leaves the interval open. */
    @Nullable
    Interval eps() {
        if (!has("eps")) {
            return null;
        }
        return new Interval(
                number("eps"),
                has("eps_low") ? number("eps_low") : Double.NEGATIVE_INFINITY,
                has("eps_high") ? number("eps_high") : Double.POSITIVE_INFINITY);
    }

    @Nullable
    Position position(String name) {
        if (!has(name)) {
            return null;
        }
        MessageFields place = object(name);
        var position = new Position(place.number("lat"), place.number("lon"), place.optionalNumber("heading_deg"));
        if (Math.abs(position.latDeg()) > 90 || Math.abs(position.lonDeg()) > 180) {
            throw wrong(name, "a latitude and longitude");
        }
        return position;
    }

    private <T> List<T> list(String name, Function<JsonNode, T> reader) {
        if (has(name) && !node.get(name).isArray()) {
            throw wrong(name, "a list");
        }
        List<T> elements = new ArrayList<>();
        node.path(name).forEach(element -> elements.add(reader.apply(element)));
        return List.copyOf(elements);
    }

    private static boolean isNumber(JsonNode value) {
        return value.isNumber() && Math.abs(value.doubleValue()) <= MAX_NUMBER;
    }

    private static String text(String name, JsonNode value) {
        if (!value.isTextual()) {
            throw wrong(name, "text");
        }
        return value.textValue();
    }

    private static MalformedMessage wrong(String name, String kind) {
        return new MalformedMessage(name + " is not " + kind);
    }
}
