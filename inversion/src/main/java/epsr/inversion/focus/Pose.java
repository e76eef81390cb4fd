package epsr.inversion.focus;

/**
 * A place and a direction on flat ground, in a frame that is fixed to the ground.
 *
 * @param headingRad clockwise from the y axis
 */
record Pose(double xM, double yM, double headingRad) {
    static final Pose ORIGIN = new Pose(0, 0, 0);

    /** Below this angle, an arc is its chord to a micrometre. */
    private static final double STRAIGHT_RAD = 1e-7;

    /** The pose at an offset from this one, facing the same way. */
    Pose moved(double rightM, double aheadM) {
        double cos = Math.cos(headingRad);
        double sin = Math.sin(headingRad);
        return new Pose(xM + rightM * cos + aheadM * sin, yM - rightM * sin + aheadM * cos, headingRad);
    }

    /** The pose after an arc of this length, which turns to the right by this angle. */
    Pose driven(double lengthM, double turnRad) {
        double chordM = Math.abs(turnRad) < STRAIGHT_RAD ? lengthM : 2 * lengthM / turnRad * Math.sin(turnRad / 2);
        double chordRad = headingRad + turnRad / 2;
        return new Pose(xM + chordM * Math.sin(chordRad), yM + chordM * Math.cos(chordRad), headingRad + turnRad);
    }

    /** Another pose as seen from this one: x is to the right, and y is ahead. */
    Pose sees(Pose other) {
        double cos = Math.cos(headingRad);
        double sin = Math.sin(headingRad);
        double x = other.xM - xM;
        double y = other.yM - yM;
        return new Pose(x * cos - y * sin, x * sin + y * cos, other.headingRad - headingRad);
    }

    /** The pose that lies a share of the way to another. */
    Pose toward(Pose other, double share) {
        return new Pose(
                xM + share * (other.xM - xM),
                yM + share * (other.yM - yM),
                headingRad + share * (other.headingRad - headingRad));
    }

    /** A point as seen from the arc that starts here: x is to the right of the arc, and y is the length along it. */
    Pose seesFromArc(Pose point, double curvaturePerM) {
        Pose seen = sees(point);
        if (Math.abs(curvaturePerM) < STRAIGHT_RAD) {
            return seen;
        }
        double along = seen.yM * curvaturePerM;
        double inward = 1 - seen.xM * curvaturePerM;
        return new Pose(
                (1 - Math.hypot(along, inward)) / curvaturePerM,
                Math.atan2(along, inward) / curvaturePerM,
                seen.headingRad);
    }
}
