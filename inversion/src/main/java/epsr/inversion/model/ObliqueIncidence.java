package epsr.inversion.model;

import epsr.inversion.Look;

/**
 * Ties permittivity to what an echo shows for a given look. The models work with a medium's log admittance, relative
 * to air, so that a jump in it reflects {@code -tanh(jump / 2)} at any angle:
 *
 * <pre>q = sqrt(eps - sin^2),   admittance = q / cos (horizontal) or eps cos / q (vertical)</pre>
 *
 * Straight down, q is the refractive index and so is the admittance.
 */
public final class ObliqueIncidence {
    /** The impedance of free space, which turns a conductivity in S/m into a loss per metre. */
    public static final double VACUUM_OHM = 376.730313;

    /** A layer below this permittivity is a void, and does not conduct. */
    public static final double MIN_CONDUCTING_EPS = 1.5;

    /** Keeps a derivative finite at the permittivity where a vertical beam's reflection turns round. */
    private static final double MIN_SLOPE_DIVISOR = 0.05;

    /** Keeps the lower bound clear of the permittivity at which q has no derivative. */
    private static final double CLEARANCE = 1.001;

    /** The cosine of the look angle. */
    public final double cos;

    public final double minLogAdmittance;
    public final double maxLogAdmittance;

    private final double sinSquared;
    private final boolean vertical;

    public ObliqueIncidence(Look look, double epsMin, double epsMax) {
        cos = Math.cos(Math.toRadians(look.angleDeg()));
        sinSquared = 1 - cos * cos;
        vertical = look.polarisation() == Look.Polarisation.VERTICAL && sinSquared > 0;
        // A vertical beam reflects alike from two permittivities, either side of 2 sin^2; the greater is taken.
        double min = Math.max(epsMin, (vertical ? 2 : 1) * CLEARANCE * sinSquared);
        minLogAdmittance = logAdmittance(min);
        maxLogAdmittance = logAdmittance(Math.max(epsMax, CLEARANCE * min));
    }

    private double logAdmittance(double eps) {
        double q = Math.sqrt(eps - sinSquared);
        return Math.log(vertical ? eps * cos / q : q / cos);
    }

    /** The two-way delay of a layer is twice this times its thickness. */
    public double q(double logAdmittance) {
        if (!vertical) {
            return cos * Math.exp(logAdmittance);
        }
        double half = Math.exp(logAdmittance) / (2 * cos);
        return half + Math.sqrt(Math.max(0, half * half - sinSquared));
    }

    public double eps(double logAdmittance) {
        double q = q(logAdmittance);
        return q * q + sinSquared;
    }

    /** d ln(q^2) / d logAdmittance */
    double slope(double q) {
        return vertical ? 2 * (q * q + sinSquared) / Math.max(MIN_SLOPE_DIVISOR, q * q - sinSquared) : 2;
    }
}
