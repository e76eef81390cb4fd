package epsr.deploy.plot;

import epsr.inversion.Detail;
import epsr.inversion.Estimate;
import epsr.inversion.Layer;
import epsr.inversion.Profile;
import epsr.inversion.Status;
import epsr.inversion.Target;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One column of a section: a trace, or several neighbours. Neighbours are never averaged, which would wash out a small
 * object. The one that stands out most is shown, and the column is sure only as deep as all of them were.
 */
final class SectionColumn {
    static final SectionColumn UNEXAMINED = new SectionColumn(new float[0], 0, Double.POSITIVE_INFINITY, 0, -1);

    private static final int CELLS = 256;
    private static final double METAL_PROMINENCE = 100;

    private final float[] eps;
    private final double reachM;
    private final double metalM;
    private final double sureM;
    private final double prominence;

    private SectionColumn(float[] eps, double reachM, double metalM, double sureM, double prominence) {
        this.eps = eps;
        this.reachM = reachM;
        this.metalM = metalM;
        this.sureM = sureM;
        this.prominence = prominence;
    }

    static SectionColumn of(Estimate estimate) {
        List<Profile.Point> points = profile(estimate);
        if (points.isEmpty() || !(estimate.reachM() > 0)) {
            return UNEXAMINED;
        }
        double reachM = estimate.reachM();
        return new SectionColumn(
                sample(points, estimate.apparent() ? points.get(0).depthM() : 0, reachM),
                reachM,
                metalM(estimate),
                estimate.status() == Status.CONVERGED ? reachM : 0,
                prominence(estimate));
    }

    /**
     * The profile to draw. Without a plate the solver's profile lies on a scale of its own and only one echo was
     * examined, so what is drawn is the layer that is printed.
     */
    static List<Profile.Point> profile(Estimate estimate) {
        Detail detail = estimate.detail();
        Target target = estimate.target();
        if (detail == null || !estimate.apparent()) {
            return detail == null ? List.of() : detail.profile().points();
        }
        if (target != null && target.layer() instanceof Layer.Dielectric layer) {
            return List.of(
                    new Profile.Point(layer.topM(), layer.eps()), new Profile.Point(estimate.reachM(), layer.eps()));
        }
        return List.of();
    }

    /** The top of the metal in an estimate; infinite if there is none. */
    static double metalM(Estimate estimate) {
        return estimate.layers().stream()
                .filter(Layer.Metal.class::isInstance)
                .mapToDouble(Layer::topM)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** How far the target stands out, |ln contrast|: zero with no target, and less if nothing was inverted. */
    static double prominence(Estimate estimate) {
        Target target = estimate.target();
        if (target == null) {
            return estimate.detail() == null ? -1 : 0;
        }
        Double contrast = target.contrast();
        return contrast == null ? METAL_PROMINENCE : Math.abs(Math.log(contrast));
    }

    private static float[] sample(List<Profile.Point> points, double fromM, double reachM) {
        float[] eps = new float[CELLS];
        int next = 0;
        for (int cell = 0; cell < CELLS; cell++) {
            double depthM = (cell + 0.5) * reachM / CELLS;
            while (next < points.size() && points.get(next).depthM() <= depthM) {
                next++;
            }
            Profile.Point above = points.get(Math.max(next - 1, 0));
            Profile.Point below = points.get(Math.min(next, points.size() - 1));
            double gapM = below.depthM() - above.depthM();
            double share = gapM > 0 ? (depthM - above.depthM()) / gapM : 0;
            eps[cell] = depthM + reachM / CELLS < fromM
                    ? Float.NaN
                    : (float) ((1 - share) * above.eps().value()
                            + share * below.eps().value());
        }
        return eps;
    }

    SectionColumn with(SectionColumn other) {
        SectionColumn shown = other.prominence > prominence ? other : this;
        return new SectionColumn(shown.eps, shown.reachM, shown.metalM, Math.min(sureM, other.sureM), shown.prominence);
    }

    /** The permittivity, or NaN where there is no evidence. */
    double epsAt(double depthM) {
        return depthM < reachM ? eps[Math.min((int) (depthM / reachM * CELLS), CELLS - 1)] : Double.NaN;
    }

    DoubleSummaryStatistics epsRange() {
        return IntStream.range(0, eps.length)
                .mapToDouble(cell -> eps[cell])
                .filter(value -> value > 0)
                .summaryStatistics();
    }

    double reachM() {
        return reachM;
    }

    double metalM() {
        return metalM;
    }

    /** The depth down to which every trace of this column converged and gave evidence. */
    double sureM() {
        return sureM;
    }
}
