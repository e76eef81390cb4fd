package epsr.inversion.refine;

import epsr.inversion.deconvolution.EchoDictionary;
import epsr.inversion.sensor.SensorRange;

/** The echoes that a fit leaves in its residual, found by matching it against the dictionary. */
final class ResidualMatchedFilter {

    /** The energy of the strongest echo that is left, beyond what noise would give. */
    double excess;

    /** The energy of that echo, noise and all. */
    double strongest;

    double strongestM;

    /** The size of the echo last taken. */
    double reflection;

    private final EchoDictionary dictionary;
    private final double resolutionM;
    private final double[] match;

    ResidualMatchedFilter(EchoDictionary dictionary, SensorRange coverage) {
        this.dictionary = dictionary;
        resolutionM = coverage.resolutionM();
        match = new double[dictionary.size];
    }

    void of(WaveformFit fit) {
        dictionary.correlate(fit.residual, match);
        strongest = 0;
        for (int n = 0; n < match.length; n++) {
            if (match[n] * match[n] > strongest) {
                strongest = match[n] * match[n];
                strongestM = dictionary.timeM[n];
            }
        }
        // The greatest of n squared Gaussians is about 2 ln n.
        int samples = fit.residual.length;
        double chance = 2 * Math.log(samples);
        double noise = Math.max(0, fit.energy - strongest) / Math.max(1, samples - fit.ground.unknowns);
        excess = Math.max(0, strongest - chance * noise);
    }

    /** Takes the strongest atom, sharp or of any width, and strikes out those like it. Returns -1 if too weak. */
    int take(double leastEnergy, boolean graded) {
        int best = -1;
        double highest = leastEnergy;
        for (int n = graded ? dictionary.sharp : 0; n < (graded ? match.length : dictionary.sharp); n++) {
            if (match[n] * match[n] > highest && Math.abs(match[n]) < 2 * dictionary.norm[n]) {
                highest = match[n] * match[n];
                best = n;
            }
        }
        if (best < 0) {
            return -1;
        }
        reflection = match[best] / dictionary.norm[best];
        double nearM = 0.8 * resolutionM + dictionary.widthM[best];
        for (int n = graded ? dictionary.sharp : 0; n < (graded ? match.length : dictionary.sharp); n++) {
            match[n] = Math.abs(dictionary.timeM[n] - dictionary.timeM[best]) < nearM ? 0 : match[n];
        }
        return best;
    }
}
