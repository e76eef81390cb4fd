package epsr.inversion.refine;

import epsr.inversion.model.LayeredModel;

/**
 * First guesses for a strong object that lies wholly beside the beam's axis. Only its near edge echoes, weakly and late,
 * so it passes for a weak object on the axis, or for layers, and no fit gets from those to it.
 */
final class AsideStarts {
    /** From the axis to the object's edge, in the radii that the user gave. */
    private static final double[] GAPS = {0.4, 1.1, 1.9};

    /** How many steps before and after the expected time the object's top is sought. */
    private static final int REACH = 4;

    /** Metal, a void and a permittivity of 25. */
    private static final double[] BURIED_LEVELS = {LayeredModel.METAL, 0, 1.6};

    /** A permittivity of 13. */
    private static final double[] STANDING_LEVELS = {1.3};

    /** A first layer under this level, a permittivity of 2.2, may be the edge of something that stands. */
    private static final double AIRY_LEVEL = 0.4;

    private final LevenbergMarquardt marquardt;
    private final double stepM;
    private final double radiusM;
    private final LayeredModel host = new LayeredModel();
    private final LayeredModel ground = new LayeredModel();
    private final double[] residual;

    /** When the edge echoes. */
    private double echoM;

    /** From the echo of its top to that of its bottom. */
    private double durationM;

    /** How many of the host's transitions lie above the object. */
    private int above;

    private boolean standing;
    private int taken;

    AsideStarts(LevenbergMarquardt marquardt, double stepM, double radiusM, int samples) {
        this.marquardt = marquardt;
        this.stepM = stepM;
        this.radiusM = radiusM;
        residual = new double[samples];
    }

    /** Begins the starts that replace a fitted object. There are none if the ground has no object. */
    void replace(LayeredModel fitted) {
        host.set(fitted);
        if (fitted.disc < 0) {
            echoM = Double.POSITIVE_INFINITY;
            durationM = radiusM;
            above = 1;
            standing = false;
            taken = BURIED_LEVELS.length;
            return;
        }
        durationM = fitted.metal(fitted.disc) ? radiusM : fitted.timeM[fitted.disc + 1] - fitted.timeM[fitted.disc];
        echoM = fitted.timeM[fitted.disc];
        above = fitted.disc;
        standing = fitted.standing;
        taken = 0;
        if (standing) {
            toSurface();
        } else {
            host.removeDisc();
        }
    }

    /** Begins those that also replace all layers but the surface, and returns whether there are such layers. */
    boolean replaceLayersToo() {
        if (host.count < 2) {
            return false;
        }
        standing = host.level[0] < AIRY_LEVEL && host.level[1] > host.level[0];
        durationM = host.count > 2 ? host.timeM[2] - host.timeM[1] : durationM;
        echoM = standing ? host.timeM[0] : Math.min(echoM, host.timeM[1]);
        above = standing ? 0 : Math.min(above, 1);
        taken = 0;
        if (standing) {
            toSurface();
        }
        host.count = 1;
        host.widthM[0] = 0;
        return true;
    }

    /** Takes the first layer as standing on the ground, and leaves the surface as it is beside that. */
    private void toSurface() {
        double surfaceM = host.timeM[0] + (host.timeM[1] - host.timeM[0]) * Math.exp(-host.level[0]);
        double level = host.level[1];
        host.clear();
        host.insert(surfaceM, level, 0);
    }

    /** Writes the best start of the next permittivity, if there is one. */
    boolean take(LayeredModel start) {
        double[] levels = standing ? STANDING_LEVELS : BURIED_LEVELS;
        if (taken == levels.length) {
            return false;
        }
        double level = levels[taken++];
        double pathM = Math.max(stepM, above == 0 ? echoM : host.timeM[0]);
        double least = Double.POSITIVE_INFINITY;
        for (double gap : GAPS) {
            // The edge's echo is late by gap^2 / L, for a one-way path L.
            double topM = echoM - 2 * Math.pow(gap * radiusM, 2) / pathM;
            for (int step = -REACH; step <= REACH; step += 2) {
                double energy = place(topM + step * stepM, level, gap)
                        ? marquardt.residual(ground, residual)
                        : Double.POSITIVE_INFINITY;
                if (energy < least) {
                    least = energy;
                    start.set(ground);
                }
            }
        }
        return least < Double.POSITIVE_INFINITY;
    }

    /** Builds the ground, and returns whether the object fits between its neighbours. */
    private boolean place(double topM, double level, double gap) {
        double ceilingM = above == 0 ? 0 : host.timeM[above - 1];
        double floorM = above == host.count ? Double.POSITIVE_INFINITY : host.timeM[above];
        if (topM < ceilingM + stepM || topM > floorM - 2 * stepM) {
            return false;
        }
        ground.set(host);
        ground.disc = ground.insert(topM, 0, 0);
        if (standing) {
            ground.timeM[1] += (floorM - topM) * Math.expm1(level);
        } else {
            ground.insert(Math.min(topM + durationM, floorM - stepM), 0, 0);
        }
        ground.level[ground.disc] = level;
        ground.standing = standing;
        ground.sized = true;
        ground.discScale = 1;
        ground.discOffset = 1 + gap;
        marquardt.confine(ground);
        return true;
    }
}
