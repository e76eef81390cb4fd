package epsr.inversion.focus;

/**
 * Checks and corrects the odometry from the ground's own echoes. Rough ground is fixed, so two looks that are placed
 * rightly show the same clutter. The lag and phase of their cross-correlation measure an error in the step between them,
 * and a low coherence shows that they cannot be added at all.
 */
final class Autofocus {
    /** The lines of ground that are compared run along the track, this far to its right. */
    private static final double[] ACROSS_M = {-1, -0.5, 0, 0.5, 1};

    /** Along each line, in cells. All lines together hold about 170 independent samples. */
    private static final int POINTS = 64;

    /** A larger error is not corrected: what travels with the vehicle correlates at an error of the whole step. */
    private static final double MAX_ERROR_SHARE = 0.2;

    /** Unrelated looks reach a coherence of 0.2 by chance. */
    private static final double SIGNIFICANT = 0.4;

    /** Where the ground gives less than this share of a look's power, the rest being noise, it can prove nothing. */
    private static final double MIN_GROUND_SHARE = 0.6;

    /** Looks disagree when their coherence is below this part of the ground's share, which it would ideally equal. */
    private static final double MIN_AGREEMENT = 0.45;

    /** The weight of each new pair of looks, so that one jolt raises no alarm. */
    private static final double NEWEST_WEIGHT = 0.4;

    private final FocusGrid grid;
    private final CoherentSum earlier;
    private final CoherentSum later;
    private double agreement = 1;

    Autofocus(FocusGrid grid) {
        this.grid = grid;
        earlier = new CoherentSum(grid, POINTS);
        later = new CoherentSum(grid, POINTS);
    }

    /** Whether recent looks have agreed with their odometry, or the ground was too smooth to tell. */
    boolean agrees() {
        return agreement >= MIN_AGREEMENT;
    }

    /** Returns how much further ahead the second look was taken than its pose says; zero if that is not measurable. */
    double compare(ScanImage first, ScanImage second, double stepM) {
        int lags = Math.min(POINTS / 4, (int) Math.round(MAX_ERROR_SHARE * stepM / grid.rangeStepM));
        double[] re = new double[2 * lags + 1];
        double[] im = new double[2 * lags + 1];
        double firstPower = 0;
        double secondPower = 0;
        for (double acrossM : ACROSS_M) {
            Pose start = second.pose().moved(acrossM, grid.lastSearchM - POINTS * grid.rangeStepM / 2);
            Pose facingLeft = start.driven(0, -Math.PI / 2);
            earlier.clear();
            later.clear();
            earlier.addRow(first, facingLeft, grid.rangeStepM);
            later.addRow(second, facingLeft, grid.rangeStepM);
            float[] a = values(earlier);
            float[] b = values(later);
            for (int i = 2 * lags; i < 2 * (POINTS - lags); i += 2) {
                firstPower += a[i] * a[i] + a[i + 1] * a[i + 1];
                secondPower += b[i] * b[i] + b[i + 1] * b[i + 1];
                for (int k = 0; k < re.length; k++) {
                    int j = i + 2 * (k - lags);
                    re[k] += a[j] * b[i] + a[j + 1] * b[i + 1];
                    im[k] += a[j] * b[i + 1] - a[j + 1] * b[i];
                }
            }
        }
        int best = 0;
        for (int k = 1; k < re.length; k++) {
            best = re[k] * re[k] + im[k] * im[k] > re[best] * re[best] + im[best] * im[best] ? k : best;
        }
        double coherence = Math.hypot(re[best], im[best]) / Math.sqrt(firstPower * secondPower + Double.MIN_NORMAL);
        double groundShare = groundShare(second);
        agreement += NEWEST_WEIGHT * ((groundShare > MIN_GROUND_SHARE ? coherence / groundShare : 1) - agreement);
        if (coherence < SIGNIFICANT) {
            return 0;
        }
        double aheadM = grid.lastSearchM - grid.centre.aheadM();
        double groundPerM = 2 * grid.carrierPerM * aheadM / Math.hypot(aheadM, grid.centre.upM());
        return (best - lags) * grid.rangeStepM + Math.atan2(im[best], re[best]) / groundPerM;
    }

    private static float[] values(CoherentSum line) {
        float[] values = new float[2 * POINTS];
        for (int i = 0; i < POINTS; i++) {
            values[2 * i] = line.re(i);
            values[2 * i + 1] = line.im(i);
        }
        return values;
    }

    /** Noise is the same at every range, and the ground's echo is all but gone at the farthest. */
    private double groundShare(ScanImage look) {
        int cells = Math.min(POINTS, grid.ranges / 4);
        double searchM = grid.centre.rangeM(grid.centre.rightM(), grid.lastSearchM);
        int near = Math.max(0, (int) ((searchM - grid.nearM) / grid.rangeStepM) - cells / 2);
        return 1 - power(look, grid.ranges - cells, cells) / (power(look, near, cells) + Double.MIN_NORMAL);
    }

    private double power(ScanImage look, int firstRange, int ranges) {
        int edge = grid.firstBeam(grid.ranges - 1);
        double power = 0;
        for (int range = firstRange; range < firstRange + ranges; range += 2) {
            for (int i = 2 * (range * grid.beams + edge); i < 2 * ((range + 1) * grid.beams - edge); i++) {
                power += look.cells()[i] * look.cells()[i];
            }
        }
        return power;
    }
}
