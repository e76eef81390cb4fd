package epsr.transport.monitor.fleet;

import epsr.inversion.Diagnosis;
import epsr.transport.message.UnitStatus;
import epsr.transport.monitor.feed.ReceivedMessage;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** When a unit was last heard, and what follows from it. All by the monitor's clock: the unit's may be years off. */
final class UnitLiveness {
    private static final double USUAL_INTERVAL_S = 1;
    private static final double MIN_TIMEOUT_S = 3;
    private static final int INTERVALS_TO_STALE = 3;

    /** A backlog worth more seconds of traces than this is no longer just what is in flight. */
    private static final double MAX_LAG_S = 2;

    private static final long MIN_BACKLOG = 20;

    /** A radar that is triggered by time goes on while the vehicle stands, and stays live. */
    private static final double HALT_S = 1;

    record Assessment(UnitCondition condition, String reason) {}

    private ReceivedMessage.@Nullable StatusMessage status;
    private boolean heard;
    private boolean estimated;
    private boolean examined;
    private boolean focusing;
    private long heardNs;
    private long estimateNs;
    private long examinedNs;
    private String lastStatus = "";
    private @Nullable String lastDiagnosis;

    UnitLiveness(long nowNs) {
        heardNs = nowNs;
        estimateNs = nowNs;
        examinedNs = nowNs;
    }

    void add(ReceivedMessage message, long nowNs) {
        if (message instanceof ReceivedMessage.StatusMessage news) {
            status = news;
            if (news.retained()) {
                return;
            }
        } else if (!(message instanceof ReceivedMessage.EstimateMessage)) {
            // Lists and survey pages may have lain in the broker for days.
            return;
        }
        heard = true;
        heardNs = nowNs;
        if (message instanceof ReceivedMessage.EstimateMessage estimate) {
            estimated = true;
            estimateNs = nowNs;
            lastStatus = estimate.status();
            lastDiagnosis = estimate.diagnosis();
            focusing = estimate.focused();
            if (estimate.examined() || estimate.focused()) {
                examined = true;
                examinedNs = nowNs;
            }
        }
    }

    ReceivedMessage.@Nullable StatusMessage status() {
        return status;
    }

    /** Judges the unit, given whether the estimates on show are of another run than its present one. */
    Assessment assess(long nowNs, boolean earlierRun) {
        String state = status == null ? "running" : status.state();
        double silentS = (nowNs - heardNs) / 1e9;
        String last = heard ? "last heard " + span(silentS) + " ago" : "not heard since the monitor started";
        if (state.equals("offline")) {
            return new Assessment(UnitCondition.OFFLINE, "the unit's link to the broker broke; " + last);
        }
        if (state.equals("stopped")) {
            return new Assessment(UnitCondition.STOPPED, "the unit was shut down; " + last);
        }
        double intervalS = status == null || status.intervalS() == null ? USUAL_INTERVAL_S : status.intervalS();
        double timeoutS = Math.max(MIN_TIMEOUT_S, INTERVALS_TO_STALE * intervalS);
        if (silentS > timeoutS) {
            return new Assessment(UnitCondition.STALE, last);
        }
        if (!heard) {
            return new Assessment(UnitCondition.WAITING, "only the status that the broker had kept has come");
        }
        return switch (state) {
            case "starting" -> new Assessment(UnitCondition.STARTING, "the unit is not examining the ground yet");
            case "paused" -> new Assessment(UnitCondition.PAUSED, "the unit is not examining the ground");
            default -> flow(nowNs, earlierRun);
        };
    }

    private Assessment flow(long nowNs, boolean earlierRun) {
        double ratePerS = ratePerS();
        UnitStatus.Drive drive = status == null ? null : status.drive();
        if (drive != null && !drive.silentChannels().isEmpty()) {
            return new Assessment(
                    UnitCondition.CHANNEL_SILENT,
                    "ground is passing unexamined under channels " + drive.silentChannels());
        }
        // A slow analyser may take longer over one sweep than a radar may be silent.
        double timeoutS = Math.max(MIN_TIMEOUT_S, ratePerS > 0 ? INTERVALS_TO_STALE / ratePerS : 0);
        double sinceEstimateS = (nowNs - estimateNs) / 1e9;
        if (drive != null
                && drive.halted()
                && status != null
                && status.radarConnected()
                && (!estimated || sinceEstimateS > HALT_S)) {
            return new Assessment(UnitCondition.HALTED, "the vehicle stands still, and the radar waits for it to move");
        }
        if (!estimated || sinceEstimateS > timeoutS) {
            return new Assessment(
                    UnitCondition.NO_DATA, estimated ? "no estimate for " + span(sinceEstimateS) : "no estimate yet");
        }
        long backlog = status == null ? 0 : status.backlog();
        if (earlierRun || hasBacklog()) {
            return new Assessment(
                    UnitCondition.BEHIND,
                    earlierRun
                            ? "the estimates shown are of an earlier run"
                            : "the estimates shown are old: " + backlog + " newer records wait in the unit");
        }
        if (!examined || (nowNs - examinedNs) / 1e9 > timeoutS) {
            return new Assessment(
                    UnitCondition.NOT_EXAMINING, "no trace has converged lately; the last is " + lastStatus + remedy());
        }
        if (focusing && drive != null && drive.odometry() == null) {
            return new Assessment(UnitCondition.NOT_EXAMINING, "the ground ahead cannot be focused without odometry");
        }
        return new Assessment(UnitCondition.LIVE, "");
    }

    private String remedy() {
        return Stream.of(Diagnosis.values())
                .filter(known -> known.label().equals(lastDiagnosis))
                .map(known -> ": " + known.message())
                .findFirst()
                .orElse("");
    }

    private double ratePerS() {
        return status == null || status.ratePerS() == null ? 0 : status.ratePerS();
    }

    /** Whether the estimates that come are old. */
    boolean hasBacklog() {
        return status != null && status.backlog() > Math.max(MIN_BACKLOG, MAX_LAG_S * ratePerS());
    }

    private static String span(double seconds) {
        return seconds < 120
                ? (long) seconds + " s"
                : seconds < 7200
                        ? (long) (seconds / 60) + " min"
                        : String.format(Locale.ROOT, "%.1f h", seconds / 3600);
    }
}
