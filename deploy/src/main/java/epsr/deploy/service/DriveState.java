package epsr.deploy.service;

import epsr.device.SourceHealth;
import epsr.inversion.Position;
import epsr.inversion.Stamp;
import epsr.inversion.coverage.ChannelActivity;
import epsr.inversion.coverage.Odometer;
import epsr.transport.message.UnitStatus;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Where the vehicle is, whether it moves, and which channels speak. Safe for any thread. */
final class DriveState {
    /** The speed is the distance covered in this time. */
    private static final long WINDOW_NS = TimeUnit.SECONDS.toNanos(1);
    /** Slower than this, the vehicle has halted. */
    private static final double HALTED_M_PER_S = 0.02;
    /** A satellite receiver that stands still shows less speed than this. */
    private static final double RECEIVER_NOISE_M_PER_S = 0.3;

    /** A trace's stamp on the run's axis, and why the ground before it was not examined, if that is known. */
    record Placed(Stamp stamp, @Nullable String interruption) {}

    private final Odometer odometer;
    private final ChannelActivity activity;
    private final boolean ownWheel;
    private SourceHealth before = SourceHealth.SOUND;
    private @Nullable Double distanceM;
    private @Nullable Position position;
    private long traceNs;
    private double speedAtTraceMPerS;
    private @Nullable Double windowStartM;
    private long windowStartNs;
    private @Nullable Double speedMPerS;
    private boolean halted;

    DriveState(int channels, @Nullable Double scanSpacingM, boolean ownWheel, long nowNs) {
        odometer = new Odometer(scanSpacingM);
        activity = new ChannelActivity(channels, nowNs);
        this.ownWheel = ownWheel;
        traceNs = nowNs;
        windowStartNs = nowNs;
    }

    /** Takes each trace in source order, with the source's health just after it came. */
    synchronized Placed place(Stamp stamp, SourceHealth health, long nowNs) {
        String interruption = null;
        if (health.restarts() > before.restarts()) {
            interruption = "the radar restarted";
            if (!ownWheel) {
                odometer.radarRestarted(speedAtTraceMPerS * (nowNs - traceNs) / 1e9);
            }
        } else if (health.motion().droppedEdges() > before.motion().droppedEdges()) {
            interruption = "the wheel encoder lost counts";
        }
        before = health;
        Stamp placed = odometer.place(stamp);
        distanceM = placed.distanceM() == null ? distanceM : placed.distanceM();
        position = placed.position();
        traceNs = nowNs;
        speedAtTraceMPerS = speedMPerS == null ? 0 : Math.abs(speedMPerS);
        return new Placed(placed, interruption);
    }

    /** Says that a channel gave a trace with an echo in it. */
    synchronized void heard(int channel, long nowNs) {
        activity.heard(channel, nowNs);
    }

    /** Call it often. */
    synchronized void tick(SourceHealth health, long nowNs) {
        SourceHealth.Motion motion = health.motion();
        Double wheelM = motion.distanceM();
        if (wheelM != null) {
            activity.wheelAt(wheelM);
            distanceM = ownWheel ? wheelM : distanceM;
        }
        if (nowNs - windowStartNs >= WINDOW_NS) {
            speedMPerS = distanceM == null || windowStartM == null
                    ? null
                    : (distanceM - windowStartM) * 1e9 / (nowNs - windowStartNs);
            // A radar that counts the distance itself also stands still when it has failed.
            halted = speedMPerS != null
                    && Math.abs(speedMPerS) < HALTED_M_PER_S
                    && health.connected()
                    && (motion.speedMPerS() == null || motion.speedMPerS() < RECEIVER_NOISE_M_PER_S)
                    && activity.silent(nowNs).isEmpty();
            windowStartM = distanceM;
            windowStartNs = nowNs;
        }
    }

    synchronized UnitStatus.Drive status(long nowNs) {
        Odometer.Basis basis = odometer.basis();
        String odometry = basis == null
                ? null
                : switch (basis) {
                    case MEASURED -> ownWheel ? "wheel" : "radar";
                    case SCAN_SPACING -> "spacing";
                    case POSITIONS -> "gps";
                };
        return new UnitStatus.Drive(
                distanceM, position, speedMPerS, halted, odometry, activity.channels(), activity.silent(nowNs));
    }

    /** The fault that silent channels are; null if there are none. */
    static @Nullable String fault(List<Integer> silent) {
        if (silent.isEmpty()) {
            return null;
        }
        String list = silent.stream().map(String::valueOf).collect(Collectors.joining(", "));
        return (silent.size() == 1
                        ? "channel " + list + " is silent, so its"
                        : "channels " + list + " are silent, so their")
                + " ground is not examined; check the antennas and their cables";
    }
}
