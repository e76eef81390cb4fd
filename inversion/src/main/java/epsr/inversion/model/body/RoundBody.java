package epsr.inversion.model.body;

/**
 * A uniform body that is symmetric about the vertical.
 *
 * @param topM from the ground's surface down to the body's top; negative for one that stands on the ground
 * @param eps the relative permittivity; {@link #METAL} for a conductor
 */
public record RoundBody(BodyOutline outline, double radiusM, double thicknessM, double topM, double eps) {
    public static final double METAL = Double.POSITIVE_INFINITY;

    /** The body as seen from the side. */
    public enum BodyOutline {
        /** A flat top and upright sides, like most mines, boxes and stakes. */
        DISC,
        /** Rounded, like a stone. */
        SPHEROID;

        /** The share of the thickness that is left at a share of the radius. */
        double thicknessAt(double radiusShare) {
            return this == DISC ? 1 : Math.sqrt(Math.max(0, 1 - radiusShare * radiusShare));
        }
    }

    public boolean metal() {
        return eps == METAL;
    }
}
