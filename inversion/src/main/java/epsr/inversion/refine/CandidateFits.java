package epsr.inversion.refine;

import epsr.inversion.model.LayeredModel;
import epsr.inversion.solver.Budget;

/** The best fit so far, and the means to try another ground against it. */
final class CandidateFits {
    final InformationCriterion criterion;
    final LevenbergMarquardt marquardt;
    final Budget budget;
    WaveformFit best;

    private WaveformFit trial;

    CandidateFits(InformationCriterion criterion, LevenbergMarquardt marquardt, Budget budget, int samples) {
        this.criterion = criterion;
        this.marquardt = marquardt;
        this.budget = budget;
        best = new WaveformFit(samples);
        trial = new WaveformFit(samples);
    }

    /** Returns a copy of the best ground, to be changed and then tried. */
    LayeredModel propose() {
        trial.ground.set(best.ground);
        return trial.ground;
    }

    /** Fits the proposed ground, and keeps it if the evidence prefers it. */
    boolean attempt() {
        return attempt(criterion.score(best));
    }

    /** Fits the proposed ground, and keeps it if it beats a score. */
    boolean attempt(double score) {
        if (budget.expired()) {
            return false;
        }
        trial.ground.number();
        marquardt.fit(trial, criterion.goal(score, trial.ground), budget);
        if (!(criterion.score(trial) < score - 1e-6)) {
            return false;
        }
        WaveformFit beaten = best;
        best = trial;
        trial = beaten;
        return true;
    }
}
