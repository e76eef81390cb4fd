package epsr.transport.message;

import static epsr.transport.fixture.Examples.RUN;
import static epsr.transport.fixture.Examples.UNIT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import epsr.inversion.Estimate;
import epsr.inversion.Interval;
import epsr.inversion.Layer;
import epsr.inversion.Method;
import epsr.inversion.Signal;
import epsr.inversion.Stamp;
import epsr.inversion.Status;
import epsr.inversion.Sweep;
import epsr.inversion.Target;
import epsr.inversion.Waveform;
import epsr.inversion.report.ResultRecord;
import epsr.transport.fixture.Examples;
import epsr.transport.fixture.Schemas;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RecordMessagesTest {
    private static final Waveform TRACE = new Waveform(0.5, 0.1, new double[] {0, -1e-9, Double.NaN});
    private static final Sweep SWEEP = new Sweep(new double[] {3e8, 3e9}, new double[] {1, 2}, new double[] {3, 4});

    @Test
    void theResultRecordIsTheOneInTheManual() throws IOException {
        String manual = Files.readString(Schemas.DOCS.resolve("mqtt.md"));
        int start = manual.indexOf("{\"schema\": 1");
        String example = manual.substring(start, manual.indexOf("```", start));

        assertThat(Schemas.valid("estimate", RecordMessages.estimate(Examples.report(17), false)))
                .isEqualTo(Schemas.parse(example.getBytes(UTF_8)));
    }

    @Test
    void everyFieldThatIsSentIsInASchemaAndInTheManual() throws IOException {
        String manual = Files.readString(Schemas.DOCS.resolve("mqtt.md"));
        byte[] status = StatusMessages.status(
                UNIT,
                RUN,
                Examples.status(),
                new OutboxHealth(1, 1, 0, 0, 0, 1, 0, 0, 0, 0, null),
                new LinkHealth(true, 0, 0, null));
        var messages = List.of(
                List.of("profile", display(TRACE)),
                List.of("profile", display(SWEEP)),
                List.of("contact", Schemas.valid("contact", RecordMessages.contact(UNIT, RUN, Examples.contact(3)))),
                List.of("status", Schemas.valid("status", status)));
        for (var message : messages) {
            String schema = Schemas.text(message.get(0) + ".schema.json")
                    + (message.get(0).equals("contact")
                            ? ""
                            : Schemas.text(
                                    message.get(0).equals("profile") ? "estimate.schema.json" : "contact.schema.json"));
            for (String field : fields((JsonNode) message.get(1), new TreeSet<>())) {
                assertThat(schema).contains("\"" + field + "\":");
                assertThat(manual.contains("`" + field + "`")).as(field).isTrue();
            }
        }
    }

    private static Set<String> fields(JsonNode json, Set<String> names) {
        json.fieldNames().forEachRemaining(names::add);
        json.forEach(inner -> fields(inner, names));
        return names;
    }

    private static JsonNode display(Signal signal) {
        return Schemas.valid("profile", RecordMessages.display(Examples.report(UNIT, RUN, 0, Examples.detail(signal))));
    }

    @Test
    void aDisplayCarriesTheSignal() {
        assertThat(display(TRACE).at("/trace/measured")).hasToString("[0.0,-1.0E-9,null]");
        assertThat(display(SWEEP).at("/sweep/frequency_hz/1").asDouble()).isEqualTo(3e9);
        assertThat(display(SWEEP).at("/profile/eps")).hasToString("[1.0,2.9]");
    }

    @Test
    void groundThatWasNotExaminedHasNoReach() {
        for (Status status : Status.values()) {
            for (Method method : Method.values()) {
                JsonNode json = record(Estimate.unexamined(status, method, 0));
                assertThat(json.get("status").asText()).isEqualTo(status.label());
                assertThat(json.get("reach_m").asDouble()).isZero();
                assertThat(json.get("profile").isNull()).isTrue();
            }
        }
    }

    @Test
    void metalAndNumbersThatAreNotFiniteBecomeNull() {
        var metal = new Layer.Metal(0.5);
        var wild = new Layer.Dielectric(0.4, 0.1, new Interval(Double.NaN, 1, Double.POSITIVE_INFINITY), null);
        JsonNode json = record(new Estimate(
                Status.POOR_FIT,
                Method.TAIL,
                List.of(wild, metal),
                new Target(metal, null),
                0.5,
                Double.NaN,
                1,
                1,
                true,
                null));

        assertThat(json.at("/layers/0/eps_high").isNull()).isTrue();
        assertThat(json.at("/target/eps").isNull()).isTrue();
        assertThat(json.at("/target/metal").asBoolean()).isTrue();
    }

    private static JsonNode record(Estimate estimate) {
        return Schemas.valid(
                "estimate", RecordMessages.estimate(new ResultRecord(UNIT, RUN, Stamp.of(0, 0), estimate), true));
    }

    @Test
    void theSchemasRefuseWrongMessages() {
        var record = (ObjectNode) display(TRACE);
        assertThat(Schemas.allows("estimate", record.deepCopy().put("status", "clear")))
                .isFalse();
        assertThat(Schemas.allows("estimate", record.deepCopy().put("time", "noon")))
                .isFalse();
        assertThat(Schemas.allows("profile", record.deepCopy().without("reach_m")))
                .isFalse();
        var will = (ObjectNode) Schemas.valid("status", StatusMessages.offline(UNIT, RUN));
        assertThat(Schemas.allows("status", will.put("state", "running"))).isFalse();
    }

    @Property(seed = "1", tries = 5000)
    void numbersKeepTheirDigits(
            @ForAll int mantissa,
            @ForAll @IntRange(min = -30, max = 20) int power,
            @ForAll @IntRange(min = 6, max = 11) int digits) {
        double value = mantissa * Math.pow(10, power) / 7;
        var decimal = new SignificantDigits();
        int start = decimal.format(value, digits);
        double read = new BigDecimal(decimal.chars, start, decimal.chars.length - start).doubleValue();

        assertThat(Math.abs(read - value)).isLessThanOrEqualTo(Math.abs(value) * 5.001 * Math.pow(10, -digits));
    }
}
