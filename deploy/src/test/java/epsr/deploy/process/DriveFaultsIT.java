package epsr.deploy.process;

import static epsr.deploy.process.Program.EPSR;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import epsr.deploy.fixture.Patience;
import epsr.deploy.fixture.Ports;
import epsr.device.frame.Frame;
import epsr.device.frame.FrameEncoder;
import epsr.inversion.Trace;
import epsr.simulator.Simulation;
import epsr.simulator.scene.Scenes;
import epsr.transport.broker.EmbeddedBroker;
import epsr.transport.link.Subscriber;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A drive on which the radar, the broker and the unit all fail, in a seeded order. Set {@code -Dseed} for another. */
class DriveFaultsIT {
    private static final int CHANNELS = 2;
    private static final double STEP_M = 0.05;
    private static final int OBJECTS = 12;
    private static final double OBJECT_SPACING_M = 4;
    private static final Pattern PAGE = Pattern.compile("the page is at (\\S+)\n");

    private enum DriveFault {
        DROPPED_TRACES,
        JUMP,
        DEAD_CHANNEL,
        RADAR_RESTART,
        BROKER_RESTART,
        KILL
    }

    /** The ground between one scan's place and the next, under one channel. */
    private record Step(int channel, long scan) {}

    @TempDir
    Path folder;

    private final Random random = new Random(Long.getLong("seed", 15));
    private final Simulation lane = new Simulation(Scenes.parse("""
            [radar]
            samples = 128
            interval_ns = 0.08
            spreading = "point"
            channels = 2
            channel_spacing_m = 0.15
            [receiver]
            noise = 0.004
            direct_wave = 1.5
            [lane]
            length_m = 52
            [[layer]]
            eps = 6
            """
            + IntStream.rangeClosed(1, OBJECTS)
                    .mapToObj(k -> "[[object]]\nalong_m = " + k * OBJECT_SPACING_M
                            + "\ndepth_m = 0.07\nthickness_m = 0.05\ndiameter_m = 0.2\nmetal = true\n")
                    .collect(Collectors.joining())));
    private final Set<Step> scanned = new HashSet<>();
    private final Queue<JsonNode> heard = new ConcurrentLinkedQueue<>();
    private final int[] seq = new int[CHANNELS];
    private final boolean[] sentLast = new boolean[CHANNELS];
    private volatile JsonNode status = Fixtures.json("{}");
    private int boot = 1;
    private long scan;
    private EmbeddedBroker broker;
    private Program unit;
    private Socket link;

    @Test
    void noUnexaminedGroundIsCalledExaminedAndEveryObjectInExaminedGroundReachesAMonitorThatStartsLast()
            throws Exception {
        int port = Ports.freeTcp();
        broker = EmbeddedBroker.start(port);
        Files.writeString(folder.resolve("epsr.toml"), """
                unit = "rover"
                [pipeline]
                max_wait_ms = 60000
                warm_up_ms = 0
                [track]
                channels = 2
                channel_spacing_m = 0.15
                fit_deadline_ms = 100
                """);
        try (ServerSocket radar = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Subscriber subscriber = Subscriber.start(
                        broker.options(), "epsr/#", message -> hear(message.topic(), message.payload()))) {
            radar.setSoTimeout((int) Patience.LIMIT.toMillis());
            List<Object> command = List.of(
                    EPSR,
                    "run",
                    "--config",
                    "epsr.toml",
                    "--source",
                    "tcp://127.0.0.1:" + radar.getLocalPort(),
                    "--broker",
                    broker.url(),
                    "--state-dir",
                    "state",
                    Fixtures.calibration(folder, lane));
            unit = Program.start(folder, command);
            link = radar.accept();
            List<DriveFault> faults = new ArrayList<>(List.of(DriveFault.values()));
            faults.addAll(List.of(DriveFault.KILL, DriveFault.DROPPED_TRACES));
            Collections.shuffle(faults, random);
            for (DriveFault fault : faults) {
                drive(70 + random.nextInt(30), -1);
                switch (fault) {
                    case DROPPED_TRACES -> skip(1 + random.nextInt(10), true);
                    case JUMP -> skip(3 + random.nextInt(20), false);
                    case DEAD_CHANNEL -> driveWithADeadChannel();
                    case RADAR_RESTART -> {
                        skip(random.nextInt(10), false);
                        boot++;
                        Arrays.fill(seq, 0);
                    }
                    case BROKER_RESTART -> {
                        broker.close();
                        drive(20, -1);
                        broker = EmbeddedBroker.start(port);
                    }
                    case KILL -> {
                        awaitCoverage();
                        drive(random.nextInt(40), -1);
                        unit.close();
                        link.close();
                        skip(random.nextInt(10), true);
                        unit = Program.start(folder, command);
                        link = radar.accept();
                    }
                }
            }
            drive(60, -1);
            awaitCoverage();
            assertCoverageAndContacts();
        } finally {
            if (unit != null) {
                unit.close();
            }
            if (link != null) {
                link.close();
            }
            broker.close();
        }
    }

    private void hear(String topic, byte[] payload) {
        if (topic.endsWith("/status")) {
            status = Fixtures.json(new String(payload, UTF_8));
        } else if (payload.length > 0 && topic.matches(".*/(survey/.*|coverage|contact)")) {
            heard.add(Fixtures.json(new String(payload, UTF_8)));
        }
    }

    private void drive(int scans, int deadChannel) throws IOException, InterruptedException {
        for (int k = 0; k < scans; k++, scan++) {
            for (int channel = 0; channel < CHANNELS; channel++) {
                if (channel != deadChannel) {
                    sendTrace(channel, scan);
                    if (sentLast[channel]) {
                        scanned.add(new Step(channel, scan - 1));
                    }
                }
                sentLast[channel] = channel != deadChannel;
            }
            Thread.sleep(5);
        }
    }

    /** The vehicle moves on unseen. The radar numbers the traces that were lost, and not those that it never took. */
    private void skip(int scans, boolean numbered) {
        scan += scans;
        Arrays.setAll(seq, channel -> seq[channel] + (numbered ? scans : 0));
        Arrays.fill(sentLast, false);
    }

    private void driveWithADeadChannel() throws IOException, InterruptedException {
        int dead = random.nextInt(CHANNELS);
        drive(30, dead);
        unit.awaitRunning(() -> {
            sendTrace(1 - dead, scan - 1);
            return status.path("fault").asText().contains("channel " + dead + " is silent");
        });
    }

    private void sendTrace(int channel, long place) throws IOException {
        Trace trace = lane.trace(
                channel, Math.round(place * STEP_M / lane.trace(0, 1).stamp().distanceM()));
        send(new Frame(boot, channel, seq[channel]++, 0, place * STEP_M, null, trace.signal()));
    }

    private void send(Frame frame) throws IOException {
        link.getOutputStream().write(FrameEncoder.encode(frame));
    }

    /** Halts until the unit has said that the last step was examined. */
    private void awaitCoverage() {
        unit.awaitRunning(() -> {
            send(Frame.heartbeat(boot));
            return examined().contains(new Step(0, scan - 2));
        });
    }

    private Set<Step> examined() {
        Set<Step> steps = new HashSet<>();
        for (JsonNode page : heard) {
            for (JsonNode stretch : page.path("stretches")) {
                long end = Math.round(stretch.get("to_m").asDouble() / STEP_M);
                for (long at = Math.round(stretch.get("from_m").asDouble() / STEP_M);
                        stretch.get("examined").asBoolean() && at < end;
                        at++) {
                    steps.add(new Step(stretch.get("channel").asInt(), at));
                }
            }
        }
        return steps;
    }

    private void assertCoverageAndContacts() throws IOException {
        Set<Step> examined = examined();
        assertThat(scanned).containsAll(examined);
        assertThat(examined.size()).isGreaterThan(scanned.size() * 3 / 4);
        assertThat(heard).map(message -> message.path("reason").asText()).contains("the unit was not running");
        List<JsonNode> contacts = heard.stream()
                .filter(message -> message.has("nature"))
                .distinct()
                .toList();
        assertThat(contacts).map(contact -> contact.get("id").asLong()).doesNotHaveDuplicates();

        List<Double> objectsM = IntStream.rangeClosed(1, OBJECTS)
                .mapToObj(k -> k * OBJECT_SPACING_M)
                .filter(atM -> IntStream.range(0, CHANNELS)
                        .anyMatch(channel -> inExaminedGround(examined, channel, Math.round(atM / STEP_M))))
                .toList();
        assertThat(objectsM).hasSizeGreaterThan(OBJECTS / 2);
        try (Program monitor = Program.start(folder, EPSR, "monitor", "--broker", broker.url(), "--page", "0")) {
            monitor.awaitRunning(() -> PAGE.matcher(monitor.err()).find());
            Patience.await().untilAsserted(() -> {
                send(Frame.heartbeat(boot));
                List<Double> shownM = contactsShown(monitor);
                assertThat(objectsM)
                        .allMatch(
                                atM -> shownM.stream().anyMatch(shown -> Math.abs(shown - atM) < 0.4),
                                "near one of " + shownM);
            });
        }
    }

    /** The traces right over an object may fit no layers, so it also counts if it was scanned between examined steps. */
    private boolean inExaminedGround(Set<Step> examined, int channel, long centre) {
        int reach = 8;
        return examined.contains(new Step(channel, centre))
                || (examined.contains(new Step(channel, centre - reach))
                        && examined.contains(new Step(channel, centre + reach))
                        && LongStream.range(centre - reach, centre + reach)
                                .allMatch(at -> scanned.contains(new Step(channel, at))));
    }

    private static List<Double> contactsShown(Program monitor) throws IOException {
        Matcher page = PAGE.matcher(monitor.err());
        assertThat(page.find()).isTrue();
        try (InputStream download = URI.create(page.group(1) + "contacts.geojson?unit=rover")
                .toURL()
                .openStream()) {
            return Fixtures.json(new String(download.readAllBytes(), UTF_8)).findValues("distance_m").stream()
                    .map(JsonNode::asDouble)
                    .toList();
        }
    }
}
