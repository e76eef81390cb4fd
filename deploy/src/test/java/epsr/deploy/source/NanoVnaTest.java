package epsr.deploy.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epsr.deploy.fixture.Patience;
import epsr.device.HostClock;
import epsr.device.SourceHealth;
import epsr.device.TraceSource;
import epsr.device.live.RadarSource;
import epsr.device.nanovna.NanoVnaDriver;
import epsr.device.nanovna.SweepOptions;
import epsr.device.nanovna.SweepOptions.Parameter;
import epsr.device.pi.LampOptions;
import epsr.device.pi.SpiOptions;
import epsr.inversion.Signal;
import epsr.inversion.Sweep;
import epsr.inversion.Trace;
import epsr.simulator.emulator.Fault;
import epsr.simulator.emulator.FaultSchedule;
import epsr.simulator.emulator.NanoVnaFirmware;
import epsr.simulator.emulator.NanoVnaFirmware.Model;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The driver against the emulated firmware, with no serial port between them. */
class NanoVnaTest {
    static final SweepOptions SWEEP = new SweepOptions(500_000_000, 1_280_000_000, 40, Parameter.S11);
    /** An echo of 0.4 after 3 ns, from 100 MHz to 3 GHz. */
    static final Sweep ECHO = echo();

    private static final double POINTS_PER_S = 1500;
    private static final FaultSchedule BRIEF = FaultSchedule.NONE.withOutage(Duration.ofMillis(50));

    private static Sweep echo() {
        double[] frequencyHz = new double[146];
        Arrays.setAll(frequencyHz, k -> 1e8 + 2e7 * k);
        return new Sweep(
                frequencyHz,
                Arrays.stream(frequencyHz).map(hz -> 0.4 * Math.cos(phase(hz))).toArray(),
                Arrays.stream(frequencyHz).map(hz -> 0.4 * Math.sin(phase(hz))).toArray());
    }

    private static double phase(double frequencyHz) {
        return -2 * Math.PI * frequencyHz * 3e-9;
    }

    static SourceOptions options(SweepOptions sweep) {
        return new SourceOptions(SpiOptions.DEFAULT, sweep, null, null, LampOptions.NONE);
    }

    static TraceSource source(NanoVnaFirmware unit, SweepOptions sweep) {
        return new RadarSource(
                "nanovna:test",
                unit::connect,
                (counters, clock) -> new NanoVnaDriver(sweep, counters, clock),
                List.of(),
                HostClock.SYSTEM);
    }

    static void assertEcho(Signal signal, SweepOptions asked) {
        Sweep sweep = (Sweep) signal;
        assertThat(sweep.size()).isEqualTo(asked.points());
        assertThat(sweep.frequencyHz(0)).isEqualTo((double) asked.startHz());
        assertThat(sweep.frequencyHz(sweep.size() - 1)).isEqualTo((double) asked.stopHz());
        for (int k = 0; k < sweep.size(); k++) {
            assertThat(sweep.real(k)).isCloseTo(0.4 * Math.cos(phase(sweep.frequencyHz(k))), within(1e-4));
            assertThat(sweep.imaginary(k)).isCloseTo(0.4 * Math.sin(phase(sweep.frequencyHz(k))), within(1e-4));
        }
    }

    @ParameterizedTest
    @CsvSource({"V2_EARLY, S21", "V2_EARLY, S11", "V2_PLUS, S21", "V2_PLUS4, S11", "LITE, S11"})
    void eachModelGivesTheSceneAndGetsItsScreenBack(Model model, Parameter parameter) throws Exception {
        SweepOptions sweep = new SweepOptions(505_000_000, 895_000_000, 40, parameter);
        NanoVnaFirmware unit = new NanoVnaFirmware(model, POINTS_PER_S, ECHO, FaultSchedule.NONE);
        try (Bench bench = new Bench(source(unit, sweep))) {
            bench.traces(2).forEach(trace -> assertEcho(trace.signal(), sweep));
            assertThat(unit.usbMode()).isTrue();
        }
        Patience.until(() -> !unit.usbMode());
    }

    @ParameterizedTest
    @EnumSource
    void noFaultGivesAWrongSweepAndEachIsCounted(Fault fault) throws Exception {
        NanoVnaFirmware unit = new NanoVnaFirmware(Model.V2_PLUS, POINTS_PER_S, ECHO, BRIEF);
        try (Bench bench = new Bench(source(unit, SWEEP))) {
            bench.traces(1);
            // On a busy machine the unit's queue can overflow, and the struck record be thrown away unread.
            for (int round = 1; round <= 10 && (round == 1 || noticed(fault, bench.health()) == 0); round++) {
                long struck = round;
                unit.inject(fault);
                Patience.until(() -> unit.tally().faults() == struck);
                bench.traces(bench.traces().size() + 5L);
            }
            assertThat(noticed(fault, bench.health())).isPositive();

            List<Trace> traces = bench.traces();
            traces.forEach(trace -> assertEcho(trace.signal(), SWEEP));
            List<Long> numbers =
                    traces.stream().map(trace -> trace.stamp().seq()).toList();
            assertThat(numbers).isSorted().doesNotHaveDuplicates();
            assertThat(numbers.get(numbers.size() - 1) + 1 - numbers.size())
                    .isLessThanOrEqualTo(bench.health().lost());
        }
    }

    private static long noticed(Fault fault, SourceHealth health) {
        return switch (fault) {
            case DUPLICATE -> health.duplicates();
            case UNPLUG, RESTART -> health.reconnects();
            case SILENCE -> health.reconnects() + health.corrupt();
            case TORN, CHECKSUM, DROP, NOISE -> health.corrupt();
        };
    }

    @Test
    void aReaderThatFallsBehindGetsNoSweepWithAGapInIt() throws Exception {
        NanoVnaFirmware unit = new NanoVnaFirmware(Model.LITE, POINTS_PER_S, ECHO, FaultSchedule.NONE);
        try (TraceSource source = source(unit, SWEEP)) {
            source.next();
            long measured = unit.tally().numbered();
            Patience.until(() -> {
                unit.face(ECHO);
                return unit.tally().numbered() > measured + 5;
            });
            for (int k = 0; k < 5; k++) {
                assertEcho(source.next().signal(), SWEEP);
            }
            assertThat(unit.tally().delivered()).isLessThan(unit.tally().numbered() - 1);
        }
    }

    @Test
    void takesOverFromAHostThatLeftInTheMiddleOfItsCommands() throws Exception {
        NanoVnaFirmware unit = new NanoVnaFirmware(Model.V2_PLUS, POINTS_PER_S, ECHO, FaultSchedule.NONE);
        unit.connect().write(new byte[] {0x18, 0x30, (byte) 255, 0x23, 0x00, 1});
        try (TraceSource source = source(unit, SWEEP)) {
            assertEcho(source.next().signal(), SWEEP);
        }
    }

    @Test
    void takesOverAUnitThatWasLeftStreamingRawSamples() throws Exception {
        NanoVnaFirmware unit = new NanoVnaFirmware(Model.V2_PLUS, POINTS_PER_S, ECHO, FaultSchedule.NONE);
        unit.connect().write(new byte[] {0x20, 0x26, 1});
        try (Bench bench = new Bench(source(unit, SWEEP))) {
            assertEcho(bench.traces(1).get(0).signal(), SWEEP);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "BOOTLOADER, 3000000000, 101, bootloader",
        "V2_PLUS, 3000000000, 1025, give up to 1024",
        "V2_PLUS4, 5000000000, 101, stops at 4.4 GHz"
    })
    void refusesWhatTheUnitCannotDo(Model model, long stopHz, int points, String reason) throws Exception {
        NanoVnaFirmware unit = new NanoVnaFirmware(model, POINTS_PER_S, ECHO, FaultSchedule.NONE);
        try (Bench bench = new Bench(source(unit, new SweepOptions(100_000_000, stopHz, points, Parameter.S11)))) {
            Patience.until(() -> bench.health().fault().contains(reason));
            assertThat(bench.traces()).isEmpty();
        }
        assertThat(unit.usbMode()).isFalse();
    }
}
