package epsr.inversion.chain;

import epsr.inversion.model.LayeredModel;
import epsr.inversion.model.ObliqueIncidence;
import epsr.inversion.optim.VectorOps;
import epsr.inversion.sensor.SensorRange;
import java.util.Random;

/** Made-up grounds whose signals warm the JVM up. They only have to take the code down its usual paths. */
final class RehearsalGrounds {
    /** Noise as a share of a total reflection: that of a good radar. */
    static final double NOISE = 0.004;

    private RehearsalGrounds() {}

    /** By turns a bare soil, two layers and a buried layer, near the start of the record. One in four conducts. */
    static LayeredModel of(int seed, Random random, SensorRange range, ObliqueIncidence incidence) {
        double spanM = Math.min(range.latestM() - range.earliestM(), 120 * range.stepM());
        LayeredModel ground = new LayeredModel();
        ground.count = 1 + Math.floorMod(seed, 3);
        double timeM = range.earliestM() + 0.1 * spanM;
        for (int i = 0; i < ground.count; i++) {
            timeM += (0.1 + 0.08 * random.nextDouble()) * spanM;
            ground.timeM[i] = timeM;
            double jump = (random.nextBoolean() ? 1 : -1) * (0.25 + 0.3 * random.nextDouble());
            double value = i == 0 ? 0.7 + 0.4 * random.nextDouble() : ground.logAdmittance[0] + (i == 1 ? jump : 0);
            ground.logAdmittance[i] = VectorOps.clamp(value, incidence.minLogAdmittance, incidence.maxLogAdmittance);
        }
        ground.lossPerM = Math.floorMod(seed, 4) == 3 ? 0.15 / range.stepM() : 0;
        return ground;
    }
}
