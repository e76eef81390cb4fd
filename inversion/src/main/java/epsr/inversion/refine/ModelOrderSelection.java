package epsr.inversion.refine;

import epsr.inversion.deconvolution.EchoDictionary;
import epsr.inversion.model.LayeredModel;
import epsr.inversion.model.ObliqueIncidence;
import epsr.inversion.optim.VectorOps;
import epsr.inversion.sensor.SensorRange;

/** Finds the structure of wide layers that the evidence prefers, by small changes to the best ground so far. */
final class ModelOrderSelection {
    private static final int MAX_ROUNDS = 2 * LayeredModel.MAX_TRANSITIONS;
    private static final int NEW_INTERFACES_TRIED = 3;
    private static final int NEW_GRADIENTS_TRIED = 2;

    private final CandidateFits trials;
    private final EchoDictionary dictionary;
    private final SensorRange coverage;
    private final ObliqueIncidence optics;
    private final ParameterCovariance covariance;
    private final ResidualMatchedFilter leftover;
    private final ConductivitySelection loss;
    private final double[] share = new double[2 * LayeredModel.MAX_TRANSITIONS];

    ModelOrderSelection(
            CandidateFits trials,
            EchoDictionary dictionary,
            SensorRange coverage,
            ObliqueIncidence optics,
            ResidualMatchedFilter leftover,
            ConductivitySelection loss) {
        this.trials = trials;
        this.dictionary = dictionary;
        this.coverage = coverage;
        this.optics = optics;
        this.leftover = leftover;
        this.loss = loss;
        covariance = new ParameterCovariance(coverage);
    }

    /** Improves on the best fit until no change helps. Leaves the leftover and the loss assessed for the result. */
    void run() {
        for (int round = 0; round < MAX_ROUNDS; round++) {
            metal(false);
            while (simplify()) {
                metal(false);
            }
            leftover.of(trials.best);
            if (loss.decide(leftover.excess)) {
                continue;
            }
            if (round == MAX_ROUNDS - 1 || !(grow() || metal(true))) {
                return;
            }
        }
    }

    /** Tries a metal where a layer strains at the upper bound or, once all else is done, where loss could hide one. */
    private boolean metal(boolean last) {
        for (int i = 0; i < trials.best.ground.count; i++) {
            LayeredModel best = trials.best.ground;
            boolean strained = best.level[i] > optics.mostLevel - 0.25;
            boolean veiled = best.lossy && i > 0 && i == best.count - 1 && best.jump(i) > 0.7;
            if (best.metal(i) || !(last ? veiled : strained)) {
                continue;
            }
            // The face of a metal may have been fitted as several steps; the greatest of them is its place.
            int face = i;
            while (face > 1 && best.jump(face - 1) > best.jump(face) && close(best, face - 1)) {
                face--;
            }
            LayeredModel ground = trials.propose();
            ground.count = face + 1;
            ground.level[face] = LayeredModel.METAL;
            ground.widthM[face] = 0;
            ground.lossy = face > 0;
            // Under loss a metal can mimic a dielectric, so having one unknown fewer is not enough: it must fit better.
            if (last ? trials.attempt(trials.criterion.score(trials.best.energy, ground)) : trials.attempt()) {
                return true;
            }
        }
        return false;
    }

    /** Whether a transition and the next are hard to tell apart. */
    private boolean close(LayeredModel ground, int i) {
        return ground.timeM[i + 1] - ground.timeM[i]
                < 1.5 * coverage.resolutionM() + 2 * (ground.widthM[i] + ground.widthM[i + 1]);
    }

    /** Tries to drop a transition or a width that explains little, the least useful first. */
    private boolean simplify() {
        WaveformFit fit = trials.best;
        LayeredModel best = fit.ground;
        covariance.of(fit);
        // Holding a value v at zero costs about v^2 / variance in energy.
        for (int i = 0; i < best.count; i++) {
            boolean graded = best.widthM[i] > 0;
            double jumpCost = best.jump(i) * best.jump(i) / covariance.ofDifference(best.levelAt[i], best.aboveAt(i));
            share[2 * i] = best.metal(i) ? 9 : jumpCost / trials.criterion.worth(fit.energy, graded ? 3 : 2);
            double widthCost = best.widthM[i] * best.widthM[i] / (4 * covariance.ofDifference(best.widthAt[i], -1));
            share[2 * i + 1] = graded ? widthCost / trials.criterion.worth(fit.energy, 1) : 9;
        }
        for (int tried = 0; tried < 4; tried++) {
            int least = 0;
            for (int choice = 1; choice < 2 * best.count; choice++) {
                least = share[choice] < share[least] ? choice : least;
            }
            if (best.count == 0 || !(share[least] < 1.2)) {
                break;
            }
            share[least] = 9;
            LayeredModel ground = trials.propose();
            if (least % 2 == 1) {
                ground.widthM[least / 2] = 0;
            } else {
                drop(ground, least / 2);
            }
            if (trials.attempt()) {
                return true;
            }
        }
        return false;
    }

    /** Removes a transition, giving its jump to a neighbour if one is close. */
    private void drop(LayeredModel ground, int i) {
        double beforeM = i > 0 && close(ground, i - 1) ? ground.timeM[i] - ground.timeM[i - 1] : Double.MAX_VALUE;
        double afterM =
                i + 1 < ground.count && close(ground, i) ? ground.timeM[i + 1] - ground.timeM[i] : Double.MAX_VALUE;
        int upper = beforeM < afterM ? i - 1 : i;
        if (Math.min(beforeM, afterM) == Double.MAX_VALUE || ground.metal(upper + 1)) {
            ground.remove(i);
        } else {
            merge(ground, upper, ground.widthM[upper] + ground.widthM[upper + 1] > 0);
        }
    }

    /** Makes one transition of two, with the same mean time and, if it is to be graded, the same spread. */
    private static void merge(LayeredModel ground, int upper, boolean graded) {
        double first = ground.jump(upper);
        double second = ground.jump(upper + 1);
        double part = first * second > 0 ? second / (first + second) : Math.abs(second) > Math.abs(first) ? 1 : 0;
        double gapM = ground.timeM[upper + 1] - ground.timeM[upper];
        double upperM = ground.widthM[upper];
        double lowerM = ground.widthM[upper + 1];
        ground.timeM[upper] += part * gapM;
        ground.level[upper] = ground.level[upper + 1];
        ground.widthM[upper] = !graded
                ? 0
                : Math.sqrt((1 - part) * upperM * upperM + part * lowerM * lowerM + part * (1 - part) * gapM * gapM);
        ground.remove(upper + 1);
    }

    /** Tries to explain what is left: by a gradient in place of sharp steps, or by a new transition. */
    private boolean grow() {
        // A fit absorbs part of any echo that overlaps its own, so what is left understates the gain.
        double least = 0.25 * trials.criterion.worth(trials.best.energy, 2);
        if (leftover.excess == 0 || leftover.strongest < least) {
            return blend();
        }
        for (int tried = 0; tried < NEW_INTERFACES_TRIED; tried++) {
            if (insert(leftover.take(least, false)) || (tried == 0 && (widen() || blend()))) {
                return true;
            }
        }
        for (int tried = 0; tried < NEW_GRADIENTS_TRIED; tried++) {
            if (insert(leftover.take(least, true))) {
                return true;
            }
        }
        return split();
    }

    private boolean insert(int atom) {
        if (atom < 0 || trials.best.ground.count == LayeredModel.MAX_TRANSITIONS) {
            return false;
        }
        LayeredModel ground = trials.propose();
        double passing = 1;
        for (int i = 0; i < ground.count && ground.timeM[i] < dictionary.timeM[atom]; i++) {
            if (ground.metal(i)) {
                // An echo from below says that it was no metal after all.
                ground.level[i] = Math.min(ground.above(i) + 1, optics.mostLevel);
            }
            double reflection = Math.tanh(ground.jump(i) / 2);
            passing *= 1 - reflection * reflection;
        }
        double reflection = VectorOps.clamp(leftover.reflection / passing, -0.8, 0.8);
        double jump = Math.log((1 - reflection) / (1 + reflection));
        ground.insert(dictionary.timeM[atom], jump, dictionary.widthM[atom]);
        return trials.attempt();
    }

    /** Tries every sharp transition as a gradient; those that are not are sharpened again afterwards. */
    private boolean widen() {
        for (int i = 0; i < trials.best.ground.count; i++) {
            LayeredModel ground = trials.propose();
            if (ground.widthM[i] == 0 && !ground.metal(i)) {
                ground.widthM[i] = coverage.stepM();
                if (trials.attempt()) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Tries two transitions of one sense as a single gradient. */
    private boolean blend() {
        for (int i = 0; i + 1 < trials.best.ground.count; i++) {
            LayeredModel best = trials.best.ground;
            if (best.jump(i) * best.jump(i + 1) > 0 && blendable(best, i) && !best.metal(i + 1)) {
                LayeredModel ground = trials.propose();
                merge(ground, i, true);
                if (trials.attempt()) {
                    return true;
                }
            }
        }
        return false;
    }

    /** A gradient between two times has an echo only if the band reaches down to their distance. */
    private boolean blendable(LayeredModel ground, int i) {
        return close(ground, i) || (ground.timeM[i + 1] - ground.timeM[i]) * coverage.lowPerM() < 0.5;
    }

    /** Tries a gradient as a narrow one on a wide one, which lets it be lopsided or have a tail. */
    private boolean split() {
        for (int i = 0; i < trials.best.ground.count && trials.best.ground.count < LayeredModel.MAX_TRANSITIONS; i++) {
            LayeredModel ground = trials.propose();
            double widthM = ground.widthM[i];
            if (widthM > 0) {
                double half = ground.jump(i) / 2;
                double timeM = ground.timeM[i];
                ground.remove(i);
                ground.insert(timeM - 0.6 * widthM, half, 0.8 * widthM);
                ground.insert(timeM + 0.6 * widthM, half, 0.8 * widthM);
                if (trials.attempt()) {
                    return true;
                }
            }
        }
        return false;
    }
}
