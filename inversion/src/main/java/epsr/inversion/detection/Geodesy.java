package epsr.inversion.detection;

import epsr.inversion.Position;

/** Distances and directions between satellite positions that lie close together. */
public final class Geodesy {
    /** Of latitude, on a sphere of the Earth's mean radius. */
    private static final double M_PER_DEGREE = 111_195;

    private Geodesy() {}

    public static double metresBetween(Position from, Position to) {
        return Math.hypot(northM(from, to), eastM(from, to));
    }

    /** Clockwise from north, between -pi and pi. */
    public static double bearingRad(Position from, Position to) {
        return Math.atan2(eastM(from, to), northM(from, to));
    }

    /** Clockwise from north, from 0 up to 360. */
    public static double headingDeg(Position from, Position to) {
        return (Math.toDegrees(bearingRad(from, to)) + 360) % 360;
    }

    public static double northM(Position from, Position to) {
        return M_PER_DEGREE * (to.latDeg() - from.latDeg());
    }

    public static double eastM(Position from, Position to) {
        double turnDeg = Math.IEEEremainder(to.lonDeg() - from.lonDeg(), 360);
        return M_PER_DEGREE * turnDeg * Math.cos(Math.toRadians(from.latDeg()));
    }
}
