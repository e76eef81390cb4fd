package epsr.deploy.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epsr.deploy.source.Bench.Rig;
import epsr.deploy.source.Bench.Wire;
import epsr.device.TraceSource;
import epsr.device.file.TraceWriter;
import epsr.device.nanovna.SweepOptions;
import epsr.inversion.Calibration;
import epsr.inversion.Estimate;
import epsr.inversion.Interval;
import epsr.inversion.Inverter;
import epsr.inversion.Layer;
import epsr.inversion.Settings;
import epsr.inversion.Signal;
import epsr.inversion.Spreading;
import epsr.inversion.Status;
import epsr.inversion.Sweep;
import epsr.simulator.Simulation;
import epsr.simulator.emulator.FaultSchedule;
import epsr.simulator.emulator.NanoVnaFirmware;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One piece of ground, a layer of permittivity 2.9 in sand, by every way that it can reach the inversion. */
class SameEstimateTest {
    private static final Simulation PULSES = Simulation.of("buried");
    private static final Estimate DIRECT =
            invert(PULSES.settings(), PULSES.trace(0).signal());

    /** With a clock that stands still, so that whole estimates can be compared. */
    private static Estimate invert(Settings settings, Signal signal) {
        return new Inverter(settings, signal, () -> 0).invert(signal);
    }

    private static Interval target(Estimate estimate) {
        assertThat(estimate.status()).isEqualTo(Status.CONVERGED);
        Interval eps = ((Layer.Dielectric) estimate.target().layer()).eps();
        assertThat(eps.value()).isCloseTo(2.9, within(0.15));
        return eps;
    }

    private static void assertSame(Signal signal) {
        Estimate estimate = invert(PULSES.settings(), signal);
        target(estimate);
        assertThat(estimate).isEqualTo(DIRECT);
    }

    @ParameterizedTest
    @EnumSource
    void framesGiveTheSameEstimate(Wire wire) throws Exception {
        try (Rig rig = Bench.rig(wire, FaultSchedule.NONE, SourceOptions.DEFAULT)) {
            rig.radar().play(PULSES.source(100.0, 1));
            assertSame(rig.bench().traces(1).get(0).signal());
        }
    }

    @Test
    void aFileGivesTheSameEstimate(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("buried.csv");
        try (TraceWriter writer = TraceWriter.create(file)) {
            writer.add(PULSES.trace(0));
            writer.finish();
        }
        try (TraceSource source = Sources.open("file:" + file, null, SourceOptions.DEFAULT)) {
            assertSame(source.next().signal());
        }
    }

    @Test
    void aNanoVnaAgreesWithinItsInterval() throws Exception {
        Simulation sweeps = Simulation.of("sweep");
        Calibration plate = new Calibration.Plate(
                measure(sweeps.plate()), sweeps.calibration().distanceM(), null, Spreading.PLANE);
        Settings settings = sweeps.settings().toBuilder().calibration(plate).build();
        Interval eps = target(invert(settings, measure(sweeps.trace(0).signal())));
        assertThat(target(DIRECT).value()).isBetween(eps.low(), eps.high());
    }

    private static Signal measure(Signal scene) throws Exception {
        NanoVnaFirmware unit =
                new NanoVnaFirmware(NanoVnaFirmware.Model.V2_PLUS, 1500, (Sweep) scene, FaultSchedule.NONE);
        SweepOptions sweep = new SweepOptions(100_000_000, 3_000_000_000L, 146, SweepOptions.Parameter.S11);
        try (TraceSource source = NanoVnaTest.source(unit, sweep)) {
            return source.next().signal();
        }
    }
}
