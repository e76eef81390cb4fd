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

    private final SensorRange coverage;
    private final EchoDictionary dictionary;
    private final ObliqueIncidence optics;
    private final double radiusM;

    DepthOfInvestigation(
            SensorRange coverage,
            EchoDictionary dictionary,
            ObliqueIncidence optics,
            @Nullable Double objectDiameterM) {
        this.coverage = coverage;
        this.dictionary = dictionary;
        this.optics = optics;
        radiusM = objectDiameterM == null ? 0 : objectDiameterM / 2;
    }

    /** echo = reflection * product of (1 - r^2) * (reference / path)^spreading * exp(-loss path in the ground / 2) */
    double timeM(LayeredModel ground, double shiftM, double detectable) {
        double passing = REFLECTION;
        double slowness = 1;
        double pathM = coverage.earliestM() - shiftM;
        double groundPathM = 0;
        int next = 0;
        // What was found is evidence down to its own depth.
        double foundM = ground.timeM[ground.count - 1];
        for (int n = 0; n < dictionary.sharp; n++, pathM += coverage.stepM() * slowness) {
            double timeM = dictionary.timeM[n];
            for (; next < ground.count && ground.timeM[next] <= timeM; next++) {
                if (ground.metal(next)) {
                    return ground.timeM[next];
                }
                double reflection = ground.widthM[next] > 0 ? 0 : Math.tanh(ground.jump(next) / 2);
                double q = optics.q(ground.level[next]);
                passing *= 1 - reflection * reflection;
                slowness = 1 / (q * q);
            }
            groundPathM += next > 0 ? coverage.stepM() * slowness : 0;
            // The echo changes slowly, so a look at every fourth step is enough.
            if (timeM > foundM && n % 4 == 0) {
                double echo = passing * dictionary.norm[n] * fading(pathM, ground.lossPerM * groundPathM);
                if (echo * echo < detectable) {
                    return Math.max(foundM, timeM - 4 * coverage.stepM());
                }
            }
        }
        // An echo at the very end of the record is only half there.
        return Math.max(foundM, coverage.latestM() - coverage.resolutionM());
    }

    private double fading(double pathM, double lossPath) {
        double fading = lossPath == 0 ? 1 : Math.exp(-lossPath / 2);
        if (coverage.spreading() != 0) {
            fading *= Math.pow(coverage.referenceM() / Math.max(pathM, coverage.stepM()), coverage.spreading());
        }
        if (radiusM > 0) {
            // |1 - exp(-i omega a^2 / L)| at the pulse's centre, and never better than a wide layer.
            double phase = 0.5 / coverage.stepM() * 2 * radiusM * radiusM / Math.max(pathM, coverage.stepM());
            fading *= Math.min(1, phase);
        }
        return fading;
    }
}
