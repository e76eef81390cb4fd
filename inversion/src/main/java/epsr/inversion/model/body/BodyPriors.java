package epsr.inversion.model.body;

import epsr.inversion.model.body.BodyHypothesis.BodyContrast;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is believed of a body before its echo is fitted: the bounds and Gaussian priors of {@link RoundBodyModel}.
 *
 * @param diameterM the size of the objects sought, if one was given
 * @param centre where focusing put the body
 * @param alongDeviationM zero for a single trace, which cannot tell the place
 * @param acrossDeviationM zero for a single channel
 * @param gainDeviation of ln(echo), for the soil's unknown loss and the lens that a rough surface makes
 */
public record BodyPriors(
        @Nullable Double diameterM,
        double epsMax,
        AntennaPlace centre,
        double alongDeviationM,
        double acrossDeviationM,
        double gainDeviation) {
    public static final double MIN_RADIUS_M = 0.02;
    public static final double MAX_BURIED_THICKNESS_M = 0.15;

    /** A dipole's echo from a point falls as the cosine to the power of 3 to 5, by its heading; a horn's falls faster. */
    public static final double BEAM_POWER = 4;

    /** That of a tapered aperture 7 cm wide, between a dipole and a small horn. */
    public static final double APERTURE_M2 = 2.5e-4;

    private static final double BEAM_POWER_DEVIATION = 1.5;
    private static final double MAX_BEAM_POWER = 20;
    private static final double APERTURE_DEVIATION_M2 = 4e-4;
    private static final double MAX_APERTURE_M2 = 0.01;

    /** Two deviations span mines of 5 to 38 cm, and 2 to 13 cm thick. Deviations of sizes are of their logarithms. */
    private static final double DIAMETER_M = 0.14;

    private static final double DIAMETER_DEVIATION = 0.5;
    private static final double GIVEN_DIAMETER_DEVIATION = 0.2;
    private static final double THICKNESS_M = 0.055;
    private static final double STANDING_HEIGHT_M = 0.09;
    private static final double THICKNESS_DEVIATION = 0.45;
    private static final double MIN_THICKNESS_M = 0.012;

    /** Of |ln(eps / host)|. Two deviations span ratios of 1.3 to 11 in soil, and 1.5 to 80 in air. */
    private static final double CONTRAST = 0.8;

    private static final double STANDING_CONTRAST = 1.4;
    private static final double CONTRAST_DEVIATION = 0.55;
    private static final double MIN_CONTRAST = 0.05;

    /** So wide as to be flat. */
    private static final double DEPTH_DEVIATION_M = 0.1;

    /** The sides of a box of 3 by 2 differ from its diameter by about this much. */
    private static final double FACE_DEVIATION = 0.2;

    /** Finite differences, in logarithms: wide enough to cross the kinks that cells put in the echo. */
    private static final double GRID_STEP = 0.02;

    private static final double SMOOTH_STEP = 1e-6;

    /** The most that one iteration changes a logarithm, or a length in wavelengths, before phases wrap. */
    private static final double MAX_LN_STEP = 0.3;

    private static final double MAX_STEP_WAVELENGTHS = 0.08;

    /** Twice the negative logarithm of the prior's density for a body's size and contrast, up to a constant. */
    public double cost(RoundBody body, double hostEps) {
        boolean standing = body.topM() < 0;
        double cost = square(Math.log(body.radiusM() / radiusM()) / radiusDeviation())
                + square(Math.log(body.thicknessM() / thicknessM(standing)) / THICKNESS_DEVIATION);
        double contrast = Math.abs(Math.log(body.eps() / hostEps));
        return body.metal() ? cost : cost + square(Math.log(contrast / contrast(standing)) / CONTRAST_DEVIATION);
    }

    /** One unknown's bounds and Gaussian prior. One that is fixed has equal bounds. */
    public record UnknownPrior(String name, double low, double high, double mean, double deviation, double maxStep) {
        static UnknownPrior free(String name, double low, double high, double mean, double deviation) {
            return new UnknownPrior(name, low, high, mean, deviation, Double.POSITIVE_INFINITY);
        }

        static UnknownPrior logarithm(String name, double low, double high, double mean, double deviation) {
            return new UnknownPrior(
                    name, Math.log(low), Math.log(Math.max(low, high)), Math.log(mean), deviation, MAX_LN_STEP);
        }

        /** Within four deviations, and fixed if there is no deviation. */
        static UnknownPrior around(String name, double mean, double deviation) {
            return free(name, mean - 4 * deviation, mean + 4 * deviation, mean, deviation == 0 ? 1 : deviation);
        }

        /** In deviations. */
        public double offset(double value) {
            return (value - mean) / deviation;
        }
    }

    /** The step of a finite difference in one of the model's unknowns. */
    public static double differenceStep(int unknown) {
        return unknown <= RoundBodyModel.LN_CONTRAST ? GRID_STEP : SMOOTH_STEP;
    }

    /** In the order of the model's values, for a body that starts at a depth. */
    List<UnknownPrior> unknowns(BodyHypothesis hypothesis, DipoleIllumination light, double depthM) {
        boolean standing = hypothesis.standing();
        double host = hypothesis.hostEps(light.soilEps());
        double roomM = standing ? -light.fromM() : Math.min(MAX_BURIED_THICKNESS_M, light.toM() - depthM);
        double widestM = DipoleIllumination.MAX_RADIUS_M - light.cellM();
        double maxContrast = Math.log(hypothesis.contrast() == BodyContrast.BELOW ? host : epsMax / host);
        double stepM = MAX_STEP_WAVELENGTHS * light.band.wavelengthM() / Math.sqrt(host);
        double tiltRad = hypothesis.pose().tiltRad;
        return List.of(
                UnknownPrior.logarithm("ln_radius", MIN_RADIUS_M, widestM, radiusM(), radiusDeviation()),
                UnknownPrior.logarithm(
                        "ln_thickness",
                        MIN_THICKNESS_M,
                        roomM - light.cellM(),
                        thicknessM(standing),
                        THICKNESS_DEVIATION),
                hypothesis.contrast() == BodyContrast.METAL
                        ? UnknownPrior.around("ln_contrast", 0, 0)
                        : UnknownPrior.logarithm(
                                "ln_contrast", MIN_CONTRAST, maxContrast, contrast(standing), CONTRAST_DEVIATION),
                standing
                        ? UnknownPrior.around("depth_m", 0, 0)
                        : new UnknownPrior("depth_m", 0, Double.POSITIVE_INFINITY, depthM, DEPTH_DEVIATION_M, stepM),
                UnknownPrior.around("along_m", centre.alongM(), alongDeviationM),
                UnknownPrior.around("across_m", centre.acrossM(), acrossDeviationM),
                UnknownPrior.around("ln_gain", 0, gainDeviation),
                UnknownPrior.free("beam_power", 0, MAX_BEAM_POWER, BEAM_POWER, BEAM_POWER_DEVIATION),
                UnknownPrior.free("aperture_m2", 0, MAX_APERTURE_M2, APERTURE_M2, APERTURE_DEVIATION_M2),
                UnknownPrior.around("ln_face", 0, FACE_DEVIATION),
                UnknownPrior.around("tilt_along_rad", 0, tiltRad),
                UnknownPrior.around("tilt_across_rad", 0, tiltRad));
    }

    private double radiusM() {
        return (diameterM == null ? DIAMETER_M : diameterM) / 2;
    }

    private double radiusDeviation() {
        return diameterM == null ? DIAMETER_DEVIATION : GIVEN_DIAMETER_DEVIATION;
    }

    private static double thicknessM(boolean standing) {
        return standing ? STANDING_HEIGHT_M : THICKNESS_M;
    }

    private static double contrast(boolean standing) {
        return standing ? STANDING_CONTRAST : CONTRAST;
    }

    private static double square(double x) {
        return x * x;
    }
}
