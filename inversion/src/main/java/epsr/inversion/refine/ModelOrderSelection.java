package epsr.inversion.refine;

import epsr.inversion.model.LayeredModel;
import epsr.inversion.model.ObliqueIncidence;
import epsr.inversion.optim.FitCovariance;
import epsr.inversion.sensor.SensorRange;

/**
 * Chooses how many transitions the ground has, and which are graded or metal. It is a local search: each small change to
 * the best ground so far is fitted, and kept if the information criterion prefers it.
 */
final class ModelOrderSelection {
    /** Enough to add every transition, and to change each once more. */
    private static final int MAX_ROUNDS = 2 * LayeredModel.MAX_TRANSITIONS;

    /** A missing echo's main lobe is the strongest in the residual, or one of the two side lobes beside it is. */
    private static final int NEW_INTERFACES_TRIED = 3;

    /** One of each sign. */
    private static final int NEW_GRADIENTS_TRIED = 2;

    /** The covariance predicts each simplification's cost well, so only the cheapest few are fitted. */
    private static final int SIMPLIFICATIONS_TRIED = 4;

    /** They are fitted if that predicted cost is within this factor of what they would save. */
    private static final double MAX_PREDICTED_COST = 1.2;

    /** A fit absorbs part of any echo that overlaps its own, so a residual echo with this share of enough is tried. */
    private static final double MIN_RESIDUAL_SHARE = 0.25;

    /** A layer this near the upper bound in log admittance, 60% of its permittivity, may be a metal. */
    private static final double NEAR_BOUND = 0.25;

    /** A last jump this great, a fourfold permittivity, may be a metal whose echo the loss has weakened. */
    private static final double METAL_UNDER_LOSS = 0.7;

    /** A gradient echoes only at wavenumbers below about this over its length. */
    private static final double GRADIENT_RADIANS = 0.5;

    /** A sharp transition is widened to this many grid steps: so little that the first step predicts the gain well. */
    private static final double FIRST_WIDTH_STEPS = 0.6;

    /** Each half of a split gradient lies this share of the width off its middle. */
    private static final double SPLIT_OFFSET = 0.6;

    private final CandidateFits candidates;
    private final SensorRange range;
    private final ObliqueIncidence incidence;
    private final FitCovariance covariance = new FitCovariance(LayeredModel.MAX_UNKNOWNS);
    private final ResidualMatchedFilter matchedFilter;
    private final ConductivitySelection loss;
    private final GrownGrounds grown;

    /** For each transition, what dropping it and what sharpening it would cost, over what it would save. */
    private final double[] cost = new double[2 * LayeredModel.MAX_TRANSITIONS];

    ModelOrderSelection(
            CandidateFits candidates,
            SensorRange range,
            ObliqueIncidence incidence,
            ResidualMatchedFilter matchedFilter,
            ConductivitySelection loss) {
        this.candidates = candidates;
        this.range = range;
        this.incidence = incidence;
        this.matchedFilter = matchedFilter;
        this.loss = loss;
        grown = new GrownGrounds(candidates.criterion, range.stepM());
    }

    /** Starts on a signal. */
    void begin() {
        grown.clear();
    }

    /** Improves on the best fit until no change helps. Leaves the matched filter and the loss assessed for the result. */
    void run() {
        for (int round = 0; round < MAX_ROUNDS; round++) {
            prune();
            if (loss.decide()) {
                continue;
            }
            if (round == MAX_ROUNDS - 1 || !grown.add(candidates.best) || !(grow() || metal(true))) {
                return;
            }
        }
    }

    /** Makes every change that leaves fewer unknowns and lowers the score, and takes the fit to its minimum. */
    void prune() {
        do {
            metal(false);
        } while (simplify());
        candidates.fitter.finish(candidates.best);
    }

    /** Tries a metal where a layer lies near the upper bound or, once all else is done, where loss could hide one. */
    private boolean metal(boolean last) {
        for (int i = 0; i < candidates.best.ground.count; i++) {
            LayeredModel best = candidates.best.ground;
            boolean nearBound = best.logAdmittance[i] > incidence.maxLogAdmittance - NEAR_BOUND;
            boolean attenuated = best.lossy && i > 0 && i == best.count - 1 && best.jump(i) > METAL_UNDER_LOSS;
            if (best.metal(i) || !(last ? attenuated : nearBound)) {
                continue;
            }
            // The face of a metal may have been fitted as several steps; the greatest of them is its place.
            int face = i;
            while (face > 1 && best.jump(face - 1) > best.jump(face) && best.close(face - 1, range.resolutionM())) {
                face--;
            }
            LayeredModel ground = candidates.propose();
            ground.count = face + 1;
            ground.logAdmittance[face] = LayeredModel.METAL;
            ground.widthM[face] = 0;
            ground.lossy = face > 0;
            // Under loss a metal can mimic a dielectric, so having one unknown fewer is not enough: it must fit better.
            if (last
                    ? candidates.attempt(candidates.criterion.score(candidates.best.rss(), ground))
                    : candidates.attempt()) {
                return true;
            }
        }
        return false;
    }

    /** Tries to drop a transition or a width that explains little, the least useful first. */
    private boolean simplify() {
        WaveformFit fit = candidates.best;
        LayeredModel best = fit.ground;
        covariance.of(fit.squares, fit.noiseVariance());
        // Holding a value v at zero costs about v^2 / variance in the sum of squares.
        // A width enters the data by its square, so it costs a quarter of that.
        for (int i = 0; i < best.count; i++) {
            boolean graded = best.widthM[i] > 0;
            double jumpCost = best.jump(i)
                    * best.jump(i)
                    / covariance.varianceOfDifference(best.admittanceAt[i], best.aboveAt(i));
            cost[2 * i] = best.metal(i)
                    ? Double.POSITIVE_INFINITY
                    : jumpCost / candidates.criterion.threshold(fit.rss(), graded ? 3 : 2);
            double widthCost =
                    best.widthM[i] * best.widthM[i] / (4 * covariance.varianceOfDifference(best.widthAt[i], -1));
            cost[2 * i + 1] =
                    graded ? widthCost / candidates.criterion.threshold(fit.rss(), 1) : Double.POSITIVE_INFINITY;
        }
        for (int tried = 0; tried < SIMPLIFICATIONS_TRIED; tried++) {
            int cheapest = 0;
            for (int choice = 1; choice < 2 * best.count; choice++) {
                cheapest = cost[choice] < cost[cheapest] ? choice : cheapest;
            }
            if (best.count == 0 || !(cost[cheapest] < MAX_PREDICTED_COST)) {
                break;
            }
            cost[cheapest] = Double.POSITIVE_INFINITY;
            LayeredModel ground = candidates.propose();
            if (cheapest % 2 == 1) {
                ground.widthM[cheapest / 2] = 0;
            } else {
                drop(ground, cheapest / 2);
            }
            if (candidates.attempt()) {
                return true;
            }
        }
        return false;
    }

    /** Removes a transition, giving its jump to a neighbour if one is close. */
    private void drop(LayeredModel ground, int i) {
        double beforeM = i > 0 && ground.close(i - 1, range.resolutionM())
                ? ground.timeM[i] - ground.timeM[i - 1]
                : Double.MAX_VALUE;
        double afterM = i + 1 < ground.count && ground.close(i, range.resolutionM())
                ? ground.timeM[i + 1] - ground.timeM[i]
                : Double.MAX_VALUE;
        int upper = beforeM < afterM ? i - 1 : i;
        if (Math.min(beforeM, afterM) == Double.MAX_VALUE || ground.metal(upper + 1)) {
            ground.remove(i);
        } else {
            // Dropping the neighbour would come to the same.
            int neighbour = upper == i ? i + 1 : i - 1;
            cost[2 * neighbour] = Double.POSITIVE_INFINITY;
            ground.merge(upper, ground.widthM[upper] + ground.widthM[upper + 1] > 0);
        }
    }

    /** Tries to explain what is left: by a gradient in place of sharp steps, or by a new transition. */
    private boolean grow() {
        double minEnergy = MIN_RESIDUAL_SHARE * candidates.criterion.detectable(candidates.best.rss());
        if (matchedFilter.excess == 0 || matchedFilter.strongest < minEnergy) {
            return blend();
        }
        for (int tried = 0; tried < NEW_INTERFACES_TRIED; tried++) {
            if (insert(minEnergy, false) || (tried == 0 && (widen() || blend()))) {
                return true;
            }
        }
        for (int tried = 0; tried < NEW_GRADIENTS_TRIED; tried++) {
            if (insert(minEnergy, true)) {
                return true;
            }
        }
        return split();
    }

    private boolean insert(double minEnergy, boolean graded) {
        if (candidates.best.ground.count == LayeredModel.MAX_TRANSITIONS || !matchedFilter.take(minEnergy, graded)) {
            return false;
        }
        matchedFilter.insertTaken(candidates.propose());
        return candidates.attemptExtension();
    }

    /** Tries every sharp transition as a gradient; those that are not are sharpened again afterwards. */
    private boolean widen() {
        for (int i = 0; i < candidates.best.ground.count; i++) {
            LayeredModel ground = candidates.propose();
            if (ground.widthM[i] == 0 && !ground.metal(i)) {
                ground.widthM[i] = FIRST_WIDTH_STEPS * range.stepM();
                if (candidates.attemptExtension()) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Tries two transitions of one sense as a single gradient. */
    private boolean blend() {
        for (int i = 0; i + 1 < candidates.best.ground.count; i++) {
            LayeredModel best = candidates.best.ground;
            if (best.jump(i) * best.jump(i + 1) > 0 && blendable(best, i) && !best.metal(i + 1)) {
                LayeredModel ground = candidates.propose();
                ground.merge(i, true);
                if (candidates.attempt()) {
                    return true;
                }
            }
        }
        return false;
    }

    /** A gradient between two times has an echo only if the band reaches down to their distance. */
    private boolean blendable(LayeredModel ground, int i) {
        return ground.close(i, range.resolutionM())
                || (ground.timeM[i + 1] - ground.timeM[i]) * range.lowPerM() < GRADIENT_RADIANS;
    }

    /** Tries a gradient as two of the same joint width, which lets it be lopsided or have a tail. */
    private boolean split() {
        for (int i = 0;
                i < candidates.best.ground.count && candidates.best.ground.count < LayeredModel.MAX_TRANSITIONS;
                i++) {
            LayeredModel ground = candidates.propose();
            double widthM = ground.widthM[i];
            if (widthM > 0) {
                double half = ground.jump(i) / 2;
                double timeM = ground.timeM[i];
                double halfWidthM = widthM * Math.sqrt(1 - SPLIT_OFFSET * SPLIT_OFFSET);
                ground.remove(i);
                ground.insert(timeM - SPLIT_OFFSET * widthM, half, halfWidthM);
                ground.insert(timeM + SPLIT_OFFSET * widthM, half, halfWidthM);
                if (candidates.attempt()) {
                    return true;
                }
            }
        }
        return false;
    }
}
