package epsr.deploy.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epsr.deploy.source.SourceOptions;
import epsr.deploy.source.Sources;
import epsr.device.HostClock;
import epsr.device.OfflineSource;
import epsr.device.PacedSource;
import epsr.device.TraceSource;
import epsr.device.calibration.LiveRecorder;
import epsr.inversion.Trace;
import epsr.simulator.Simulation;
import epsr.simulator.emulator.Emulator;
import epsr.simulator.emulator.FaultSchedule;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class LiveRecorderTest {
    @Test
    void aSilentRadarIsGivenUpOn() throws IOException {
        try (Emulator mute = Emulator.open("tcp://127.0.0.1:0", FaultSchedule.NONE);
                LiveRecorder radar = LiveRecorder.start(
                        mute.spec(), Sources.open(mute.spec(), null, SourceOptions.DEFAULT), Duration.ofMillis(200))) {
            assertThatThrownBy(radar::awaitSignal).hasMessageContainingAll(mute.spec(), "gave no trace");
        }
    }

    @Test
    void aChannelThatFallsSilentIsLeftOut() throws IOException, InterruptedException {
        List<Trace> scan = Rig.PULSE.traces(Rig.SKY, 1);
        TraceSource failing = new OfflineSource() {
            private int sent;

            @Override
            public Trace next() {
                return scan.get(sent++ == 0 ? 1 : 0);
            }

            @Override
            public void close() {}
        };
        try (LiveRecorder radar =
                LiveRecorder.start("it", new PacedSource(failing, 200, HostClock.SYSTEM), Duration.ofSeconds(5))) {
            radar.awaitSignal();
            assertThat(radar.record(3))
                    .extracting(trace -> trace.stamp().channel())
                    .containsExactly(0, 0, 0);
        }
    }

    @Test
    void aRadarThatStopsGivesNoShortRecording() throws IOException, InterruptedException {
        try (LiveRecorder radar =
                LiveRecorder.start("it", Simulation.of("buried").source(1000.0, 5), Duration.ofMinutes(1))) {
            radar.awaitSignal();
            assertThatThrownBy(() -> radar.record(10)).hasMessageContaining("has stopped sending");
        }
    }
}
