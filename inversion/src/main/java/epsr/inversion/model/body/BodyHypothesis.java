package epsr.inversion.model.body;

import epsr.inversion.model.body.RoundBody.BodyOutline;

/**
 * One of the discrete cases within which a body's size and permittivity vary smoothly, and so can be fitted.
 *
 * @param standing on the ground, and not in it
 */
public record BodyHypothesis(BodyPose pose, BodyContrast contrast, boolean standing) {
    /** The body's shape and attitude. */
    public enum BodyPose {
        LEVEL_DISC(BodyOutline.DISC, 2, 1, 0.55),
        /** It also stands for a body well to one side of a single antenna's track, whose echo is dulled likewise. */
        TILTED_DISC(BodyOutline.DISC, 10, 1, 0.2),
        /** A rounded top reflects from nearer its middle than a flat one. */
        SPHEROID(BodyOutline.SPHEROID, 2, 0.7, 0.25);

        public final BodyOutline outline;

        /** The prior's standard deviation of the tilt about each axis. */
        public final double tiltRad;

        /** The radius of the flat top whose echo fades alike toward the side, over the body's own. */
        public final double faceShare;

        private final double probability;

        BodyPose(BodyOutline outline, double tiltDeg, double faceShare, double probability) {
            this.outline = outline;
            this.tiltRad = Math.toRadians(tiltDeg);
            this.faceShare = faceShare;
            this.probability = probability;
        }
    }

    /** How the body's permittivity stands to that around it. */
    public enum BodyContrast {
        BELOW,
        ABOVE,
        METAL
    }

    /** Twice the negative logarithm of its prior probability, up to a constant. The three contrasts are equally likely. */
    public double cost() {
        return -2 * Math.log(pose.probability);
    }

    /** The permittivity around the body. */
    public double hostEps(double soilEps) {
        return standing ? 1 : soilEps;
    }
}
