package epsr.deploy.doctor;

import epsr.device.SourceHealth;
import epsr.device.TraceSource;
import epsr.device.text.FailureMessages;
import epsr.inversion.Trace;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Listens to a source for a moment. */
final class SourceProbe {
    private static final int MAX_KEPT = 256;
    private static final Duration LENGTH = Duration.ofSeconds(2);

    /**
     * What came.
     *
     * @param ratePerS null for a source that can wait, or if too few traces came to tell
     */
    record Heard(
            CheckResult finding,
            List<Trace> traces,
            @Nullable Double ratePerS) {
        static Heard nothing(CheckResult finding) {
            return new Heard(finding, List.of(), null);
        }
    }

    private final TraceSource source;
    private final CountDownLatch enough = new CountDownLatch(1);
    private final List<Trace> kept = new ArrayList<>();
    private @Nullable Throwable failure;
    private long count;
    private long firstNs;
    private @Nullable Double ratePerS;

    private SourceProbe(TraceSource source) {
        this.source = source;
    }

    /** Listens until the rate is known or patience runs out. The caller closes the source, which ends the reading. */
    static Heard to(String spec, TraceSource source, Duration patience) throws InterruptedException {
        SourceProbe listening = new SourceProbe(source);
        Thread reader = new Thread(listening::read, "epsr-doctor");
        reader.setDaemon(true);
        reader.start();
        boolean ended = listening.enough.await(patience.toNanos(), TimeUnit.NANOSECONDS);
        return listening.heard(spec, source.health(), ended ? "" : " in " + patience.toSeconds() + " s");
    }

    private void read() {
        try {
            Trace trace = source.next();
            while (trace != null && take(trace)) {
                trace = source.next();
            }
        } catch (IOException | InterruptedException | RuntimeException e) {
            synchronized (this) {
                failure = e;
            }
        } finally {
            enough.countDown();
        }
    }

    /** Returns whether more are wanted. */
    private synchronized boolean take(Trace trace) {
        long nowNs = System.nanoTime();
        if (count == 0) {
            firstNs = nowNs;
        }
        if (kept.size() < MAX_KEPT) {
            kept.add(trace);
        }
        if (source.live() && nowNs - firstNs >= LENGTH.toNanos()) {
            ratePerS = count * 1e9 / (nowNs - firstNs);
            return false;
        }
        count++;
        return source.live() || kept.size() < MAX_KEPT;
    }

    private synchronized Heard heard(String spec, SourceHealth health, String waited) {
        if (failure != null) {
            return Heard.nothing(CheckResult.fail("device", FailureMessages.explain(failure)));
        }
        if (kept.isEmpty()) {
            String cause = health.fault() == null ? "check that the radar is on and sending" : health.fault();
            return Heard.nothing(CheckResult.fail("device", spec + " gave no trace" + waited + "; " + cause));
        }
        long channels =
                kept.stream().map(trace -> trace.stamp().channel()).distinct().count();
        String text = spec + " gives " + channels + (channels == 1 ? " channel of " : " channels of ")
                + kept.get(0).signal()
                + (ratePerS == null ? "" : String.format(Locale.ROOT, ", %.1f traces a second", ratePerS));
        if (health.lost() + health.corrupt() > 0) {
            text += ", but " + health.lost() + " were lost and " + health.corrupt()
                    + " frames damaged; check the cable, or lower the bus's clock";
        } else if (health.fault() != null) {
            text += ", but " + health.fault();
        } else {
            return new Heard(CheckResult.ok("device", text), List.copyOf(kept), ratePerS);
        }
        return new Heard(CheckResult.warn("device", text), List.copyOf(kept), ratePerS);
    }
}
