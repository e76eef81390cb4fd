package epsr.deploy.source;

import static epsr.deploy.fixture.Patience.until;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import epsr.deploy.fixture.Patience;
import epsr.device.file.TraceWriter;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import epsr.simulator.Simulation;
import epsr.transport.broker.EmbeddedBroker;
import epsr.transport.link.Subscriber;
import epsr.transport.message.Topics;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The drivers that a Pi runs, Pi4J's spidev provider among them, over a preloaded library that plays its kernel. */
@Tag("external")
class PreloadedPiTest {
    private static final List<String> SCENARIOS = List.of(
            "twoHundredStartsLeaveNoInputDeaf",
            "theReadyLineReportsItsEdges",
            "theWheelIsExactAt5000EdgesASecondThroughReversals",
            "edgesThatTheKernelDroppedAreReportedAndBridged",
            "devicesThatAreLateOrTakenAwayAreWaitedFor",
            "aModeThatAnotherProgramLeftIsCleared",
            "theBusOfA32BitJavaReadsInPieces",
            "lampsAndTheBuzzerSwitchAndABusyLineIsNamed",
            "theDoctorKnowsAPi5sDebugConnector");
    private static final Duration YEAR = Duration.ofDays(365);

    @TempDir
    static Path folder;

    @BeforeAll
    static void compile() throws Exception {
        List<String> gcc = List.of(
                "gcc",
                "-shared",
                "-fPIC",
                "-O1",
                "-Wall",
                "-Wextra",
                "-Werror",
                "-U_FORTIFY_SOURCE",
                "-o",
                library(),
                "src/test/c/emulated_pi.c",
                "-ldl",
                "-lpthread");
        finish(logged(new ProcessBuilder(gcc), "gcc").start(), "gcc");
    }

    @Test
    void everyScenarioPassesAndClosesEachFileOnce() throws Exception {
        String output = finish(java(PiScenarios.class, SCENARIOS), "PiScenarios");
        assertThat(output.lines())
                .as(output)
                .containsAll(SCENARIOS.stream().map(name -> "passed " + name).toList());
    }

    @Test
    void theServiceWaitsForItsDeviceAndRidesOutJumpsOfTheClock() throws Exception {
        List<JsonNode> records = new CopyOnWriteArrayList<>();
        AtomicReference<String> status = new AtomicReference<>("");
        try (EmbeddedBroker broker = EmbeddedBroker.start(0);
                Subscriber subscriber = Subscriber.start(broker.options(), Topics.FLEET, message -> {
                    if (message.topic().contains("/estimate/")) {
                        records.add(json(message.payload()));
                    } else if (message.topic().endsWith("/status")) {
                        status.set(new String(message.payload(), UTF_8));
                    }
                })) {
            assertThat(subscriber.awaitConnected(Patience.LIMIT)).isTrue();
            Process service = java(ServiceOnPi.class, List.of("run", "--config", config(), "--broker", broker.url()));
            try (PrintStream orders = new PrintStream(service.getOutputStream(), true, UTF_8)) {
                until(() -> status.get().contains("/dev/spidev0.0 is not there") || !service.isAlive());
                assertThat(status.get())
                        .as(Files.readString(log("ServiceOnPi")))
                        .contains("for the wheel");
                orders.println("plug");
                for (Duration shift : List.of(Duration.ZERO, YEAR, YEAR.negated())) {
                    orders.println(shift.toSeconds());
                    until(() -> records.stream()
                                    .filter(record -> isOffBy(shift, record))
                                    .count()
                            >= 15);
                    until(() -> isOffBy(shift, json(status.get().getBytes(UTF_8))));
                }
                service.destroy();
                finish(service, "ServiceOnPi");
                until(() -> status.get().contains("\"stopped\"") && records.size() >= received(status.get()));
            } finally {
                service.destroyForcibly();
            }
        }
        assertThat(records)
                .map(record -> record.get("run").asText())
                .containsOnly(records.get(0).get("run").asText());
        assertThat(records).map(record -> record.get("status").asText()).containsOnly("converged");
        List<Long> numbers =
                records.stream().map(record -> record.get("seq").asLong()).toList();
        assertThat(LongStream.range(0, received(status.get())).filter(seq -> !numbers.contains(seq)))
                .as("traces with no record")
                .isEmpty();
    }

    private static long received(String status) {
        return json(status.getBytes(UTF_8)).at("/traces/received").asLong();
    }

    private static boolean isOffBy(Duration shift, JsonNode message) {
        return Duration.between(
                                Instant.now().plus(shift),
                                Instant.parse(message.get("time").asText()))
                        .toDays()
                == 0;
    }

    /** With limits that a loaded machine does not reach, and a jump of the clock would. */
    private static String config() throws IOException {
        Simulation scene = Simulation.of("buried");
        try (TraceWriter plate = TraceWriter.create(folder.resolve("plate.csv"))) {
            plate.add(new Trace(Stamp.of(0, 0), scene.plate()));
            plate.finish();
        }
        return Files.writeString(folder.resolve("epsr.toml"), """
                source = "spi:0.0"
                state_dir = "state"
                [inversion]
                plate = "plate.csv"
                plate_distance_m = %s
                deadline_ms = 60000
                [pipeline]
                max_wait_ms = 60000
                warm_up_ms = 100
                [wheel]
                pin = 17
                pulses_per_m = 100
                [lamps]
                health_pin = 23
                """.formatted(
                                scene.calibration().distanceM()))
                .toString();
    }

    private static Process java(Class<?> main, List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@src/deb/jvm.options",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        command.addAll(arguments);
        ProcessBuilder builder = logged(new ProcessBuilder(command), main.getSimpleName());
        builder.environment().put("LD_PRELOAD", library());
        return builder.start();
    }

    private static String finish(Process process, String name) throws Exception {
        boolean ended = process.waitFor(2 * Patience.LIMIT.toSeconds(), TimeUnit.SECONDS);
        process.destroyForcibly();
        String output = Files.readString(log(name));
        assertThat(ended && process.exitValue() == 0).as(output).isTrue();
        return output;
    }

    private static ProcessBuilder logged(ProcessBuilder builder, String name) {
        return builder.redirectErrorStream(true).redirectOutput(log(name).toFile());
    }

    private static Path log(String name) {
        return folder.resolve(name + ".log");
    }

    private static String library() {
        return folder.resolve("libemulatedpi.so").toString();
    }

    private static JsonNode json(byte[] message) {
        try {
            return new ObjectMapper().readTree(message);
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }
}
