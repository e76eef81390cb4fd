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

/** Goes from a global solver's profile to the layered ground that best explains a signal, and says how well it does. */
public final class FullWaveformInversion {
    /** A fit is poor if what it leaves, noise aside, has this share of the signal's amplitude: 30% in permittivity. */
    private static final double POOR_SHARE = 0.15;

    /** Echoes too weak to be interfaces, such as connectors', that a good fit may leave besides. */
    private static final int WEAK_ECHOES = 2;

    /** The most of the signal's amplitude that a disc's rough model may leave beyond that. */
    private static final double MAX_DISC_SHARE = 0.25;

    /** Most of what a disc leaves unexplained rings on after it; this share of its energy enters the values. */
    private static final double DISC_ERROR_SHARE = 0.15;

    /** An echo with this share of the detectable energy is worth a closer look: a fit hides part of what it leaves. */
    private static final double SUSPECT_SHARE = 0.5;

    /** A band that reaches down to this share of its top sees gradients as well as it sees steps. */
    private static final double GRADIENT_BAND_SHARE = 0.03;

    /** A buried layer has three interfaces. More may be a gradient that was fitted as steps. */
    private static final int PLAIN_INTERFACES = 3;

    /** More than two buried layers are rarer than a local minimum that looks like them. */
    private static final int MANY_INTERFACES = 5;

    public final ErrorBudget errors;
    public final InterfaceEvidence evidence;
    public final AlternativeFits alternatives = new AlternativeFits();

    private final Sensor sensor;
    private final ConditionedSignal conditioned;
    private final LayeredResponse response;
    private final CandidateFits candidates;
    private final ProfileSegmentation segmentation;
    private final ProfileOutline outlines;
    private final ResidualMatchedFilter matchedFilter;
    private final ConductivitySelection loss;
    private final ModelOrderSelection order;
    private final @Nullable CarrierPhaseSearch carrierSearch;
    private final @Nullable DiscSearch discSearch;
    private final LayeredModel start = new LayeredModel();
    private final LayeredModel sharp = new LayeredModel();
    private final LayeredModel outline = new LayeredModel();
    private final boolean seesGradients;
    private final WaveformFit kept;
    private double dataEnergy;
    private double discTolerance;

    public FullWaveformInversion(
            Sensor sensor,
            EchoDictionary dictionary,
            ObliqueIncidence incidence,
            @Nullable Double objectDiameterM,
            ConditionedSignal conditioned,
            Budget budget) {
        SensorRange range = sensor.range();
        double[] data = conditioned.data;
        this.sensor = sensor;
        this.conditioned = conditioned;
        response = new LayeredResponse(sensor, incidence, objectDiameterM == null ? 0 : objectDiameterM / 2);
        candidates = new CandidateFits(
                new InformationCriterion(data.length), new LayeredFitter(response, data, budget), budget, data.length);
        segmentation = new ProfileSegmentation(dictionary, range);
        outlines = new ProfileOutline(range);
        matchedFilter = new ResidualMatchedFilter(dictionary, range);
        loss = new ConductivitySelection(candidates, matchedFilter, range);
        order = new ModelOrderSelection(candidates, range, incidence, matchedFilter, loss);
        evidence = new InterfaceEvidence(range.spreading() > 0 || objectDiameterM != null);
        carrierSearch = range.bandPass()
                ? new CarrierPhaseSearch(candidates, matchedFilter, new EchoPairStarts(dictionary, range, data), range)
                : null;
        discSearch = objectDiameterM == null
                ? null
                : new DiscSearch(candidates, new DiscStarts(response, incidence, range.stepM(), data));
        errors = new ErrorBudget(loss, range);
        kept = new WaveformFit(data.length);
        seesGradients = range.lowPerM() < GRADIENT_BAND_SHARE * range.highPerM();
    }

    /** Reads a profile as a ground and, if asked to, fits it to the signal. */
    public void run(GlobalSolution solution, double originM, double noiseVariance, boolean refine) {
        dataEnergy = VectorOps.dot(conditioned.data, conditioned.data);
        candidates.begin(conditioned.modelError, noiseVariance * conditioned.data.length);
        order.begin();
        response.begin(conditioned.shiftM, candidates.budget.allowedNs());
        double detectable = candidates.criterion.detectable(noiseVariance * conditioned.data.length);
        segmentation.read(solution, originM, SUSPECT_SHARE * detectable, start);
        alternatives.clear();
        discTolerance = 0;
        evidence.clear();
        if (refine) {
            findLayers();
            findObject();
        } else {
            loss.begin(dataEnergy, conditioned.systematicVariance);
            candidates.best.ground.set(start);
            candidates.fitter.evaluate(candidates.best);
            loss.assess();
        }
        double excess = Math.max(matchedFilter.excess - discTolerance, DISC_ERROR_SHARE * matchedFilter.excess);
        errors.of(conditioned, excess, refine && !candidates.budget.cutShort());
    }

    private void findLayers() {
        sharp.set(start);
        Arrays.fill(sharp.widthM, 0);
        if (carrierSearch != null) {
            // Such a band cannot see gradients.
            carrierSearch.run(sharp, conditioned.systematicVariance);
            kept.set(candidates.best);
            order.prune();
            // A metal has no interval in which to show a rival, so it must fit clearly better than every dielectric.
            if (candidates.best.ground.endsInMetal()
                    && carrierSearch.ties(kept.rss(), conditioned.systematicVariance)) {
                candidates.best.set(kept);
            }
            loss.begin(dataEnergy, conditioned.systematicVariance);
            loss.assess();
            return;
        }
        outline.set(start);
        outlines.reduce(outline);
        if (seesGradients && (start.graded() || outline.graded())) {
            // Here the global solver's widths are real, so its profile is all but the answer.
            search(outline);
            if (!settled()) {
                searchAgain(start);
            }
            if (!settled()) {
                searchAgain(sharp);
            }
        } else {
            // Sharp layers are quick to try, and a smooth solver blurs even those.
            candidates.restart(sharp);
            boolean smooth = start.graded() && prefersOutline();
            improve();
            LayeredModel best = candidates.best.ground;
            if (start.graded() && (!settled() || (!smooth && (best.graded() || best.count > PLAIN_INTERFACES)))) {
                searchAgain(start);
            }
        }
        // Echoes that are left, or many layers, may mean a local minimum; growing from the surface may find another.
        if (!settled() || candidates.best.ground.count > MANY_INTERFACES) {
            start.count = Math.min(start.count, 1);
            searchAgain(start);
        }
    }

    /** Fits a disc if its size was given. Otherwise asks what else than these layers the echoes could be. */
    private void findObject() {
        boolean weakEcho = matchedFilter.excess > SUSPECT_SHARE * SUSPECT_SHARE * detectable();
        if (discSearch != null && discSearch.run(weakEcho ? matchedFilter.strongestM : Double.NaN, alternatives)) {
            discTolerance = Math.min(discSearch.tolerance, MAX_DISC_SHARE * MAX_DISC_SHARE * dataEnergy);
            loss.assess();
        } else if (carrierSearch != null) {
            carrierSearch.span(conditioned.systematicVariance, alternatives);
        }
        evidence.weigh(candidates.best, matchedFilter, alternatives);
    }

    /** Tries the outline where sharp layers leave echoes, lest a gradient be built up step by step. */
    private boolean prefersOutline() {
        matchedFilter.of(candidates.best);
        if (settled() || !outline.graded()) {
            return false;
        }
        candidates.propose().set(outline);
        return candidates.attempt();
    }

    private void search(LayeredModel from) {
        candidates.restart(from);
        improve();
    }

    private void improve() {
        loss.begin(dataEnergy, conditioned.systematicVariance);
        order.run();
    }

    /**
     * Whether the fit is as near as the model comes, so that no other start would do better. An echo too weak to be a
     * layer is, under a beam that spreads, mostly a small object's, which {@link InterfaceEvidence} then marks; and in
     * smooth ground it is a gradient's departure from the model's shape.
     */
    private boolean atModelsLimit() {
        LayeredModel best = candidates.best.ground;
        return matchedFilter.excess < detectable()
                && best.count <= MANY_INTERFACES
                && (best.smooth() || (sensor.range().spreading() > 0 && (!settled() || best.graded())));
    }

    private void searchAgain(LayeredModel from) {
        if (candidates.budget.expired() || atModelsLimit()) {
            return;
        }
        kept.set(candidates.best);
        search(from);
        if (candidates.criterion.score(kept) <= candidates.criterion.score(candidates.best)) {
            candidates.best.set(kept);
            loss.assess();
        }
    }

    public WaveformFit fit() {
        return candidates.best;
    }

    /** Whether the residual is not like noise, by enough to matter. */
    public boolean leavesEchoes() {
        WaveformFit fit = candidates.best;
        double beyondNoise = fit.rss() - sensor.maxNoiseEnergy(fit.residual) - WEAK_ECHOES * detectable();
        double unexplained = Math.max(matchedFilter.excess, beyondNoise) - discTolerance;
        return unexplained > Math.max(POOR_SHARE * POOR_SHARE * dataEnergy, detectable());
    }

    /** Whether the fit leaves nothing that another layer might explain. */
    public boolean settled() {
        return matchedFilter.excess <= SUSPECT_SHARE * detectable();
    }

    /** The energy that an echo needs in order to be found. */
    public double detectable() {
        return candidates.criterion.detectable(candidates.best.rss());
    }

    /** The data that a ground would give. */
    public void predict(LayeredModel ground, double[] data) {
        response.begin(0, Long.MAX_VALUE);
        response.predict(ground, data);
    }
}
