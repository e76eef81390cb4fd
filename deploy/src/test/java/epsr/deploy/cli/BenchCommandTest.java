package epsr.deploy.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import epsr.deploy.fixture.Ports;
import epsr.simulator.Simulation;
import epsr.simulator.file.SceneFiles;
import epsr.transport.monitor.feed.MonitorJson;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the figures are of, and never how large a time is. */
class BenchCommandTest {
    @TempDir
    Path folder;

    @Test
    void measuresRealWorkOnSimulatedGround() throws IOException {
        List<JsonNode> rows = bench(List.of("--only", "solvers,chain"));

        assertThat(rows)
                .extracting(row -> row.get("part").asText())
                .containsExactly("machine", "chain", "chain", "chain", "chain", "chain", "solvers", "solvers");
        assertThat(part(rows, "chain"))
                .filteredOn(row -> row.get("scene").asText().equals("layered"))
                .allSatisfy(row ->
                        assertThat(row.get("converged_percent").asDouble()).isGreaterThan(98))
                .extracting(row -> row.get("samples").asInt())
                .containsExactly(80, 256);
        assertThat(part(rows, "solvers")).allSatisfy(row -> {
            assertThat(row.get("peak_eps").asDouble()).isCloseTo(15, withinPercentage(2));
            assertThat(row.get("points").asInt()).isBetween(299, 300);
        });
    }

    @Test
    void measuresAUsersFile() throws IOException {
        Path file = folder.resolve("mine.csv");
        SceneFiles files = new SceneFiles(Simulation.of("buried"), file);
        files.write(3);
        List<String> words = new ArrayList<>(List.of(file.toString(), "--deadline", "0.001"));
        words.addAll(files.inversionOptions());

        List<JsonNode> rows = bench(words);

        assertThat(rows.stream().map(row -> row.get("part").asText()).distinct())
                .containsExactly("machine", "chain", "stages", "file", "threads", "methods", "deadline", "allocation");
        assertThat(part(rows, "threads"))
                .hasSizeGreaterThan(1)
                .allMatch(row -> row.get("identical").asBoolean());
        assertThat(part(rows, "methods"))
                .hasSize(5)
                .allMatch(row -> row.get("converged_percent").asInt() == 100);
        assertThat(part(rows, "deadline"))
                .hasSize(5)
                .allMatch(row -> row.get("cut_short_percent").asInt() == 100);
        assertThat(part(rows, "allocation"))
                .hasSize(5)
                .allMatch(row -> row.get("report_bytes").asInt() > 0);
        JsonNode fromFile = part(rows, "file").get(0);
        assertThat(fromFile.get("in_chain_ms").asDouble())
                .isPositive()
                .isLessThan(fromFile.get("mean_ms").asDouble());
        JsonNode stages = part(rows, "stages").get(0);
        assertThat(Stream.of("condition", "deconvolve", "solve", "refine", "report"))
                .map(stage -> stages.get(stage + "_us").asDouble())
                .allMatch(us -> us > 0 && us <= stages.get("total_us").asDouble());
    }

    @Test
    void accountsForEveryTraceOfTheAppliance() throws IOException {
        List<JsonNode> rows = part(bench(List.of("--only", "appliance", "--rate", "2000")), "appliance");

        assertThat(rows).extracting(row -> row.get("sent").asInt()).containsExactly(30, 300);
        assertThat(rows).allSatisfy(row -> {
            assertThat(row.get("missing").asInt()).isZero();
            assertThat(row.get("median_ms").asDouble()).isPositive();
            assertThat(row.get("first_estimate_s").asDouble()).isPositive();
        });
        assertThat(ProcessHandle.current().children())
                .noneMatch(child -> child.info().commandLine().orElse("").contains("speed-bench"));
    }

    @Test
    void aBrokerThatIsNotThereFailsBeforeAnyMeasurement() throws IOException {
        int port = Ports.freeTcp();

        Console console = Console.run("bench", "--broker", "mqtt://127.0.0.1:" + port);

        assertThat(console.status()).isEqualTo(1);
        assertThat(console.err()).hasLineCount(1).contains("127.0.0.1:" + port);
        assertThat(console.out()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --only chian                   | did you mean chain
            --seconds 0                    | give 0.001 to 600
            --seconds NaN                  | give 0.001 to 600
            --rate 0.5                     | give 1 to 100000
            --deadline -1                  | in milliseconds
            --only chain --rate 100        | --rate is for the part appliance
            --only chain --deadline 5      | --deadline is for the part deadline
            --plate plate.csv              | --plate is for your own traces
            --no-refine                    | --no-refine is for your own traces
            absent.csv                     | absent.csv
            absent.csv --only length       | leave out the file
            absent.csv --method all        | give --only methods
            """)
    void refusesWhatItWouldNotMeasure(String words, String message) {
        Console.run((Object[]) ("bench " + words).split(" ")).assertRefused(message);
    }

    private static List<JsonNode> bench(List<String> words) throws IOException {
        Console console = Console.run(Stream.concat(Stream.of("bench", "--json", "--seconds", "0.001"), words.stream())
                .toArray());
        assertThat(console.status()).as(console.err()).isZero();
        List<JsonNode> rows = new ArrayList<>();
        for (String line : console.out().lines().toList()) {
            rows.add(MonitorJson.MAPPER.readTree(line));
        }
        return rows;
    }

    private static List<JsonNode> part(List<JsonNode> rows, String name) {
        return rows.stream()
                .filter(row -> row.get("part").asText().equals(name))
                .toList();
    }
}
