package epsr.deploy.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code epsr invert} on the gprMax traces in scenes/. It prints the figures of docs/accuracy.md. */
class CommittedScenesTest {
    private static final Path SCENES = Path.of("../scenes");

    private static JsonNode truths(String set) throws IOException {
        JsonNode truths =
                new ObjectMapper().readTree(SCENES.resolve(set + "/truth.json").toFile());
        assertThat(truths).isNotEmpty();
        return truths;
    }

    private static JsonNode invert(String set, JsonNode truth, boolean withDiameter) throws IOException {
        List<Object> options = new ArrayList<>();
        truth.get("options")
                .forEach(word -> options.add(
                        word.asText().endsWith(".out") ? SCENES.resolve(set + "/" + word.asText()) : word.asText()));
        int at = options.indexOf("--object-diameter");
        if (!withDiameter) {
            options.subList(at, at + 2).clear();
        }
        return Answers.invert(SCENES.resolve(set + "/" + truth.get("file").asText()), options)
                .get(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fullwave", "objects"})
    void everyLayerIsFoundWithinItsTolerance(String set) throws IOException {
        for (JsonNode truth : truths(set)) {
            JsonNode record = invert(set, truth, true);

            assertThat(record.get("status").asText()).isEqualTo("converged");
            assertThat(record.get("layers")).hasSize(truth.get("count").asInt());
            for (JsonNode probe : truth.get("layers")) {
                JsonNode layer = layerAt(record, probe.get("probe_m").asDouble());
                System.out.println(truth.get("file") + " has " + probe + " and reads " + layer);
                for (String key : probe.has("thickness_m") ? List.of("eps", "thickness_m") : List.of("eps")) {
                    assertThat(layer.get(key).asDouble())
                            .as("%s of %s", key, truth.get("file"))
                            .isCloseTo(
                                    probe.get(key).asDouble(),
                                    withinPercentage(
                                            100 * probe.get("tolerance").asDouble()));
                }
            }
        }
    }

    @Test
    void aDiscOfUnknownSizeIsNeverAConfidentLayer() throws IOException {
        for (JsonNode truth : truths("objects")) {
            JsonNode record = invert("objects", truth, false);

            assertThat(record.get("status").asText()).isEqualTo("poor_fit");
            assertThat(record.at("/layers/0/eps").asDouble())
                    .isCloseTo(truth.at("/layers/0/eps").asDouble(), withinPercentage(5));
        }
    }

    private static JsonNode layerAt(JsonNode record, double depthM) {
        JsonNode found = record.at("/layers/0");
        for (JsonNode layer : record.get("layers")) {
            found = layer.get("top_m").asDouble() <= depthM ? layer : found;
        }
        return found;
    }
}
