package epsr.device.position;

import epsr.device.live.RemoteClock;
import epsr.inversion.Position;
import epsr.inversion.detection.Geodesy;
import java.time.LocalTime;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Where a receiver has lately been, by this machine's monotonic clock. Any thread may use it. */
final class PositionHistory {
    /** A fix says nothing of a moment further from it than this. */
    private static final long STALE_NS = TimeUnit.SECONDS.toNanos(2);

    private static final int KEPT_FIXES = 2048;
    /** With no course from the receiver, one is taken from the last stretch this long, if it was recent. */
    private static final double BASELINE_M = 1;

    private static final long BASELINE_NS = TimeUnit.SECONDS.toNanos(3);
    /** Fixes that come this late, this often in a row, mean that the receiver's clock has slipped. */
    private static final long LATE_NS = TimeUnit.MILLISECONDS.toNanos(500);

    private static final int MAX_LATE = 5;

    private record TimedFix(long momentNs, @Nullable Position position, double speedMPerS) {}

    private final Deque<TimedFix> points = new ArrayDeque<>();
    private final RemoteClock receiverClock = new RemoteClock();
    private final long delayNs;
    private @Nullable LocalTime epoch;
    private int late;

    /** The delay runs from the moment of a fix to its first report. */
    PositionHistory(long delayNs) {
        this.delayNs = delayNs;
    }

    synchronized void add(GnssFix fix, long arrivalNs) {
        LocalTime time = fix.timeUtc();
        if (time != null && time.equals(epoch)) {
            amend(fix);
            return;
        }
        long momentNs = (time == null ? arrivalNs : reportedNs(time, arrivalNs)) - delayNs;
        if (!points.isEmpty() && momentNs - points.getLast().momentNs() <= 0) {
            return;
        }
        epoch = time;
        points.add(point(fix, momentNs));
        if (points.size() > KEPT_FIXES) {
            points.removeFirst();
        }
    }

    /** The receiver's own time takes the jitter out of the arrival times. */
    private long reportedNs(LocalTime time, long arrivalNs) {
        if (late == MAX_LATE) {
            receiverClock.forget();
        }
        long reportedNs = receiverClock.momentNs(time.toNanoOfDay(), arrivalNs);
        late = arrivalNs - reportedNs > LATE_NS ? late + 1 : 0;
        return reportedNs;
    }

    /** A further report of the same moment may add the velocity, or say that the fix was not measured. */
    private void amend(GnssFix fix) {
        if (points.getLast().position() != null && (fix.position() == null || fix.speedMPerS() != null)) {
            long momentNs = points.removeLast().momentNs();
            points.add(point(fix, momentNs));
        }
    }

    private TimedFix point(GnssFix fix, long momentNs) {
        Position here = fix.position();
        Double speed = fix.speedMPerS();
        if (here == null || (speed != null && here.headingDeg() != null)) {
            return new TimedFix(momentNs, here, speed == null ? 0 : speed);
        }
        TimedFix moving = speed != null && speed < GnssFix.MIN_SPEED_M_PER_S ? null : fromBaseline(here, momentNs);
        if (moving != null) {
            return moving;
        }
        // A vehicle that stands still keeps its heading.
        TimedFix last = points.peekLast();
        Position before = last == null || momentNs - last.momentNs() > STALE_NS ? null : last.position();
        return new TimedFix(
                momentNs, new Position(here.latDeg(), here.lonDeg(), before == null ? null : before.headingDeg()), 0);
    }

    private @Nullable TimedFix fromBaseline(Position here, long momentNs) {
        for (Iterator<TimedFix> back = points.descendingIterator(); back.hasNext(); ) {
            TimedFix point = back.next();
            Position there = point.position();
            long agoNs = momentNs - point.momentNs();
            if (there == null || agoNs > BASELINE_NS) {
                return null;
            }
            double stretchM = Geodesy.metresBetween(there, here);
            if (stretchM >= BASELINE_M) {
                double headingDeg = Geodesy.headingDeg(there, here);
                return new TimedFix(
                        momentNs,
                        new Position(here.latDeg(), here.lonDeg(), headingDeg),
                        1e9 * stretchM / (double) agoNs);
            }
        }
        return null;
    }

    /** Between the fixes on either side of the moment, or else carried on from the latest at its velocity. */
    synchronized @Nullable Position at(long momentNs) {
        TimedFix after = null;
        for (Iterator<TimedFix> back = points.descendingIterator(); back.hasNext(); ) {
            TimedFix point = back.next();
            long agoNs = momentNs - point.momentNs();
            if (agoNs < 0) {
                after = point;
                continue;
            }
            Position from = point.position();
            if (from == null || agoNs > STALE_NS) {
                return null;
            }
            if (after == null || after.momentNs() - point.momentNs() > STALE_NS) {
                return from.moved(point.speedMPerS() * (double) agoNs / 1e9, 0);
            }
            Position to = after.position();
            return to == null ? null : between(from, to, agoNs / (double) (after.momentNs() - point.momentNs()));
        }
        return null;
    }

    /** By the latest fix; null if that is stale or has no position. */
    synchronized @Nullable Double speedMPerS(long nowNs) {
        TimedFix last = points.peekLast();
        return last == null || last.position() == null || nowNs - last.momentNs() > STALE_NS
                ? null
                : Double.valueOf(last.speedMPerS());
    }

    private static Position between(Position from, Position to, double share) {
        Double headingDeg = to.headingDeg();
        if (headingDeg != null && from.headingDeg() != null) {
            headingDeg = (from.headingDeg() + share * turnDeg(from.headingDeg(), headingDeg) + 360) % 360;
        }
        return new Position(
                from.latDeg() + share * (to.latDeg() - from.latDeg()),
                Math.IEEEremainder(from.lonDeg() + share * turnDeg(from.lonDeg(), to.lonDeg()), 360),
                headingDeg);
    }

    /** The short way round. */
    private static double turnDeg(double fromDeg, double toDeg) {
        return Math.IEEEremainder(toDeg - fromDeg, 360);
    }
}
