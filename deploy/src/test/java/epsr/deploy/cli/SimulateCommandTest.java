package epsr.deploy.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import epsr.deploy.fixture.Patience;
import epsr.deploy.source.SourceOptions;
import epsr.deploy.source.Sources;
import epsr.device.TraceSource;
import epsr.device.file.FileOptions;
import epsr.device.file.RadarFile;
import epsr.inversion.Estimate;
import epsr.inversion.Inverter;
import epsr.inversion.Trace;
import epsr.inversion.Waveform;
import epsr.simulator.Simulation;
import epsr.simulator.scene.Scenes;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    private Path folder;

    @Test
    void aFileHoldsTheTracesWithTheirPlacesAndTheTruthLiesBesideIt() throws IOException {
        Path file = folder.resolve("my lane.csv");
        Console console = Console.run("simulate", "demo", "--out", file, "--traces", 164, "--seed", 3);

        assertThat(console.out()).contains("Next: epsr invert '" + file + "' --plate '");
        Simulation simulation = new Simulation(Scenes.load("demo", 3));
        try (RadarFile read = RadarFile.open(file, FileOptions.DEFAULT)) {
            for (int index = 0; index < 164; index++) {
                Trace trace = read.next();
                assertThat(samples(trace)).isEqualTo(samples(simulation.trace(index)));
                assertThat(trace.stamp().channel()).isEqualTo(index % 4);
                assertThat(trace.stamp().distanceM()).isCloseTo(0.05 * Math.floorDiv(index, 4), within(1e-6));
            }
            assertThat(read.next()).isNull();
        }
        JsonNode truth = JSON.readTree(folder.resolve("my lane.truth.json").toFile());
        assertThat(truth.at("/objects/0/eps").asDouble()).isEqualTo(2.8);
        assertThat(truth.at("/objects/1/metal").asBoolean()).isTrue();
        assertThat(truth.at("/traces/0/object").isNull()).isTrue();
        assertThat(truth.at("/traces/161/object").toString()).isEqualTo("0");
        assertThat(truth.at("/traces/161/layers/0/top_m").asDouble())
                .isCloseTo(simulation.truth(1, 40).heightM(), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"demo,a.csv", "step,a.csv", "forward,a.csv", "sweep,a.csv", "sweep,a.s1p"})
    void thePrintedCommandInvertsTheFileAsTheSceneItselfWould(String scene, String name) throws IOException {
        String printed = Console.run("simulate", scene, "--out", folder.resolve(name), "--traces", 1)
                .out();
        String command = printed.substring(printed.indexOf("invert ")).strip() + " --json";
        Console inverted = Console.run((Object[]) command.split(" "));

        assertThat(inverted.err()).isEmpty();
        Simulation simulation = Simulation.of(scene);
        Estimate direct = new Inverter(simulation.settings(), simulation.plate(), System::nanoTime)
                .invert(simulation.trace(0).signal());
        JsonNode result = JSON.readTree(inverted.out());
        assertThat(result.get("layers")).hasSameSizeAs(direct.layers());
        assertThat(result.get("misfit").asDouble()).isCloseTo(direct.misfit(), within(1e-5));
    }

    @Test
    void aPrintedForwardLookingSceneIsWrittenAndFocused() throws IOException {
        Path scene = Files.writeString(
                folder.resolve("mine.toml"),
                Console.run("simulate", "ahead", "--print").out());
        String printed = Console.run("simulate", scene, "--out", folder.resolve("a.csv"), "--traces", 64)
                .out();
        String command = printed.substring(printed.indexOf("invert ")).strip() + " --json";

        assertThat(command).contains("--array");
        assertThat(Console.run((Object[]) command.split(" ")).out()).hasLineCount(64);
    }

    @Test
    void aPrintedSceneIsTheSameScene() throws IOException {
        Path file = Files.writeString(
                folder.resolve("mine.toml"),
                Console.run("simulate", "lane", "--print").out());
        assertThat(Scenes.load(file.toString(), null)).isEqualTo(Scenes.load("lane", null));
    }

    @ParameterizedTest
    @CsvSource({"a.csv", "a.plate.csv", "a.air.csv", "a.truth.json"})
    void noneOfItsFilesIsReplacedButByForce(String name) throws IOException {
        Path mine = Files.writeString(folder.resolve(name), "mine");
        Path out = folder.resolve("a.csv");
        Console.run("simulate", "demo", "--out", out, "--traces", 1).assertRefused(name + " exists already");
        assertThat(folder.toFile().list()).containsExactly(name);
        assertThat(mine).hasContent("mine");

        assertThat(Console.run("simulate", "demo", "--out", out, "--traces", 1, "--force")
                        .out())
                .contains(name);
        assertThat(mine).content().doesNotContain("mine");
    }

    @Test
    void itServesTheSceneWithItsFaults() throws Exception {
        StringWriter out = new StringWriter();
        CompletableFuture<Integer> status = CompletableFuture.supplyAsync(() -> Main.commandLine()
                .setOut(new PrintWriter(out, true))
                .execute("simulate demo --serve tcp://127.0.0.1:0 --traces 30 --faults duplicate --fault-every 10"
                        .split(" ")));
        Patience.until(() -> out.toString().contains("--out"));
        String spec = out.toString().lines().findFirst().orElseThrow().replace("Serving ", "");

        Simulation simulation = Simulation.of("demo");
        try (TraceSource radar = Sources.open(spec, null, SourceOptions.DEFAULT)) {
            for (int index = 0; index < 30; index++) {
                assertThat(samples(radar.next())).isEqualTo(samples(simulation.trace(index)));
            }
            assertThat(radar.health().duplicates()).isPositive();
            assertThat(status.get(1, TimeUnit.MINUTES)).isZero();
        }
        assertThat(out.toString()).contains("Numbered 30 traces");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        buried                                          | give --out
        nowhere --out @a.csv                            | there is no scene
        buried --out @a.dzt                             | .csv or .s1p
        buried --out @a.s1p                             | one sweep
        buried --out @missing/a.csv                     | cannot be written
        buried --out @a.csv --traces 0                  | 1 or more
        buried --out @a.csv --traces 99999999           | too many
        buried --out @a.csv --rate 5                    | add --serve
        buried --out @a.csv --print                     | goes alone
        buried --out @a.csv --solver fem                | layers or fdtd
        step --out @a.csv --solver fdtd                 | use the layers solver
        buried --out @a.csv --threads 0                 | give 1 to
        buried --out @a.csv --set @lanes                | one whole lap
        buried --out @a.csv --show sky                  | add --serve
        buried --serve tcp://127.0.0.1:0 --show moon    | sky, plate, ground or drive
        ahead --out @a.csv --solver fdtd                | leave out --solver
        ahead --set @lanes                              | looks down
        ahead --serve tcp://127.0.0.1:0 --show sky      | looks down
        ahaed --print                                   | did you mean ahead
        buried --serve radar                            | cannot be served
        buried --serve tcp://127.0.0.1:0 --rate 0       | the rate is
        buried --serve tcp://127.0.0.1:0 --faults tron  | torn
        """)
    void badUsageIsRefusedAndLeavesNothing(String words, String remedy) {
        Console.run((Object[]) ("simulate " + words).replace("@", folder + "/").split(" "))
                .assertRefused(remedy);
        assertThat(folder).isEmptyDirectory();
    }

    private static double[] samples(Trace trace) {
        return ((Waveform) trace.signal()).samples();
    }
}
