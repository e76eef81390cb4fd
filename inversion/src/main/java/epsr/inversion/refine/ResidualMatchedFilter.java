package epsr.inversion.refine;

import epsr.inversion.deconvolution.EchoDictionary;
import epsr.inversion.model.LayeredModel;
import epsr.inversion.optim.VectorOps;
import epsr.inversion.sensor.SensorRange;

/** The echoes that a fit leaves in its residual, found by correlating it with every echo of the dictionary. */
final class ResidualMatchedFilter {
    /** A match that needs a greater reflection is with an echo that lies mostly outside the record. */
    private static final double MAX_REFLECTION = 2;

    /** A new interface starts no stronger than this, where the model is still far from saturation. */
    private static final double MAX_FIRST_REFLECTION = 0.8;

    /** Matches closer than this share of the resolution are the same echo. */
    private static final double SAME_ECHO = 0.8;

    /** The energy of the strongest echo that is left. */
    double strongest;

    /** That energy beyond what noise alone would give. */
    double excess;

    double strongestM;

    private final EchoDictionary dictionary;
    private final double resolutionM;
    private final double[] match;
    private final float[] sums;
    private int taken;
    private double reflection;

    ResidualMatchedFilter(EchoDictionary dictionary, SensorRange range) {
        this.dictionary = dictionary;
        resolutionM = Math.min(range.resolutionM(), range.carrierCycleM() / 2);
        match = new double[dictionary.size];
        sums = new float[dictionary.size];
    }

    void of(WaveformFit fit) {
        dictionary.correlate(fit.residual, match, sums);
        strongest = 0;
        for (int n = 0; n < match.length; n++) {
            if (match[n] * match[n] > strongest) {
                strongest = match[n] * match[n];
                strongestM = dictionary.timeM[n];
            }
        }
        // The greatest of n squared Gaussians is about 2 ln n.
        int samples = fit.residual.length;
        double noise = Math.max(0, fit.rss() - strongest) / Math.max(1, samples - fit.ground.unknowns);
        excess = Math.max(0, strongest - 2 * Math.log(samples) * noise);
    }

    /** Takes the strongest echo, sharp or graded, and strikes out those like it. Returns false if it is too weak. */
    boolean take(double minEnergy, boolean graded) {
        int from = graded ? dictionary.sharp : 0;
        int to = graded ? match.length : dictionary.sharp;
        taken = -1;
        double highest = minEnergy;
        for (int n = from; n < to; n++) {
            if (match[n] * match[n] > highest && Math.abs(match[n]) < MAX_REFLECTION * dictionary.norm[n]) {
                highest = match[n] * match[n];
                taken = n;
            }
        }
        if (taken < 0) {
            return false;
        }
        reflection = -match[taken] / dictionary.norm[taken];
        double nearM = SAME_ECHO * resolutionM + dictionary.widthM[taken];
        for (int n = from; n < to; n++) {
            match[n] = Math.abs(dictionary.timeM[n] - dictionary.timeM[taken]) < nearM ? 0 : match[n];
        }
        return true;
    }

    /** Adds to a ground the transition that would give the echo last taken. */
    void insertTaken(LayeredModel ground) {
        double transmission = 1;
        for (int i = 0; i < ground.count && ground.timeM[i] < dictionary.timeM[taken]; i++) {
            if (ground.metal(i)) {
                // An echo from below says that it was no metal after all, but a strong dielectric interface.
                ground.logAdmittance[i] = ground.above(i) + 1;
            }
            transmission *= ground.transmission(i);
        }
        double local = VectorOps.clamp(reflection / transmission, -MAX_FIRST_REFLECTION, MAX_FIRST_REFLECTION);
        ground.insert(dictionary.timeM[taken], LayeredModel.jumpFor(local), dictionary.widthM[taken]);
    }
}
