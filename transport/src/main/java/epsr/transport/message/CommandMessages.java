package epsr.transport.message;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import epsr.inversion.InputException;
import epsr.inversion.Method;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads commands and writes their replies. */
public final class CommandMessages {
    private static final int MAX_BYTES = 1024;
    private static final int MAX_ID_LENGTH = 64;
    private static final double MIN_DEADLINE_MS = 0.1;
    private static final double MAX_DEADLINE_MS = 60_000;
    private static final String EXAMPLE = "send one JSON object such as {\"command\": \"pause\"}";

    private record FieldValue(JsonToken kind, String text) {}

    private CommandMessages() {}

    /**
     * Gives a valid command to the handler, and returns the reply to any message.
     *
     * @param handler refuses a command by throwing; the exception's message goes into the reply
     */
    public static byte[] answer(String unit, String run, byte[] message, Consumer<Command> handler) {
        String id = null;
        try {
            Map<String, FieldValue> fields = fields(message);
            id = id(fields.remove("id"));
            handler.accept(command(fields));
            return reply(unit, run, id, null);
        } catch (RuntimeException e) {
            return reply(unit, run, id, e.getMessage() == null ? e.toString() : e.getMessage());
        }
    }

    private static byte[] reply(String unit, String run, @Nullable String id, @Nullable String error) {
        return JsonWriter.message(unit, run, json -> {
            json.text("id", id);
            json.flag("ok", error == null);
            json.text("error", error);
        });
    }

    private static Map<String, FieldValue> fields(byte[] message) {
        if (message.length > MAX_BYTES) {
            throw new InputException("the command is longer than " + MAX_BYTES + " bytes; " + EXAMPLE);
        }
        var fields = new LinkedHashMap<String, FieldValue>();
        try (JsonParser parser = JsonWriter.FACTORY.createParser(message)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new InputException("the command is not a JSON object; " + EXAMPLE);
            }
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                if (fields.put(name, new FieldValue(parser.nextToken(), parser.getText())) != null) {
                    throw new InputException("the field " + name + " appears twice; give it once");
                }
                parser.skipChildren();
            }
            if (parser.nextToken() != null) {
                throw new InputException("something follows the command; " + EXAMPLE);
            }
        } catch (IOException e) {
            throw new InputException("the command is not valid JSON; " + EXAMPLE, e);
        }
        return fields;
    }

    private static @Nullable String id(@Nullable FieldValue id) {
        if (id == null) {
            return null;
        }
        if (id.kind() != JsonToken.VALUE_STRING
                || id.text().codePointCount(0, id.text().length()) > MAX_ID_LENGTH) {
            throw new InputException("the id is not usable; give a string of up to " + MAX_ID_LENGTH + " characters");
        }
        return id.text();
    }

    private static Command command(Map<String, FieldValue> fields) {
        FieldValue schema = fields.remove("schema");
        if (schema != null && !schema.equals(new FieldValue(JsonToken.VALUE_NUMBER_INT, "" + JsonWriter.SCHEMA))) {
            throw new InputException("the schema is " + schema.text() + "; this unit knows " + JsonWriter.SCHEMA);
        }
        FieldValue name = fields.remove("command");
        Command command = switch (name == null ? "" : name.text()) {
            case "pause" -> new Command.Pause();
            case "resume" -> new Command.Resume();
            case "method" -> new Command.UseMethod(method(fields.remove("method")));
            case "deadline" -> new Command.UseDeadline(deadlineMs(fields.remove("deadline_ms")));
            default ->
                throw new InputException(
                        "the field command is missing or unknown; give pause, resume, method or deadline");
        };
        if (!fields.isEmpty()) {
            throw new InputException(
                    "this command has no field " + fields.keySet().iterator().next() + "; leave it out");
        }
        return command;
    }

    private static Method method(@Nullable FieldValue value) {
        for (Method method : Method.values()) {
            if (value != null && method.label().equals(value.text())) {
                return method;
            }
        }
        throw new InputException("the field method is missing or unknown; give one of "
                + Arrays.stream(Method.values()).map(Method::label).collect(Collectors.joining(", ")));
    }

    private static @Nullable Double deadlineMs(@Nullable FieldValue value) {
        if (value != null && value.kind() == JsonToken.VALUE_NULL) {
            return null;
        }
        double ms = value != null && value.kind().isNumeric() ? Double.parseDouble(value.text()) : Double.NaN;
        if (!(ms >= MIN_DEADLINE_MS && ms <= MAX_DEADLINE_MS)) {
            throw new InputException("the field deadline_ms is missing or out of range; give a number from "
                    + MIN_DEADLINE_MS + " to " + (long) MAX_DEADLINE_MS + ", or null for the configured deadline");
        }
        return ms;
    }
}
