package epsr.inversion.model;

import epsr.inversion.Look;

/**
 * Ties permittivity to what an echo shows for a given look. The models work with a medium's level, the logarithm of its
 * admittance over that of air, so that a jump in level reflects {@code -tanh(jump / 2)} at any angle:
 *
 * <pre>q = sqrt(eps - sin^2),   exp(level) = q / cos (horizontal) or eps cos / q (vertical)</pre>
 *
 * Straight down, q is the refractive index and the level is its logarithm.
 */
public final class ObliqueIncidence {
    /** The impedance of free space, which turns a conductivity in S/m into a loss per metre. */
    public static final double VACUUM_OHM = 376.730313;

    /** A layer below this permittivity is a void, and does not conduct. */
    public static final double MIN_CONDUCTING_EPS = 1.5;

    public final double cos;
    public final double leastLevel;
    public final double mostLevel;

    private final double sinSquared;
    private final boolean vertical;

    public ObliqueIncidence(Look look, double epsMin, double epsMax) {
        cos = Math.cos(Math.toRadians(look.angleDeg()));
        sinSquared = 1 - cos * cos;
        vertical = look.polarisation() == Look.Polarisation.VERTICAL && sinSquared > 0;
        // A vertical beam reflects alike from two permittivities, either side of 2 sin^2; the greater is taken.
        double least = Math.max(epsMin, vertical ? 2.001 * sinSquared : 1.001 * sinSquared);
        leastLevel = level(least);
        mostLevel = level(Math.max(epsMax, 1.01 * least));
    }

    private double level(double eps) {
        double q = Math.sqrt(eps - sinSquared);
        return Math.log(vertical ? eps * cos / q : q / cos);
    }

    /** The two-way delay of a layer is twice this times its thickness. */
    public double q(double level) {
        if (!vertical) {
            return cos * Math.exp(level);
        }
        double half = Math.exp(level) / (2 * cos);
        return half + Math.sqrt(Math.max(0, half * half - sinSquared));
    }

    public double eps(double level) {
        double q = q(level);
        return q * q + sinSquared;
    }

    /** d ln(q^2) / d level */
    double slope(double q) {
        return vertical ? 2 * (q * q + sinSquared) / Math.max(0.05, q * q - sinSquared) : 2;
    }
}
