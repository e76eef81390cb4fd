package epsr.deploy.source;

import static org.assertj.core.api.Assertions.assertThat;

import epsr.deploy.fixture.Patience;
import epsr.deploy.source.Bench.Rig;
import epsr.deploy.source.Bench.Wire;
import epsr.device.SourceHealth;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import epsr.simulator.Simulation;
import epsr.simulator.emulator.Emulator;
import epsr.simulator.emulator.Fault;
import epsr.simulator.emulator.FaultSchedule;
import epsr.simulator.scene.Scenes;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FrameLinksTest {
    private static final Simulation PAIR = scene(2, 80);
    private static final FaultSchedule BRIEF = FaultSchedule.NONE.withOutage(Duration.ofMillis(30));

    private static Simulation scene(int channels, int samples) {
        return new Simulation(Scenes.parse("""
                [radar]
                channels = %d
                samples = %d
                [receiver]
                noise = 0.01
                [lane]
                length_m = 0.05
                lat = 47.1
                lon = 8.5
                [[layer]]
                eps = 6
                """.formatted(channels, samples)));
    }

    /** Plays a few traces at a time, until all that the radar numbered have come or are counted lost. */
    private static void settle(Rig rig) throws IOException, InterruptedException {
        rig.radar().play(PAIR.source(2000.0, 4));
        Patience.until(() -> {
            if (rig.bench().traces().size() + rig.bench().health().lost()
                    == rig.radar().tally().numbered()) {
                return true;
            }
            rig.radar().play(PAIR.source(2000.0, 4));
            return false;
        });
    }

    private static void assertNumbersRise(List<Trace> traces, long lost) {
        long[] next = new long[2];
        for (Trace trace : traces) {
            Stamp stamp = trace.stamp();
            assertThat(stamp.seq()).isGreaterThanOrEqualTo(next[stamp.channel()]);
            next[stamp.channel()] = stamp.seq() + 1;
        }
        assertThat(next[0] + next[1]).isEqualTo(traces.size() + lost);
    }

    @ParameterizedTest
    @EnumSource
    void eachDamageToAFrameCostsAtMostThatFrameAndIsCounted(Wire wire) throws Exception {
        FaultSchedule faults = FaultSchedule.parse("torn, checksum, duplicate, drop, noise", 10);
        try (Rig rig = Bench.rig(wire, faults, SourceOptions.DEFAULT)) {
            // Two rounds of the five faults, six of which cost a frame, and then a few sound frames.
            rig.radar().play(PAIR.source(1000.0, 112));
            List<Trace> traces = rig.bench().traces(106);

            assertThat(rig.radar().tally().faults()).isEqualTo(10);
            assertThat(rig.bench().counts())
                    .isEqualTo(new SourceHealth(true, 6, 6, 2, 0, 0, SourceHealth.Motion.UNKNOWN, null));
            assertNumbersRise(traces, 6);
            assertThat(traces).hasSize(106).allSatisfy(trace -> {
                Trace sent = PAIR.trace(trace.stamp().channel(), trace.stamp().seq());
                assertThat(trace.signal()).isEqualTo(sent.signal());
                assertThat(trace.stamp().position()).isEqualTo(sent.stamp().position());
                assertThat(trace.stamp().distanceM()).isEqualTo(sent.stamp().distanceM());
            });
        }
    }

    @ParameterizedTest
    @EnumSource
    void everyTraceIsAccountedForThroughOutagesAndRestarts(Wire wire) throws Exception {
        try (Rig rig = Bench.rig(wire, BRIEF, SourceOptions.DEFAULT)) {
            settle(rig);
            for (Fault fault : List.of(Fault.UNPLUG, Fault.SILENCE)) {
                long lost = rig.bench().health().lost();
                rig.radar().inject(fault);
                settle(rig);
                assertThat(rig.bench().health().lost()).as("%s", fault).isGreaterThan(lost);
            }
            rig.radar().inject(Fault.RESTART);
            Patience.until(() -> {
                settle(rig);
                return rig.bench().health().restarts() > 0;
            });
            settle(rig);

            SourceHealth health = rig.bench().health();
            assertThat(health.restarts()).isEqualTo(1);
            assertThat(health.reconnects()).isEqualTo(wire == Wire.TCP ? 2 : 0);
            assertNumbersRise(rig.bench().traces(), health.lost());
        }
    }

    @Test
    void aSilentRadarShowsInTheHealthAndAnIdleOneDoesNot() throws Exception {
        try (Rig idle = Bench.rig(Wire.TCP, FaultSchedule.NONE, SourceOptions.DEFAULT);
                Rig silent = Bench.rig(
                        Wire.TCP, FaultSchedule.NONE.withOutage(Duration.ofHours(1)), SourceOptions.DEFAULT)) {
            silent.radar().inject(Fault.SILENCE);
            silent.radar().play(PAIR.source(1000.0, 1));
            Patience.until(() -> !silent.bench().health().connected());
            assertThat(silent.bench().health().fault())
                    .startsWith(silent.radar().spec() + ": the radar is silent");
            assertThat(idle.bench().counts()).isEqualTo(SourceHealth.SOUND);
        }
    }

    @Test
    void waitsForARadarThatIsNotThereYet() throws Exception {
        Emulator gone = Emulator.open("tcp://127.0.0.1:0", FaultSchedule.NONE);
        gone.close();
        try (Bench bench = new Bench(Sources.open(gone.spec(), null, SourceOptions.DEFAULT))) {
            Patience.until(() -> bench.health().fault().contains("cannot connect"));
            try (Emulator radar = Emulator.open(gone.spec(), FaultSchedule.NONE)) {
                radar.play(PAIR.source(1000.0, 6));
                assertThat(bench.traces(6)).hasSize(6);
                assertThat(bench.counts()).isEqualTo(SourceHealth.SOUND);
            }
        }
    }

    @Test
    void tcpCarriesTenThousandTracesWithoutALoss() throws Exception {
        try (Rig rig = Bench.rig(Wire.TCP, FaultSchedule.NONE, SourceOptions.DEFAULT)) {
            rig.radar().play(PAIR.source(1e6, 10_000));
            assertNumbersRise(rig.bench().traces(10_000), 0);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SPI", "UDP"})
    void aFrameMayBeLongerThanATransferOrADatagram(Wire wire) throws Exception {
        Simulation longer = scene(1, 1200);
        try (Rig rig = Bench.rig(wire, FaultSchedule.NONE, SourceOptions.DEFAULT)) {
            rig.radar().play(longer.source(100.0, 3));
            assertThat(rig.bench().traces(3).stream().map(Trace::signal))
                    .isEqualTo(LongStream.range(0, 3)
                            .mapToObj(k -> longer.trace(k).signal())
                            .toList());
            assertThat(rig.bench().counts()).isEqualTo(SourceHealth.SOUND);
        }
    }

    @Test
    void aFailedSpiTransferIsNoticed() throws Exception {
        try (Rig rig = Bench.rig(Wire.SPI, FaultSchedule.NONE, SourceOptions.DEFAULT)) {
            settle(rig);
            rig.pi().failing.set(true);
            Patience.until(() -> {
                settle(rig);
                return rig.bench().health().reconnects() == 1;
            });
            assertThat(rig.bench().health().corrupt()).isPositive();
        }
    }
}
