package epsr.device.calibration;

import com.fasterxml.jackson.databind.JsonNode;
import epsr.device.text.MessageText;
import epsr.inversion.InputException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A JSON object, read strictly. A refusal is an {@link InputException} that gives the cause alone. */
final class CalibrationFields {
    private final JsonNode object;
    private final Set<String> read = new HashSet<>();

    CalibrationFields(JsonNode object) {
        this.object = object;
    }

    boolean has(String key) {
        return object.hasNonNull(key);
    }

    void skip(String key) {
        read.add(key);
    }

    String text(String key) {
        return get(key, "text", JsonNode::isTextual).textValue();
    }

    boolean flag(String key) {
        return get(key, "true or false", JsonNode::isBoolean).booleanValue();
    }

    double number(String key) {
        return get(key, "a number", CalibrationFields::finite).doubleValue();
    }

    int whole(String key, int least) {
        return get(
                        key,
                        "a whole number from " + least,
                        node -> finite(node) && node.doubleValue() == Math.max(least, node.intValue()))
                .intValue();
    }

    double[] numbers(String key) {
        return items(get(key, "a list of numbers", node -> listOf(node, CalibrationFields::finite)))
                .mapToDouble(JsonNode::doubleValue)
                .toArray();
    }

    double[] numbers(String key, int count) {
        double[] numbers = numbers(key);
        if (numbers.length != count) {
            throw new InputException(key + " has " + numbers.length + " numbers and not " + count);
        }
        return numbers;
    }

    List<CalibrationFields> objects(String key) {
        return items(get(key, "a list of objects", node -> listOf(node, JsonNode::isObject)))
                .map(CalibrationFields::new)
                .toList();
    }

    /** Refuses a key that has a value and was not read. */
    void finish() {
        object.fieldNames().forEachRemaining(key -> {
            if (has(key) && !read.contains(key)) {
                throw new InputException("the key " + MessageText.quote(key) + " does not belong");
            }
        });
    }

    private JsonNode get(String key, String wanted, Predicate<JsonNode> fits) {
        read.add(key);
        if (!fits.test(object.path(key))) {
            throw new InputException(key + (has(key) ? " is not " + wanted : " is missing"));
        }
        return object.path(key);
    }

    private static boolean finite(JsonNode node) {
        return node.isNumber() && Double.isFinite(node.doubleValue());
    }

    private static boolean listOf(JsonNode node, Predicate<JsonNode> fits) {
        return node.isArray() && !node.isEmpty() && items(node).allMatch(fits);
    }

    private static Stream<JsonNode> items(JsonNode array) {
        return IntStream.range(0, array.size()).mapToObj(array::path);
    }
}
