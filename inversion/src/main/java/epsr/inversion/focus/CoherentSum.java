package epsr.inversion.focus;

import java.util.Arrays;

/**
 * Adds looks in phase at a line of points: a row across the ground, or the delays behind one point. Each look counts by
 * the size g that an echo has in it, which gives the scattering amplitude with the least noise:
 *
 * <pre>value = sum(g look) / sum(g^2)</pre>
 */
final class CoherentSum {
    /** Places between two ranges for which the carrier's turn is tabulated: it is then right to 4 degrees. */
    private static final int FRACTIONS = 32;

    private final FocusGrid grid;
    private final float[] turns = new float[4 * FRACTIONS];
    private final float[] re;
    private final float[] im;
    private final float[] weight;
    private final float[] looks;

    CoherentSum(FocusGrid grid, int points) {
        this.grid = grid;
        re = new float[points];
        im = new float[points];
        weight = new float[points];
        looks = new float[points];
        // Linear interpolation of the envelope, with each of the two cells turned to the phase of the place between.
        double cellRad = 2 * grid.carrierPerM * grid.rangeStepM;
        for (int k = 0; k < FRACTIONS; k++) {
            double share = (k + 0.5) / FRACTIONS;
            turns[4 * k] = (float) ((1 - share) * Math.cos(cellRad * share));
            turns[4 * k + 1] = (float) ((1 - share) * Math.sin(cellRad * share));
            turns[4 * k + 2] = (float) (share * Math.cos(cellRad * (share - 1)));
            turns[4 * k + 3] = (float) (share * Math.sin(cellRad * (share - 1)));
        }
    }

    void clear() {
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
        Arrays.fill(weight, 0);
        Arrays.fill(looks, 0);
    }

    /** Adds a look at points on the ground, which start at a pose and go to its right in even steps. */
    void addRow(ScanImage look, Pose first, double stepM) {
        Pose seen = look.pose().sees(first);
        float right = (float) (seen.xM() - grid.centre.rightM());
        float ahead = (float) (seen.yM() - grid.centre.aheadM());
        float rightStep = (float) (stepM * Math.cos(seen.headingRad()));
        float aheadStep = (float) (-stepM * Math.sin(seen.headingRad()));
        float upSquared = (float) (grid.centre.upM() * grid.centre.upM());
        float near = (float) grid.nearM;
        float perRange = (float) (1 / grid.rangeStepM);
        float perBeam = (float) (1 / grid.beamStep);
        for (int point = 0; point < re.length; point++) {
            float x = right + point * rightStep;
            float y = ahead + point * aheadStep;
            float rangeM = (float) Math.sqrt(x * x + y * y + upSquared);
            float range = (rangeM - near) * perRange;
            if (y > 0 && range >= 0 && range < grid.ranges - 1) {
                add(point, look, range, x / rangeM * perBeam + grid.middleBeam, grid.echoGain((int) range));
            }
        }
    }

    /**
     * Adds a look at ranges around that of one point on the ground, along its line of sight.
     *
     * @param lead how many of the points come before the ground point
     */
    void addDelays(ScanImage look, Pose place, int lead, double rangeStepM) {
        Pose seen = look.pose().sees(place);
        double rangeM = grid.centre.rangeM(seen.xM(), seen.yM());
        double own = (rangeM - grid.nearM) / grid.rangeStepM;
        if (seen.yM() < grid.centre.aheadM() || own < 0 || own >= grid.ranges - 1) {
            return;
        }
        float beam = (float) ((seen.xM() - grid.centre.rightM()) / rangeM / grid.beamStep + grid.middleBeam);
        float gain = grid.echoGain((int) own);
        float step = (float) (rangeStepM / grid.rangeStepM);
        for (int point = 0; point < re.length; point++) {
            float range = (float) own + (point - lead) * step;
            if (range >= 0 && range < grid.ranges - 1) {
                add(point, look, range, beam, gain);
            }
        }
    }

    private void add(int point, ScanImage look, float range, float beam, float gain) {
        int nearer = (int) range;
        int edge = grid.firstBeam(nearer + 1);
        if (!(beam >= edge && beam < grid.beams - 1 - edge)) {
            return;
        }
        int left = (int) beam;
        float share = beam - left;
        float[] cells = look.cells();
        int a = 2 * (nearer * grid.beams + left);
        int b = a + 2 * grid.beams;
        float nearRe = cells[a] + share * (cells[a + 2] - cells[a]);
        float nearIm = cells[a + 1] + share * (cells[a + 3] - cells[a + 1]);
        float farRe = cells[b] + share * (cells[b + 2] - cells[b]);
        float farIm = cells[b + 1] + share * (cells[b + 3] - cells[b + 1]);
        int t = 4 * (int) ((range - nearer) * FRACTIONS);
        float trust = gain * look.share();
        re[point] += trust * (nearRe * turns[t] - nearIm * turns[t + 1] + farRe * turns[t + 2] - farIm * turns[t + 3]);
        im[point] += trust * (nearRe * turns[t + 1] + nearIm * turns[t] + farRe * turns[t + 3] + farIm * turns[t + 2]);
        weight[point] += trust * gain;
        looks[point] += look.share();
    }

    /** The real part at a point; zero if no look saw it. */
    float re(int point) {
        return weight[point] > 0 ? re[point] / weight[point] : 0;
    }

    float im(int point) {
        return weight[point] > 0 ? im[point] / weight[point] : 0;
    }

    /** How many looks saw a point, each by its share of the channels. */
    float looks(int point) {
        return looks[point];
    }
}
