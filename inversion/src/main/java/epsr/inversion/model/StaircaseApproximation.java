package epsr.inversion.model;

import epsr.inversion.optim.VectorOps;
import epsr.inversion.sensor.ComplexSpectrum;
import epsr.inversion.sensor.LaplaceGrid;
import epsr.inversion.sensor.SensorRange;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A ground as sharp interfaces: each graded transition becomes steps too close together for the band to see. */
final class StaircaseApproximation {
    private static final int MAX_SIDE_STEPS = 20;

    /** For each number of steps on either side: their Gaussian quantiles, and their shares of the jump. */
    private static final double[][] OFFSETS = new double[MAX_SIDE_STEPS + 1][];

    private static final double[][] SHARES = new double[MAX_SIDE_STEPS + 1][];

    static {
        OFFSETS[0] = new double[] {0};
        SHARES[0] = new double[] {1};
        for (int side = 1; side <= MAX_SIDE_STEPS; side++) {
            tabulate(side);
        }
    }

    final LayeredReflectivity stack;

    private final ObliqueIncidence optics;
    private final double spacingM;
    private boolean beside;
    private double slowing;
    private final int[] owner = new int[LayeredReflectivity.MAX_INTERFACES];
    private final double[] offset = new double[LayeredReflectivity.MAX_INTERFACES];
    private final double[] share = new double[LayeredReflectivity.MAX_INTERFACES];

    StaircaseApproximation(LaplaceGrid band, SensorRange coverage, ObliqueIncidence optics) {
        this.optics = optics;
        stack = new LayeredReflectivity(band, coverage, optics);
        spacingM = 2 * Math.PI / (1.4 * coverage.highPerM());
    }

    /** Samples a Gaussian evenly, with a variance of exactly one so that the number of steps does not show. */
    private static void tabulate(int side) {
        double spacing = Math.min(Math.sqrt(2 * Math.PI / (2 * side + 1)), 3.0 / side);
        double[] offsets =
                IntStream.rangeClosed(-side, side).mapToDouble(j -> j * spacing).toArray();
        double[] shares = Arrays.stream(offsets).map(u -> Math.exp(-u * u / 2)).toArray();
        VectorOps.scale(shares, 1 / Arrays.stream(shares).sum());
        VectorOps.scale(
                offsets,
                1
                        / Math.sqrt(VectorOps.dot(
                                shares, Arrays.stream(offsets).map(u -> u * u).toArray())));
        OFFSETS[side] = offsets;
        SHARES[side] = shares;
    }

    /** Lays a ground out in at most so many interfaces, or as near as its transitions allow; with its disc or not. */
    void lay(LayeredModel ground, int mostInterfaces, boolean withDisc) {
        int mostSide = Math.min((mostInterfaces / Math.max(1, ground.count) - 1) / 2, MAX_SIDE_STEPS);
        stack.count = 0;
        double lagM = 0;
        beside = !withDisc;
        for (int i = 0; i < ground.count; i++) {
            if (i == ground.disc && !withDisc) {
                // Beside the object, the wave crosses its thickness at the host's speed.
                slowing = ground.metal(i) ? 1 : optics.q(ground.above(i)) / optics.q(ground.level[i]);
                lagM = (ground.timeM[i + 1] - ground.timeM[i]) * (slowing - 1);
                i += ground.standing ? 0 : 1;
                continue;
            }
            int side = ground.widthM[i] > 0 ? 1 : 0;
            double longSideM = side == 0 ? 0 : ground.widthM[i] * Math.exp(Math.abs(ground.skew(i)) / 2);
            while (side > 0 && side < mostSide && OFFSETS[side][side + 1] * longSideM > spacingM) {
                side++;
            }
            for (int j = 0; j <= 2 * side; j++) {
                double atM = ground.timeM[i] + lagM + ground.offsetM(i, OFFSETS[side][j]);
                insert(atM, i, OFFSETS[side][j], SHARES[side][j]);
            }
            if (ground.metal(i)) {
                break;
            }
        }
        for (int c = 0; c < stack.count; c++) {
            stack.jump[c] = share[c] * (ground.level[owner[c]] - ground.above(upper(ground, owner[c])));
            stack.dry[c] = ground.dryDips && ground.dip(owner[c]);
        }
    }

    /** The transition whose upper level is also that of another: beside a standing object, its top for its bottom. */
    private int upper(LayeredModel ground, int i) {
        return beside && i == ground.disc + 1 ? ground.disc : i;
    }

    private void insert(double atM, int transition, double quantile, double part) {
        int c = stack.count++;
        for (; c > 0 && stack.timeM[c - 1] > atM; c--) {
            stack.timeM[c] = stack.timeM[c - 1];
            owner[c] = owner[c - 1];
            offset[c] = offset[c - 1];
            share[c] = share[c - 1];
        }
        stack.timeM[c] = atM;
        owner[c] = transition;
        offset[c] = quantile;
        share[c] = part;
    }

    /** The two-way path to the first step of a transition. */
    double pathM(int transition) {
        int c = 0;
        while (c + 1 < stack.count && owner[c] != transition) {
            c++;
        }
        return stack.pathM(c);
    }

    /** Adds the derivatives of the last reflection, times a weight, to one spectrum for each unknown. */
    void differentiate(LayeredModel ground, ComplexSpectrum weight, ComplexSpectrum[] columns) {
        stack.differentiate(weight, ground.lossy);
        for (int c = 0; c < stack.count; c++) {
            int i = owner[c];
            add(columns, ground.levelAt[i], share[c], stack.byJump(c));
            add(columns, ground.aboveAt(upper(ground, i)), -share[c], stack.byJump(c));
            if (beside && i > ground.disc) {
                addLag(ground, stack.byTime(c), columns);
            }
            add(columns, ground.timeAt[i], 1, stack.byTime(c));
            if (ground.widthM[i] > 0) {

                add(columns, ground.widthAt[i], ground.offsetM(i, offset[c]) / ground.widthM[i], stack.byTime(c));
                add(columns, ground.leanAt[i], ground.offsetByLeanM(i, offset[c]), stack.byTime(c));
            }
        }
        add(columns, ground.lossAt, 1, stack.byLoss);
    }

    /** lag = duration (q of the host / q of the object - 1) */
    private void addLag(LayeredModel ground, ComplexSpectrum byTime, ComplexSpectrum[] columns) {
        int i = ground.disc;
        if (!ground.metal(i)) {
            double crossingM = slowing * (ground.timeM[i + 1] - ground.timeM[i]);
            add(columns, ground.timeAt[i], 1 - slowing, byTime);
            add(columns, ground.timeAt[i + 1], slowing - 1, byTime);
            add(columns, ground.levelAt[i], -crossingM * optics.slope(optics.q(ground.level[i])) / 2, byTime);
            add(columns, ground.aboveAt(i), crossingM * optics.slope(optics.q(ground.above(i))) / 2, byTime);
        }
    }

    private static void add(ComplexSpectrum[] columns, int at, double factor, ComplexSpectrum derivative) {
        if (at >= 0) {
            columns[at].add(factor, derivative);
        }
    }
}
