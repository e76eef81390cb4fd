package epsr.deploy.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import epsr.device.file.TraceWriter;
import epsr.device.recorder.FlightRecorder;
import epsr.inversion.Position;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import epsr.inversion.Waveform;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The echoes are closed forms: a Ricker pulse over 12 cm of permittivity 4 on permittivity 9, from 40 cm. */
class InvertCommandTest {
    private static final int SAMPLES = 96;
    private static final double INTERVAL_NS = 0.1;
    private static final double LIGHT_M_PER_NS = 0.299792458;

    @TempDir
    Path folder;

    private final Random noise = new Random(3);
    private Path plate;

    @BeforeEach
    void recordThePlate() throws IOException {
        plate = save("plate.csv", List.of(trace(0, 0, echo(-1, 0, 0))));
    }

    @Test
    void aKnownLayerComesOutOfADztWithItsTrueThickness() throws IOException {
        JsonNode layers = records(Console.run(
                        "invert",
                        dzt("line.DZT", ground(9)),
                        "--json",
                        "--plate",
                        dzt("plate.DZT", echo(-1, 0, 0)),
                        "--plate-distance",
                        0.4))
                .get(0)
                .get("layers");
        assertThat(layers).hasSize(2);
        assertThat(layers.at("/0/top_m").asDouble()).isCloseTo(0.4, withinPercentage(1));
        assertThat(layers.at("/0/thickness_m").asDouble()).isCloseTo(0.12, withinPercentage(2));
        assertThat(layers.at("/0/eps").asDouble()).isCloseTo(4, withinPercentage(2));
        assertThat(layers.at("/1/eps").asDouble()).isCloseTo(9, withinPercentage(4));
    }

    @Test
    void aDepthThatEndsAboveTheGroundDoesNotPassForClearGround() throws IOException {
        Path file = save("a.csv", List.of(trace(0, 0, ground(9))));
        assertThat(invert(file, "--depth", 0.2, "--contacts").err()).contains("no echo within --depth");
        assertThat(invert(file, "--depth", 0.6, "--contacts").err()).isEmpty();
    }

    @Test
    void aBadTraceGetsItsStatusAndTheOthersAreSolved() throws IOException {
        double[] holed = ground(9);
        holed[40] = Double.NaN;
        double[] clipped = Arrays.stream(ground(9))
                .map(value -> Math.max(-700, Math.min(700, value)))
                .toArray();
        Path file = save(
                "a.csv",
                List.of(
                        trace(0, 0, holed),
                        trace(0, 1, ground(9)),
                        trace(0, 2, new double[SAMPLES]),
                        trace(0, 3, clipped),
                        trace(0, 4, ground(9))));
        assertThat(records(invert(file, "--json")))
                .extracting(record -> record.get("status").asText())
                .containsExactly("invalid", "converged", "no_signal", "saturated", "converged");
        assertThat(invert(file).out())
                .containsPattern("0  invalid .* NOT EXAMINED")
                .containsPattern("1  converged .* 0\\.(40|39)\\d +0\\.1[12]\\d+ +[34]\\.\\d+  3\\.\\d+ to 4\\.\\d+")
                .contains("5 traces (2 converged, 1 no_signal, 1 saturated, 1 invalid)");
    }

    @Test
    void resultsAreTheSameAndInOrderOnAnyNumberOfThreads() throws IOException {
        Path file = save(
                "a.csv",
                IntStream.range(0, 60)
                        .mapToObj(k -> trace(0, k, ground(6 + k / 4.0)))
                        .toList());
        List<JsonNode> one = records(invert(file, "--json", "--profile", "--threads", 1));
        assertThat(records(invert(file, "--json", "--profile", "--threads", 3))).isEqualTo(one);
        assertThat(one)
                .extracting(record -> record.get("seq").asInt())
                .isEqualTo(IntStream.range(0, 60).boxed().toList());
        assertThat(one.get(0).at("/profile/eps")).isNotEmpty();
    }

    @Test
    void eachChannelIsCalibratedByItsOwnPlate() throws IOException {
        double[] weak = Arrays.stream(ground(9)).map(value -> value / 2).toArray();
        Path file = save("a.csv", List.of(trace(0, 0, ground(9)), trace(1, 0, weak)));
        plate = save(
                "plates.csv",
                List.of(
                        trace(0, 0, new double[SAMPLES]),
                        trace(0, 1, echo(-1, 0, 0)),
                        trace(1, 0, echo(-0.47, 0, 0)),
                        trace(1, 1, echo(-0.53, 0, 0))));
        assertThat(records(invert(file, "--json")))
                .hasSize(2)
                .allSatisfy(record ->
                        assertThat(record.at("/layers/0/eps").asDouble()).isCloseTo(4, withinPercentage(2)));
        assertThat(records(invert(save("b.csv", List.of(trace(2, 0, weak))), "--json")))
                .extracting(record -> record.get("status").asText())
                .containsExactly("invalid");
    }

    @Test
    void aFlightRecordingIsReplayedUnderTheAppliancesConfiguration() throws IOException, InterruptedException {
        Stamp stamp = new Stamp(0, 7, Instant.parse("2026-01-05T09:30:00.125Z"), new Position(47.1, 8.5, null), 2.5);
        Trace trace = new Trace(stamp, new Waveform(0, INTERVAL_NS, ground(9)));
        Path recordings = folder.resolve("recordings");
        try (FlightRecorder recorder = new FlightRecorder(recordings, "abc", 1 << 24, 0)) {
            recorder.record(trace, true);
        }
        Path config = Files.writeString(
                folder.resolve("epsr.toml"),
                "source = 'spi:0.0'\n[inversion]\nplate = 'plate.csv'\nplate_distance_m = 0.4\ndeadline_ms = 0.001\n");
        List<JsonNode> replayed = records(Console.run("invert", recordings, "--json", "--config", config));
        assertThat(replayed).isEqualTo(records(invert(save("a.csv", List.of(trace)), "--json")));
        assertThat(replayed.get(0).toString()).contains("\"seq\":7", "09:30:00.125Z", "\"lat\":47.1", "converged");
        assertThat(Console.run("info", recordings).out()).containsPattern("format +recording");
    }

    @Test
    void allMethodsStandSideBySideAndArePlotted() throws IOException {
        Path file = save("a.csv", List.of(trace(0, 0, ground(9))));
        Path plot = folder.resolve("a.svg");
        assertThat(records(invert(file, "--json", "--method", "all", "--plot", plot)))
                .extracting(record -> record.get("method").asText())
                .containsExactly("contraction", "convexification", "frequency", "laguerre", "tail");
        assertThat(plot).content().contains("<svg");
    }

    @Test
    void aPictureIsReplacedOnlyWhenAsked() throws IOException {
        Path file = save("a.csv", List.of(trace(0, 0, ground(9))));
        Path plot = Files.writeString(folder.resolve("site.svg"), "a map");

        invert(file, "--plot", plot).assertRefused("exists already", "--force");
        assertThat(plot).hasContent("a map");
        invert(file, "--force").assertRefused("--plot FILE");
        assertThat(invert(file, "--plot", plot, "--force").status()).isZero();
        assertThat(plot).content().contains("<svg");
    }

    @Test
    void aParameterOfAMethodThatDoesNotRunIsRefused() throws IOException {
        Path file = save("a.csv", List.of(trace(0, 0, ground(9))));
        Path config = Files.writeString(folder.resolve("epsr.toml"), "[inversion.param]\ntail.cells = 64\n");

        invert(file, "--param", "tail.cells=64").assertRefused("tail.cells would do nothing", "--method tail");
        Console.run("run", "--source", "sim:step", "--param", "tail.cells=64").assertRefused("would do nothing");
        Console.run("bench", file, "--kind", "step", "--only", "chain", "--param", "tail.cells=64")
                .assertRefused("would do nothing");
        assertThat(records(invert(file, "--json", "--method", "tail", "--param", "tail.cells=64")))
                .hasSize(1);
        assertThat(records(invert(file, "--json", "--method", "all", "--param", "tail.cells=64")))
                .hasSize(5);
        assertThat(records(invert(file, "--json", "--config", config))).hasSize(1);
    }

    @Test
    void aDeadlineThatCannotBeMetStillGivesEveryTraceARecord() throws IOException {
        Path file = save("a.csv", List.of(trace(0, 0, ground(9)), trace(0, 1, ground(9))));
        assertThat(records(invert(file, "--json", "--deadline", 0.001)))
                .extracting(record -> record.get("status").asText())
                .containsExactly("deadline", "deadline");
    }

    @Test
    void neighbouringTargetsBecomeOneContact() throws IOException {
        Path file = save(
                "a.csv",
                IntStream.range(0, 60)
                        .mapToObj(k -> new Trace(
                                new Stamp(0, k, null, null, 0.02 * k),
                                new Waveform(0, INTERVAL_NS, k >= 26 && k <= 34 ? buried() : ground(4))))
                        .toList());
        List<JsonNode> contacts = records(invert(file, "--contacts", "--json"));
        assertThat(contacts).hasSize(1);
        assertThat(contacts.get(0).get("distance_m").asDouble()).isCloseTo(0.6, withinPercentage(10));
        assertThat(invert(file, "--contacts").out()).contains("could be").containsPattern("\n +0 +\\d+  0 +0\\.[56]");
    }

    @Test
    void badInputGetsOneLineAndStatusTwo() throws IOException {
        Path file = save("a.csv", List.of(trace(0, 0, ground(9))));
        invert(folder.resolve("none.csv")).assertRefused("none.csv does not exist");
        invert(Files.createFile(folder.resolve("empty.csv"))).assertRefused("is empty");
        invert(Files.writeString(folder.resolve("words.csv"), "no\nnumbers\n")).assertRefused("no table");
        Console.run("invert", file).assertRefused("--plate");
        Console.run("invert", file, "--plate", plate).assertRefused("--plate-distance");
        Console.run("invert", file, "--air", plate).assertRefused("--plate FILE");
        invert(file, "--method", "contracton").assertRefused("did you mean contraction?");
        invert(file, "--param", "contraction.nothing=1").assertRefused("no parameter");
        invert(file, "--threads", 0).assertRefused("1 to 256");
        invert(file, "--deadline", -1).assertRefused("milliseconds");
        invert(file, "--plot", "a.pdf").assertRefused(".png");
        invert(file, "--contacts", "--method", "all").assertRefused("one method");
        plate = save("short.csv", List.of(trace(0, 0, Arrays.copyOf(echo(-1, 0, 0), 64))));
        invert(file).assertRefused("64 samples", "96 samples");
        plate = save("flat.csv", List.of(trace(0, 0, new double[SAMPLES])));
        invert(file).assertRefused("flat.csv", "record it again");
    }

    private Console invert(Path file, Object... options) {
        return Console.run(
                Stream.concat(Stream.of("invert", file, "--plate", plate, "--plate-distance", 0.4), Stream.of(options))
                        .toArray());
    }

    /** Without the one field that differs from run to run. */
    private static List<JsonNode> records(Console run) throws IOException {
        assertThat(run.status()).as(run.err()).isZero();
        List<JsonNode> records = new ArrayList<>();
        for (String line : run.out().lines().toList()) {
            records.add(((ObjectNode) new ObjectMapper().readTree(line)).without("solve_us"));
        }
        return records;
    }

    private double[] ground(double deepEps) {
        return noisy(echo(-1.0 / 3, (2 - Math.sqrt(deepEps)) / (2 + Math.sqrt(deepEps)), 0));
    }

    /** A slab of permittivity 9, 6 cm thick, in the permittivity 4. */
    private double[] buried() {
        return noisy(echo(-1.0 / 3, -0.2, 0.2));
    }

    private double[] noisy(double[] samples) {
        return Arrays.stream(samples)
                .map(value -> value + 20 * noise.nextGaussian())
                .toArray();
    }

    /** Sums the rays of three interfaces with these reflection coefficients, by R = (r + R' z) / (1 + r R' z). */
    private static double[] echo(double first, double second, double third) {
        // One step of the series is 12 cm of optical path: the upper layer is four steps there and back, the lower
        // three.
        double[] series = reflect(first, reflect(second, reflect(third, new double[24], 0), 3), 4);
        double[] samples = new double[SAMPLES];
        for (int n = 0; n < SAMPLES * series.length; n++) {
            int ray = n / SAMPLES;
            double phase = Math.PI * (n % SAMPLES * INTERVAL_NS - 1 - (0.8 + 0.12 * ray) / LIGHT_M_PER_NS);
            samples[n % SAMPLES] += 10_000 * series[ray] * (1 - 2 * phase * phase) * Math.exp(-phase * phase);
        }
        return samples;
    }

    private static double[] reflect(double r, double[] below, int delay) {
        double[] series = new double[below.length];
        series[0] = r;
        for (int k = Math.max(1, delay); k < series.length; k++) {
            series[k] = below[k - delay];
            for (int j = Math.max(1, delay); j <= k; j++) {
                series[k] -= r * below[j - delay] * series[k - j];
            }
        }
        return series;
    }

    private static Trace trace(int channel, int seq, double[] samples) {
        return new Trace(Stamp.of(channel, seq), new Waveform(0, INTERVAL_NS, samples));
    }

    private Path save(String name, List<Trace> traces) throws IOException {
        try (TraceWriter out = TraceWriter.create(folder.resolve(name))) {
            for (Trace trace : traces) {
                out.add(trace);
            }
            out.finish();
        }
        return folder.resolve(name);
    }

    private Path dzt(String name, double[] samples) throws IOException {
        ByteBuffer out = ByteBuffer.allocate(1024 + 2 * SAMPLES).order(ByteOrder.LITTLE_ENDIAN);
        out.putShort(2, (short) 1024)
                .putShort(4, (short) SAMPLES)
                .putShort(6, (short) 16)
                .putFloat(26, 9.6f);
        for (int k = 2; k < SAMPLES; k++) {
            out.putShort(1024 + 2 * k, (short) (32768 + Math.round(samples[k])));
        }
        return Files.write(folder.resolve(name), out.array());
    }
}
