package epsr.inversion.velocity;

import epsr.inversion.Signal;
import epsr.inversion.optim.ParameterList;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The travel times of a cylinder that a line crosses at right angles, with the unknowns' bounds and priors:
 *
 * <pre>t(x) = t0 + (r(x - a/2) + r(x + a/2) - 2 R) / v + 2 h / c + s coupling(x),   r(y) = sqrt((y - x0)^2 + z^2)</pre>
 *
 * for antennas a apart and h above the ground, and a cylinder of radius R whose axis is z deep at x0. The factor s
 * is 1 for bare dipoles along the cylinder.
 */
final class CylinderTravelTimes {
    static final int LOG_EPS = 0;
    static final int DISTANCE = 1;
    static final int TOP = 2;
    static final int RADIUS = 3;
    static final int TIME_ZERO = 4;
    static final int OFFSET = 5;
    static final int HEIGHT = 6;
    static final int COUPLING = 7;
    static final int UNKNOWNS = 8;

    /** An unknown radius is taken as this many wavelengths in the soil: people choose antennas to suit their targets. */
    private static final double USUAL_RADIUS_WAVELENGTHS = 0.12;

    /** Its deviation is that and this share of the depth, since deep pipes can be wide. */
    private static final double RADIUS_DOUBT_PER_DEPTH = 0.04;

    /** The gap under antennas that are on the ground, as a mean and a deviation, in wavelengths in air. */
    private static final double USUAL_HEIGHT_WAVELENGTHS = 0.018;

    private static final double MAX_HEIGHT_WAVELENGTHS = 0.12;

    /** The deviation of s. Shielded antennas, and dipoles across the cylinder, send less through the air. */
    private static final double COUPLING_DOUBT = 0.3;

    /** For fitting. An assumed offset is held, since the picks would trade it against the model's own errors. */
    final ParameterList parameters;

    /** For the interval, with the doubt about the offset. */
    final ParameterList doubts;

    final double[] start;

    private final double periodNs;
    private final double heightStepM;
    private double tabulatedHeightM;
    private @Nullable SurfaceCoupling coupling;
    private @Nullable SurfaceCoupling couplingHigher;

    CylinderTravelTimes(
            ApexScan.ApexCandidate apex, CommonOffsetLine setup, @Nullable Double radiusM, double periodNs) {
        this.periodNs = periodNs;
        double velocity = VelocityEstimate.velocityOf(apex.eps());
        double soilM = velocity * periodNs;
        double airM = Signal.LIGHT_M_PER_NS * periodNs;
        double slantM = velocity * (apex.timeNs() - setup.timeZeroNs()) / 2;
        double depthM = Math.sqrt(Math.max(slantM * slantM - Math.pow(setup.offsetM() / 2, 2), slantM * slantM / 4));
        double usualRadiusM = radiusM == null ? USUAL_RADIUS_WAVELENGTHS * soilM : radiusM;
        double exactM = 1e-3 * soilM;
        heightStepM = USUAL_HEIGHT_WAVELENGTHS * airM;
        DoubleFunction<ParameterList> withOffsetDoubt = offsetDoubtM -> new ParameterList(UNKNOWNS)
                .add("ln_eps", -0.5, Math.log(1.5 * VelocityEstimate.MAX_EPS))
                .withMaxStep(0.3)
                .add("distance_m", apex.distanceM() - soilM - depthM, apex.distanceM() + soilM + depthM)
                .add("top_m", 0.05 * soilM, Double.POSITIVE_INFINITY)
                .add("radius_m", 0, Double.POSITIVE_INFINITY)
                .withPrior(usualRadiusM, radiusM == null ? usualRadiusM + RADIUS_DOUBT_PER_DEPTH * depthM : exactM)
                .add("time_zero_ns", Double.NEGATIVE_INFINITY, apex.timeNs())
                .withPrior(setup.timeZeroNs(), setup.timeZeroDoubtNs())
                .add("offset_m", 0, Double.POSITIVE_INFINITY)
                .withPrior(setup.offsetM(), Math.max(exactM, offsetDoubtM))
                .add("height_m", 0, MAX_HEIGHT_WAVELENGTHS * airM)
                .withPrior(heightStepM, heightStepM)
                .add("coupling", -0.5, 1.5)
                .withPrior(1, COUPLING_DOUBT);
        parameters = withOffsetDoubt.apply(0);
        doubts = withOffsetDoubt.apply(setup.offsetDoubtM());
        start = new double[] {
            Math.log(apex.eps()),
            apex.distanceM(),
            depthM,
            usualRadiusM,
            setup.timeZeroNs(),
            setup.offsetM(),
            heightStepM,
            1
        };
    }

    /** Recomputes the coupling, which is costly and changes slowly, about these values. */
    void couple(double[] values, double reachM) {
        double eps = Math.max(1, Math.exp(values[LOG_EPS]));
        tabulatedHeightM = values[HEIGHT];
        coupling = new SurfaceCoupling(eps, axisDepthM(values), tabulatedHeightM, values[OFFSET], periodNs, reachM);
        couplingHigher = new SurfaceCoupling(
                eps, axisDepthM(values), tabulatedHeightM + heightStepM, values[OFFSET], periodNs, reachM);
    }

    static double axisDepthM(double[] values) {
        return values[TOP] + values[RADIUS];
    }

    double timeNs(double[] values, double distanceM) {
        double x = distanceM - values[DISTANCE];
        double z = axisDepthM(values);
        double behind = x - values[OFFSET] / 2;
        double ahead = x + values[OFFSET] / 2;
        double soilM = Math.sqrt(behind * behind + z * z) + Math.sqrt(ahead * ahead + z * z) - 2 * values[RADIUS];
        double timeNs = values[TIME_ZERO]
                + (soilM * Math.exp(values[LOG_EPS] / 2) + 2 * values[HEIGHT]) / Signal.LIGHT_M_PER_NS;
        if (coupling == null || couplingHigher == null) {
            return timeNs;
        }
        double higher = (values[HEIGHT] - tabulatedHeightM) / heightStepM;
        return timeNs + values[COUPLING] * ((1 - higher) * coupling.delayNs(x) + higher * couplingHigher.delayNs(x));
    }
}
