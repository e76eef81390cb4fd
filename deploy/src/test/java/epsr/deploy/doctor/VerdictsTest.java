package epsr.deploy.doctor;

import static epsr.deploy.doctor.CheckResult.Verdict.FAIL;
import static epsr.deploy.doctor.CheckResult.Verdict.OK;
import static epsr.deploy.doctor.CheckResult.Verdict.WARN;
import static org.assertj.core.api.Assertions.assertThat;

import epsr.deploy.pipeline.Inverters;
import epsr.deploy.source.SourceOptions;
import epsr.deploy.source.Sources;
import epsr.device.TraceSource;
import epsr.inversion.Settings;
import epsr.inversion.Trace;
import epsr.inversion.Waveform;
import epsr.simulator.Simulation;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class VerdictsTest {
    @Test
    void speedWantsRoomToSpare() {
        assertThat(SolverChecks.speed(999, 4, 1000.0).verdict()).isEqualTo(FAIL);
        assertThat(SolverChecks.speed(1400, 4, 1000.0).verdict()).isEqualTo(WARN);
        assertThat(SolverChecks.speed(1500, 4, 1000.0).verdict()).isEqualTo(OK);
    }

    @Test
    void aClockThatWasNeverSetFails() {
        Instant built = Instant.parse("2026-01-05T00:00:00Z");
        assertThat(HostChecks.clock(Instant.EPOCH, built, null).verdict()).isEqualTo(FAIL);
        assertThat(HostChecks.clock(built, built, false).verdict()).isEqualTo(WARN);
        assertThat(HostChecks.clock(built, built, true).verdict()).isEqualTo(OK);
    }

    @Test
    void aRadarWithNoAntennaFails() {
        Simulation simulation = Simulation.of("buried");
        Settings settings = simulation.settings();
        Waveform wave = (Waveform) simulation.trace(0).signal();
        Trace empty = new Trace(
                simulation.trace(0).stamp(), new Waveform(wave.startNs(), wave.intervalNs(), new double[wave.size()]));
        assertThat(SolverChecks.fit(Inverters.of(channel -> settings), List.of(empty), null)
                        .line())
                .startsWith("FAIL")
                .contains("no_signal", "cables");
    }

    @Test
    void aSilentRadarFails() throws Exception {
        try (ServerSocket radar = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String spec = "tcp://127.0.0.1:" + radar.getLocalPort();
            try (TraceSource source = Sources.open(spec, null, SourceOptions.DEFAULT)) {
                assertThat(SourceProbe.to(spec, source, Duration.ofMillis(100))
                                .finding()
                                .line())
                        .startsWith("FAIL")
                        .contains("gave no trace");
            }
        }
    }
}
