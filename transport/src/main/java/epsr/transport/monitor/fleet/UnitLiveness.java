package epsr.transport.monitor.fleet;

import epsr.transport.monitor.feed.ReceivedMessage;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** When a unit was last heard, and what follows from it. All by the monitor's clock: the unit's may be years off. */
final class UnitLiveness {
    private static final double USUAL_INTERVAL_S = 1;
    private static final double MIN_PATIENCE_S = 3;
    private static final int INTERVALS_TO_STALE = 3;

    /** A backlog worth more seconds of traces than this is no longer just what is in flight. */
    private static final double MAX_LAG_S = 2;

    private static final long MIN_BACKLOG = 20;

    record Verdict(UnitCondition condition, String reason) {}

    private ReceivedMessage.@Nullable Status status;
    private boolean heard;
    private boolean estimated;
    private boolean examined;
    private long heardNs;
    private long estimateNs;
    private long examinedNs;
    private String lastStatus = "";

    UnitLiveness(long nowNs) {
        heardNs = nowNs;
        estimateNs = nowNs;
        examinedNs = nowNs;
    }

    void add(ReceivedMessage message, long nowNs) {
        if (message instanceof ReceivedMessage.Status news) {
            status = news;
            if (news.retained()) {
                return;
            }
        }
        heard = true;
        heardNs = nowNs;
        if (message instanceof ReceivedMessage.Estimate estimate) {
            estimated = true;
            estimateNs = nowNs;
            lastStatus = estimate.status();
            if (estimate.examined()) {
                examined = true;
                examinedNs = nowNs;
            }
        }
    }

    ReceivedMessage.@Nullable Status status() {
        return status;
    }

    /** Judges the unit, given whether the estimates on show are of another run than its present one. */
    Verdict verdict(long nowNs, boolean earlierRun) {
        String state = status == null ? "running" : status.state();
        double silentS = (nowNs - heardNs) / 1e9;
        String last = heard ? "last heard " + span(silentS) + " ago" : "not heard since the monitor started";
        if (state.equals("offline")) {
            return new Verdict(UnitCondition.OFFLINE, "the unit's link to the broker broke; " + last);
        }
        if (state.equals("stopped")) {
            return new Verdict(UnitCondition.STOPPED, "the unit was shut down; " + last);
        }
        double intervalS = status == null || status.intervalS() == null ? USUAL_INTERVAL_S : status.intervalS();
        double patienceS = Math.max(MIN_PATIENCE_S, INTERVALS_TO_STALE * intervalS);
        if (silentS > patienceS) {
            return new Verdict(UnitCondition.STALE, last);
        }
        if (!heard) {
            return new Verdict(UnitCondition.WAITING, "only the status that the broker had kept has come");
        }
        return switch (state) {
            case "starting" -> new Verdict(UnitCondition.STARTING, "the unit is not examining the ground yet");
            case "paused" -> new Verdict(UnitCondition.PAUSED, "the unit is not examining the ground");
            default -> flow(nowNs, earlierRun);
        };
    }

    private Verdict flow(long nowNs, boolean earlierRun) {
        double ratePerS = status == null || status.ratePerS() == null ? 0 : status.ratePerS();
        // A slow analyser may take longer over one sweep than a radar may be silent.
        double patienceS = Math.max(MIN_PATIENCE_S, ratePerS > 0 ? INTERVALS_TO_STALE / ratePerS : 0);
        double dryS = (nowNs - estimateNs) / 1e9;
        if (!estimated || dryS > patienceS) {
            return new Verdict(UnitCondition.NO_DATA, estimated ? "no estimate for " + span(dryS) : "no estimate yet");
        }
        long backlog = status == null ? 0 : status.backlog();
        if (earlierRun || backlog > Math.max(MIN_BACKLOG, MAX_LAG_S * ratePerS)) {
            return new Verdict(
                    UnitCondition.BEHIND,
                    earlierRun
                            ? "the estimates shown are of an earlier run"
                            : "the estimates shown are old: " + backlog + " newer records wait in the unit");
        }
        if (!examined || (nowNs - examinedNs) / 1e9 > patienceS) {
            return new Verdict(UnitCondition.NOT_EXAMINING, "no trace has converged lately; the last is " + lastStatus);
        }
        return new Verdict(UnitCondition.LIVE, "");
    }

    private static String span(double seconds) {
        return seconds < 120
                ? (long) seconds + " s"
                : seconds < 7200
                        ? (long) (seconds / 60) + " min"
                        : String.format(Locale.ROOT, "%.1f h", seconds / 3600);
    }
}
