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

/** Reads a source for a moment, to learn whether traces come, on which channels and how fast. */
final class SourceProbe {
    private static final int MAX_KEPT = 256;
    private static final Duration LENGTH = Duration.ofSeconds(2);
    /** Any radar that a wheel triggers has taken a trace within this distance. */
    private static final double MOVED_M = 1;

    /**
     * What came.
     *
     * @param ratePerS null for a source that can wait, or if too few traces came to tell
     */
    record ProbeResult(
            CheckResult check, List<Trace> traces, @Nullable Double ratePerS, SilentChannelCheck channels) {
        static ProbeResult nothing(CheckResult check) {
            return new ProbeResult(check, List.of(), null, new SilentChannelCheck(true));
        }
    }

    private final TraceSource source;
    private final CountDownLatch enough = new CountDownLatch(1);
    private final List<Trace> kept = new ArrayList<>();
    private final SilentChannelCheck activity;
    private final @Nullable Double startM;
    private @Nullable Throwable failure;
    private long count;
    private long firstNs;
    private @Nullable Double ratePerS;

    private SourceProbe(TraceSource source) {
        this.source = source;
        activity = new SilentChannelCheck(source.live());
        startM = source.health().motion().distanceM();
    }

    /** Listens until the rate is known or patience runs out. The caller closes the source, which ends the reading. */
    static ProbeResult to(String spec, TraceSource source, Duration patience) throws InterruptedException {
        SourceProbe probe = new SourceProbe(source);
        Thread reader = new Thread(probe::read, "epsr-doctor");
        reader.setDaemon(true);
        reader.start();
        boolean ended = probe.enough.await(patience.toNanos(), TimeUnit.NANOSECONDS);
        return probe.heard(spec, source.health(), ended ? "" : " in " + patience.toSeconds() + " s");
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
        activity.heard(trace.stamp().channel());
        if (kept.size() < MAX_KEPT) {
            kept.add(trace);
        }
        if (source.live() && nowNs - firstNs >= LENGTH.toNanos()) {
            ratePerS = count * 1e9 / (nowNs - firstNs);
            return false;
        }
        count++;
        return source.live() || (kept.size() < MAX_KEPT || nowNs - firstNs < LENGTH.toNanos());
    }

    private boolean moved(SourceHealth health) {
        Double distanceM = health.motion().distanceM();
        return startM != null && distanceM != null && Math.abs(distanceM - startM) > MOVED_M;
    }

    private synchronized ProbeResult heard(String spec, SourceHealth health, String waited) {
        if (failure != null) {
            return ProbeResult.nothing(CheckResult.fail("device", FailureMessages.explain(failure)));
        }
        if (kept.isEmpty() && health.connected() && source.live() && !moved(health)) {
            return ProbeResult.nothing(CheckResult.warn(
                    "device",
                    spec + " answers, but gave no trace" + waited
                            + "; if a wheel triggers it, run this while driving"));
        }
        if (kept.isEmpty()) {
            String cause = health.fault() == null ? "check that the radar is on and sending" : health.fault();
            return ProbeResult.nothing(CheckResult.fail("device", spec + " gave no trace" + waited + "; " + cause));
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
            return new ProbeResult(CheckResult.ok("device", text), List.copyOf(kept), ratePerS, activity);
        }
        return new ProbeResult(CheckResult.warn("device", text), List.copyOf(kept), ratePerS, activity);
    }
}
