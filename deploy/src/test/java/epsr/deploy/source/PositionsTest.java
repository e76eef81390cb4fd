package epsr.deploy.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epsr.deploy.fixture.Patience;
import epsr.deploy.source.Bench.Rig;
import epsr.deploy.source.Bench.Wire;
import epsr.device.TraceSource;
import epsr.device.nanovna.SweepOptions;
import epsr.device.pi.LampOptions;
import epsr.device.pi.SpiOptions;
import epsr.device.position.ReceiverOptions;
import epsr.inversion.Position;
import epsr.inversion.Trace;
import epsr.simulator.Simulation;
import epsr.simulator.emulator.Emulator;
import epsr.simulator.emulator.Fault;
import epsr.simulator.emulator.FaultSchedule;
import epsr.simulator.scene.Scenes;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class PositionsTest {
    static final FaultSchedule BRIEF = FaultSchedule.NONE.withOutage(Duration.ofMillis(50));
    /** The radar's own positions are far from the receiver's, so that they cannot pass for them. */
    private static final Simulation ELSEWHERE = drive("lat = 10\nlon = 10");

    private static Simulation drive(String start) {
        return new Simulation(Scenes.parse("[lane]\nlength_m = 0.05\n" + start + "\n[[layer]]\neps = 6\n"));
    }

    private static Position latest(Rig rig) throws Exception {
        int before = rig.bench().traces().size();
        rig.radar().play(ELSEWHERE.source(100.0, 1));
        List<Trace> traces = rig.bench().traces(before + 1L);
        return traces.get(before).stamp().position();
    }

    /** Drives due east with the antenna 3 m to the right, through every fault, until the fix is lost. */
    static void follow(Emulator receiver, String spec) throws Exception {
        ReceiverOptions position = new ReceiverOptions(spec, 9600, 0, 3, 0);
        SourceOptions options =
                new SourceOptions(SpiOptions.DEFAULT, SweepOptions.DEFAULT, position, null, LampOptions.NONE);
        try (Rig rig = Bench.rig(Wire.TCP, FaultSchedule.NONE, options);
                TraceSource east =
                        drive("lat = -33.5\nlon = -70.25\nheading_deg = 90").source(null)) {
            assertThat(latest(rig)).isNull();
            assertThat(rig.bench().health().connected()).isTrue();
            assertThat(rig.bench().health().fault()).startsWith(spec);

            List.of(Fault.values()).forEach(receiver::inject);
            Bench.play(receiver, east);
            Patience.until(() -> receiver.tally().faults() == Fault.values().length);
            long delivered = receiver.tally().delivered();
            Patience.until(() -> receiver.tally().delivered() > delivered + 1
                    && rig.bench().health().fault() == null);
            // A pause of this machine can make the latest fix stale.
            Position antenna = Patience.await().until(() -> latest(rig), Objects::nonNull);
            assertThat((antenna.latDeg() + 33.5) * 111_195).isCloseTo(-3, within(0.02));
            assertThat(antenna.lonDeg()).isBetween(-70.25, -70.248);

            east.close();
            try (TraceSource indoors = drive("").source(null)) {
                Bench.play(receiver, indoors);
                Patience.until(
                        () -> String.valueOf(rig.bench().health().fault()).contains("no fix"));
                Patience.until(() -> latest(rig) == null);
            }
        }
    }

    @Test
    void gpsdGivesTheTracesTheirPositions() throws Exception {
        try (Emulator gpsd = Emulator.open("gpsd://127.0.0.1:0", BRIEF)) {
            follow(gpsd, gpsd.spec());
        }
    }
}
