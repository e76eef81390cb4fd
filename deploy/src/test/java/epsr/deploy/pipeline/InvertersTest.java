package epsr.deploy.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epsr.inversion.Estimate;
import epsr.inversion.InputException;
import epsr.inversion.Inverter;
import epsr.inversion.Method;
import epsr.inversion.Settings;
import epsr.inversion.Stamp;
import epsr.inversion.Status;
import epsr.inversion.Trace;
import epsr.inversion.Waveform;
import epsr.simulator.Simulation;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class InvertersTest {
    private final Simulation simulation = Simulation.of("step");
    private final Settings settings = simulation.settings();
    private final Trace trace = simulation.trace(0);
    private final Inverters inverters = Inverters.of(channel -> {
        if (channel > 0) {
            throw new InputException("channel " + channel + " has no calibration; calibrate it");
        }
        return settings;
    });

    private Estimate solve(TraceSolver solver, Trace given) {
        return solver.solve(given, Inverter.NO_DEADLINE, false);
    }

    @Test
    void aRadarThatChangesItsTimeAxisIsSolvedOnTheNewOne() {
        Waveform wave = (Waveform) trace.signal();
        Waveform slower = new Waveform(2 * wave.startNs(), 2 * wave.intervalNs(), wave.samples());
        Estimate before = solve(inverters, trace);
        Estimate changed = solve(inverters, new Trace(trace.stamp(), slower));
        assertThat(before.status()).isEqualTo(Status.CONVERGED);
        assertThat(changed.layers().get(0).topM() / before.layers().get(0).topM())
                .isBetween(1.95, 2.05);
        assertThat(solve(inverters, trace).layers()).isEqualTo(before.layers());
    }

    @Test
    void aTraceThatNoInverterSuitsIsInvalidAndIsTheFaultUntilAGoodOneComes() {
        Waveform stub = new Waveform(0, 0.1, Arrays.copyOf(((Waveform) trace.signal()).samples(), 1));
        assertThat(solve(inverters, new Trace(trace.stamp(), stub)).status()).isEqualTo(Status.INVALID);
        assertThat(inverters.fault()).isNotBlank();
        assertThat(solve(inverters, trace).status()).isEqualTo(Status.CONVERGED);
        assertThat(inverters.fault()).isNull();
    }

    @Test
    void aChannelWithNoSettingsDoesNotStopTheOthers() {
        assertThatThrownBy(() -> inverters.prepare(1, trace.signal())).isInstanceOf(InputException.class);
        assertThat(solve(inverters, new Trace(Stamp.of(1, 0), trace.signal())).status())
                .isEqualTo(Status.INVALID);
        assertThat(inverters.fault()).contains("channel 1 has no calibration");
        assertThat(solve(inverters.with(Method.CONVEXIFICATION), trace).method())
                .isEqualTo(Method.CONVEXIFICATION);
    }
}
