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
import epsr.inversion.refine.ErrorBudget;
import epsr.inversion.sensor.SensorRange;
import epsr.inversion.solver.GlobalSolution;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts a fitted ground into the user's terms: layers in metres, permittivities with intervals, a target, a reach. */
public final class EstimateBuilder {
    private static final double NINETY_FIVE = 1.96;
    private static final int PROFILE_STEPS = 240;
    private static final int EXTREME_STEPS = 48;

    /** What the user is told about the ground. */
    public record Findings(List<Layer> layers, @Nullable Target target, double reachM) {}

    private final Settings settings;
    private final SensorRange coverage;
    private final ObliqueIncidence optics;
    private final ErrorBudget uncertainty;
    private final TimeDepthProfile course;
    private final DepthOfInvestigation reach;
    private double shiftM;
    private double reachTimeM;
    private double widening;

    /** The layer that is a small object, or -1. */
    private int object;

    public EstimateBuilder(
            Settings settings,
            SensorRange coverage,
            EchoDictionary dictionary,
            ObliqueIncidence optics,
            ErrorBudget uncertainty) {
        this.settings = settings;
        this.coverage = coverage;
        this.optics = optics;
        this.uncertainty = uncertainty;
        course = new TimeDepthProfile(optics);
        reach = new DepthOfInvestigation(coverage, dictionary, optics, settings.objectDiameterM());
    }

    /**
     * Reports the ground that was last refined, which has at least one transition.
     *
     * @param intervalFactor widens the intervals; infinity makes them the bounds
     */
    public Findings findings(double traceShiftM, double detectable, double intervalFactor) {
        LayeredModel ground = uncertainty.ground();
        shiftM = traceShiftM;
        widening = intervalFactor;
        reachTimeM = reach.timeM(ground, shiftM, detectable);
        List<Layer> layers = layers(ground);
        double reachM = course.depthM(ground, shiftM, reachTimeM);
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
        Interval conductivity = settings.refine() && widening == 1 ? uncertainty.conductivitySPerM() : null;
        int from = 0;
        object = -1;
        double topM = course.depthM(ground, shiftM, edgeM(ground, 0));
        while (from < ground.count) {
            object = from == ground.disc ? layers.size() : object;
            if (ground.metal(from)) {
                layers.add(new Layer.Metal(topM));
                break;
            }
            int next = edgeEnd(ground, from);
            double startM = edgeM(ground, from);
            Double thicknessM = null;
            double endM = Math.max(startM, coverage.latestM());
            if (next < ground.count) {
                endM = edgeM(ground, next);
                thicknessM = course.thicknessM(ground, startM, endM);
            }
            Interval eps = eps(ground, typicalM(ground, from, next, startM, endM));
            boolean conducts =
                    eps.value() > ObliqueIncidence.MIN_CONDUCTING_EPS && !(ground.dryDips && ground.dip(from));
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
                        < 3.5 * (ground.widthM[next] + ground.widthM[next - 1])) {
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

    /** The time whose level stands for a layer: its extreme if it is a bump or a dip, and otherwise its middle. */
    private double typicalM(LayeredModel ground, int from, int next, double startM, double endM) {
        if (next == ground.count) {
            return Math.max(endM, ground.timeM[next - 1]);
        }
        double sense = Math.signum(ground.jump(from));
        double bestM = (startM + endM) / 2;
        if (!ground.graded() || sense * ground.jump(next) > 0) {
            return bestM;
        }
        double extreme = sense * course.level(ground, bestM);
        for (int step = 1; step < EXTREME_STEPS; step++) {
            double timeM = startM + (endM - startM) * step / EXTREME_STEPS;
            double level = sense * course.level(ground, timeM);
            if (level > extreme) {
                extreme = level;
                bestM = timeM;
            }
        }
        return bestM;
    }

    private Interval eps(LayeredModel ground, double timeM) {
        return eps(ground, timeM, course.level(ground, timeM));
    }

    /** A level, with the interval that the ground has at a time. */
    private Interval eps(LayeredModel ground, double timeM, double level) {
        course.gradient(ground, timeM, uncertainty.gradient);
        double deviation = uncertainty.deviation();
        double half = deviation == 0 ? 0 : NINETY_FIVE * widening * deviation;
        if (timeM < ground.timeM[0] && Math.abs(level) < 1e-3) {
            return new Interval(1, 1, 1);
        }
        // The flank of a first gradient runs from air, which may lie outside the bounds.
        double least = timeM < ground.timeM[0] ? Math.min(0, optics.leastLevel) : optics.leastLevel;
        double value = VectorOps.clamp(level, least, optics.mostLevel);
        double low = half < Double.MAX_VALUE ? uncertainty.joined(timeM, value - half, false) : least;
        double high = half < Double.MAX_VALUE ? uncertainty.joined(timeM, value + half, true) : optics.mostLevel;
        return new Interval(
                optics.eps(value), optics.eps(Math.max(least, low)), optics.eps(Math.min(optics.mostLevel, high)));
    }

    /** The profile of the ground last reported, down to its reach. */
    public Profile profile(double reachM) {
        LayeredModel ground = uncertainty.ground();
        List<Profile.Point> points = new ArrayList<>();
        double strideM = Math.max(coverage.stepM(), (reachTimeM - shiftM) / PROFILE_STEPS);
        double timeM = Math.min(shiftM, ground.timeM[0] - 1e-9);
        double depthM = 0;
        while (true) {
            points.add(new Profile.Point(Math.min(depthM, reachM), eps(ground, timeM)));
            if (timeM >= reachTimeM || depthM >= reachM) {
                return new Profile(points);
            }
            timeM = Math.min(reachTimeM, Math.min(timeM + strideM, course.nextKnotM(ground, timeM)));
            depthM = Math.max(depthM, course.depthM(ground, shiftM, timeM));
            for (int i = 0; i < ground.count && depthM <= reachM + 1e-9; i++) {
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
        LayeredModel ground = uncertainty.ground();
        List<Profile.Point> points = new ArrayList<>(List.of(new Profile.Point(0, new Interval(1, 1, 1))));
        double timeM = originM;
        double depthM = (originM - shiftM) * optics.cos / 2;
        for (int j = 0; j < solution.count && depthM < reachM; j++) {
            double level = 0.5 * Math.log(solution.eps[j]);
            double durationM = j + 1 < solution.count
                    ? 2 * (solution.depthM[j + 1] - solution.depthM[j]) * Math.sqrt(solution.eps[j])
                    : Math.max(0, reachTimeM - timeM);
            // A long cell is drawn in pieces, so that any span of depth holds a point.
            int pieces = (int) Math.ceil(durationM / (4 * coverage.stepM()));
            for (int piece = 0; piece < pieces && depthM < reachM; piece++) {
                double pieceM = durationM / pieces;
                Interval eps = eps(ground, timeM + pieceM / 2, level);
                points.add(new Profile.Point(Math.max(0, depthM), eps));
                depthM += timeM < ground.timeM[0] && level == 0
                        ? pieceM * optics.cos / 2
                        : pieceM / (2 * optics.q(level));
                timeM += pieceM;
                points.add(new Profile.Point(VectorOps.clamp(depthM, 0, reachM), eps));
            }
        }
        return new Profile(points);
    }
}
