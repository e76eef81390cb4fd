package epsr.inversion.refine;

import epsr.inversion.model.LayeredModel;
import java.util.Arrays;

/** The grounds from which the search has grown for this signal. A search that comes to one again would only repeat itself. */
final class GrownGrounds {
    /** Searches meet within their first few grounds, or not at all. */
    private static final int KEPT = 16;

    /** Two fits of one minimum differ by less than this share of an unknown's penalty. */
    private static final double SAME_FIT = 0.2;

    private final InformationCriterion criterion;
    private final double stepM;
    private final LayeredModel[] grounds = new LayeredModel[KEPT];
    private final double[] rss = new double[KEPT];
    private int count;

    GrownGrounds(InformationCriterion criterion, double stepM) {
        this.criterion = criterion;
        this.stepM = stepM;
        Arrays.setAll(grounds, k -> new LayeredModel());
    }

    void clear() {
        count = 0;
    }

    /** Notes a fit, and returns whether it is new. */
    boolean add(WaveformFit fit) {
        double tolerance = SAME_FIT * criterion.threshold(fit.rss(), 1);
        for (int k = 0; k < Math.min(count, KEPT); k++) {
            if (Math.abs(rss[k] - fit.rss()) < tolerance && alike(grounds[k], fit.ground)) {
                return false;
            }
        }
        grounds[count % KEPT].set(fit.ground);
        rss[count++ % KEPT] = fit.rss();
        return true;
    }

    private boolean alike(LayeredModel one, LayeredModel other) {
        if (!one.sameTransitions(other) || one.lossy != other.lossy) {
            return false;
        }
        for (int i = 0; i < one.count; i++) {
            if (Math.abs(one.timeM[i] - other.timeM[i]) > stepM + one.widthM[i]) {
                return false;
            }
        }
        return true;
    }
}
