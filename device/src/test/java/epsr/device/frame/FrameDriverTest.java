package epsr.device.frame;

import static epsr.device.ManualClock.MS;
import static org.assertj.core.api.Assertions.assertThat;

import epsr.device.ManualClock;
import epsr.device.link.DeviceLink;
import epsr.device.link.ScriptedLink;
import epsr.device.live.CapturedTrace;
import epsr.device.live.DeviceCounters;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class FrameDriverTest {
    private final ManualClock clock = new ManualClock();
    private final DeviceCounters counters = new DeviceCounters();
    private final FrameDriver driver = new FrameDriver(counters, clock);

    private CapturedTrace arrive(byte[] bytes) throws Exception {
        return driver.poll(new ScriptedLink(bytes, bytes.length));
    }

    private long momentMs(int boot, int seq, long captureMs) throws Exception {
        CapturedTrace capture = arrive(FrameEncoder.encode(Streams.frame(boot, 0, seq, captureMs * MS)));
        return Math.round((double) capture.momentNs() / MS);
    }

    @Test
    void aTraceThatWaitedOnTheWayKeepsItsCaptureTime() throws Exception {
        assertThat(momentMs(1, 0, 7000)).isZero();
        clock.pass(900);
        assertThat(momentMs(1, 1, 7100)).isEqualTo(100);
    }

    @Test
    void aRestartedRadarsClockIsLearntAnew() throws Exception {
        momentMs(1, 0, 100);
        clock.pass(60_000);
        assertThat(momentMs(2, 0, 200)).isEqualTo(60_000);
    }

    @Test
    void aRadarWithNoClockIsTimedByArrival() throws Exception {
        momentMs(1, 0, 0);
        clock.pass(250);
        assertThat(momentMs(1, 1, 0)).isEqualTo(250);
    }

    @Test
    void heartbeatsDoNotHideThatEveryTraceIsRefused() throws Exception {
        byte[] refused =
                Streams.forged(Streams.frame(1, 0, 0, 0), header -> header.put(FrameLayout.AT_FORMAT, (byte) 9));
        assertThat(arrive(Streams.join(List.of(refused, FrameEncoder.encode(Frame.heartbeat(1))))))
                .isNull();
        assertThat(counters.health().connected()).isFalse();
        assertThat(driver.silence()).contains("unknown format 9");
    }

    @Test
    void aFrameBehindATornOneIsSalvagedWhenTheLinkEnds() throws Exception {
        byte[] longer = Streams.forged(Streams.frame(1, 0, 0, 0), header -> header.putInt(FrameLayout.AT_COUNT, 5000));
        byte[] stream =
                Streams.join(List.of(Arrays.copyOf(longer, 50), FrameEncoder.encode(Streams.frame(1, 4, 0, 0))));
        DeviceLink link = new ScriptedLink(stream, stream.length);
        assertThat(driver.poll(link)).isNull();
        driver.stop(link);
        assertThat(driver.salvage().trace().stamp().channel()).isEqualTo(4);
        assertThat(driver.salvage()).isNull();
        assertThat(counters.health().corrupt()).isEqualTo(1);
    }
}
