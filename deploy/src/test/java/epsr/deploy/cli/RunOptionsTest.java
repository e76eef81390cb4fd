package epsr.deploy.cli;

import static org.assertj.core.api.Assertions.assertThat;

import epsr.deploy.config.BrokerChoice;
import epsr.deploy.config.Config;
import epsr.deploy.config.PublishingConfig;
import epsr.deploy.pipeline.PipelineOptions;
import epsr.deploy.service.RunPlan;
import epsr.deploy.source.SourceOptions;
import epsr.inversion.Method;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class RunOptionsTest {
    private static final Path PACKAGED = Path.of("src/deb/epsr.toml");
    private static final Pattern EXAMPLE = Pattern.compile("(?m)^#(\\w+) = ");

    @TempDir
    Path folder;

    private Path config(String text) throws IOException {
        return Files.writeString(folder.resolve("epsr.toml"), text);
    }

    private static RunOptions options(Path config, String... more) {
        return CommandLine.populateCommand(
                new RunOptions(),
                Stream.concat(Stream.of("--config", config.toString()), Stream.of(more))
                        .toArray(String[]::new));
    }

    @Test
    void thePackagedFileNamesNoSourceSoThatNothingSimulatedIsEverPublishedByDefault() {
        Console.run("run", "--config", PACKAGED).assertRefused("no source is given", "epsr.toml");
    }

    @Test
    void thePackagedFilesExamplesAreKnownKeysAndShowTheTrueDefaults() throws IOException {
        // These name files, or exclude the embedded broker's keys.
        String text = Files.readString(PACKAGED).replaceAll("(?m)^#(\\w+_file|materials|array|url) = .*", "");
        RunOptions.Choices choices =
                options(config(EXAMPLE.matcher(text).replaceAll("$1 = "))).choices();
        assertThat(choices.config().publishing()).isEqualTo(PublishingConfig.DEFAULT);
        assertThat(choices.config().pipeline()).isEqualTo(PipelineOptions.DEFAULT.withWorkers(4));
        assertThat(choices.config().recorderBytes())
                .isEqualTo(options(PACKAGED).choices().config().recorderBytes());
        assertThat(choices.hardware().spi()).isEqualTo(SourceOptions.DEFAULT.spi());
        assertThat(choices.hardware().sweep()).isEqualTo(SourceOptions.DEFAULT.sweep());
        assertThat(choices.hardware().wheel().directionPin()).isEqualTo(27);
        assertThat(choices.hardware().position().receiver()).isEqualTo("nmea:/dev/ttyAMA0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"invert none.csv", "calibrate --plate none.csv --plate-distance 1 --out"})
    void aCommandThatReadsPartOfTheFileKnowsEveryTableAndRefusesASlip(String command) throws IOException {
        List<Object> words = List.of(
                List.of(command.split(" ")),
                command.endsWith("--out") ? List.of(folder.resolve("c.json")) : List.of(),
                "--config",
                folder.resolve("epsr.toml"));

        config(EXAMPLE.matcher(Files.readString(PACKAGED).replaceAll("#materials|#array", "##"))
                .replaceAll("$1 = "));
        Answers.run(words).assertRefused("none.csv does not exist");
        config("[inverson]\ncalibration = 'c.json'\n");
        Answers.run(words).assertRefused("line 1", "did you mean inversion?");
        config("[inversion]\ncalibraton = 'c.json'\n");
        Answers.run(words).assertRefused("line 2", "did you mean calibration?");
    }

    @Test
    void theReferenceDescribesEveryKeyOfThePackagedFile() throws IOException {
        List<String> keys = EXAMPLE.matcher(Files.readString(PACKAGED))
                .results()
                .map(key -> "`" + key.group(1) + "`")
                .toList();
        assertThat(Files.readString(Path.of("../docs/configuration.md"))
                        + Files.readString(Path.of("../docs/commands.md")))
                .contains(keys);
    }

    @Test
    void optionsOverrideTheFileWhosePathsStartFromItsFolder() throws IOException {
        Path file = config("""
                source = "file:lane.csv"
                unit = "rover-1"
                state_dir = "state"
                [inversion]
                method = "tail"
                deadline_ms = 5
                [broker]
                url = "mqtt://127.0.0.1:1"
                """);
        Config own = options(file).choices().config();
        assertThat(own.source()).hasToString("file:" + folder.resolve("lane.csv"));
        assertThat(own.stateDir()).isEqualTo(folder.resolve("state"));

        RunOptions options =
                options(file, "--source", "sim:step", "--unit", "b", "--broker", "127.0.0.1:2", "--method", "laguerre");
        RunPlan plan = options.plan(options.choices());
        assertThat(plan.config().unit()).isEqualTo("b");
        assertThat(((BrokerChoice.Remote) plan.config().broker()).options().url())
                .isEqualTo("mqtt://127.0.0.1:2");
        assertThat(plan.settings().apply(0).method()).isEqualTo(Method.LAGUERRE);
        assertThat(plan.deadlineMs()).isEqualTo(5);
    }

    @Test
    void aFileSavedOnWindowsMeansTheSame() throws IOException {
        String text = "unit = \"Gelände-1\"\n[publish]\noutbox_mb = 7\n";
        Config clean = options(config(text)).choices().config();
        Files.writeString(
                folder.resolve("epsr.toml"), "\uFEFF" + text.replace("\n", "\r\n"), StandardCharsets.UTF_16LE);
        assertThat(options(folder.resolve("epsr.toml")).choices().config()).isEqualTo(clean);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            sorce = "sim:demo"                             | 1 | did you mean source?
            source = "radar"                               | 1 | tcp://
            unit = "a/#"                                   | 1 | cannot be part of a topic
            [brokr];url = "x"                              | 1 | did you mean broker?
            [lamps];unit = "rover-1"                       | 2 | lamps.unit is not a known key
            [pipeline];max_wait = 5                        | 2 | did you mean max_wait_ms?
            [pipeline];threads = 0                         | 2 | from 1 to 256
            [inversion];method = "contractoin"             | 2 | did you mean contraction?
            [publish];commands = "yes"                     | 2 | true or false
            [publish];status_interval_s = 0,5              | 2 | decimal point
            [broker];url = "http://host"                   | 2 | mqtt://
            [broker];password = "secret"                   | 2 | password_file
            [broker];username = "a";password_file = "none" | 3 | none
            [broker];uri = "x";ca_file = "ca.pem"          | 2 | did you mean url?
            [broker];url = "host";listen_port = 1          | 3 | embedded broker
            [nanovna];start_mhz = 900;stop_mhz = 800       | 3 | rising range
            [wheel];pin = 17                               | 1 | pulses_per_m is missing
            [position];baud = 4800                         | 1 | receiver is missing
            source = "spi:0.0";[lamps];health_pin = 25     | 3 | ready_pin
            """)
    void aMistakeIsRefusedWithItsLineAndARemedy(String lines, int line, String remedy) throws IOException {
        Console console = Console.run("run", "--config", config(lines.replace(';', '\n')));
        console.assertRefused("epsr.toml, line " + line + ": ", remedy);
        assertThat(console.err()).doesNotContain("secret");
    }
}
