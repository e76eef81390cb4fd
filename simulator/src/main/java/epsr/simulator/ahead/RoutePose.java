package epsr.simulator.ahead;

import epsr.simulator.ahead.ForwardScene.DriveRoute;
import epsr.simulator.ahead.ForwardScene.RouteLeg;

/**
 * A place and a direction on the ground. The drive starts at the origin, along y, with x to its right.
 *
 * @param headingRad clockwise from y
 */
record RoutePose(double xM, double yM, double headingRad) {
    private static final RoutePose START = new RoutePose(0, 0, 0);

    /** The point at a distance along a route, over as many laps as that takes. */
    static RoutePose along(DriveRoute route, double distanceM) {
        double lapM = route.lapM();
        long laps = (long) (distanceM / lapM);
        RoutePose point = START;
        RoutePose doubled = withinLap(route, lapM);
        for (long left = laps; left > 0; left /= 2) {
            point = left % 2 == 1 ? point.then(doubled) : point;
            doubled = doubled.then(doubled);
        }
        return point.then(withinLap(route, distanceM - laps * lapM));
    }

    /** Where a move leads that is given as if this point were the start. */
    RoutePose then(RoutePose move) {
        double cos = Math.cos(headingRad);
        double sin = Math.sin(headingRad);
        return new RoutePose(
                xM + move.xM * cos + move.yM * sin, yM - move.xM * sin + move.yM * cos, headingRad + move.headingRad);
    }

    RoutePose offset(double rightM, double aheadM) {
        return then(new RoutePose(rightM, aheadM, 0));
    }

    /** The start of the drive, as seen from this point. */
    RoutePose inverse() {
        return new RoutePose(0, 0, -headingRad).offset(-xM, -yM);
    }

    private static RoutePose withinLap(DriveRoute route, double distanceM) {
        RoutePose point = START;
        double leftM = distanceM;
        for (RouteLeg leg : route.legs()) {
            double lengthM = Math.min(leftM, leg.lengthM());
            double curvature = leg.curvaturePerM();
            double turn = curvature * lengthM;
            point = curvature == 0
                    ? point.offset(0, lengthM)
                    : point.then(new RoutePose((1 - Math.cos(turn)) / curvature, Math.sin(turn) / curvature, turn));
            leftM -= lengthM;
        }
        return point;
    }
}
