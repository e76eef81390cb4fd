package epsr.deploy.process;

import static epsr.deploy.process.Program.EPSR;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;

import epsr.deploy.fixture.Patience;
import epsr.simulator.Simulation;
import epsr.simulator.emulator.Emulator;
import epsr.simulator.emulator.Fault;
import epsr.simulator.emulator.FaultSchedule;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * The appliance between a faulty 16-channel radar and a Mosquitto that comes and goes, on a disk that fills up.
 * {@code deploy/scripts/soak} runs it for longer.
 */
@Tag("external")
class SoakIT {
    private static final int SECONDS = Integer.getInteger("soak.seconds", 30);
    private static final int RATE = 1000;
    /** Each cycle has every kind of trouble. */
    private static final int CYCLE_S = Math.min(SECONDS, 120);

    private static final String OWN_DISK = "mount -t tmpfs -o size=192m none state && exec \"$@\"";
    private static final String CONFIG = "[publish]\noutbox_mb = 64\n[recorder]\nlimit_mb = 16\n";

    @TempDir
    Path folder;

    private record Sample(long residentKb, long threads, long files) {}

    private final List<Sample> samples = new ArrayList<>();

    @Test
    @Timeout(value = 2, unit = TimeUnit.DAYS)
    void accountsForEveryTrace() throws Exception {
        Simulation simulation = Simulation.of("array");
        Files.createDirectory(folder.resolve("state"));
        Files.writeString(folder.resolve("epsr.toml"), CONFIG);
        try (Mosquitto mosquitto = new Mosquitto(folder);
                Ledger ledger = new Ledger(mosquitto.session("epsr/soak/#"));
                Emulator radar = Emulator.open("tcp://127.0.0.1:0", FaultSchedule.NONE);
                Program run = Program.start(
                        folder,
                        List.of("unshare", "--map-root-user", "--mount", "sh", "-c", OWN_DISK, "sh"),
                        EPSR,
                        List.of("run", "--config", "epsr.toml", "--source", radar.spec(), "--broker", mosquitto.url()),
                        List.of("--unit", "soak", "--state-dir", "state"),
                        Fixtures.calibration(folder, simulation))) {
            FutureTask<Void> playing = new FutureTask<>(() -> {
                radar.play(simulation.source((double) RATE, (long) RATE * SECONDS));
                return null;
            });
            new Thread(playing).start();
            run.awaitRunning(() -> ledger.records() > 0);
            trouble(run, mosquitto, radar);
            playing.get();
            run.awaitRunning(() -> known(ledger) >= radar.tally().numbered()
                    && ledger.status("/outbox/backlog").asLong() == 0);
            run.terminate();
            run.assertExit(0);
            Patience.until(() -> ledger.status("/state").asText().equals("stopped"));
            report(radar, ledger, run);
            judge(radar, ledger, run);
        }
    }

    private static long known(Ledger ledger) {
        return ledger.status("/traces/received").asLong()
                + ledger.status("/source/lost").asLong();
    }

    /** In each cycle: no broker; then a full disk; then both at once; then neither. The radar fails throughout. */
    private void trouble(Program run, Mosquitto mosquitto, Emulator radar) throws Exception {
        Path process = Path.of("/proc", "" + run.pid());
        Path filler = process.resolve("cwd/state/filler");
        boolean up = true;
        Deque<Fault> faults = new ArrayDeque<>(List.of(Fault.values()));
        long startNs = System.nanoTime();
        for (int second = 1; second <= SECONDS; second++) {
            int percent = 100 * (second % CYCLE_S) / CYCLE_S;
            boolean wanted = second == SECONDS || !((percent >= 10 && percent < 25) || (percent >= 60 && percent < 70));
            if (wanted && !up) {
                mosquitto.start();
            } else if (up && !wanted) {
                mosquitto.stop();
            }
            up = wanted;
            if (percent >= 35 && percent < 80 && second < SECONDS) {
                fill(filler);
            } else {
                Files.deleteIfExists(filler);
            }
            // A loss shows only when a later frame comes, so the run ends without one.
            if (second % (CYCLE_S / 10) == 0 && second <= SECONDS - 6) {
                radar.inject(faults.element());
                faults.add(faults.remove());
            }
            samples.add(sample(process));
            TimeUnit.NANOSECONDS.sleep(startNs + TimeUnit.SECONDS.toNanos(second) - System.nanoTime());
        }
    }

    private static void fill(Path filler) throws IOException {
        assertThat(Files.getFileStore(filler.getParent()).getTotalSpace())
                .as("its own disk")
                .isEqualTo(192L << 20);
        byte[] block = new byte[1 << 16];
        try (OutputStream out = Files.newOutputStream(filler, CREATE, APPEND)) {
            while (true) {
                out.write(block);
            }
        } catch (IOException full) {
            assertThat(filler).exists();
        }
    }

    private static Sample sample(Path process) throws IOException {
        String status = Files.readString(process.resolve("status"));
        return new Sample(
                Long.parseLong(status.replaceFirst("(?s).*VmRSS:\\s*(\\d+).*", "$1")),
                Long.parseLong(status.replaceFirst("(?s).*Threads:\\s*(\\d+).*", "$1")),
                process.resolve("fd").toFile().list().length);
    }

    /** The peak of a measure in each quarter of the run. */
    private List<Long> peaks(ToLongFunction<Sample> measure) {
        List<Long> peaks = new ArrayList<>();
        for (int quarter = 0; quarter < 4; quarter++) {
            peaks.add(samples.subList(quarter * SECONDS / 4, (quarter + 1) * SECONDS / 4).stream()
                    .mapToLong(measure)
                    .max()
                    .orElseThrow());
        }
        return peaks;
    }

    private void report(Emulator radar, Ledger ledger, Program run) throws IOException {
        String report = String.format(
                Locale.ROOT,
                """
                seconds     %d
                radar       %s
                source      %s
                traces      %s
                outbox      %s
                link        %s
                subscriber  %d records, %d gaps, %d duplicates
                Peaks in each quarter of the run:
                resident MB %s
                threads     %s
                open files  %s
                log lines   %d
                """,
                SECONDS,
                radar.tally(),
                ledger.status("/source"),
                ledger.status("/traces"),
                ledger.status("/outbox"),
                ledger.status("/link"),
                ledger.records(),
                ledger.gaps(),
                ledger.duplicates(),
                peaks(sample -> sample.residentKb() / 1024),
                peaks(Sample::threads),
                peaks(Sample::files),
                run.err().lines().count());
        Files.writeString(Path.of("target/soak.txt"), report);
        Files.writeString(Path.of("target/soak.log"), run.err());
    }

    private void judge(Emulator radar, Ledger ledger, Program run) {
        assertThat(ledger.channels()).isEqualTo(16);
        assertThat(ledger.status("/traces/converged").asLong()).isPositive();
        assertThat(ledger.status("/source/corrupt").asLong()).isPositive();
        assertThat(ledger.status("/source/reconnects").asLong()).isPositive();
        assertThat(ledger.status("/link/reconnects").asLong()).isPositive();
        assertThat(run.err()).contains("cannot record in", "No space left").doesNotContain("error:");

        long received = ledger.status("/traces/received").asLong();
        long dropped = ledger.status("/outbox/lost_estimates").asLong();
        assertThat(known(ledger))
                .as("each trace was received or counted as lost")
                .isEqualTo(radar.tally().numbered());
        assertThat(ledger.status("/traces/pending").asLong()).isZero();
        assertThat(ledger.records())
                .as("each has a record, or was counted as dropped")
                .isBetween(received - dropped, received);
        assertThat(ledger.gaps() - (received - ledger.records()))
                .as("the other gaps are the lost traces")
                .isEqualTo(ledger.status("/source/lost").asLong());

        // Java compiles and sizes its heap in the first cycles, so only a longer run can show that memory is flat.
        List<Long> residentKb = peaks(Sample::residentKb);
        if (SECONDS >= 4 * CYCLE_S) {
            assertThat(residentKb.get(3)).isLessThan(residentKb.get(1) * 105 / 100);
        }
        assertThat(residentKb).allMatch(kb -> kb < 256 * 1024);
        assertThat(peaks(Sample::threads).get(3))
                .isLessThanOrEqualTo(peaks(Sample::threads).get(0) + 3);
        assertThat(peaks(Sample::files).get(3))
                .isLessThanOrEqualTo(peaks(Sample::files).get(0) + 6);
    }
}
