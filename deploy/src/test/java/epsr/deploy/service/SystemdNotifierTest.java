package epsr.deploy.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class SystemdNotifierTest {
    private static List<String> messages(Map<String, String> environment) {
        List<String> sent = new ArrayList<>();
        SystemdNotifier systemd = new SystemdNotifier(environment, sent::add);
        systemd.ready();
        for (long s = -15; s < 15; s++) {
            systemd.alive(TimeUnit.SECONDS.toNanos(s));
        }
        return sent;
    }

    @Test
    void feedsTheWatchdogFourTimesInItsTimeout() {
        assertThat(messages(Map.of("NOTIFY_SOCKET", "socket", "WATCHDOG_USEC", "40000000")))
                .containsExactly("READY=1", "WATCHDOG=1", "WATCHDOG=1", "WATCHDOG=1");
    }

    @Test
    void saysOnlyWhatIsAskedFor() {
        assertThat(messages(Map.of("NOTIFY_SOCKET", "socket"))).containsExactly("READY=1");
        assertThat(messages(Map.of())).isEmpty();
    }
}
