package epsr.simulator.ahead;

import epsr.simulator.ahead.ForwardScene.DriveRoute;
import epsr.simulator.ahead.ForwardScene.RouteLeg;

/**
 * A place and a direction on the ground. The drive starts at the origin, along y, with x to its right.
 *
 * @param headingRad clockwise from y
 */
record RoutePoint(double xM, double yM, double headingRad) {
    private static final RoutePoint START = new RoutePoint(0, 0, 0);

    /** The point at a distance along a route, over as many laps as that takes. */
    static RoutePoint along(DriveRoute route, double distanceM) {
        double lapM = route.lapM();
        long laps = (long) (distanceM / lapM);
        RoutePoint point = START;
        RoutePoint doubled = withinLap(route, lapM);
        for (long left = laps; left > 0; left /= 2) {
            point = left % 2 == 1 ? point.then(doubled) : point;
            doubled = doubled.then(doubled);
        }
        return point.then(withinLap(route, distanceM - laps * lapM));
    }

    /** Where a move leads that is given as if this point were the start. */
    RoutePoint then(RoutePoint move) {
        double cos = Math.cos(headingRad);
        double sin = Math.sin(headingRad);
        return new RoutePoint(
                xM + move.xM * cos + move.yM * sin, yM - move.xM * sin + move.yM * cos, headingRad + move.headingRad);
    }

    RoutePoint offset(double rightM, double aheadM) {
        return then(new RoutePoint(rightM, aheadM, 0));
    }

    /** The start of the drive, as seen from this point. */
    RoutePoint inverse() {
        return new RoutePoint(0, 0, -headingRad).offset(-xM, -yM);
    }

    private static RoutePoint withinLap(DriveRoute route, double distanceM) {
        RoutePoint point = START;
        double leftM = distanceM;
        for (RouteLeg leg : route.legs()) {
            double lengthM = Math.min(leftM, leg.lengthM());
            double curvature = leg.curvaturePerM();
            double turn = curvature * lengthM;
            point = curvature == 0
                    ? point.offset(0, lengthM)
                    : point.then(new RoutePoint((1 - Math.cos(turn)) / curvature, Math.sin(turn) / curvature, turn));
            leftM -= lengthM;
        }
        return point;
    }
}
