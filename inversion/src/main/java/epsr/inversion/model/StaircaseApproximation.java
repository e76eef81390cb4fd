package epsr.inversion.model;

import epsr.inversion.optim.VectorOps;
import epsr.inversion.sensor.ComplexSpectrum;
import epsr.inversion.sensor.LaplaceGrid;
import epsr.inversion.sensor.SensorRange;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A ground as sharp interfaces: each graded transition becomes steps too close together for the band to see. */
final class StaircaseApproximation {
    /** Enough for a gradient a fifth of the record wide; more only cost time. */
    private static final int MAX_SIDE_STEPS = 20;

    /** Even steps resonate at the wavenumber 2 pi / spacing, which is kept this far above the band. */
    private static final double OVERSAMPLING = 1.4;

    /** A grid that ends with the ground's own reflection is sensitive right up to its end. */
    private static final double SHORT_GRID_OVERSAMPLING = 1.8;

    /** The resonance is as wide as the gradient's own spectrum, which has fallen to 1% at this many radians in its width. */
    private static final double FLANK_RADIANS = 3;

    /** The outermost step's quantile: 0.3% of a Gaussian lies beyond it. */
    private static final double TAIL = 3;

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

    final LayeredReflectivity reflectivity;

    private final ObliqueIncidence incidence;
    private final double bandPerM;
    private final double minResonancePerM;
    private boolean beside;
    private double slowing;
    private final int[] owner = new int[LayeredReflectivity.MAX_INTERFACES];
    private final double[] offset = new double[LayeredReflectivity.MAX_INTERFACES];
    private final double[] share = new double[LayeredReflectivity.MAX_INTERFACES];

    StaircaseApproximation(LaplaceGrid grid, SensorRange range, ObliqueIncidence incidence) {
        this.incidence = incidence;
        reflectivity = new LayeredReflectivity(grid, range, incidence);
        double topPerM = grid.omegaPerM[grid.size() - 1];
        bandPerM = Math.min(range.highPerM(), topPerM);
        minResonancePerM = Math.min(OVERSAMPLING * range.highPerM(), SHORT_GRID_OVERSAMPLING * topPerM);
    }

    /** Samples a Gaussian evenly, with a variance of exactly one so that the number of steps does not show. */
    private static void tabulate(int side) {
        double spacing = Math.min(Math.sqrt(2 * Math.PI / (2 * side + 1)), TAIL / side);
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

    /** Lays a ground out in at most so many interfaces, or as near as its transitions allow; through its disc or beside it. */
    void lay(LayeredModel ground, int maxInterfaces, boolean withDisc) {
        int maxSide = Math.min((maxInterfaces / Math.max(1, ground.count) - 1) / 2, MAX_SIDE_STEPS);
        reflectivity.count = 0;
        double lagM = 0;
        beside = !withDisc;
        for (int i = 0; i < ground.count; i++) {
            if (i == ground.discTop && beside) {
                // Beside the disc, the wave crosses its thickness at the speed of the medium around it.
                slowing = ground.metal(i) ? 1 : incidence.q(ground.above(i)) / incidence.q(ground.logAdmittance[i]);
                lagM = (ground.timeM[i + 1] - ground.timeM[i]) * (slowing - 1);
            }
            if (beside && (i == ground.discTop || ground.closesDisc(i))) {
                continue;
            }
            int side = ground.widthM[i] > 0 ? 1 : 0;
            // The steps lie further apart on the long side, and must still be unseen one deviation out.
            double longSideM = side == 0 ? 0 : ground.widthM[i] * Math.exp(ground.skewness[i]);
            double spacingM = 2 * Math.PI / Math.max(minResonancePerM, bandPerM + FLANK_RADIANS / longSideM);
            while (side > 0 && side < maxSide && OFFSETS[side][side + 1] * longSideM > spacingM) {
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
        for (int c = 0; c < reflectivity.count; c++) {
            reflectivity.jump[c] = share[c] * ground.jump(owner[c]);
            reflectivity.lossless[c] = ground.losslessLowLayers && ground.lowLayer(owner[c]);
        }
    }

    private void insert(double atM, int transition, double quantile, double part) {
        int c = reflectivity.count++;
        for (; c > 0 && reflectivity.timeM[c - 1] > atM; c--) {
            reflectivity.timeM[c] = reflectivity.timeM[c - 1];
            owner[c] = owner[c - 1];
            offset[c] = offset[c - 1];
            share[c] = share[c - 1];
        }
        reflectivity.timeM[c] = atM;
        owner[c] = transition;
        offset[c] = quantile;
        share[c] = part;
    }

    /** The two-way path to the first step of a transition. */
    double pathM(int transition) {
        int c = 0;
        while (c + 1 < reflectivity.count && owner[c] != transition) {
            c++;
        }
        return reflectivity.pathM(c);
    }

    /** Adds the derivatives of the last reflection, times a weight, to one spectrum for each unknown. */
    void differentiate(LayeredModel ground, ComplexSpectrum weight, ComplexSpectrum[] columns) {
        reflectivity.differentiate(weight, ground.lossy);
        for (int c = 0; c < reflectivity.count; c++) {
            int i = owner[c];
            add(columns, ground.admittanceAt[i], share[c], reflectivity.byJump(c));
            add(columns, ground.aboveAt(i), -share[c], reflectivity.byJump(c));
            if (beside && i > ground.discTop) {
                addLag(ground, reflectivity.byTime(c), columns);
            }
            add(columns, ground.timeAt[i], 1, reflectivity.byTime(c));
            if (ground.widthM[i] > 0) {
                add(
                        columns,
                        ground.widthAt[i],
                        ground.offsetM(i, offset[c]) / ground.widthM[i],
                        reflectivity.byTime(c));
                add(columns, ground.skewnessAt[i], ground.offsetBySkewnessM(i, offset[c]), reflectivity.byTime(c));
            }
        }
        add(columns, ground.lossAt, 1, reflectivity.byLoss);
    }

    /** lag = duration (q around the disc / q of the disc - 1) */
    private void addLag(LayeredModel ground, ComplexSpectrum byTime, ComplexSpectrum[] columns) {
        int i = ground.discTop;
        if (!ground.metal(i)) {
            double crossingM = slowing * (ground.timeM[i + 1] - ground.timeM[i]);
            add(columns, ground.timeAt[i], 1 - slowing, byTime);
            add(columns, ground.timeAt[i + 1], slowing - 1, byTime);
            add(
                    columns,
                    ground.admittanceAt[i],
                    -crossingM * incidence.slope(incidence.q(ground.logAdmittance[i])) / 2,
                    byTime);
            add(columns, ground.aboveAt(i), crossingM * incidence.slope(incidence.q(ground.above(i))) / 2, byTime);
        }
    }

    private static void add(ComplexSpectrum[] columns, int at, double factor, ComplexSpectrum derivative) {
        if (at >= 0) {
            columns[at].add(factor, derivative);
        }
    }
}
