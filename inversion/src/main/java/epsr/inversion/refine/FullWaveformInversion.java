package epsr.inversion.refine;

import epsr.inversion.deconvolution.EchoDictionary;
import epsr.inversion.model.LayeredModel;
import epsr.inversion.model.LayeredResponse;
import epsr.inversion.model.ObliqueIncidence;
import epsr.inversion.optim.VectorOps;
import epsr.inversion.sensor.ConditionedSignal;
import epsr.inversion.sensor.Sensor;
import epsr.inversion.sensor.SensorRange;
import epsr.inversion.solver.Budget;
import epsr.inversion.solver.GlobalSolution;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Goes from a global solver's profile to the ground that best explains a reading, and says how well it does. */
public final class FullWaveformInversion {
    /** A fit is poor if the echoes that it leaves have this share of the trace's amplitude. */
    private static final double POOR_SHARE = 0.15;

    /** The most of the trace's amplitude that a small object can excuse beyond that. */
    private static final double MAX_ALLOWED_SHARE = 0.25;

    public final ErrorBudget uncertainty;

    private final Sensor sensor;
    private final ConditionedSignal reading;
    private final LayeredResponse forward;
    private final CandidateFits trials;
    private final ProfileSegmentation segmentation;
    private final ResidualMatchedFilter leftover;
    private final ConductivitySelection loss;
    private final ModelOrderSelection search;
    private final @Nullable SmallObjectSearch discs;
    private final LayeredModel start = new LayeredModel();
    private final LayeredModel sharp = new LayeredModel();
    private final boolean seesGradients;
    private final WaveformFit kept;
    private double dataEnergy;
    private double allowance;

    public FullWaveformInversion(
            Sensor sensor,
            EchoDictionary dictionary,
            ObliqueIncidence optics,
            @Nullable Double objectDiameterM,
            ConditionedSignal reading,
            Budget budget) {
        SensorRange coverage = sensor.coverage();
        this.sensor = sensor;
        this.reading = reading;
        forward = new LayeredResponse(sensor, optics, objectDiameterM == null ? 0 : objectDiameterM / 2);
        LevenbergMarquardt marquardt = new LevenbergMarquardt(forward, optics, coverage, reading.data);
        trials = new CandidateFits(new InformationCriterion(sensor.size()), marquardt, budget, sensor.size());
        segmentation = new ProfileSegmentation(dictionary, coverage);
        leftover = new ResidualMatchedFilter(dictionary, coverage);
        loss = new ConductivitySelection(trials, coverage);
        search = new ModelOrderSelection(trials, dictionary, coverage, optics, leftover, loss);
        discs = objectDiameterM == null
                ? null
                : new SmallObjectSearch(
                        sensor,
                        trials,
                        new BuriedStarts(marquardt, forward, optics, coverage.stepM(), sensor.size()),
                        new StandingStarts(marquardt, optics, dictionary, reading.data, objectDiameterM / 2),
                        new AsideStarts(marquardt, coverage.stepM(), objectDiameterM / 2, sensor.size()));
        uncertainty = new ErrorBudget(loss, coverage);
        kept = new WaveformFit(sensor.size());
        seesGradients = coverage.lowPerM() < 0.03 * coverage.highPerM();
    }

    /** Reads a profile as a ground and, if asked to, fits it to the reading. */
    public void run(GlobalSolution solution, double originM, double noiseVariance, boolean refine) {
        dataEnergy = VectorOps.dot(reading.data, reading.data);
        trials.criterion.begin(reading.modelError);
        forward.begin(reading.shiftM, trials.budget.allowedNs());
        double least = trials.criterion.worth(noiseVariance * reading.data.length, 2);
        segmentation.read(solution, originM, 0.5 * least, start);
        allowance = 0;
        if (refine) {
            refine();
        } else {
            loss.begin(dataEnergy);
            trials.best.ground.set(start);
            trials.marquardt.evaluate(trials.best);
            assess();
        }
        // Most of what an object leaves unexplained rings on after it, and does not enter its value.
        double excess = Math.max(leftover.excess - allowance, 0.15 * leftover.excess);
        uncertainty.of(reading, forward, excess, refine && !trials.budget.cutShort());
    }

    private void refine() {
        // Sharp layers are quick to try, and a smooth solver blurs even those.
        sharp.set(start);
        Arrays.fill(sharp.widthM, 0);
        search(sharp);
        LayeredModel best = trials.best.ground;
        if (start.graded() && (!settled() || best.graded() || best.count > 3 || seesGradients)) {
            searchAgain(start);
        }
        // Echoes that are left, or many layers, may mean a local minimum; growing from the surface may find another.
        if (!settled() || trials.best.ground.count > 5) {
            start.count = Math.min(start.count, 1);
            searchAgain(start);
        }
        if (discs == null) {
            return;
        }
        leftover.of(trials.best);
        if (discs.run(leftover.excess > 0.25 * detectable() ? leftover.strongestM : Double.NaN, reading.modelError)) {
            uncertainty.objectLevels(discs.rivals.leastLevel, discs.rivals.mostLevel);
            allowance = Math.min(discs.allowance, MAX_ALLOWED_SHARE * MAX_ALLOWED_SHARE * dataEnergy);
            assess();
        }
    }

    private void search(LayeredModel from) {
        trials.best.ground.set(from);
        trials.marquardt.fit(trials.best, Double.POSITIVE_INFINITY, trials.budget);
        loss.begin(dataEnergy);
        search.run();
    }

    private void searchAgain(LayeredModel from) {
        if (trials.budget.expired()) {
            return;
        }
        kept.set(trials.best);
        search(from);
        if (trials.criterion.score(kept) <= trials.criterion.score(trials.best)) {
            trials.best.set(kept);
            assess();
        }
    }

    private void assess() {
        leftover.of(trials.best);
        loss.assess(leftover.excess);
    }

    public WaveformFit fit() {
        return trials.best;
    }

    /** Whether the fit leaves echoes that matter. */
    public boolean poor() {
        WaveformFit fit = trials.best;
        double unexplained = Math.max(leftover.excess, fit.energy - sensor.mostNoise(fit.residual)) - allowance;
        return unexplained > Math.max(POOR_SHARE * POOR_SHARE * dataEnergy, detectable());
    }

    /** Whether the fit leaves nothing that another layer might explain. */
    public boolean settled() {
        return leftover.excess <= 0.5 * detectable();
    }

    /** The energy that an echo needs in order to be found. */
    public double detectable() {
        return trials.criterion.worth(trials.best.energy, 2);
    }

    /** The data that a ground would give. */
    public void predict(LayeredModel ground, double[] data) {
        forward.begin(0, Long.MAX_VALUE);
        forward.predict(ground, data);
    }
}
