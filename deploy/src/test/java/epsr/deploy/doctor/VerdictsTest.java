package epsr.deploy.doctor;

import static epsr.deploy.doctor.CheckResult.Severity.FAIL;
import static epsr.deploy.doctor.CheckResult.Severity.OK;
import static epsr.deploy.doctor.CheckResult.Severity.WARN;
import static org.assertj.core.api.Assertions.assertThat;

import epsr.deploy.fixture.Patience;
import epsr.deploy.pipeline.Inverters;
import epsr.deploy.source.SourceOptions;
import epsr.deploy.source.Sources;
import epsr.device.TraceSource;
import epsr.inversion.Settings;
import epsr.inversion.Trace;
import epsr.inversion.Waveform;
import epsr.simulator.Simulation;
import epsr.simulator.emulator.Emulator;
import epsr.simulator.emulator.FaultSchedule;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class VerdictsTest {
    @Test
    void speedWantsRoomToSpare() {
        assertThat(SolverChecks.speed(999, 4, 1000.0).severity()).isEqualTo(FAIL);
        assertThat(SolverChecks.speed(1400, 4, 1000.0).severity()).isEqualTo(WARN);
        assertThat(SolverChecks.speed(1500, 4, 1000.0).severity()).isEqualTo(OK);
    }

    @Test
    void aClockThatWasNeverSetFails() {
        Instant built = Instant.parse("2026-01-05T00:00:00Z");
        assertThat(HostChecks.clock(Instant.EPOCH, built, null).severity()).isEqualTo(FAIL);
        assertThat(HostChecks.clock(built, built, false).severity()).isEqualTo(WARN);
        assertThat(HostChecks.clock(built, built, true).severity()).isEqualTo(OK);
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
    void aChannelThatNeverSpeaksOrFallsSilentFails() {
        SilentChannelCheck activity = new SilentChannelCheck(true);
        for (int trace = 0; trace < 60; trace++) {
            activity.heard(trace % 3);
        }
        assertThat(activity.check(3).severity()).isEqualTo(OK);
        assertThat(activity.check(4).line()).startsWith("FAIL").contains("channel 3 sent nothing");
        for (int trace = 0; trace < 20; trace++) {
            activity.heard(2 * (trace % 2));
        }
        assertThat(activity.check(1).line()).startsWith("FAIL").contains(" channel 1 fell silent, so");
    }

    @Test
    void aHaltedRadarThatOnlySendsHeartbeatsIsNoFailure() throws Exception {
        try (Emulator radar = Emulator.open("tcp://127.0.0.1:0", FaultSchedule.NONE);
                TraceSource source = Sources.open(radar.spec(), null, SourceOptions.DEFAULT)) {
            Patience.until(() -> SourceProbe.to(radar.spec(), source, Duration.ofMillis(300))
                    .check()
                    .line()
                    .matches("WARN.*answers, but gave no trace.*"));
        }
    }

    @Test
    void aSilentRadarFails() throws Exception {
        try (ServerSocket radar = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String spec = "tcp://127.0.0.1:" + radar.getLocalPort();
            try (TraceSource source = Sources.open(spec, null, SourceOptions.DEFAULT)) {
                assertThat(SourceProbe.to(spec, source, Duration.ofMillis(100))
                                .check()
                                .line())
                        .startsWith("FAIL")
                        .contains("gave no trace");
            }
        }
    }
}
