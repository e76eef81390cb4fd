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

import epsr.deploy.calibration.Rig;
import epsr.device.HostClock;
import epsr.device.PacedSource;
import epsr.device.SourceHealth;
import epsr.device.TraceSource;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import epsr.simulator.emulator.Emulator;
import epsr.simulator.emulator.FaultSchedule;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From an emulated radar on loopback, with a technician who moves it and presses Enter. */
class CalibrateLiveTest {
    @TempDir
    Path folder;

    private final InputStream keyboard = System.in;
    private final ExecutorService player = Executors.newSingleThreadExecutor();
    private final Antenna antenna = new Antenna();
    private Emulator radar;
    private Future<?> playing;

    /** Gives the traces of whatever it was last shown, for ever. */
    private static final class Antenna implements TraceSource {
        private volatile List<Trace> view;
        private int channels;
        private int sent;

        @Override
        public Trace next() {
            List<Trace> now = view;
            int index = sent++;
            return new Trace(
                    Stamp.of(index % channels, index / channels),
                    now.get(index % now.size()).signal());
        }

        @Override
        public boolean live() {
            return true;
        }

        @Override
        public SourceHealth health() {
            return SourceHealth.SOUND;
        }

        @Override
        public void close() {}
    }

    private List<Object> start(Rig rig, String ground, FaultSchedule faults) {
        antenna.channels = rig.channels();
        antenna.view = rig.traces(ground, 64);
        radar = Emulator.open("tcp://127.0.0.1:0", faults);
        playing = player.submit(() -> {
            radar.play(new PacedSource(antenna, 500, HostClock.SYSTEM));
            return null;
        });
        return List.of("calibrate", "--source", radar.spec());
    }

    /** At each prompt, shows the next of these and presses Enter. */
    @SuppressWarnings("InputStreamSlowMultibyteRead")
    private void technician(Rig rig, String... grounds) {
        Iterator<String> next = List.of(grounds).iterator();
        System.setIn(new InputStream() {
            @Override
            public int read() {
                if (!next.hasNext()) {
                    return -1;
                }
                antenna.view = rig.traces(next.next(), 64);
                return '\n';
            }
        });
    }

    @AfterEach
    void stop() throws Exception {
        System.setIn(keyboard);
        radar.close();
        player.shutdown();
        playing.get();
    }

    @Test
    void theTechnicianIsLedFromTheSkyToThePlateThroughDamagedFrames() throws IOException {
        Path out = folder.resolve("c.json");
        List<Object> command = start(PULSE, BURIED, FaultSchedule.parse("checksum,duplicate,drop", 25));
        technician(PULSE, SKY, PLATE, BURIED);

        Console console = run(command, "--plate-distance", 0.4, "--spreading", "point", "--out", out);

        assertThat(console.err())
                .containsSubsequence(
                        "open sky",
                        "Enter",
                        "Recording",
                        "0.4 m",
                        "Enter",
                        "Recording",
                        "Take the plate away",
                        "Recording")
                .doesNotContain("warning");
        assertThat(figures(out, 0).get("traces").asInt()).isEqualTo(64);
        assertThat(figures(out, 1).get("traces").asInt()).isEqualTo(64);
        assertThat(figures(out, 1).get("ground_eps").asDouble()).isBetween(5.8, 6.2);
        assertPlasticInSand(invert(PULSE.record(folder.resolve("g.csv"), BURIED, 2), "--calibration", out));
    }

    @Test
    void aScriptRecordsTheSkyFirstAndThePlateLaterWithNoInput() throws IOException {
        Path sky = folder.resolve("sky.csv");
        Path out = folder.resolve("c.json");
        List<Object> command = start(SWEEP, SKY, FaultSchedule.NONE);
        technician(SWEEP);

        assertThat(run(command, "--record", sky, "--traces", 10).out()).contains("Saved 10 traces");
        run(command, "--record", sky).assertRefused("--force");
        antenna.view = SWEEP.traces(PLATE, 64);
        Console console = run(command, "--air", sky, "--plate-distance", 0.4, "--wait", 0, "--out", out);

        assertThat(console.err()).doesNotContain("sky");
        assertThat(figures(out, 0).get("traces").asInt()).isEqualTo(6);
        assertPlasticInSand(invert(SWEEP.record(folder.resolve("g.csv"), BURIED, 2), "--calibration", out));
    }

    @Test
    void aForgottenPlateOrAnEndedInputSavesNothing() {
        Path out = folder.resolve("c.json");
        List<Object> command = List.of(start(PULSE, SKY, FaultSchedule.NONE), "--plate-distance", 0.4, "--out", out);
        technician(PULSE, SKY, SKY + ";thickness_m=0.1;" + SKY, SKY, BURIED, BURIED);

        Console forgotten = run(command);
        Console ground = run(command);
        Console ended = run(command);

        assertThat(forgotten.err()).contains("no echo");
        assertThat(ground.err()).contains("which no ground gives");
        assertThat(ended.err()).contains("--wait SECONDS");
        assertThat(List.of(forgotten.status(), ground.status(), ended.status())).containsOnly(2);
        assertThat(out).doesNotExist();
    }
}
