package epsr.transport.message;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import epsr.inversion.Interval;
import epsr.inversion.Position;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Writes one message as a line of JSON. A number that is absent or not finite becomes null. */
final class JsonWriter {
    static final JsonFactory FACTORY = new JsonFactory();
    static final int SCHEMA = 1;

    private static final int DIGITS = 6;

    /** Enough for a millimetre in a longitude. */
    private static final int DEGREE_DIGITS = 11;

    /** Enough for a millimetre after a thousand kilometres of track. */
    private static final int DISTANCE_DIGITS = 9;

    private final JsonGenerator out;
    private final SignificantDigits decimal = new SignificantDigits();

    /** The fields of an object. */
    interface FieldWriter {
        void writeTo(JsonWriter json) throws IOException;
    }

    private JsonWriter(JsonGenerator out) {
        this.out = out;
    }

    /** Returns the UTF-8 of a message: the fields that all messages have, then its own. */
    static byte[] message(String unit, String run, FieldWriter fields) {
        var bytes = new ByteArrayOutputStream(0);
        try (JsonGenerator out = FACTORY.createGenerator(bytes)) {
            var json = new JsonWriter(out);
            out.writeStartObject();
            json.integer("schema", SCHEMA);
            json.text("unit", unit);
            json.text("run", run);
            fields.writeTo(json);
            out.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    void object(String name, FieldWriter fields) throws IOException {
        out.writeFieldName(name);
        element(fields);
    }

    void nothing(String name) throws IOException {
        out.writeNullField(name);
    }

    void beginArray(String name) throws IOException {
        out.writeArrayFieldStart(name);
    }

    void element(FieldWriter fields) throws IOException {
        out.writeStartObject();
        fields.writeTo(this);
        out.writeEndObject();
    }

    void element(String value) throws IOException {
        out.writeString(value);
    }

    /** Adds a whole message to an array. */
    void element(byte[] message) throws IOException {
        out.writeRawValue(new String(message, StandardCharsets.UTF_8));
    }

    void integers(String name, List<? extends @Nullable Integer> values) throws IOException {
        beginArray(name);
        for (Integer value : values) {
            if (value == null) {
                out.writeNull();
            } else {
                out.writeNumber(value);
            }
        }
        endArray();
    }

    void position(String name, @Nullable Position position) throws IOException {
        if (position == null || !Double.isFinite(position.latDeg() + position.lonDeg())) {
            nothing(name);
            return;
        }
        object(name, inner -> {
            number("lat", position.latDeg(), DEGREE_DIGITS);
            number("lon", position.lonDeg(), DEGREE_DIGITS);
            if (position.headingDeg() != null) {
                number("heading_deg", position.headingDeg());
            }
        });
    }

    /** A place along the track. */
    void distance(String name, @Nullable Double distanceM) throws IOException {
        number(name, distanceM == null ? Double.NaN : distanceM, DISTANCE_DIGITS);
    }

    void endArray() throws IOException {
        out.writeEndArray();
    }

    void text(String name, @Nullable String value) throws IOException {
        out.writeStringField(name, value);
    }

    void flag(String name, boolean value) throws IOException {
        out.writeBooleanField(name, value);
    }

    void integer(String name, long value) throws IOException {
        out.writeNumberField(name, value);
    }

    void time(String name, @Nullable Instant time) throws IOException {
        text(name, time == null ? null : time.truncatedTo(ChronoUnit.MICROS).toString());
    }

    void number(String name, @Nullable Double value) throws IOException {
        number(name, value == null ? Double.NaN : value, DIGITS);
    }

    void number(String name, double value) throws IOException {
        number(name, value, DIGITS);
    }

    private void number(String name, double value, int digits) throws IOException {
        out.writeFieldName(name);
        value(value, digits);
    }

    void interval(String name, String lowName, String highName, @Nullable Interval interval) throws IOException {
        number(name, interval == null ? Double.NaN : interval.value());
        number(lowName, interval == null ? Double.NaN : interval.low());
        number(highName, interval == null ? Double.NaN : interval.high());
    }

    void numbers(String name, int count, IntToDoubleFunction values) throws IOException {
        beginArray(name);
        for (int i = 0; i < count; i++) {
            value(values.applyAsDouble(i), DIGITS);
        }
        endArray();
    }

    private void value(double value, int digits) throws IOException {
        if (Double.isFinite(value)) {
            int start = decimal.format(value, digits);
            out.writeNumber(decimal.chars, start, decimal.chars.length - start);
        } else {
            out.writeNull();
        }
    }
}
