package epsr.inversion.focus;

import epsr.inversion.Position;
import epsr.inversion.Stamp;
import epsr.inversion.detection.Geodesy;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The vehicle's motion from one look to the next, from what its stamps give. The step comes from the distance, or else
 * from positions. The turn comes from headings, or else from the line of the positions, or else is taken as none.
 */
final class Odometry {
    /** A heading from positions uses two chords this long: centimetre positions then give it to half a degree. */
    private static final double CHORD_M = 2;

    /** Positions whose chord differs more than this from the distance driven are too coarse to steer by. */
    private static final double CHORD_TOLERANCE = 0.03;

    /** The curvature is averaged over this length, since the ground ahead is searched along its arc. */
    private static final double CURVATURE_MEMORY_M = 1.5;

    /** The array does not see the ground inside a tighter turn than this. */
    private static final double MAX_CURVATURE_PER_M = 0.12;

    private record Waypoint(double distanceM, Position position) {}

    private final Deque<Waypoint> trail = new ArrayDeque<>();
    private @Nullable Position position;
    private @Nullable Double headingRad;
    private double distanceM;
    private double curvaturePerM;

    /** The distance along the track at this stamp; null if it has neither a distance nor a position. */
    @Nullable
    Double distanceAt(Stamp stamp) {
        Position now = stamp.position();
        if (stamp.distanceM() != null || now == null) {
            return stamp.distanceM();
        }
        return position == null ? distanceM : distanceM + Geodesy.metresBetween(position, now);
    }

    /** Moves on to a look, and returns the turn to the right since the last one. */
    double advance(Stamp stamp, double toM) {
        double stepM = toM - distanceM;
        distanceM = toM;
        position = stamp.position();
        Double before = headingRad;
        headingRad = position == null ? null : headingAt(position);
        double turnRad =
                before == null || headingRad == null ? 0 : Math.IEEEremainder(headingRad - before, 2 * Math.PI);
        if (stepM > 0) {
            curvaturePerM += (turnRad / stepM - curvaturePerM) * -Math.expm1(-stepM / CURVATURE_MEMORY_M);
            curvaturePerM = Math.max(-MAX_CURVATURE_PER_M, Math.min(MAX_CURVATURE_PER_M, curvaturePerM));
        }
        return turnRad;
    }

    /** Forgets the direction of travel, after a jump or a reversal. */
    void restart() {
        trail.clear();
        headingRad = null;
        curvaturePerM = 0;
    }

    double distanceM() {
        return distanceM;
    }

    /** The vehicle at the last look, given its pose in the frame of the images. */
    Viewpoint viewpoint(Stamp stamp, Pose vehicle, ArrayGeometry.PhaseCentre array) {
        Position headed = position == null || headingRad == null
                ? null
                : new Position(position.latDeg(), position.lonDeg(), (Math.toDegrees(headingRad) + 720) % 360);
        return new Viewpoint(stamp, vehicle, distanceM, curvaturePerM, headed, array);
    }

    private @Nullable Double headingAt(Position now) {
        Waypoint last = new Waypoint(distanceM, now);
        Waypoint middle = before(last);
        Waypoint first = middle == null ? null : before(middle);
        trail.addLast(last);
        while (first != null && trail.getFirst().distanceM() < first.distanceM()) {
            trail.removeFirst();
        }
        Double givenDeg = now.headingDeg();
        if (givenDeg != null) {
            return Math.toRadians(givenDeg);
        }
        if (middle == null || first == null || !agree(first, middle) || !agree(middle, last)) {
            return null;
        }
        // On an arc, a chord has the heading of its middle.
        double late = Geodesy.bearingRad(middle.position(), now);
        double turn = Math.IEEEremainder(late - Geodesy.bearingRad(first.position(), middle.position()), 2 * Math.PI);
        return late + turn * (distanceM - middle.distanceM()) / (distanceM - first.distanceM());
    }

    /** The latest waypoint that is a chord or more before another. */
    private @Nullable Waypoint before(Waypoint end) {
        Waypoint latest = null;
        for (Waypoint each : trail) {
            latest = each.distanceM() <= end.distanceM() - CHORD_M ? each : latest;
        }
        return latest;
    }

    private static boolean agree(Waypoint from, Waypoint to) {
        double drivenM = to.distanceM() - from.distanceM();
        return Math.abs(Geodesy.metresBetween(from.position(), to.position()) / drivenM - 1) < CHORD_TOLERANCE;
    }
}
