package epsr.transport.monitor.feed;

import static epsr.transport.monitor.Messages.METAL;
import static epsr.transport.monitor.Messages.PLASTIC;
import static epsr.transport.monitor.Messages.ROVER;
import static epsr.transport.monitor.Messages.edited;
import static epsr.transport.monitor.Messages.read;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import epsr.inversion.Interval;
import epsr.transport.link.Message;
import epsr.transport.monitor.Messages;
import epsr.transport.monitor.fleet.Fleet;
import epsr.transport.monitor.fleet.GroundView;
import epsr.transport.monitor.fleet.ViewRequest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class MessageReaderTest {
    private static final Message ESTIMATE = ROVER.estimate(2, 17, PLASTIC);
    private static final List<Message> ALL = List.of(
            ESTIMATE,
            ROVER.profile(2, 17),
            ROVER.contact(0, 17, "wood"),
            ROVER.driving(17, false, 3, 1),
            ROVER.alert(0, 17, 4, 1),
            ROVER.fit(0),
            ROVER.list(1, List.of(ROVER.contact(0, 17))),
            ROVER.survey(Messages.examined(0, 0, 1)),
            ROVER.coverage(Messages.gap(0, 1, 2, "skipped")),
            edited(
                    ROVER.ground(0, 4, 0),
                    json -> json.put("columns", 2).putArray("levels_db").add(1).addNull()));

    @Test
    void readsWhatTheApplianceWrites() {
        var estimate = (ReceivedMessage.EstimateMessage) read(ESTIMATE);
        assertThat(estimate.seq()).isEqualTo(17);
        assertThat(estimate.examined()).isTrue();
        assertThat(estimate.layers()).hasSize(3);
        assertThat(estimate.target())
                .isEqualTo(new ReceivedMessage.ReportedLayer(0.5, 0.1, new Interval(2.9, 2.7, 3.1), false, 0.48));
        assertThat(((ReceivedMessage.EstimateMessage) read(ROVER.estimate(0, 0, METAL)))
                        .target()
                        .metal())
                .isTrue();
        assertThat(((ReceivedMessage.ContactMessage) read(ALL.get(2))).materials())
                .containsExactly("wood");
        assertThat(((ReceivedMessage.StatusMessage) read(ROVER.running())).latencyP95Ms())
                .isEqualTo(2.5);
        assertThat(((ReceivedMessage.StatusMessage) read(ROVER.offline())).state())
                .isEqualTo("offline");
    }

    @Test
    void ignoresCommandsAndAClearedStatus() {
        assertThat(MessageReader.read("epsr/rover-1/command", new byte[] {1}, false))
                .isEmpty();
        assertThat(MessageReader.read("epsr/rover-1/status", new byte[0], false))
                .isEmpty();
    }

    @Test
    void takesANewerUnitsFieldsAndStatusesButNeverAsExamined() {
        var estimate = (ReceivedMessage.EstimateMessage)
                read(edited(ESTIMATE, json -> json.put("status", "jammed").put("extra", 1)));
        assertThat(estimate.examined()).isFalse();
        assertThat(estimate.json()).contains("\"extra\":1");
    }

    @Test
    void anyLayoutOrEncodingBecomesOneLineOfAscii() throws IOException {
        JsonNode json = ((ObjectNode) MonitorJson.MAPPER.readTree(ESTIMATE.payload())).put("run", "\u009b2J\u00e9");
        String pretty = json.toPrettyString();
        for (byte[] payload :
                List.of(pretty.getBytes(UTF_8), ("\ufeff" + pretty).getBytes(UTF_8), pretty.getBytes(UTF_16))) {
            String line =
                    MessageReader.read(ESTIMATE.topic(), payload, false).get(0).json();
            assertThat(line).matches("\\{[ -~]*");
            assertThat(MonitorJson.MAPPER.readTree(line)).isEqualTo(json);
        }
    }

    @Test
    void saysWhyItRefuses() {
        refuses(json -> json.put("unit", "rover-2"), "unit is not that of the topic");
        refuses(json -> json.put("channel", 3), "channel is not that of the topic");
        refuses(json -> json.put("schema", 2), "upgrade the monitor");
        refuses(json -> json.put("seq", -1), "seq is not a count");
        refuses(json -> json.put("seq", Long.MAX_VALUE), "seq is not a count");
        refuses(json -> json.remove("layers"), "layers is not a list");
        refuses(json -> json.withObjectProperty("position").put("lat", 91), "position");
        refuses(json -> json.put("extra", "x".repeat(70_000)), "over 64 KiB");
        for (String text : List.of("", "{", "{} {}", "[".repeat(10_000), "{\"seq\":1,\"seq\":2}", "null")) {
            assertThatThrownBy(() -> MessageReader.read(ESTIMATE.topic(), text.getBytes(UTF_8), false))
                    .isInstanceOf(MalformedMessage.class)
                    .hasMessageContaining("JSON");
        }
    }

    private static void refuses(Consumer<ObjectNode> edit, String reason) {
        assertThatThrownBy(() -> read(edited(ESTIMATE, edit)))
                .isInstanceOf(MalformedMessage.class)
                .hasMessageContaining(reason);
    }

    @Test
    void anyFieldOfAnyTypeIsRefusedOrShown() throws IOException {
        JsonNode oddities = MonitorJson.MAPPER.readTree("[null, true, -1, 0, 0.5, 1e29, 1e999, \"x\", [], [[]], {}]");
        int refused = 0;
        int taken = 0;
        for (Message message : ALL) {
            for (String path : paths(MonitorJson.MAPPER.readTree(message.payload()), "")) {
                int cut = path.lastIndexOf('/');
                for (JsonNode oddity : oddities) {
                    Message odd = edited(
                            message,
                            json -> ((ObjectNode) json.at(path.substring(0, cut)))
                                    .set(path.substring(cut + 1), oddity));
                    if (isShown(odd)) {
                        taken++;
                    } else {
                        refused++;
                    }
                }
            }
        }
        assertThat(Math.min(refused, taken)).isGreaterThan(300);
    }

    @Property(tries = 500, seed = "6")
    void aDamagedByteIsRefusedOrShown(
            @ForAll @IntRange(max = 9) int which, @ForAll @IntRange(max = 5000) int at, @ForAll byte value)
            throws IOException {
        byte[] payload = ALL.get(which).payload().clone();
        payload[at % payload.length] = value;
        Message damaged = new Message(ALL.get(which).topic(), payload, false);
        if (isShown(damaged)) {
            assertThat(MonitorJson.MAPPER.readTree(read(damaged).json()))
                    .isEqualTo(MonitorJson.MAPPER.readTree(payload));
        }
    }

    private static boolean isShown(Message message) {
        Fleet fleet = new Fleet(() -> 0);
        try {
            fleet.add(read(message));
        } catch (MalformedMessage e) {
            return false;
        }
        assertThat(fleet.overview(Messages.CONNECTED, 0).units()).hasSize(1);
        GroundView ground = fleet.view("rover-1", ViewRequest.live(20), true).ground();
        assertThat(ground == null ? 1 : ground.section().window().binWidth())
                .isPositive()
                .isFinite();
        return true;
    }

    private static List<String> paths(JsonNode node, String prefix) {
        List<String> paths = new ArrayList<>();
        node.properties().forEach(field -> {
            paths.add(prefix + "/" + field.getKey());
            paths.addAll(paths(field.getValue(), prefix + "/" + field.getKey()));
            paths.addAll(paths(field.getValue().path(0), prefix + "/" + field.getKey() + "/0"));
        });
        return paths;
    }
}
