package epsr.device.live;

import static epsr.device.ManualClock.MS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import epsr.device.ManualClock;
import epsr.device.link.DeviceLink;
import epsr.device.link.ScriptedLink;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class DeviceConnectionTest {
    private final ManualClock clock = new ManualClock();
    private final DeviceCounters counters = new DeviceCounters();
    private final List<Long> openedMs = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();

    /** Each byte takes a read's wait. A zero is silence; any other is an item. */
    private final DeviceDriver<Byte> driver = new DeviceDriver<>() {
        @Override
        public void start(DeviceLink link) {}

        @Override
        public Byte poll(DeviceLink link) throws IOException, InterruptedException {
            byte[] one = new byte[1];
            clock.pass(DeviceLink.WAIT_MS);
            link.read(one, 0, 1);
            if (one[0] == 0) {
                return null;
            }
            counters.heard();
            return one[0];
        }

        @Override
        public String silence() {
            return "silent";
        }
    };

    private DeviceConnection<Byte> over(byte[]... scripts) {
        DeviceLink.Opener opener = () -> {
            faults.add(counters.health().fault());
            openedMs.add(clock.monotonicNs() / MS);
            return new ScriptedLink(scripts[openedMs.size() - 1], 1);
        };
        return new DeviceConnection<>("radar", opener, driver, counters, clock);
    }

    @Test
    void reconnectsAfterABreakAndAfterThreeSecondsOfSilence() throws InterruptedException {
        DeviceConnection<Byte> connection = over(new byte[] {1}, new byte[1000], new byte[] {2});
        assertThat(connection.next()).isEqualTo((byte) 1);
        assertThat(connection.next()).isEqualTo((byte) 2);
        assertThat(openedMs).containsExactly(0L, 200L, 3200L);
        assertThat(faults)
                .containsExactly("radar: nothing has come yet", "radar: the script has ended", "radar: silent");
        assertThat(counters.health().reconnects()).isEqualTo(1);
        assertThat(counters.health().fault()).isNull();
    }

    @Test
    void aReaderThatWasBusyIsNotTakenForASilentRadar() throws InterruptedException {
        DeviceConnection<Byte> connection = over(new byte[] {1, 0, 0, 2});
        connection.next();
        clock.pass(60_000);
        assertThat(connection.next()).isEqualTo((byte) 2);
        assertThat(openedMs).hasSize(1);
    }

    @Test
    void retriesBackOffToTwoSeconds() {
        assertThat(LongStream.iterate(0, DeviceConnection::longer).limit(8).map(ns -> ns / MS))
                .containsExactly(0L, 100L, 200L, 400L, 800L, 1600L, 2000L, 2000L);
    }

    @Test
    void closingEndsTheWaitForADeviceThatIsNotThere() throws Exception {
        DeviceLink.Opener absent = () -> {
            throw new IOException("not\nthere");
        };
        DeviceConnection<Byte> connection = new DeviceConnection<>("radar", absent, driver, counters, clock);
        FutureTask<Byte> reader = new FutureTask<>(connection::next);
        new Thread(reader).start();
        await().atMost(Duration.ofMinutes(1))
                .until(() -> counters.health().fault().equals("radar: not?there"));
        connection.close();
        assertThat(reader.get()).isNull();
    }

    @Test
    void anInterruptEndsTheWait() {
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> over(new byte[9]).next()).isInstanceOf(InterruptedException.class);
    }
}
