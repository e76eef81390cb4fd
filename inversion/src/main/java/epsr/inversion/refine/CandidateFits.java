package epsr.inversion.refine;

import epsr.inversion.model.LayeredModel;
import epsr.inversion.solver.Budget;

/** The best fit so far, and the means to try another ground against it. */
final class CandidateFits {
    /** A change that gains no more than rounding error could be made and undone for ever. */
    private static final double MIN_GAIN = 1e-6;

    /** To choose between grounds, a fit need go on only while a step gains this share of an unknown's penalty. */
    private static final double ROUGH_SHARE = 0.15;

    final InformationCriterion criterion;
    final LayeredFitter fitter;
    final Budget budget;
    WaveformFit best;

    private WaveformFit trial;
    private double enough;

    CandidateFits(InformationCriterion criterion, LayeredFitter fitter, Budget budget, int samples) {
        this.criterion = criterion;
        this.fitter = fitter;
        this.budget = budget;
        best = new WaveformFit(samples);
        trial = new WaveformFit(samples);
    }

    /** Starts on a signal, with its model's error and a first estimate of its noise, both as energies. */
    void begin(double modelError, double noiseEnergy) {
        criterion.begin(modelError);
        enough = ROUGH_SHARE * criterion.threshold(noiseEnergy, 1);
    }

    /** Makes a rough fit from a ground the best, whatever was best before. */
    void restart(LayeredModel from) {
        best.ground.set(from);
        fitter.fit(best, Double.POSITIVE_INFINITY, enough, Double.POSITIVE_INFINITY);
    }

    /** Returns a copy of the best ground, to be changed and then tried. */
    LayeredModel propose() {
        trial.ground.set(best.ground);
        return trial.ground;
    }

    /** Fits the proposed ground roughly, and keeps it if the information criterion prefers it. */
    boolean attempt() {
        return attempt(criterion.score(best));
    }

    /** Fits the proposed ground roughly, and keeps it if it beats a score. */
    boolean attempt(double score) {
        return attempt(score, Double.POSITIVE_INFINITY);
    }

    /** As {@link #attempt()}, for a ground that is the best one with a small addition. */
    boolean attemptExtension() {
        return attempt(criterion.score(best), best.rss());
    }

    private boolean attempt(double score, double nested) {
        double goal = criterion.goal(score, trial.ground);
        if (goal <= 0 || budget.expired()) {
            return false;
        }
        fitter.fit(trial, goal, enough, nested);
        if (!(criterion.score(trial) < score - MIN_GAIN)) {
            return false;
        }
        WaveformFit beaten = best;
        best = trial;
        trial = beaten;
        return true;
    }
}
