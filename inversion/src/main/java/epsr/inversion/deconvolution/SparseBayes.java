package epsr.inversion.deconvolution;

import epsr.inversion.optim.VectorOps;
import epsr.inversion.solver.Budget;
import java.util.Arrays;

/**
 * Sparse Bayesian learning. Each atom has a Gaussian prior of precision {@code ridge / noise}; the ridges and the noise
 * are chosen to maximise the evidence, one atom at a time (Tipping and Faul, 2003):
 *
 * <pre>
 * C = I + sum of atom atom' / ridge,   S = atom' C^-1 atom,   Q = atom' C^-1 y,   noise = y' C^-1 y / samples
 * 2 ln evidence = const + q^2 / (noise (ridge + s)) - ln(1 + s / ridge),   greatest at ridge = s / (q^2 / (s noise) - 1)
 * </pre>
 *
 * where s and q are S and Q with the atom itself left out. Each atom in use also pays a fixed penalty, which stands for its prior odds.
 */
final class SparseBayes {
    /** Keeps a difference that rounding may make negative above zero. */
    private static final double MIN_SPARSITY = 1e-12;

    /** An atom with less of its energy outside those in use is a mixture of them. */
    private static final double IN_SPAN = 1e-9;

    /** Several times the echoes, multiples included, of the most layers. With the most steps, it bounds the time. */
    private static final int MAX_ATOMS = 72;

    private static final int MAX_STEPS = 400;

    /** In units of twice the log evidence: odds of 1 in 33 that an atom is in use. */
    private static final double PENALTY = 7;

    /** Ground is more often layered than graded, and a wrongly chosen gradient spoils the lowest band. */
    private static final double GRADIENT_PENALTY = 4;

    /** A smaller gain in twice the log evidence is not worth a step. */
    private static final double MIN_GAIN = 1;

    /** The atoms in use and their posterior means. */
    final int[] atom = new int[MAX_ATOMS];

    final double[] mean = new double[MAX_ATOMS];
    int count;
    double noiseVariance;

    private final EchoDictionary dictionary;
    private final double[] ridge = new double[MAX_ATOMS];
    private final double[][] covariance = new double[MAX_ATOMS][MAX_ATOMS];
    private final double[] column = new double[MAX_ATOMS];
    private final double[][] gramInUse = new double[MAX_ATOMS][];
    private final double[] sparsity;
    private final double[] quality;
    private final float[] sums;
    private final double[] overlap;
    private final double[] minRidge;
    private final double[] extraPenalty;
    private double unexplained;

    SparseBayes(EchoDictionary dictionary) {
        this.dictionary = dictionary;
        sparsity = new double[dictionary.size];
        quality = new double[dictionary.size];
        sums = new float[dictionary.size];
        overlap = new double[dictionary.size];
        extraPenalty = new double[dictionary.size];
        // No reflection exceeds one, which bounds each prior's variance.
        minRidge = Arrays.stream(dictionary.norm).map(norm -> 2 / (norm * norm)).toArray();
    }

    /** Fits the data, leaving echoes with less than the given energy alone however low the noise is. */
    void fit(double[] data, double minEnergy, Budget budget) {
        dictionary.correlate(data, quality, sums);
        Arrays.fill(sparsity, 1);
        Arrays.fill(extraPenalty, 0, dictionary.sharp, 0);
        Arrays.fill(extraPenalty, dictionary.sharp, extraPenalty.length, GRADIENT_PENALTY);
        unexplained = VectorOps.dot(data, data);
        count = 0;
        for (int step = 0; step < MAX_STEPS && !budget.expired(); step++) {
            noiseVariance = Math.max(unexplained / data.length, minEnergy / PENALTY);
            if (!improve()) {
                break;
            }
        }
    }

    /** Makes the one change that raises the evidence most. */
    private boolean improve() {
        int addition = bestAddition();
        double bestGain = MIN_GAIN;
        double bestRidge = Double.NaN;
        int changed = -1;
        if (addition >= 0 && count < MAX_ATOMS) {
            double s = sparsity[addition];
            double q = quality[addition];
            double best = bestRidge(addition, s, q);
            double gain = evidence(best, s, q) - penalty(addition);
            if (gain > bestGain) {
                bestGain = gain;
                bestRidge = best;
            }
        }
        for (int j = 0; j < count; j++) {
            double s = Math.max(MIN_SPARSITY, 1 / covariance[j][j] - ridge[j]);
            double q = mean[j] / covariance[j][j];
            double best = bestRidge(atom[j], s, q);
            double kept = evidence(best, s, q);
            double gain = Math.max(kept, penalty(atom[j])) - evidence(ridge[j], s, q);
            if (gain > bestGain) {
                bestGain = gain;
                bestRidge = kept > penalty(atom[j]) ? best : Double.POSITIVE_INFINITY;
                changed = j;
            }
        }
        if (changed >= 0) {
            change(changed, bestRidge);
        } else if (!Double.isNaN(bestRidge)) {
            add(addition, bestRidge);
        }
        return !Double.isNaN(bestRidge);
    }

    private int bestAddition() {
        // Scoring all first, with no branch, lets the JIT vectorise it.
        double[] score = overlap;
        double noise = noiseVariance;
        for (int n = 0; n < score.length; n++) {
            score[n] =
                    quality[n] * quality[n] / (Math.abs(sparsity[n]) + noise * minRidge[n]) - extraPenalty[n] * noise;
        }
        int best = -1;
        double highest = 0;
        for (int n = 0; n < score.length; n++) {
            if (score[n] > highest && sparsity[n] > IN_SPAN) {
                highest = score[n];
                best = n;
            }
        }
        return best;
    }

    private double penalty(int n) {
        return n < dictionary.sharp ? PENALTY : PENALTY + GRADIENT_PENALTY;
    }

    private double bestRidge(int n, double s, double q) {
        double excess = q * q / (s * noiseVariance) - 1;
        return excess > 0 ? Math.max(s / excess, noiseVariance * minRidge[n]) : Double.POSITIVE_INFINITY;
    }

    private double evidence(double withRidge, double s, double q) {
        return q * q / (noiseVariance * (withRidge + s)) - Math.log(1 + s / withRidge);
    }

    private void add(int n, double withRidge) {
        double[] gram = dictionary.gram[n];
        for (int j = 0; j < count; j++) {
            double sum = 0;
            for (int l = 0; l < count; l++) {
                sum -= covariance[j][l] * gram[atom[l]];
            }
            column[j] = sum;
        }
        double variance = 1 / (withRidge + sparsity[n]);
        int j = count++;
        atom[j] = n;
        ridge[j] = withRidge;
        mean[j] = 0;
        column[j] = 1;
        for (int l = 0; l < count; l++) {
            covariance[j][l] = 0;
            covariance[l][j] = 0;
        }
        extraPenalty[n] = Double.POSITIVE_INFINITY;
        update(variance, quality[n]);
    }

    private void change(int j, double toRidge) {
        System.arraycopy(covariance[j], 0, column, 0, count);
        update(-1 / (column[j] + 1 / (toRidge - ridge[j])), mean[j]);
        ridge[j] = toRidge;
        if (toRidge == Double.POSITIVE_INFINITY) {
            extraPenalty[atom[j]] = penalty(atom[j]) - PENALTY;
            int last = --count;
            atom[j] = atom[last];
            ridge[j] = ridge[last];
            mean[j] = mean[last];
            System.arraycopy(covariance[last], 0, covariance[j], 0, last + 1);
            for (int l = 0; l < last; l++) {
                covariance[l][j] = covariance[l][last];
            }
        }
    }

    /** Every change adds {@code weight column column'} to the posterior covariance. */
    private void update(double weight, double pull) {
        Arrays.fill(overlap, 0);
        for (int j = 0; j < count; j++) {
            gramInUse[j] = dictionary.gram[atom[j]];
        }
        VectorOps.addRows(overlap, column, gramInUse, count);
        VectorOps.add(quality, -weight * pull, overlap);
        for (int n = 0; n < overlap.length; n++) {
            sparsity[n] -= weight * overlap[n] * overlap[n];
        }
        unexplained -= weight * pull * pull;
        for (int j = 0; j < count; j++) {
            mean[j] += weight * pull * column[j];
            for (int l = 0; l < count; l++) {
                covariance[j][l] += weight * column[j] * column[l];
            }
        }
    }
}
