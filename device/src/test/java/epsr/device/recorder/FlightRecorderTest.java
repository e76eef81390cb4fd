package epsr.device.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epsr.inversion.InputException;
import epsr.inversion.Position;
import epsr.inversion.Stamp;
import epsr.inversion.Sweep;
import epsr.inversion.Trace;
import epsr.inversion.Waveform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlightRecorderTest {
    private static final Duration MAX_WAIT = Duration.ofMinutes(2);
    /** What the committed sample of version 1 holds: each width of sample, each kind of signal and of stamp. */
    static final List<Trace> SAMPLE = List.of(
            new Trace(
                    new Stamp(0, 0, Instant.parse("2026-01-05T09:30:00.125Z"), new Position(47.1, 8.5, 60.0), 12.5),
                    new Waveform(-1, 0.08, new double[] {0, -32768, 32767, 12})),
            new Trace(
                    new Stamp(1, 7, null, new Position(-33.9, -70.6, null), null),
                    new Waveform(0, 0.133, new double[] {0.5, -0.0, Double.NaN, 40_000})),
            new Trace(Stamp.of(2, 3), new Waveform(0, 0.05, new double[] {1, 0.1, Math.PI})),
            new Trace(
                    Stamp.of(3, 1L << 40),
                    new Sweep(new double[] {3e8, 3.1e8}, new double[] {0.5, 0.1}, new double[] {-0.25, 0})));

    private static final RecordingFolder.Disk ROOMY = () -> 1L << 40;

    @TempDir
    Path folder;

    private static List<Trace> noise(int count) {
        SplittableRandom random = new SplittableRandom(1);
        return IntStream.range(0, count)
                .mapToObj(seq -> new Trace(
                        Stamp.of(0, seq),
                        new Waveform(0, 0.1, random.doubles(80).toArray())))
                .toList();
    }

    private void record(String run, long limitBytes, List<Trace> traces) throws InterruptedException {
        try (FlightRecorder recorder = new FlightRecorder(folder, run, limitBytes, ROOMY, MAX_WAIT)) {
            for (Trace trace : traces) {
                recorder.record(trace, true);
            }
        }
    }

    private static List<Trace> read(RecordingReplay replay) throws IOException {
        List<Trace> traces = new ArrayList<>();
        for (Trace trace = replay.next(); trace != null; trace = replay.next()) {
            traces.add(trace);
        }
        return traces;
    }

    private long usedBytes() throws IOException {
        return RecordingFolder.list(folder).stream()
                .mapToLong(file -> file.toFile().length())
                .sum();
    }

    private Path onlyFile() throws IOException {
        assertThat(RecordingFolder.list(folder)).hasSize(1);
        return RecordingFolder.list(folder).get(0);
    }

    @Test
    void replaysEveryBit() throws Exception {
        record("a", 1 << 20, SAMPLE);
        RecordingReplay replay = RecordingReplay.open(folder);
        assertThat(read(replay)).isEqualTo(SAMPLE);
        assertThat(replay.warnings()).isEmpty();
    }

    @Test
    void opensTheCommittedSampleOfVersionOne() throws Exception {
        Path sample = Path.of(getClass().getResource("version-1.epsrrec").toURI());
        assertThat(RecordingReplay.recognises(sample)).isTrue();
        assertThat(read(RecordingReplay.open(sample))).isEqualTo(SAMPLE);
    }

    @Test
    void refusesANewerVersionAndWhatIsNoRecording() throws Exception {
        record("a", 1 << 20, SAMPLE);
        byte[] bytes = Files.readAllBytes(onlyFile());
        bytes[RecordingFormat.HEADER_BYTES - 1]++;
        Files.write(onlyFile(), bytes);
        assertThatThrownBy(() -> RecordingReplay.open(folder))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("version 2", "upgrade epsr");
        Files.writeString(onlyFile(), "time_ns,a\n0,1\n");
        assertThatThrownBy(() -> RecordingReplay.open(folder))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("holds no recorded trace");
    }

    @Test
    void keepsTheNewestTracesWithinItsLimitAndLeavesOtherFilesAlone() throws Exception {
        Path kept = Files.writeString(folder.resolve("notes.txt"), "keep");
        List<Trace> traces = noise(600);
        record("a", 100_000, traces);
        assertThat(usedBytes()).isBetween(85_000L, 100_000L);
        List<Trace> replayed = read(RecordingReplay.open(folder));
        assertThat(replayed).isEqualTo(traces.subList(600 - replayed.size(), 600));
        assertThat(kept).hasContent("keep");
    }

    @Test
    void aSmallDiskKeepsTheNewestTracesAndAFullOneCostsNoOldOnes() throws Exception {
        List<Trace> traces = noise(200);
        try (FlightRecorder recorder = new FlightRecorder(folder, "a", 160_000, () -> 40_000 - usedBytes(), MAX_WAIT)) {
            for (Trace trace : traces) {
                recorder.record(trace, true);
            }
        }
        assertThat(usedBytes()).isBetween(20_000L, 40_000L);
        List<Trace> kept = read(RecordingReplay.open(folder));
        assertThat(kept).isEqualTo(traces.subList(200 - kept.size(), 200));

        FlightRecorder starved = new FlightRecorder(folder, "b", 160_000, () -> -1_000_000, MAX_WAIT);
        try (starved) {
            starved.record(traces.get(0), true);
        }
        assertThat(starved.fault()).contains("nearly full");
        assertThat(read(RecordingReplay.open(folder))).isEqualTo(kept);
    }

    @Test
    void aPowerCutAtAnyByteLeavesEveryWholeTrace() throws Exception {
        List<Trace> traces = noise(3);
        record("a", 1 << 20, traces);
        byte[] bytes = Files.readAllBytes(onlyFile());
        int each = (bytes.length - RecordingFormat.HEADER_BYTES) / 3;
        for (int length = bytes.length - each + 1; length < bytes.length; length += 7) {
            // A file system may have stored the file's length and not its data, which then reads as zeros.
            byte[] cut = Arrays.copyOf(Arrays.copyOf(bytes, length), length % 2 == 0 ? length : 4096);
            RecordingReplay replay = RecordingReplay.open(Files.write(folder.resolve(length + ".cut"), cut));
            assertThat(read(replay)).isEqualTo(traces.subList(0, 2));
            assertThat(replay.warnings()).singleElement().asString().contains("cut short");
        }
    }

    @Test
    void damageCostsOnlyTheTracesItTouchesAndNeverGivesAWrongOne() throws Exception {
        List<Trace> traces = noise(10);
        record("a", 1 << 20, traces);
        byte[] sound = Files.readAllBytes(onlyFile());
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 300; trial++) {
            byte[] bytes = sound.clone();
            for (int hit = 0; hit < 2; hit++) {
                bytes[random.nextInt(RecordingFormat.HEADER_BYTES, bytes.length)] ^= (byte) random.nextInt(1, 256);
            }
            RecordingReplay replay = RecordingReplay.open(Files.write(folder.resolve(trial + ".hit"), bytes));
            assertThat(read(replay)).hasSizeBetween(8, 9).isSubsetOf(traces);
            assertThat(replay.warnings()).isNotEmpty();
        }
    }

    @Test
    void aSecondRunStartsItsOwnFileAndIsNumberedOn() throws Exception {
        record("b", 1 << 20, noise(2));
        record("a", 1 << 20, noise(3));
        assertThat(RecordingFolder.list(folder)).hasSize(2);
        RecordingReplay replay = RecordingReplay.open(folder);
        assertThat(read(replay)).extracting(trace -> trace.stamp().seq()).containsExactly(0L, 1L, 2L, 3L, 4L);
        assertThat(replay.warnings()).singleElement().asString().contains("several runs");
    }

    @Test
    void aDiskFaultIsCountedAndRecordingResumesAfterIt() throws Exception {
        Path blocked = Files.createFile(folder.resolve("recordings"));
        List<Trace> traces = noise(2000);
        int[] sent = {0};
        FlightRecorder recorder = new FlightRecorder(blocked, "a", 1 << 24, ROOMY, MAX_WAIT);
        try (recorder) {
            recorder.record(traces.get(sent[0]++), false);
            Awaitility.await().atMost(MAX_WAIT).until(() -> recorder.fault() != null);
            Files.delete(blocked);
            Awaitility.await().atMost(MAX_WAIT).until(() -> {
                recorder.record(traces.get(sent[0]++), false);
                return recorder.fault() == null;
            });
        }
        assertThat(recorder.unrecorded()).isPositive();
        assertThat(read(RecordingReplay.open(blocked))).isEqualTo(traces.subList((int) recorder.unrecorded(), sent[0]));
    }
}
