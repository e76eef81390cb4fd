package epsr.deploy.cli;

import static epsr.deploy.calibration.Rig.BURIED;
import static epsr.deploy.calibration.Rig.PLATE;
import static epsr.deploy.calibration.Rig.PULSE;
import static epsr.deploy.calibration.Rig.SKY;
import static epsr.deploy.cli.Answers.assertPlasticInSand;
import static epsr.deploy.cli.Answers.invert;
import static epsr.deploy.cli.Answers.run;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import epsr.deploy.calibration.Rig;
import epsr.deploy.pipeline.Inverters;
import epsr.deploy.service.RunPlan;
import epsr.inversion.Inverter;
import epsr.inversion.Status;
import epsr.inversion.Trace;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.logging.Handler;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Of six channels, 0 is flat, 2 has no antenna, 3 is not sent, and 4 has been knocked into clipping. */
class CalibrateArrayTest {
    private static final Rig ARRAY = new Rig(PULSE.radar(), 6);
    private static final Set<Integer> SOUND = Set.of(1, 5);

    @TempDir
    Path folder;

    private final Random random = new Random(1);
    private Path out;
    private Path lane;
    private List<Object> recordings;
    private Console calibrated;

    @BeforeEach
    void calibrate() throws IOException {
        out = folder.resolve("calibration.json");
        lane = ARRAY.record(folder.resolve("lane.csv"), BURIED, 2);
        recordings = List.of(
                "--plate",
                faulty("plate.csv", PLATE),
                "--air",
                faulty("air.csv", SKY),
                "--plate-distance",
                0.4,
                "--spreading",
                "point");
        calibrated = run("calibrate", recordings, "--out", out);
    }

    private Path faulty(String name, String ground) throws IOException {
        return Rig.save(
                folder.resolve(name),
                ARRAY.traces(ground, 16).stream()
                        .filter(trace -> trace.stamp().channel() != 3)
                        .map(trace -> switch (trace.stamp().channel()) {
                            case 0 -> Rig.scaled(trace, 0);
                            case 2 -> Rig.changed(trace, value -> 20 * random.nextGaussian());
                            case 4 -> Rig.changed(trace, value -> Math.max(-500, Math.min(500, value)));
                            default -> trace;
                        })
                        .toList());
    }

    private Path config() throws IOException {
        return Files.writeString(folder.resolve("epsr.toml"), """
                source = "file:lane.csv"
                state_dir = "state"
                [broker]
                listen_port = 0
                [inversion]
                calibration = "calibration.json"
                [track]
                stack = 2
                background = 100
                """);
    }

    @Test
    void everyChannelHasItsRowAndTheSoundOnesAreSaved() {
        assertThat(calibrated.status()).isZero();
        assertThat(calibrated.out())
                .containsPattern("\n +0  NOT CALIBRATED: .*flat")
                .containsPattern("\n +1 +16 +0 ")
                .containsPattern("\n +2  NOT CALIBRATED: .*no echo")
                .containsPattern("\n +3  NOT CALIBRATED: .*no trace")
                .containsPattern("\n +4  NOT CALIBRATED: .*clipped")
                .containsPattern("\n +5 +16 +0 ");
        assertThat(calibrated.err()).contains("4 of 6 channels could not be calibrated (channels 0, 2, 3, 4)");
    }

    @Test
    void theOthersTracesAreInvalidAndNeverClearGround() throws IOException {
        List<JsonNode> records = invert(lane, "--calibration", out);

        assertThat(records).hasSize(12).isEqualTo(invert(lane, recordings)).allSatisfy(record -> {
            if (SOUND.contains(record.get("channel").asInt())) {
                assertPlasticInSand(List.of(record));
            } else {
                assertThat(record.get("status").asText()).isEqualTo("invalid");
                assertThat(record.get("layers")).isEmpty();
            }
        });
        assertThat(run("invert", lane, "--config", config(), "--contacts").err())
                .contains("8 traces were not fully examined");
    }

    @Test
    void theApplianceRunsAndNamesTheCause() throws IOException {
        assertThat(run("run", "--config", config()).status()).isZero();

        RunOptions options = CommandLine.populateCommand(new RunOptions(), "--config", config().toString());
        RunPlan plan = options.plan(options.choices());
        Inverters inverters = Inverters.of(plan.settings());
        Trace flat = ARRAY.traces(BURIED, 1).get(0);
        assertThat(inverters.solve(flat, Inverter.NO_DEADLINE, false).status()).isEqualTo(Status.INVALID);
        assertThat(inverters.fault()).contains("channel 0 is not calibrated", "flat");
    }

    @Test
    void theDoctorNamesThemAndStillMeasuresTheRest() throws IOException {
        assertThat(run("doctor", "--config", config()).out())
                .containsPattern("WARN +calibration .*channels 0 \\(invalid\\), 2 .*, 3 .*, 4 \\(invalid\\):")
                .containsPattern("ok +speed");
    }

    @Test
    void tracesOfNoCalibratedChannelAreRefused() throws IOException {
        new Rig(PULSE.radar(), 1).record(lane, BURIED, 1);

        run("invert", lane, "--calibration", out).assertRefused("channel 0 is not calibrated", "flat");
        run("run", "--config", config()).assertRefused("no trace of a calibrated channel");
    }

    @Test
    void theApplianceWarnsOnceThatOneChannelStandsForAll() throws IOException {
        Rig single = new Rig(PULSE.radar(), 1);
        run(
                List.of("calibrate", "--out", out, "--force", "--plate-distance", 0.4, "--spreading", "point"),
                List.of("--plate", single.record(folder.resolve("plate.csv"), PLATE, 8)),
                List.of("--air", single.record(folder.resolve("air.csv"), SKY, 8)));
        ByteArrayOutputStream logged = new ByteArrayOutputStream();
        Handler handler = new StreamHandler(logged, new SimpleFormatter());
        Logger log = Logger.getLogger(CalibratedSettings.class.getName());
        log.addHandler(handler);
        try {
            assertThat(run("run", "--config", config()).status()).isZero();
        } finally {
            log.removeHandler(handler);
            handler.close();
        }
        assertThat(logged.toString(StandardCharsets.UTF_8)).containsOnlyOnce("stands for all");
    }

    @Test
    void aWrongSetUpIsNotHiddenByADeadChannel() throws IOException {
        Path swapped = Rig.save(
                folder.resolve("swapped.csv"),
                ARRAY.traces(SKY, 8).stream()
                        .map(trace ->
                                Rig.scaled(trace, Math.signum(trace.stamp().channel())))
                        .toList());

        run(
                        "calibrate",
                        "--plate",
                        swapped,
                        "--air",
                        ARRAY.record(lane, PLATE, 8),
                        "--plate-distance",
                        0.4,
                        "--out",
                        out,
                        "--force")
                .assertRefused("all 6 channels fail; channel 1: the echo is in the air recording");
    }
}
