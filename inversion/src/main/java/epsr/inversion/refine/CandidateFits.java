package epsr.inversion.refine;

import epsr.inversion.model.LayeredModel;
import epsr.inversion.solver.Budget;

/** The best fit so far, and the means to try another ground against it. */
final class CandidateFits {
    /** A change that gains no more than rounding error could be made and undone for ever. */
    private static final double MIN_GAIN = 1e-6;

    final InformationCriterion criterion;
    final LayeredFitter fitter;
    final Budget budget;
    WaveformFit best;

    private WaveformFit trial;

    CandidateFits(InformationCriterion criterion, LayeredFitter fitter, Budget budget, int samples) {
        this.criterion = criterion;
        this.fitter = fitter;
        this.budget = budget;
        best = new WaveformFit(samples);
        trial = new WaveformFit(samples);
    }

    /** Returns a copy of the best ground, to be changed and then tried. */
    LayeredModel propose() {
        trial.ground.set(best.ground);
        return trial.ground;
    }

    /** Fits the proposed ground, and keeps it if the information criterion prefers it. */
    boolean attempt() {
        return attempt(criterion.score(best));
    }

    /** Fits the proposed ground, and keeps it if it beats a score. */
    boolean attempt(double score) {
        if (budget.expired()) {
            return false;
        }
        fitter.fit(trial, criterion.goal(score, trial.ground));
        if (!(criterion.score(trial) < score - MIN_GAIN)) {
            return false;
        }
        WaveformFit beaten = best;
        best = trial;
        trial = beaten;
        return true;
    }
}
