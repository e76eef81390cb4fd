package epsr.deploy.cli;

import static epsr.deploy.calibration.Rig.BURIED;
import static epsr.deploy.calibration.Rig.PLATE;
import static epsr.deploy.calibration.Rig.PULSE;
import static epsr.deploy.calibration.Rig.SKY;
import static epsr.deploy.calibration.Rig.SWEEP;
import static epsr.deploy.cli.Answers.assertPlasticInSand;
import static epsr.deploy.cli.Answers.figures;
import static epsr.deploy.cli.Answers.invert;
import static epsr.deploy.cli.Answers.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import epsr.deploy.calibration.Rig;
import epsr.deploy.service.RunPlan;
import epsr.inversion.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** From recordings of the simulator. */
class CalibrateCommandTest {
    private static final int TRACES = 32;

    @TempDir
    Path folder;

    private Path plate;
    private Path air;
    private Path out;
    private Path ground;

    @BeforeEach
    void nameTheFiles() {
        plate = folder.resolve("plate.csv");
        air = folder.resolve("air.csv");
        out = folder.resolve("calibration.json");
        ground = folder.resolve("ground.csv");
    }

    private List<Object> recorded(Rig rig) throws IOException {
        rig.record(plate, PLATE, TRACES);
        rig.record(air, SKY, TRACES);
        rig.record(ground, BURIED, 2);
        return List.of(
                "--plate",
                plate,
                "--air",
                air,
                "--plate-distance",
                0.4,
                "--spreading",
                rig.equals(SWEEP) ? "plane" : "point");
    }

    private Console calibrate(Object... options) {
        return run("calibrate", "--out", out, List.of(options));
    }

    private void scalePlate(Rig rig, ToDoubleFunction<Trace> gain) throws IOException {
        Rig.save(
                plate,
                rig.traces(PLATE, TRACES).stream()
                        .map(trace -> Rig.scaled(trace, gain.applyAsDouble(trace)))
                        .toList());
    }

    @Test
    void aForgottenAirRecordingDoesNotTurnTheGroundIntoMetal() throws IOException {
        recorded(new Rig("samples=128;interval_ns=0.1;[receiver];noise=0.003;direct_wave=8", 1));
        List<Object> options = List.of("--plate", plate, "--plate-distance", 0.4);
        run("invert", ground, options).assertRefused("direct wave", "--air");
        calibrate(options).assertRefused("direct wave", "--air");
    }

    @Test
    void aJitteringArrayIsCalibratedChannelByChannelAndItsFiguresAreTrue() throws IOException {
        List<Object> options = recorded(PULSE);

        Console console = calibrate(options);

        assertThat(console.err()).isEmpty();
        assertThat(console.out())
                .contains("band MHz  S/N dB  repeat %  jitter ps", "Saved " + out)
                .containsPattern("\n +1 +32 +0 ");
        JsonNode figures = figures(out, 1);
        assertThat(figures.get("low_mhz").asDouble()).isCloseTo(195.5, withinPercentage(5));
        assertThat(figures.get("high_mhz").asDouble()).isCloseTo(2211, withinPercentage(2));
        assertThat(figures.get("snr_db").asDouble()).isCloseTo(-20 * Math.log10(0.003), within(1.0));
        assertThat(figures.get("jitter_ps").asDouble()).isCloseTo(100, withinPercentage(30));
        assertThat(figures.get("repeat_percent").asDouble()).isBetween(0.1, 0.3);
        List<JsonNode> records = invert(ground, "--calibration", out);
        assertPlasticInSand(records);
        assertThat(records).hasSize(4).isEqualTo(invert(ground, options));
    }

    @Test
    void aSweepIsCalibratedTheSameWay() throws IOException {
        List<Object> options = recorded(SWEEP);

        assertThat(calibrate(options).out()).containsPattern("all +32 +0 +300 to 3000");

        assertThat(figures(out, 0).get("snr_db").asDouble())
                .isCloseTo(-20 * Math.log10(0.003 * Math.sqrt(2)), within(1.0));
        assertPlasticInSand(invert(ground, "--calibration", out));
        assertThat(invert(ground, "--calibration", out)).isEqualTo(invert(ground, options));
    }

    @Test
    void oneTraceHasItsNoiseJudgedFromItsQuietPart() throws IOException {
        for (Rig rig : List.of(PULSE.with("samples=128", "samples=512"), SWEEP.with("samples=60", "samples=300"))) {
            List<Object> options = recorded(rig);
            calibrate(options, "--force");
            double many = figures(out, 0).get("snr_db").asDouble();
            rig.record(plate, PLATE, 1);

            assertThat(calibrate(options, "--force").status()).isZero();

            assertThat(figures(out, 0).get("snr_db").asDouble()).isCloseTo(many, within(2.5));
            assertThat(figures(out, 0).get("repeat_percent").isNull()).isTrue();
        }
    }

    @Test
    void clippedEmptySwappedAndUnsteadyRecordingsAreRefused() throws IOException {
        List<Object> options = recorded(PULSE);
        calibrate("--plate", air, "--air", plate, "--plate-distance", 0.4).assertRefused("swapped");
        run("invert", ground, "--plate", air, "--air", plate, "--plate-distance", 0.4)
                .assertRefused("swapped");
        calibrate("--plate", air, "--air", air, "--plate-distance", 0.4).assertRefused("no echo");
        calibrate(options, "--full-scale", 5_000).assertRefused("all 2 channels fail", "is clipped");
        PULSE.with("bits=16", "bits=16;gain=30000").record(plate, PLATE, TRACES);
        calibrate(options).assertRefused("plate.csv is clipped in at least", "of 32 traces", "lower the gain");
        PULSE.with("bits=16", "bits=16;gain=24000").record(plate, PLATE, TRACES);
        calibrate(options).assertRefused("plate.csv is clipped in");
        PULSE.record(plate, SKY + ";thickness_m=0.1;" + SKY, TRACES);
        calibrate(options).assertRefused("channel 0: ", "no echo");
        scalePlate(PULSE, trace -> 0.7 + 0.02 * trace.stamp().seq());
        calibrate(options).assertRefused("from trace to trace", "keep everything still");
        scalePlate(PULSE, trace -> trace.stamp().seq() % 3 == 0 ? 0.5 : 1);
        calibrate(options).assertRefused("11 of 32 traces", "unlike the rest");
        PULSE.with("samples=128", "samples=100").record(plate, PLATE, TRACES);
        calibrate(options).assertRefused("100 samples", "128 samples");
        assertThat(folder).isDirectoryNotContaining("glob:**.{json,part}");
    }

    @Test
    void soAreSweeps() throws IOException {
        List<Object> options = recorded(SWEEP);
        calibrate("--plate", air, "--air", plate, "--plate-distance", 0.4).assertRefused("swapped");
        SWEEP.record(plate, SKY + ";thickness_m=0.1;" + SKY, TRACES);
        calibrate(options).assertRefused("no echo");
        Rig.save(
                plate,
                SWEEP.traces(SKY, 1).stream()
                        .map(trace -> Rig.scaled(trace, 1.03))
                        .toList());
        calibrate(options).assertRefused("no echo");
        Rig.save(
                plate,
                List.of(Rig.changed(SWEEP.traces(PLATE, 1).get(0), value -> Math.max(-1.5, Math.min(1.5, value)))));
        calibrate(options).assertRefused("is clipped");
    }

    @Test
    void whatIsDoubtfulIsSavedWithAWarning() throws IOException {
        recorded(PULSE.with("noise=0.003", "noise=0.05"));

        Console console = calibrate("--plate", plate, "--air", air, "--plate-distance", 0.8);

        assertThat(console.err())
                .contains("channel 1: the echo is only 26 dB", "from trace to trace")
                .containsPattern("as if from 0\\.[34]\\d m");
        assertThat(console.out()).contains("--spreading point", "Saved");
    }

    @Test
    void aCalibrationIsReplacedOnlyWhenAskedAndOnlyByAGoodOne() throws IOException {
        List<Object> options = recorded(PULSE);
        calibrate(options);
        String first = Files.readString(out);

        calibrate(options).assertRefused("exists already", "--force");
        calibrate("--plate", air, "--air", air, "--plate-distance", 0.4, "--force")
                .assertRefused("no echo");
        assertThat(out).hasContent(first);

        assertThat(calibrate("--plate", plate, "--air", air, "--plate-distance", 0.41, "--force")
                        .out())
                .contains("calibration.json.1");
        assertThat(out).content().contains("\"plate_distance_m\" : 0.41");
        assertThat(calibrate(options, "--force").out()).contains("calibration.json.2");
        assertThat(folder.resolve("calibration.json.1")).hasContent(first);
        run("calibrate", options, "--out", air, "--force").assertRefused("one of the inputs");
        run("calibrate", options, "--out", folder.resolve("none/c.json")).assertRefused("no such folder");
        run("calibrate", options, "--out", folder, "--force").assertRefused("not a plain file");
    }

    @Test
    void theApplianceTakesItFromItsConfigurationWithTheDateOfTheRecording() throws IOException {
        Instant recordedAt = Instant.ofEpochSecond(Instant.now().getEpochSecond() - 10 * 86_400 - 60);
        List<Object> options = recorded(PULSE);
        Files.setLastModifiedTime(plate, FileTime.from(recordedAt));
        Path config = Files.writeString(
                folder.resolve("epsr.toml"),
                "source = 'file:ground.csv'\nstate_dir = '.'\n[broker]\nlisten_port = 0\n[inversion]\ncalibration = 'calibration.json'\n");
        assertThat(run("calibrate", "--config", config, options).status()).isZero();

        RunOptions appliance = CommandLine.populateCommand(new RunOptions(), "--config", config.toString());
        RunPlan plan = appliance.plan(appliance.choices());

        assertThat(plan.calibratedAt()).isEqualTo(recordedAt);
        assertThat(run("doctor", "--config", config).out()).contains("explains 4 of 4 traces, and is 10 days old");
        assertPlasticInSand(invert(ground, "--config", config));
    }

    @Test
    void theCommandLinesCalibrationReplacesTheConfigurationsButTheyNeverMix() throws IOException {
        List<Object> options = recorded(PULSE);
        calibrate(options);
        Path config = folder.resolve("epsr.toml");

        Files.writeString(config, "[inversion]\nplate = 'none.csv'\nplate_distance_m = 1\n");
        assertPlasticInSand(invert(ground, "--config", config, "--calibration", out));
        Files.writeString(config, "[inversion]\ncalibration = 'none.json'\n");
        assertPlasticInSand(invert(ground, "--config", config, options));
        Files.writeString(config, "[inversion]\ncalibration = 'calibration.json'\nspreading = 'line'\n");
        run("invert", ground, "--config", config).assertRefused("holds its own");
        run("invert", ground, "--calibration", out, "--plate", plate).assertRefused("holds its own", "--plate");
    }

    @Test
    void aCalibrationThatDoesNotFitIsRefusedBeforeAnyResult() throws IOException {
        calibrate(recorded(PULSE));

        run("invert", ground, "--calibration", plate).assertRefused("plate.csv is not a calibration file");
        run("invert", ground, "--calibration", folder.resolve("none.json")).assertRefused("does not exist");
        PULSE.with("samples=128", "samples=100").record(ground, BURIED, 1);
        run("invert", ground, "--calibration", out).assertRefused("100 samples", "128 samples");
    }

    @Test
    void badUsageGetsOneLine() {
        calibrate().assertRefused("--plate and --air", "--source");
        calibrate("--plate", plate).assertRefused("--plate-distance");
        calibrate("--plate", plate, "--plate-distance", -1).assertRefused("above 0");
        calibrate("--plate", plate, "--source", "sim:demo").assertRefused("recorded already");
        calibrate("--source", "sim:demo", "--plate-distance", 0.4).assertRefused("epsr simulate");
        calibrate("--plate", plate, "--plate-distance", 0.4, "--full-scale", 0).assertRefused("above zero");
        calibrate("--traces", 0).assertRefused("1 to 1024");
        calibrate("--wait", "NaN").assertRefused("0 to 3600");
        calibrate("--record", air).assertRefused("no calibration");
    }
}
