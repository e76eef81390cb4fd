package epsr.inversion.detection;

import epsr.inversion.Position;

/** Distances between satellite positions that lie close together. */
public final class Geodesy {
    /** Of latitude, on a sphere of the Earth's mean radius. */
    private static final double M_PER_DEGREE = 111_195;

    private Geodesy() {}

    public static double metresBetween(Position from, Position to) {
        double eastDeg = Math.IEEEremainder(to.lonDeg() - from.lonDeg(), 360) * Math.cos(Math.toRadians(from.latDeg()));
        return M_PER_DEGREE * Math.hypot(to.latDeg() - from.latDeg(), eastDeg);
    }
}
