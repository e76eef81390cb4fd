package epsr.inversion.refine;

import epsr.inversion.model.LayeredModel;
import epsr.inversion.sensor.Sensor;

/**
 * Reads a target as an object smaller than the beam: buried, in the air, or standing on the ground.
 *
 * <p>A small strong object echoes much as a large weak one does, so other sizes and offsets are tried too. One takes over only if it
 * is clearly better or needs fewer layers, but all that fit about as well widen the interval.
 */
final class SmallObjectSearch {
    private static final int STARTS = 3;

    /** The share of an object's echo energy that physical optics may leave unexplained. */
    private static final double UNEXPLAINED = 0.3;

    private static final double[] OTHER_SCALES = {0.6, 1.6};

    /** In radii. */
    private static final double[] OFFSETS = {0.05, 0.6, 1.3};

    /** Another size or an offset takes over if it leaves less than this share of what the given size leaves on the axis, noise aside. */
    private static final double CLEARLY = 0.25;

    final AlternativeFits rivals = new AlternativeFits();

    /** The energy by which the chosen fit may exceed the noise through no fault of the trace. */
    double allowance;

    private final Sensor sensor;
    private final CandidateFits trials;
    private final InformationCriterion lenient;
    private final BuriedStarts buried;
    private final StandingStarts standing;
    private final AsideStarts aside;
    private final WaveformFit wide;
    private final WaveformFit trial;
    private final WaveformFit chosen;
    private final WaveformFit dielectric;
    private final WaveformFit metal;
    private final WaveformFit upright;
    private final LayeredModel seed = new LayeredModel();

    private double bareEnergy;
    private double chosenScore;

    /** The energy that the given size leaves; NaN until that size is done with. */
    private double givenEnergy;

    SmallObjectSearch(
            Sensor sensor, CandidateFits trials, BuriedStarts buried, StandingStarts standing, AsideStarts aside) {
        this.sensor = sensor;
        this.trials = trials;
        this.buried = buried;
        this.standing = standing;
        this.aside = aside;
        int samples = trials.best.residual.length;
        lenient = new InformationCriterion(samples);
        wide = new WaveformFit(samples);
        trial = new WaveformFit(samples);
        chosen = new WaveformFit(samples);
        dielectric = new WaveformFit(samples);
        metal = new WaveformFit(samples);
        upright = new WaveformFit(samples);
    }

    /**
     * Replaces the best fit if an object explains the trace about as well. Returns whether it did.
     *
     * @param leftoverM the time of an echo that was too weak for a wide interface, or NaN
     */
    boolean run(double leftoverM, double modelError) {
        wide.set(trials.best);
        LayeredModel ground = wide.ground;
        if (ground.count == 0 || (ground.count == 1 && Double.isNaN(leftoverM) && !ground.metal(0))) {
            return false;
        }
        bareEnergy = standing.bareEnergy();
        // What the model of an object gets wrong must not become further layers.
        lenient.begin(modelError + UNEXPLAINED / 2 * bareEnergy);
        rivals.clear();
        chosenScore = Double.POSITIVE_INFINITY;
        givenEnergy = Double.NaN;
        dielectric.energy = Double.POSITIVE_INFINITY;
        metal.energy = Double.POSITIVE_INFINITY;
        upright.energy = Double.POSITIVE_INFINITY;
        for (int from = 0; from < Math.min(3, ground.count); from++) {
            // Only a first layer that ends in air again can be an object in the air.
            if (from > 0 || ground.metal(0) || (ground.count > 1 && ground.level[1] < 0.4 * ground.level[0])) {
                replace(from, ground.count, ground.timeM[from]);
                if (from + 2 < ground.count) {
                    replace(from, from + 2, ground.timeM[from]);
                }
            }
        }
        // An object's two faces together may pay for it where neither would alone.
        if (leftoverM > ground.timeM[ground.count - 1] && !ground.metal(ground.count - 1)) {
            replace(ground.count, ground.count, leftoverM);
        }
        if (ground.count > 1) {
            stand(1);
        }
        givenEnergy = Math.min(metal.energy, Math.min(dielectric.energy, upright.energy));
        if (chosenScore < Double.POSITIVE_INFINITY) {
            givenEnergy = chosen.energy;
            tryOtherSizes();
        }
        place(metal);
        place(dielectric);
        place(upright);
        lookAside();
        if (chosenScore == Double.POSITIVE_INFINITY) {
            return false;
        }
        conclude();
        return true;
    }

    /** Tries an object near a time, in place of a run of the wide fit's transitions. */
    private void replace(int from, int to, double nearM) {
        LayeredModel host = trial.ground;
        host.set(wide.ground);
        for (int i = to - 1; i >= from; i--) {
            host.remove(i);
        }
        if (from > 0) {
            host.widthM[from - 1] = 0;
        }
        if (host.count + 2 <= LayeredModel.MAX_TRANSITIONS) {
            buried.host(host, from, nearM);
            bury(1);
        }
    }

    private void bury(double scale) {
        if (trials.budget.expired()) {
            return;
        }
        buried.scan(scale);
        for (int start = 0; start < STARTS && buried.takeDielectric(trial.ground); start++) {
            judge(buried.hostEnergy());
        }
        if (buried.metal(trial.ground)) {
            judge(buried.hostEnergy());
        }
    }

    private void stand(double scale) {
        if (trials.budget.expired()) {
            return;
        }
        standing.scan(wide.ground, scale);
        for (int start = 0; start < STARTS && standing.take(trial.ground); start++) {
            judge(bareEnergy);
        }
        if (chosenScore < Double.POSITIVE_INFINITY && chosen.ground.standing) {
            standing.rescan(chosen.ground);
            if (standing.take(trial.ground)) {
                judge(bareEnergy);
            }
        }
    }

    private void tryOtherSizes() {
        LayeredModel ground = chosen.ground;
        boolean stands = ground.standing;
        if (!stands) {
            trial.ground.set(ground);
            trial.ground.removeDisc();
            buried.host(trial.ground, ground.disc, ground.timeM[ground.disc] + buried.leadM());
        }
        for (double scale : OTHER_SCALES) {
            if (stands) {
                stand(scale);
            } else {
                bury(scale);
            }
        }
    }

    /** Frees the size and the offset of the best object of a kind, from near the axis and from its rim. */
    private void place(WaveformFit best) {
        if (best.energy == Double.POSITIVE_INFINITY) {
            return;
        }
        seed.set(best.ground);
        for (double offset : OFFSETS) {
            trial.ground.set(seed);
            trial.ground.sized = true;
            trial.ground.discOffset = offset;
            judge(bareEnergy);
        }
    }

    private void lookAside() {
        boolean found = chosenScore < Double.POSITIVE_INFINITY;
        LayeredModel ground = found ? chosen.ground : wide.ground;
        // Nothing is stronger than metal, and with no other layer there is nothing to explain away.
        if (found && ground.metal(ground.disc) && ground.count <= 3) {
            return;
        }
        aside.replace(ground);
        do {
            while (!trials.budget.expired() && aside.take(trial.ground)) {
                // An edge can be bent to mimic a wide interface, so against wide layers it gets no excuse.
                judge(found ? bareEnergy : 0);
            }
        } while (aside.replaceLayersToo());
    }

    /** Fits the trial, and chooses it if it is the best so far. The energy is that of the residual with no object. */
    private void judge(double withoutEnergy) {
        if (trials.budget.expired()) {
            return;
        }
        LayeredModel ground = trial.ground;
        // A start that will plainly stay far behind the best so far is not followed to its end.
        double goal = chosenScore == Double.POSITIVE_INFINITY
                ? (ground.sized ? givenEnergy / 2 : Double.POSITIVE_INFINITY)
                : chosen.energy + lenient.worth(chosen.energy, 2);
        trials.marquardt.fit(trial, goal, trials.budget);
        double excused = UNEXPLAINED * Math.max(0, withoutEnergy - trial.energy);
        // The excuse sets an object all but level with the wide layers; it never puts it ahead.
        double forgiven = Math.min(excused, 0.98 * Math.max(0, trial.energy - wide.energy));
        boolean eligible = trials.criterion.score(trial.energy - forgiven, ground) < trials.criterion.score(wide);
        double noise = Math.min(trial.energy, sensor.mostNoise(trial.residual) / 2);
        boolean sizeFits = Double.isNaN(givenEnergy)
                || (trial.energy - noise < CLEARLY * (givenEnergy - noise)
                        && givenEnergy - trial.energy > trials.criterion.worth(trial.energy, 1));
        boolean simpler = chosenScore < Double.POSITIVE_INFINITY
                && hostLayers(ground) < hostLayers(chosen.ground)
                && trial.energy < chosen.energy + trials.criterion.worth(chosen.energy, 1);
        if (eligible && (sizeFits || simpler) && lenient.score(trial) < chosenScore) {
            chosenScore = lenient.score(trial);
            allowance = excused;
            chosen.set(trial);
        }
        rivals.add(trial);
        WaveformFit kind = ground.metal(ground.disc) ? metal : ground.standing ? upright : dielectric;
        if (kind.energy == Double.POSITIVE_INFINITY || lenient.score(trial) < lenient.score(kind)) {
            kind.set(trial);
        }
    }

    private static int hostLayers(LayeredModel ground) {
        return ground.count - (ground.standing ? 1 : 2);
    }

    private void conclude() {
        // A fit is about as good if what it gives away would not pay for half an unknown.
        double tolerated = chosen.energy + trials.criterion.worth(chosen.energy, 1) / 2;
        LayeredModel ground = chosen.ground;
        rivals.span(ground, tolerated, UNEXPLAINED / 2 * Math.max(0, bareEnergy - chosen.energy));
        // A metal has no interval, so it is reported only when nothing else would do.
        WaveformFit rival = upright.energy < dielectric.energy ? upright : dielectric;
        boolean doubtful = ground.metal(ground.disc) && rival.energy <= tolerated;
        trials.best.set(doubtful ? rival : chosen);
    }
}
