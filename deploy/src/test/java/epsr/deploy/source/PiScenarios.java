package epsr.deploy.source;

import static epsr.deploy.fixture.Patience.until;
import static epsr.deploy.source.EmulatedPi.PI;
import static org.assertj.core.api.Assertions.assertThat;

import epsr.deploy.doctor.PiChecks;
import epsr.device.HostClock;
import epsr.device.Lamps;
import epsr.device.SourceHealth.Motion;
import epsr.device.TraceSource;
import epsr.device.link.DeviceLink;
import epsr.device.pi.DirectSpiBus;
import epsr.device.pi.LampOptions;
import epsr.device.pi.PiBoard;
import epsr.device.pi.PiModel;
import epsr.device.pi.SpiAddress;
import epsr.device.pi.SpiOptions;
import epsr.device.pi.WheelEncoder;
import epsr.device.pi.WheelOptions;
import epsr.device.position.ReceiverOptions;
import epsr.device.source.SourceSpec;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import epsr.simulator.Simulation;
import epsr.simulator.emulator.Emulator;
import epsr.simulator.emulator.FaultSchedule;
import epsr.simulator.scene.Scenes;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Random;

/** What {@link PreloadedPiTest} runs in a process of its own, on the drivers that a Pi runs. */
final class PiScenarios {
    private static final int A = 17;
    private static final int B = 27;
    /** A thousand edges a metre. */
    private static final WheelOptions WHEEL = new WheelOptions(A, B, 250);

    private static final SourceOptions WIRED = new SourceOptions(
            SpiOptions.DEFAULT, SourceOptions.DEFAULT.sweep(), null, WHEEL, new LampOptions(23, 24, 22));
    /** Its frames are longer than one transfer. */
    private static final Simulation SCENE = new Simulation(Scenes.parse("[radar]\nsamples = 1200\n[[layer]]\neps = 6"));

    private PiScenarios() {}

    /** Runs the methods that are named, and prints a line for each that passes. */
    public static void main(String[] names) throws ReflectiveOperationException {
        for (String name : names) {
            PI.setAbsence(0);
            try {
                PiScenarios.class.getDeclaredMethod(name).invoke(null);
                System.out.println(
                        "passed " + name + (PI.openFiles() + PI.strayCloses() == 0 ? "" : ", but for its files"));
            } catch (InvocationTargetException failure) {
                failure.getCause().printStackTrace(System.out);
            }
        }
        System.exit(0);
    }

    static void twoHundredStartsLeaveNoInputDeaf() throws Exception {
        for (int start = 0; start < 200; start++) {
            try (Emulator radar = Emulator.on(EmulatedPi.digitiser(), FaultSchedule.NONE);
                    Bench bench = new Bench(open())) {
                PI.turn(A, B, 8, 100_000);
                until(() -> PI.queuedEdges(SpiOptions.DEFAULT.readyPin()) >= 0);
                radar.play(SCENE.source(1000.0, 1));
                assertThat(bench.traces(1).get(0).signal())
                        .isEqualTo(SCENE.trace(0).signal());
                until(() -> Double.valueOf(0.008).equals(bench.health().motion().distanceM()));
            }
        }
        until(() -> Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().equals("epsr-wheel")));
    }

    static void theReadyLineReportsItsEdges() throws Exception {
        int pin = SpiOptions.DEFAULT.readyPin();
        try (PiBoard.GpioInputs ready = PiBoard.THIS_PI.inputs("test", PiBoard.Pull.DOWN, List.of(pin))) {
            assertThat(PI.pull(pin)).isEqualTo(-1);
            assertThat(ready.edges(1)).isEmpty();
            long beforeNs = System.nanoTime();
            PI.drive(pin, 1, 0);
            assertThat(ready.edges(DeviceLink.WAIT_MS)).singleElement().satisfies(edge -> {
                assertThat(edge.rising()).isTrue();
                assertThat(edge.momentNs()).isBetween(beforeNs, System.nanoTime());
            });
            PI.drive(pin, 0, 0);
        }
    }

    static void theWheelIsExactAt5000EdgesASecondThroughReversals() {
        Random random = new Random(3);
        try (WheelEncoder wheel = WheelEncoder.on(PiBoard.THIS_PI, WHEEL, HostClock.SYSTEM)) {
            assertThat(PI.pull(A)).isEqualTo(1);
            int count = 0;
            for (int leg = 0; leg < 60; leg++) {
                long momentNs = System.nanoTime();
                int edges = random.nextInt(-300, 500);
                PI.turn(A, B, edges, 5000);
                // The distance is that of the moment asked for, though the wheel has moved on since.
                assertThat(wheel.locate(Stamp.of(0, 0), momentNs).distanceM()).isEqualTo(count / 1000.0);
                count += edges;
            }
            assertThat(wheel.measure(Motion.UNKNOWN)).isEqualTo(new Motion(count / 1000.0, null, 0));
            assertThat(wheel.fault()).isNull();
        }
    }

    static void edgesThatTheKernelDroppedAreReportedAndBridged() {
        try (WheelEncoder wheel = WheelEncoder.on(PiBoard.THIS_PI, WHEEL, HostClock.SYSTEM)) {
            PI.turn(A, B, -5, 100_000);
            until(() -> PI.queuedEdges(A) == 0);
            PI.holdEdges(1);
            PI.turn(A, B, -3001, 100_000);
            PI.holdEdges(0);
            assertThat(wheel.locate(Stamp.of(0, 0), System.nanoTime()).distanceM())
                    .isEqualTo(-3.006);
            assertThat(wheel.measure(Motion.UNKNOWN).droppedEdges()).isEqualTo(3001 - 1024);
            assertThat(wheel.fault()).startsWith("1977 of the wheel's edges were dropped");
        }
    }

    static void devicesThatAreLateOrTakenAwayAreWaitedFor() throws Exception {
        PI.setAbsence(EmulatedPi.ENOENT);
        try (Emulator radar = Emulator.on(EmulatedPi.digitiser(), FaultSchedule.NONE);
                Bench bench = new Bench(open());
                Lamps lamps = Sources.lamps(WIRED)) {
            lamps.contact(true);
            until(() -> bench.health().fault().contains("/dev/spidev0.0 is not there"));
            assertThat(bench.health().fault()).contains("GPIO 17 and 27, for the wheel", "chip is not there");
            assertThat(lamps.fault()).contains("health lamp");
            for (int round = 1; round <= 2; round++) {
                PI.setAbsence(EmulatedPi.EACCES);
                until(() -> String.valueOf(bench.health().fault()).matches(".*group spi.*group gpio.*"));
                assertThat(bench.health().motion().distanceM()).isNull();
                PI.setAbsence(0);
                until(() -> bench.health().fault() == null && lamps.fault() == null);
                PI.turn(A, B, 100, 100_000);
                radar.play(SCENE.source(1000.0, 1));
                assertThat(bench.traces(round)).hasSize(round);
                assertThat(PI.level(24)).isEqualTo(1);
                double expectedM = round / 10.0;
                until(() -> bench.health().motion().distanceM() == expectedM);
            }
        }
    }

    static void aModeThatAnotherProgramLeftIsCleared() throws Exception {
        PI.setSpiMode(3);
        try (Emulator radar = Emulator.on(EmulatedPi.digitiser(), FaultSchedule.NONE);
                Bench bench = new Bench(open())) {
            radar.play(SCENE.source(1000.0, 3));
            assertThat(bench.traces(3))
                    .map(Trace::signal)
                    .contains(SCENE.trace(2).signal());
            assertThat(bench.health().corrupt()).isZero();
            assertThat(PI.spiHz()).isEqualTo(SpiOptions.DEFAULT.clockHz());
        }
    }

    static void theBusOfA32BitJavaReadsInPieces() throws Exception {
        byte[] sent = new byte[5000];
        new Random(1).nextBytes(sent);
        byte[] read = new byte[sent.length];
        PI.setSpiMode(1);
        EmulatedPi.digitiser().send(sent);
        try (PiBoard.SpiBus bus = new DirectSpiBus(new SpiAddress(0, 0), 1_000_000, 4096)) {
            int first = bus.read(read, 0, read.length);
            bus.read(read, first, read.length - first);
        }
        assertThat(read).isEqualTo(sent);
    }

    static void lampsAndTheBuzzerSwitchAndABusyLineIsNamed() throws Exception {
        try (Lamps lamps = Sources.lamps(WIRED)) {
            lamps.health(true);
            lamps.buzzer(true);
            assertThat(List.of(PI.level(23), PI.level(24), PI.level(22))).containsExactly(1, 0, 1);
            try (Lamps second = Sources.lamps(WIRED)) {
                assertThat(second.fault()).startsWith("GPIO 23, for the health lamp: in use");
            }
            assertThat(lamps.fault()).isNull();
        }
        assertThat(List.of(PI.level(23), PI.level(24), PI.level(22))).containsOnly(0);
    }

    static void theDoctorKnowsAPi5sDebugConnector() {
        ReceiverOptions debug = new ReceiverOptions("nmea:/dev/serial0", 9600, 0, 0, 0);
        SourceOptions options = new SourceOptions(WIRED.spi(), WIRED.sweep(), debug, null, LampOptions.NONE);
        assertThat(PiChecks.board(PiModel.read(), options).line())
                .startsWith("WARN")
                .contains("Compute Module 5", "/dev/ttyAMA0");
    }

    private static TraceSource open() throws Exception {
        return Sources.open(SourceSpec.parse("spi:0.0"), null, WIRED);
    }
}
