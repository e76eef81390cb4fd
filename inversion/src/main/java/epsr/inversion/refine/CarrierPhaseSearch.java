package epsr.inversion.refine;

import epsr.inversion.model.LayeredModel;
import epsr.inversion.sensor.SensorRange;
import java.util.Arrays;

/**
 * Finds sharp layers in a band that starts far above zero. There an echo has many lobes of nearly one height, and the
 * misfit has a minimum for every half-cycle of the carrier by which each interface may be misplaced. So this is a beam
 * search: for one interface, then two and so on, it fits starts on many lobes, and keeps the distinct minima.
 */
final class CarrierPhaseSearch {
    /** Times within one such part of a cycle belong to the same minimum. */
    private static final int SAME_PARTS = 8;

    /** A band of an octave or less seldom resolves more, and the search's time grows with the square. */
    private static final int MAX_INTERFACES = 7;

    /** How many of the best grounds get a further interface. */
    private static final int BEAM = 4;

    /** The residual's lobes that are tried for each. The right one is among the highest few. */
    private static final int LOBES = 6;

    /** Starts for two interfaces, which may be closer than the envelope resolves. */
    private static final int PAIRS = 32;

    /** Each round of slips moves one interface by a cycle at most, and the lobes tried span about this many. */
    private static final int MAX_SLIP_ROUNDS = 6;

    /** The sum of squares by which the true ground can trail another, in error variances: 2.5 standard deviations. */
    private static final double TIE_VARIANCES = 6;

    private final CandidateFits candidates;
    private final ResidualMatchedFilter matchedFilter;
    private final EchoPairStarts pairs;
    private final LocalMinima minima;
    private final double cycleM;
    private final WaveformFit trial;
    private final LayeredModel parent = new LayeredModel();
    private final LayeredModel[] beam = new LayeredModel[BEAM];

    CarrierPhaseSearch(
            CandidateFits candidates, ResidualMatchedFilter matchedFilter, EchoPairStarts pairs, SensorRange range) {
        this.candidates = candidates;
        this.matchedFilter = matchedFilter;
        this.pairs = pairs;
        cycleM = range.carrierCycleM();
        minima = new LocalMinima(MAX_INTERFACES, cycleM / SAME_PARTS);
        trial = new WaveformFit(candidates.best.residual.length);
        Arrays.setAll(beam, k -> new LayeredModel());
    }

    /**
     * Searches from the global solver's profile and from nothing, and leaves the chosen ground as the best fit.
     *
     * @param systematicVariance that of the instrument's error along any one direction of the data
     */
    void run(LayeredModel profile, double systematicVariance) {
        minima.clear();
        trial.ground.clear();
        candidates.fitter.evaluate(trial);
        minima.add(trial);
        candidates.best.set(trial);
        trial.ground.set(profile);
        fitTrial();
        for (int count = 1; count <= MAX_INTERFACES && count <= candidates.best.ground.count + 2; count++) {
            grow(count);
            if (count == 2) {
                pairs.scan();
                for (int pair = 0; pair < PAIRS && pairs.take(trial.ground); pair++) {
                    fitTrial();
                }
            }
            slip(count);
            tryLoss(count);
            // Two overlapping echoes may pay together where neither would alone, so a gap of one count is looked past.
            if (count > candidates.best.ground.count && count > 1 && nothingLeft()) {
                break;
            }
        }
        preferAir(systematicVariance);
    }

    private boolean nothingLeft() {
        matchedFilter.of(candidates.best);
        return matchedFilter.excess < candidates.criterion.detectable(candidates.best.rss()) / 2;
    }

    private void fitTrial() {
        if (candidates.budget.expired()) {
            return;
        }
        candidates.fitter.fit(trial);
        minima.add(trial);
        if (score(trial) < score(candidates.best)) {
            candidates.best.set(trial);
        }
    }

    /** Here the loss pays as any unknown does. */
    private double score(WaveformFit fit) {
        InformationCriterion criterion = candidates.criterion;
        return criterion.score(fit.rss() + (fit.ground.lossy ? criterion.threshold(fit.rss(), 1) : 0), fit.ground);
    }

    /** Copies the best grounds of a count, since fitting reorders them. Returns how many there are. */
    private int fillBeam(int count) {
        int size = Math.min(BEAM, minima.size(count));
        for (int k = 0; k < size; k++) {
            beam[k].set(minima.ground(count, k));
        }
        return size;
    }

    private void grow(int count) {
        for (int k = 0, size = fillBeam(count - 1); k < size && !candidates.budget.expired(); k++) {
            trial.ground.set(beam[k]);
            candidates.fitter.evaluate(trial);
            matchedFilter.of(trial);
            for (int lobe = 0; lobe < LOBES && matchedFilter.take(0, false); lobe++) {
                trial.ground.set(beam[k]);
                matchedFilter.insertTaken(trial.ground);
                fitTrial();
            }
        }
    }

    /** Moves the best ground's interfaces by whole cycles, or by half a cycle with a change of sign, until none gains. */
    private void slip(int count) {
        double before = Double.POSITIVE_INFINITY;
        for (int round = 0;
                round < MAX_SLIP_ROUNDS && minima.size(count) > 0 && minima.rss(count, 0) < before;
                round++) {
            before = minima.rss(count, 0);
            parent.set(minima.ground(count, 0));
            for (int i = 0; i < count; i++) {
                for (int sense = -1; sense <= 1; sense += 2) {
                    slip(i, i + 1, sense * cycleM, false);
                    if (i > 0) {
                        slip(i, i + 1, sense * cycleM / 2, true);
                    }
                    if (i + 1 < count) {
                        slip(i, count, sense * cycleM, false);
                    }
                }
            }
        }
    }

    private void slip(int from, int to, double byM, boolean inverted) {
        LayeredModel ground = trial.ground;
        ground.set(parent);
        ground.count = 0;
        for (int i = 0; i < parent.count; i++) {
            boolean moved = i >= from && i < to;
            ground.insert(parent.timeM[i] + (moved ? byM : 0), moved && inverted ? -parent.jump(i) : parent.jump(i), 0);
        }
        fitTrial();
    }

    private void tryLoss(int count) {
        for (int k = 0, size = fillBeam(count); k < size; k++) {
            trial.ground.set(beam[k]);
            trial.ground.lossy = true;
            fitTrial();
            // Loss trades against the last contrast along a flat valley, whose far end is a lossy sample in air.
            trial.ground.set(beam[k]);
            if (count > 1 && trial.ground.jump(count - 1) < 0 && !trial.ground.endsInAir()) {
                trial.ground.lossy = true;
                trial.ground.logAdmittance[count - 1] = 0;
                fitTrial();
            }
        }
    }

    /** Whether a ground with this sum of squares fits about as well as the best, or better. */
    boolean ties(double rss, double systematicVariance) {
        return rss <= candidates.best.rss() + tie(systematicVariance);
    }

    private double tie(double systematicVariance) {
        matchedFilter.of(candidates.best);
        return TIE_VARIANCES * (candidates.best.noiseVariance() + Math.max(matchedFilter.excess, systematicVariance));
    }

    /** Among grounds that tie, a sample with air behind it is the likeliest: it needs no second material. */
    private void preferAir(double systematicVariance) {
        WaveformFit best = candidates.best;
        int count = best.ground.count;
        double tied = best.rss() + tie(systematicVariance);
        for (int k = 0; k < minima.size(count) && minima.rss(count, k) <= tied && !best.ground.endsInAir(); k++) {
            if (minima.ground(count, k).endsInAir()) {
                best.ground.set(minima.ground(count, k));
                candidates.fitter.evaluate(best);
            }
        }
    }

    /**
     * Allows each layer of the best fit the values that it has in rival minima. A ground with more interfaces can always
     * fit as well, so it is a rival only if it fits clearly better, or ends in air where the best does not.
     */
    void span(double systematicVariance, AlternativeFits alternatives) {
        LayeredModel chosen = candidates.best.ground;
        double rss = candidates.best.rss();
        double tie = tie(systematicVariance);
        for (int count = 1; count <= chosen.count + 1; count++) {
            for (int k = 0; k < minima.size(count) && minima.rss(count, k) <= rss + tie; k++) {
                LayeredModel rival = minima.ground(count, k);
                if (count <= chosen.count
                        || minima.rss(count, k) < rss - tie
                        || (rival.endsInAir() && !chosen.endsInAir())) {
                    allow(chosen, rival, alternatives);
                }
            }
        }
    }

    /** Layers are paired by their order or, where the counts differ, by the depth of their middles. */
    private static void allow(LayeredModel chosen, LayeredModel rival, AlternativeFits alternatives) {
        for (int i = 0; i < chosen.count; i++) {
            int paired = i + 1 == chosen.count ? rival.count - 1 : i;
            if (rival.count != chosen.count && i + 1 < chosen.count) {
                double middleM = (depthM(chosen, i) + depthM(chosen, i + 1)) / 2;
                paired = rival.count - 1;
                while (paired > 0 && depthM(rival, paired) > middleM) {
                    paired--;
                }
            }
            alternatives.allow(i, rival.logAdmittance[paired]);
            if (rival.count > chosen.count && i + 1 == chosen.count) {
                alternatives.allow(i, rival.logAdmittance[i]);
            }
        }
    }

    private static double depthM(LayeredModel ground, int transition) {
        double depthM = ground.timeM[0] / 2;
        for (int i = 0; i < transition; i++) {
            depthM += (ground.timeM[i + 1] - ground.timeM[i]) * Math.exp(-ground.logAdmittance[i]) / 2;
        }
        return depthM;
    }
}
