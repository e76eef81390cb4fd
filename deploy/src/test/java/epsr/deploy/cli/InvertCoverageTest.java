package epsr.deploy.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import epsr.inversion.Waveform;
import epsr.simulator.Simulation;
import epsr.simulator.scene.Scenes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code epsr invert} says of the ground along a track, and the parts and exports of a file. */
class InvertCoverageTest {
    private static final Simulation BARE = new Simulation(Scenes.parse(
            "[radar]\nsamples=128\ninterval_ns=0.08\nplate_distance_m=0.4\n[receiver]\nnoise=0.002\n[[layer]]\neps=6"));

    @TempDir
    Path folder;

    private Path table(String name, Waveform signal, List<String> columns) throws IOException {
        StringBuilder text = new StringBuilder("time_ns," + String.join(",", columns));
        for (int i = 0; i < signal.size(); i++) {
            text.append('\n').append(i * signal.intervalNs()).append(("," + signal.sample(i)).repeat(columns.size()));
        }
        return Files.writeString(folder.resolve(name), text);
    }

    private Console invert(List<String> columns, Object... options) throws IOException {
        List<Object> words = new ArrayList<>(List.of(
                "invert",
                table("line.csv", (Waveform) BARE.trace(0).signal(), columns),
                "--plate",
                table("plate.csv", (Waveform) BARE.plate(), List.of("plate")),
                "--plate-distance",
                0.4));
        words.addAll(List.of(options));
        return Console.run(words.toArray());
    }

    private static List<String> unplaced() {
        return IntStream.range(0, 21).mapToObj(k -> "trace" + k).toList();
    }

    /** The distance jumps from 1 m to 2 m, and channel 1 falls silent at 0.5 m. */
    private static List<String> faulty() {
        List<String> columns = new ArrayList<>();
        for (int k = 0; k <= 60; k += k == 20 ? 20 : 1) {
            for (int channel = 0; channel < (k <= 10 ? 2 : 1); channel++) {
                columns.add("trace" + columns.size() + "@channel=" + channel + "@distance_m=" + k / 20.0);
            }
        }
        return columns;
    }

    @Test
    void aJumpAndASilentChannelAreUnexaminedInEveryForm() throws IOException {
        Path csv = folder.resolve("coverage.csv");
        Path map = folder.resolve("map.geojson");
        Console run = invert(faulty(), "--coverage", "--json", "--csv", csv, "--geojson", map);
        List<String> stretches = new ArrayList<>();
        for (String line : run.out().lines().toList()) {
            JsonNode stretch = new ObjectMapper().readTree(line);
            stretches.add(stretch.get("channel") + " " + stretch.get("from_m").asDouble() + " "
                    + stretch.get("to_m").asDouble() + " " + stretch.get("examined"));
        }
        assertThat(stretches)
                .containsExactly(
                        "0 0.0 1.0 true", "0 1.0 2.0 false", "0 2.0 3.0 true", "1 0.0 0.5 true", "1 0.5 3.0 false");
        assertThat(Files.readAllLines(csv)).hasSize(6);
        assertThat(new ObjectMapper().readTree(map.toFile()).get("features")).hasSize(5);
        assertThat(invert(faulty(), "--coverage").out()).containsPattern("1\\.00 +2\\.00 +NOT EXAMINED: no traces");
        assertThat(invert(faulty(), "--contacts").err()).contains("2.50 m of track were not fully examined");
    }

    @Test
    void coverageNeedsADistance() throws IOException {
        Console run = invert(unplaced(), "--coverage", "--json");
        run.assertRefused("--scan-spacing");
        assertThat(invert(unplaced(), "--coverage", "--scan-spacing", 0.05).out())
                .containsPattern("0\\.00 +1\\.00 +examined");
        assertThat(invert(unplaced(), "--coverage", "--scan-spacing", 0.5).out())
                .containsPattern("0\\.00 +10\\.00 +NOT EXAMINED");
    }

    @Test
    void aPartOfTheFileKeepsItsTraceNumbers() throws IOException {
        Path csv = folder.resolve("results.csv");
        assertThat(invert(unplaced(), "--json", "--traces", "5:7", "--csv", csv).out())
                .hasLineCount(3)
                .contains("\"seq\":5,", "\"seq\":7,");
        assertThat(Files.readAllLines(csv)).hasSize(4);
        assertThat(invert(unplaced(), "--json", "--traces", "19:").out()).hasLineCount(2);
        invert(unplaced(), "--json", "--traces", "21:30").assertRefused("none of the file's 21");
        invert(unplaced(), "--traces", "7:5").assertRefused("100:199");
    }

    @Test
    void anArrayThatDoesNotMatchTheDataIsRefusedWithBothCounts() throws IOException {
        Path array = Files.writeString(
                folder.resolve("array.toml"), "[[channel]]\ntx = [-1, 0, 2]\nrx = [1, 0, 2]\n".repeat(4));
        invert(faulty(), "--array", array).assertRefused(" 2 ", " 4");
        invert(unplaced(), "--array", array).assertRefused("21", " 4");
    }
}
