package epsr.simulator.wave;

import epsr.inversion.Look;
import epsr.inversion.Signal;
import epsr.inversion.Spreading;

/** The geometry of the wave on its way from the antenna and back. */
public record BeamGeometry(Look look, Spreading spreading) {
    double sinSquared() {
        double sine = Math.sin(Math.toRadians(look.angleDeg()));
        return sine * sine;
    }

    double cos() {
        return Math.cos(Math.toRadians(look.angleDeg()));
    }

    /** The distance along the beam from an antenna at this height to the ground. */
    public double slantM(double heightM) {
        return heightM / cos();
    }

    /** How far ahead of the antenna the beam meets the ground. */
    public double aheadM(double heightM) {
        return heightM * Math.tan(Math.toRadians(look.angleDeg()));
    }

    /** The two-way time from the antenna to a column's first interface. */
    public double delayNs(double heightM, GroundColumn column) {
        return 2 * (slantM(heightM) + column.topM() * cos()) / Signal.LIGHT_M_PER_NS;
    }

    /** The radius of the wavefront at a depth: L = h / cos + sum(d / sqrt(eps - sin^2)). */
    public double radiusM(double heightM, GroundColumn column, double depthM) {
        double radiusM = slantM(heightM + column.topM());
        for (GroundColumn.Piece piece : column.pieces()) {
            double bottomM = Math.min(piece.bottomM(), depthM);
            if (bottomM <= piece.topM() || !(piece.whole().medium() instanceof Medium.LossyDielectric medium)) {
                break;
            }
            double eps = piece.eps(medium, (piece.topM() + bottomM) / 2);
            radiusM += (bottomM - piece.topM()) / Math.sqrt(eps - sinSquared());
        }
        return radiusM;
    }
}
