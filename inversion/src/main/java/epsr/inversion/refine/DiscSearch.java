package epsr.inversion.refine;

import epsr.inversion.model.LayeredModel;

/**
 * Reads a target in one trace as a disc of the diameter that the user gave, on the beam's axis, buried or in the air. It
 * is quick and rough: the fit of a contact, on several traces, needs no diameter and is more accurate.
 */
final class DiscSearch {
    /** Starts for each place: the best pair of faces is often half a period from the right one. */
    private static final int STARTS = 3;

    /** The disc may lie in the air, in the first layer or in the second. */
    private static final int MAX_LAYERS_ABOVE = 2;

    /** The share of a disc's echo energy that physical optics leaves unexplained in 3D Maxwell runs. */
    private static final double DISCREPANCY = 0.3;

    /** A disc half as large again as was given has this share of the contrast that is read. */
    private static final double MIN_CONTRAST_SHARE = 0.4;

    /** The energy that the chosen disc may leave unexplained through no fault of the trace. */
    double tolerance;

    private final CandidateFits candidates;
    private final InformationCriterion criterion;
    private final DiscStarts starts;
    private final WaveformFit trial;

    /** The best discs of higher and lower permittivity than the medium around them, and of metal. */
    private final DiscHypothesis denser;

    private final DiscHypothesis lighter;
    private final DiscHypothesis metal;

    private static final class DiscHypothesis {
        final WaveformFit fit;
        double score;
        double tolerance;

        DiscHypothesis(int samples) {
            fit = new WaveformFit(samples);
        }
    }

    DiscSearch(CandidateFits candidates, DiscStarts starts) {
        this.candidates = candidates;
        this.starts = starts;
        int samples = candidates.best.residual.length;
        criterion = candidates.criterion;
        trial = new WaveformFit(samples);
        denser = new DiscHypothesis(samples);
        lighter = new DiscHypothesis(samples);
        metal = new DiscHypothesis(samples);
    }

    /**
     * Replaces the best fit if a disc explains the trace about as well. Returns whether it did.
     *
     * @param weakEchoM the time of an echo that was too weak for a wide interface, or NaN
     */
    boolean run(double weakEchoM, AlternativeFits alternatives) {
        LayeredModel wide = candidates.best.ground;
        denser.score = Double.POSITIVE_INFINITY;
        lighter.score = Double.POSITIVE_INFINITY;
        metal.score = Double.POSITIVE_INFINITY;
        for (int from = 0; from < wide.count && from <= MAX_LAYERS_ABOVE; from++) {
            // Only a first layer that ends in something more like air can be a disc in the air.
            if (from > 0 || wide.metal(0) || (wide.count > 1 && wide.logAdmittance[1] < wide.logAdmittance[0] / 2)) {
                replace(from, wide.count, wide.timeM[from]);
                if (from + 2 < wide.count) {
                    replace(from, from + 2, wide.timeM[from]);
                }
            }
        }
        // A disc's two faces together may pay for it where neither would alone.
        if (wide.count > 0 && weakEchoM > wide.timeM[wide.count - 1] && !wide.metal(wide.count - 1)) {
            replace(wide.count, wide.count, weakEchoM);
        }
        DiscHypothesis chosen = denser.score < lighter.score ? denser : lighter;
        // A metal has no interval, so it is reported only when no dielectric would do.
        if (metal.score < chosen.score && !asGood(chosen, metal, 0)) {
            chosen = metal;
        }
        // The tolerance can put a disc level with the wide layers, but never ahead of them.
        double rss = Math.max(chosen.fit.rss() - chosen.tolerance, Math.min(chosen.fit.rss(), candidates.best.rss()));
        if (chosen.score == Double.POSITIVE_INFINITY
                || criterion.score(rss, chosen.fit.ground) >= criterion.score(candidates.best)) {
            return false;
        }
        tolerance = chosen.tolerance;
        candidates.best.set(chosen.fit);
        widen(chosen, alternatives);
        return true;
    }

    /** Tries discs near a time, in place of a run of the wide fit's transitions. */
    private void replace(int from, int to, double nearM) {
        LayeredModel host = trial.ground;
        host.set(candidates.best.ground);
        for (int i = to - 1; i >= from; i--) {
            host.remove(i);
        }
        if (from > 0) {
            host.widthM[from - 1] = 0;
        }
        if (host.count + 2 > LayeredModel.MAX_TRANSITIONS || candidates.budget.expired()) {
            return;
        }
        double echoEnergy = starts.scan(host, from, nearM);
        for (int start = 0; start < STARTS && starts.takeDielectric(trial.ground); start++) {
            fitTrial(echoEnergy);
        }
        if (starts.metal(trial.ground)) {
            fitTrial(echoEnergy);
        }
    }

    private void fitTrial(double echoEnergy) {
        if (candidates.budget.expired()) {
            return;
        }
        candidates.fitter.fit(trial);
        LayeredModel ground = trial.ground;
        DiscHypothesis kind = ground.metal(ground.discTop) ? metal : ground.jump(ground.discTop) > 0 ? denser : lighter;
        double allowed = DISCREPANCY * Math.max(0, echoEnergy - trial.rss());
        // What the disc's model gets wrong must not become further layers, so they get no tolerance.
        double score = criterion.score(trial.rss() + allowed * (ground.count - 2) / 2, ground);
        if (score < kind.score) {
            kind.fit.set(trial);
            kind.score = score;
            kind.tolerance = allowed;
        }
    }

    private boolean asGood(DiscHypothesis rival, DiscHypothesis chosen, double allowed) {
        return rival.score < Double.POSITIVE_INFINITY
                && rival.fit.rss() <= chosen.fit.rss() + allowed + criterion.threshold(chosen.fit.rss(), 1) / 2;
    }

    /** One trace cannot tell a disc from a stronger one that is smaller or off the axis, so the interval is open outward. */
    private void widen(DiscHypothesis chosen, AlternativeFits alternatives) {
        LayeredModel ground = chosen.fit.ground;
        int top = ground.discTop;
        alternatives.allow(top, ground.above(top) + MIN_CONTRAST_SHARE * ground.jump(top));
        alternatives.allow(top, Math.copySign(Double.POSITIVE_INFINITY, ground.jump(top)));
        if (asGood(chosen == lighter ? denser : lighter, chosen, chosen.tolerance / 2)
                || (chosen == lighter && asGood(metal, chosen, chosen.tolerance / 2))) {
            alternatives.allowAny(top);
        }
    }
}
