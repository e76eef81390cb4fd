package epsr.inversion.report;

import epsr.inversion.deconvolution.EchoDictionary;
import epsr.inversion.model.LayeredModel;
import epsr.inversion.model.ObliqueIncidence;
import epsr.inversion.sensor.SensorRange;
import org.jspecify.annotations.Nullable;

/** How far a trace gives evidence: the time up to which a modest interface would still have been found. */
final class DepthOfInvestigation {
    /** The reflection of that interface: a change of permittivity by half. */
    private static final double REFLECTION = 0.1;

    /** The echo weakens slowly, so it is enough to check it every few grid steps. */
    private static final int STRIDE = 4;

    private final SensorRange range;
    private final EchoDictionary dictionary;
    private final ObliqueIncidence incidence;
    private final double radiusM;

    DepthOfInvestigation(
            SensorRange range,
            EchoDictionary dictionary,
            ObliqueIncidence incidence,
            @Nullable Double objectDiameterM) {
        this.range = range;
        this.dictionary = dictionary;
        this.incidence = incidence;
        radiusM = objectDiameterM == null ? 0 : objectDiameterM / 2;
    }

    /** echo = reflection * product of (1 - r^2) * (reference / path)^spreading * exp(-loss path in the ground / 2) */
    double timeM(LayeredModel ground, double shiftM, double detectable) {
        double transmission = REFLECTION;
        double slowness = 1;
        double pathM = range.earliestM() - shiftM;
        double groundPathM = 0;
        int next = 0;
        // What was found is evidence down to its own depth.
        double foundM = ground.timeM[ground.count - 1];
        for (int n = 0; n < dictionary.sharp; n++, pathM += range.stepM() * slowness) {
            double timeM = dictionary.timeM[n];
            for (; next < ground.count && ground.timeM[next] <= timeM; next++) {
                if (ground.metal(next)) {
                    return ground.timeM[next];
                }
                double q = incidence.q(ground.logAdmittance[next]);
                transmission *= ground.widthM[next] > 0 ? 1 : ground.transmission(next);
                slowness = 1 / (q * q);
            }
            groundPathM += next > 0 ? range.stepM() * slowness : 0;
            if (timeM > foundM && n % STRIDE == 0) {
                double echo = transmission * dictionary.norm[n] * fading(pathM, ground.lossPerM * groundPathM);
                if (echo * echo < detectable) {
                    return Math.max(foundM, timeM - STRIDE * range.stepM());
                }
            }
        }
        // An echo at the very end of the record is only half there.
        return Math.max(foundM, range.latestM() - range.resolutionM());
    }

    private double fading(double pathM, double lossPath) {
        double fading = lossPath == 0 ? 1 : Math.exp(-lossPath / 2);
        fading *= range.spread(range.referenceM() / Math.max(pathM, range.stepM()));
        if (radiusM > 0) {
            // |1 - exp(-i omega a^2 / L)| at the pulse's centre, and never better than a wide layer.
            double phase =
                    SensorRange.STEP_RADIANS / range.stepM() * 2 * radiusM * radiusM / Math.max(pathM, range.stepM());
            fading *= Math.min(1, phase);
        }
        return fading;
    }
}
