package epsr.inversion.report;

import epsr.inversion.Interval;
import epsr.inversion.Layer;
import epsr.inversion.Profile;
import epsr.inversion.Settings;
import epsr.inversion.Target;
import epsr.inversion.deconvolution.EchoDictionary;
import epsr.inversion.model.LayeredModel;
import epsr.inversion.model.ObliqueIncidence;
import epsr.inversion.optim.VectorOps;
import epsr.inversion.refine.AlternativeFits;
import epsr.inversion.refine.ErrorBudget;
import epsr.inversion.refine.NormalTail;
import epsr.inversion.sensor.SensorRange;
import epsr.inversion.solver.GlobalSolution;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts a fitted ground into the user's terms: layers in metres, permittivities with intervals, a target, a reach. */
public final class EstimateBuilder {
    /** About a plot's width in points. */
    private static final int PROFILE_STEPS = 240;

    /** Times at which a bump's extreme is sought: it is then found to 0.1%. */
    private static final int EXTREME_STEPS = 48;

    /** Gradients closer than this many of their widths leave no plateau between them. */
    private static final double OVERLAP_WIDTHS = 3.5;

    /** A log admittance this near zero, ahead of the first transition, is air. */
    private static final double AIR = 1e-3;

    /** The longest piece of a global solver's profile, in grid steps. */
    private static final int PIECE_STEPS = 4;

    /** Less than any distance that matters, and more than rounding error. */
    private static final double TINY_M = 1e-9;

    /** What the user is told about the ground. */
    public record Findings(List<Layer> layers, @Nullable Target target, double reachM) {}

    private final Settings settings;
    private final SensorRange range;
    private final ObliqueIncidence incidence;
    private final ErrorBudget errors;
    private final AlternativeFits alternatives;
    private final TimeDepthProfile timeDepth;
    private final DepthOfInvestigation reach;
    private double shiftM;
    private double reachTimeM;
    private double widening;

    /** The layer that is a disc, or -1. */
    private int object;

    public EstimateBuilder(
            Settings settings,
            SensorRange range,
            EchoDictionary dictionary,
            ObliqueIncidence incidence,
            ErrorBudget errors,
            AlternativeFits alternatives) {
        this.settings = settings;
        this.range = range;
        this.incidence = incidence;
        this.errors = errors;
        this.alternatives = alternatives;
        timeDepth = new TimeDepthProfile(incidence);
        reach = new DepthOfInvestigation(range, dictionary, incidence, settings.objectDiameterM());
    }

    /**
     * Reports the ground that was last refined, which has at least one transition.
     *
     * @param intervalFactor widens the intervals; infinity makes them the bounds
     */
    public Findings findings(double traceShiftM, double detectable, double intervalFactor) {
        LayeredModel ground = errors.ground();
        shiftM = traceShiftM;
        widening = intervalFactor;
        reachTimeM = reach.timeM(ground, shiftM, detectable);
        List<Layer> layers = layers(ground);
        double reachM = timeDepth.depthM(ground, shiftM, reachTimeM);
        Double depthM = settings.depthM();
        if (depthM == null) {
            return new Findings(layers, TargetSelection.among(layers, object), reachM);
        }
        int kept = 0;
        while (kept < layers.size() && layers.get(kept).topM() <= depthM) {
            kept++;
        }
        // A target that begins within the depth is kept whole, with what lies under it.
        Target whole = TargetSelection.among(layers, object);
        boolean straddles = whole != null
                && kept > 0
                && kept < layers.size()
                && whole.layer().equals(layers.get(kept - 1));
        List<Layer> within = new ArrayList<>(layers.subList(0, straddles ? kept + 1 : kept));
        Target target = TargetSelection.among(within, object);
        int last = within.size() - 1;
        if (last >= 0 && within.get(last) instanceof Layer.Dielectric cut) {
            within.set(last, new Layer.Dielectric(cut.topM(), null, cut.eps(), cut.conductivitySPerM()));
        }
        return new Findings(within, target, Math.min(reachM, depthM));
    }

    private List<Layer> layers(LayeredModel ground) {
        List<Layer> layers = new ArrayList<>(ground.count);
        Interval conductivity = settings.refine() && widening == 1 ? errors.conductivitySPerM() : null;
        int from = 0;
        object = -1;
        double topM = timeDepth.depthM(ground, shiftM, edgeM(ground, 0));
        while (from < ground.count) {
            object = from == ground.discTop ? layers.size() : object;
            if (ground.metal(from)) {
                layers.add(new Layer.Metal(topM));
                break;
            }
            int next = edgeEnd(ground, from);
            double startM = edgeM(ground, from);
            Double thicknessM = null;
            double endM = Math.max(startM, range.latestM());
            if (next < ground.count) {
                endM = edgeM(ground, next);
                thicknessM = timeDepth.thicknessM(ground, startM, endM);
            }
            Interval eps = eps(ground, typicalM(ground, from, next, startM, endM));
            boolean conducts = eps.value() > ObliqueIncidence.MIN_CONDUCTING_EPS
                    && !(ground.losslessLowLayers && ground.lowLayer(from));
            layers.add(new Layer.Dielectric(topM, thicknessM, eps, conducts ? conductivity : null));
            topM += thicknessM == null ? 0 : thicknessM;
            from = next;
        }
        return layers;
    }

    /** Gradients of one sense that overlap make one edge between layers. Returns the transition after this edge. */
    private static int edgeEnd(LayeredModel ground, int from) {
        int next = from + 1;
        while (next < ground.count
                && !ground.metal(next)
                && ground.jump(next) * ground.jump(from) > 0
                && ground.timeM[next] - ground.timeM[next - 1]
                        < OVERLAP_WIDTHS * (ground.widthM[next] + ground.widthM[next - 1])) {
            next++;
        }
        return next;
    }

    private static double edgeM(LayeredModel ground, int from) {
        double moment = 0;
        double total = 0;
        for (int i = edgeEnd(ground, from) - 1; i >= from; i--) {
            moment += ground.jump(i) * (ground.timeM[i] - ground.timeM[from]);
            total += ground.jump(i);
        }
        return ground.timeM[from] + (total == 0 ? 0 : moment / total);
    }

    /** The time whose admittance stands for a layer: its extreme if it is a bump or a trough, and otherwise its middle. */
    private double typicalM(LayeredModel ground, int from, int next, double startM, double endM) {
        if (next == ground.count) {
            return Math.max(endM, ground.timeM[next - 1]);
        }
        double sense = Math.signum(ground.jump(from));
        double bestM = (startM + endM) / 2;
        if (!ground.graded() || sense * ground.jump(next) > 0) {
            return bestM;
        }
        double extreme = sense * timeDepth.logAdmittance(ground, bestM);
        for (int step = 1; step < EXTREME_STEPS; step++) {
            double timeM = startM + (endM - startM) * step / EXTREME_STEPS;
            double logAdmittance = sense * timeDepth.logAdmittance(ground, timeM);
            if (logAdmittance > extreme) {
                extreme = logAdmittance;
                bestM = timeM;
            }
        }
        return bestM;
    }

    private Interval eps(LayeredModel ground, double timeM) {
        return eps(ground, timeM, timeDepth.logAdmittance(ground, timeM));
    }

    /** A log admittance as a permittivity, with the interval that the ground has at a time. */
    private Interval eps(LayeredModel ground, double timeM, double logAdmittance) {
        timeDepth.gradient(ground, timeM, errors.gradient);
        double deviation = errors.deviation();
        double half = deviation == 0 ? 0 : NormalTail.NINETY_FIVE * widening * deviation;
        if (timeM < ground.timeM[0] && Math.abs(logAdmittance) < AIR) {
            return new Interval(1, 1, 1);
        }
        // The flank of a first gradient runs from air, which may lie outside the bounds.
        double min = timeM < ground.timeM[0] ? Math.min(0, incidence.minLogAdmittance) : incidence.minLogAdmittance;
        double value = VectorOps.clamp(logAdmittance, min, incidence.maxLogAdmittance);
        double low = half < Double.MAX_VALUE ? alternatives.lowest(ground, timeM, value) - half : min;
        if (value - half < min && half < Double.MAX_VALUE) {
            half = Math.min(half, NormalTail.NINETY_FIVE * widening * errors.upwardDeviation());
        }
        double high = half < Double.MAX_VALUE
                ? alternatives.highest(ground, timeM, value) + half
                : incidence.maxLogAdmittance;
        return new Interval(
                incidence.eps(value),
                incidence.eps(Math.max(min, low)),
                incidence.eps(Math.min(incidence.maxLogAdmittance, high)));
    }

    /** The profile of the ground last reported, down to its reach. */
    public Profile profile(double reachM) {
        LayeredModel ground = errors.ground();
        List<Profile.Point> points = new ArrayList<>();
        double strideM = Math.max(range.stepM(), (reachTimeM - shiftM) / PROFILE_STEPS);
        double timeM = Math.min(shiftM, ground.timeM[0] - TINY_M);
        double depthM = 0;
        while (true) {
            points.add(new Profile.Point(Math.min(depthM, reachM), eps(ground, timeM)));
            if (timeM >= reachTimeM || depthM >= reachM) {
                return new Profile(points);
            }
            timeM = Math.min(reachTimeM, Math.min(timeM + strideM, timeDepth.nextKnotM(ground, timeM)));
            depthM = Math.max(depthM, timeDepth.depthM(ground, shiftM, timeM));
            for (int i = 0; i < ground.count && depthM <= reachM + TINY_M; i++) {
                if (ground.widthM[i] == 0 && ground.timeM[i] == timeM) {
                    points.add(new Profile.Point(Math.min(depthM, reachM), eps(ground, Math.nextDown(timeM))));
                    if (ground.metal(i)) {
                        return new Profile(points);
                    }
                }
            }
        }
    }

    /** A global solver's own profile, untouched, with the intervals of the ground that it was read as. */
    public Profile profile(GlobalSolution solution, double originM, double reachM) {
        LayeredModel ground = errors.ground();
        List<Profile.Point> points = new ArrayList<>(List.of(new Profile.Point(0, new Interval(1, 1, 1))));
        double timeM = originM;
        double depthM = (originM - shiftM) * incidence.cos / 2;
        for (int j = 0; j < solution.count && depthM < reachM; j++) {
            double logAdmittance = 0.5 * Math.log(solution.eps[j]);
            double durationM = j + 1 < solution.count
                    ? 2 * (solution.depthM[j + 1] - solution.depthM[j]) * Math.sqrt(solution.eps[j])
                    : Math.max(0, reachTimeM - timeM);
            // A long cell is drawn in pieces, so that any span of depth holds a point.
            int pieces = (int) Math.ceil(durationM / (PIECE_STEPS * range.stepM()));
            for (int piece = 0; piece < pieces && depthM < reachM; piece++) {
                double pieceM = durationM / pieces;
                Interval eps = eps(ground, timeM + pieceM / 2, logAdmittance);
                points.add(new Profile.Point(Math.max(0, depthM), eps));
                depthM += timeM < ground.timeM[0] && logAdmittance == 0
                        ? pieceM * incidence.cos / 2
                        : pieceM / (2 * incidence.q(logAdmittance));
                timeM += pieceM;
                points.add(new Profile.Point(VectorOps.clamp(depthM, 0, reachM), eps));
            }
        }
        return new Profile(points);
    }
}
