package epsr.deploy.service;

import epsr.device.text.FailureMessages;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells systemd that the service is ready, and feeds its watchdog. Outside systemd it does nothing. */
final class SystemdNotifier {
    private static final Logger LOG = LoggerFactory.getLogger(SystemdNotifier.class);
    private static final int FEEDS_PER_TIMEOUT = 4;

    private final Consumer<String> send;
    private final long feedNs;
    private long fedNs;
    private boolean fed;

    SystemdNotifier(Map<String, String> environment, Consumer<String> send) {
        this.send = environment.containsKey("NOTIFY_SOCKET") ? send : message -> {};
        String timeoutUs = environment.getOrDefault("WATCHDOG_USEC", "");
        this.feedNs = timeoutUs.matches("[0-9]{1,15}")
                ? TimeUnit.MICROSECONDS.toNanos(Long.parseLong(timeoutUs)) / FEEDS_PER_TIMEOUT
                : 0;
    }

    static SystemdNotifier ofThisProcess() {
        return new SystemdNotifier(System.getenv(), SystemdNotifier::notify);
    }

    void ready() {
        send.accept("READY=1");
    }

    /** Call it often, and only while the pipeline is alive. */
    void alive(long nowNs) {
        if (feedNs > 0 && (!fed || nowNs - fedNs >= feedNs)) {
            fed = true;
            fedNs = nowNs;
            send.accept("WATCHDOG=1");
        }
    }

    /** Java 17 has no Unix datagram sockets, so systemd's own tool carries the message. */
    private static void notify(String message) {
        try {
            new ProcessBuilder("systemd-notify", message).inheritIO().start();
        } catch (IOException e) {
            LOG.error("cannot reach systemd: {}; put systemd-notify on the service's PATH", FailureMessages.of(e));
        }
    }
}
