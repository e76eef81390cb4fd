package epsr.transport.link;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HexFormat;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.internal.wire.MqttPublish;
import org.junit.jupiter.api.Test;

class PacketFilterTest {
    private static final int MAX_BYTES = 20_000;

    private static byte[] publishThenPing(int payloadBytes) throws MqttException {
        var publish = new MqttPublish("ü/车", new MqttMessage(new byte[payloadBytes]));
        var out = new ByteArrayOutputStream();
        out.writeBytes(publish.getHeader());
        out.writeBytes(publish.getPayload());
        out.writeBytes(HexFormat.of().parseHex("d000"));
        return out.toByteArray();
    }

    private static PacketFilter filter(byte[] bytes) {
        return new PacketFilter(new ByteArrayInputStream(bytes), MAX_BYTES);
    }

    @Property(seed = "6", tries = 200)
    void onlyAPacketBeyondTheLimitIsChanged(@ForAll @IntRange(max = 2 * MAX_BYTES) int payloadBytes)
            throws IOException, MqttException {
        int topicAndIdBytes = 10;
        byte[] expected = publishThenPing(Math.min(payloadBytes, MAX_BYTES - topicAndIdBytes));
        assertThat(filter(publishThenPing(payloadBytes)).readNBytes(expected.length))
                .isEqualTo(expected);
    }

    @Test
    void anEmojiInATopicBecomesQuestionMarks() throws IOException {
        byte[] packet = filter(HexFormat.of().parseHex("3009" + "000661f09f9a9962" + "21"))
                .readNBytes(11);
        assertThat(new String(packet, 4, 7, UTF_8)).isEqualTo("a????b!");
    }

    @Property(seed = "7", tries = 300)
    void anyBytesEndInAnOrdinaryFailure(@ForAll byte[] bytes) {
        assertThatIOException().isThrownBy(() -> filter(bytes).readAllBytes());
    }
}
