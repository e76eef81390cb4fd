package epsr.deploy.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code simulate --solver fdtd}, on a grid so coarse that a trace takes milliseconds. */
class SimulateIn3dTest {
    /** The disc is within reach of the last three of six scans. */
    private static final String SCENE = """
            radar = {frequency_ghz = 0.5, samples = 48, interval_ns = 0.2, height_m = 0.2}
            lane = {length_m = 0.6, step_m = 0.1}
            fdtd = {cell_m = 0.025, reach_along_m = 0.2, reach_across_m = 0.2}
            layer = [{eps = 4}]
            object = [{along_m = 0.5, depth_m = 0.05, thickness_m = 0.05, diameter_m = 0.1, eps = 2}]
            """;

    @TempDir
    private Path folder;

    @Test
    void onlyWhatTheCacheLacksIsSolved() throws IOException {
        assertThat(simulate(SCENE, "--threads", 1).err()).contains("0 of 3 traces", "#] 3 of 3 traces");
        String first = Files.readString(folder.resolve("lanes/mine.csv"));
        assertThat(simulate(SCENE).err()).isEmpty();
        assertThat(folder.resolve("lanes/mine.csv")).hasContent(first);

        Path cache = folder.resolve("echoes.txt");
        String whole = Files.readString(cache);
        Files.writeString(cache, whole.substring(0, whole.length() - 20));
        assertThat(simulate(SCENE, "--threads", 3).err()).contains("1 of 1 traces");
        assertThat(simulate(SCENE).err()).isEmpty();
        assertThat(folder.resolve("lanes/mine.csv")).hasContent(first);

        assertThat(simulate(SCENE + "receiver = {noise = 0.01}").err()).isEmpty();
        assertThat(simulate(SCENE.replace("eps = 2", "eps = 2.1")).err()).contains("3 of 3 traces");
    }

    @Test
    void aSetListsEachLaneOnce() throws IOException {
        Console.run("simulate", "buried", "--set", folder.resolve("lanes"));
        simulate(SCENE);
        simulate(SCENE);

        JsonNode lanes =
                new ObjectMapper().readTree(folder.resolve("lanes/truth.json").toFile());
        assertThat(lanes.findValuesAsText("file")).containsExactly("buried.csv", "mine.csv");
        assertThat(lanes.at("/1/options").toString()).contains("\"mine-plate.csv\"", "\"point\"");
        assertThat(lanes.at("/1/objects/0/size_m").toString()).isEqualTo("[0.1,0.1,0.05]");
        assertThat(lanes.at("/1/objects/0/distance_m").asDouble()).isEqualTo(0.5);
    }

    @Test
    void anotherFileIsNeverTakenForACacheOrASet() throws IOException {
        Path notes = Files.writeString(folder.resolve("echoes.txt"), "my notes");
        simulate(SCENE).assertRefused("is not a cache");
        assertThat(notes).hasContent("my notes");

        Files.delete(notes);
        Path truth = Files.writeString(
                Files.createDirectories(folder.resolve("lanes")).resolve("truth.json"), "{}");
        simulate(SCENE).assertRefused("not a list of lanes");
        assertThat(truth).hasContent("{}");
    }

    @Test
    void aGridBeyondTheMemoryIsRefusedAtOnce() throws IOException {
        simulate(SCENE.replace("0.025", "0.0001")).assertRefused("million cells", "raise fdtd.cell_m");
    }

    @Test
    void theBarSaysHowLongIsLeft() {
        StringWriter out = new StringWriter();
        AtomicLong clockNs = new AtomicLong();
        SolverProgressBar bar = new SolverProgressBar(new PrintWriter(out), true, clockNs::get);
        bar.solved(0, 300);
        clockNs.set(45_000_000_000L);
        bar.solved(100, 300);
        assertThat(out.toString())
                .contains("\rSolving in 3D [##########--------------------] 100 of 300 traces, 1:30 left")
                .doesNotContain("\n");
    }

    private Console simulate(String scene, Object... more) throws IOException {
        Path file = Files.writeString(folder.resolve("mine.toml"), scene);
        Object[] words = {
            "simulate",
            file,
            "--solver",
            "fdtd",
            "--force",
            "--set",
            folder.resolve("lanes"),
            "--cache",
            folder.resolve("echoes.txt")
        };
        return Console.run(Stream.of(words, more).flatMap(Arrays::stream).toArray());
    }
}
