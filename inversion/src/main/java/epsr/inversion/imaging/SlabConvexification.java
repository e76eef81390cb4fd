package epsr.inversion.imaging;

import epsr.inversion.optim.VectorOps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Convexification in 3D, in the slab behind a plane of receivers. A parameter t runs over the sources' places (Khoa,
 * Klibanov and Nguyen) or over the frequencies (Le, Nguyen and Nguyen). With v = log(u / incident),
 *
 * <pre>E(t) = (Laplacian v + grad v . grad v + 2 grad v . grad log incident) / k^2 = -contrast</pre>
 *
 * does not depend on t. So v / k^2 is written as a few terms V_n(x) Psi_n(t) of the polynomial-exponential basis, and
 *
 * <pre>sum over cells of weight(z) sum over m of |integral Psi_m dE/dt dt|^2 + a regulariser</pre>
 *
 * is minimised, with the measured V and dV/dz on the front face and V = 0 on the others.
 */
final class SlabConvexification {
    /** The moving-source paper's number of terms. It needs one more source or frequency than that. */
    static final int TERMS = 4;

    /** Both papers' Carleman weight, exp(2 LAMBDA (z - far side)^2), with the slab's depth as 2. */
    private static final double LAMBDA = 1.1;

    /** The regulariser's weights on |V|^2 and on |E|^2. They make V fade where the Carleman weight is too small to hold it. */
    private static final double REGULARISATION = 0.3;

    private static final double CURVATURE_REGULARISATION = 0.003;

    /** Backscatter tells little from deeper than this: the moving-source paper searches 2.1 wavelengths. */
    private static final double DEPTH_WAVELENGTHS = 2.1;

    /** Enough for the peak to settle, given the regulariser. */
    private static final int STEPS = 60;

    /** Where the Carleman weight is below this, the regulariser shapes V and the data do not, so nothing is reported. */
    private static final double MIN_WEIGHT = 0.01;

    /** What is below this share of the peak is taken for an artefact. */
    private static final double KEPT_SHARE = 0.5;

    /** The deviation of the blur that is given to the Cauchy data. */
    private static final double BLUR_WAVELENGTHS = 0.1;

    /** Limits on cost: the papers have 11 sources, and 21 layers in a cube. */
    private static final int MAX_VIEWS = 11;

    private static final int MAX_LAYERS = 24;

    /** One value of t: a source at a frequency, and the total field that it gave. */
    private record SlabView(FrequencyData data, int source, ComplexVector total, double t) {}

    private final List<SlabView> views;
    private final ReceiverPlanes planes;
    private final CellGrid grid;
    private final int[] interior;
    private final float[] weight;
    private final float[] free;
    private final double[][] basis;
    private final ComplexVector[][] incidentSlope;

    private SlabConvexification(List<SlabView> views, ReceiverPlanes planes, ImageRegion region) {
        this.views = views;
        this.planes = planes;
        FrequencyData top = views.get(views.size() - 1).data();
        double depthM = Math.min(region.sizeM(2), DEPTH_WAVELENGTHS * top.space.wavelengthM());
        int layers = Math.min(MAX_LAYERS, 4 + (int) (depthM / planes.stepM()));
        double[] first = top.receivers.points[planes.receiver(0, 0)].clone();
        first[2] -= planes.stepM() * (planes.away() > 0 ? 1 : layers - 2);
        grid = new CellGrid(3, planes.stepM(), first, new int[] {planes.columns(), planes.rows(), layers});
        interior = IntStream.range(0, grid.size())
                .filter(cell -> grid.depth(cell) > 0)
                .toArray();
        weight = new float[grid.size()];
        free = new float[grid.size()];
        for (int cell : interior) {
            weight[cell] = (float) Math.exp(2 * LAMBDA * (Math.pow(2 - 2.0 * layer(cell) / layers, 2) - 4));
            free[cell] = layer(cell) > 1 ? 1 : 0;
        }
        basis = polynomialExponentials(views.stream().mapToDouble(SlabView::t).toArray());
        incidentSlope = views.stream().map(this::incidentSlope).toArray(ComplexVector[][]::new);
    }

    /** From the complex field of sources along a line, at one frequency. */
    static ContrastMap movingSource(FrequencyData data, ReceiverPlanes planes, ImageRegion region, ImagingClock clock) {
        double[][] places = data.sources.points;
        List<SlabView> views = IntStream.range(0, places.length)
                .mapToObj(s -> new SlabView(
                        data,
                        s,
                        data.measured[s].copy().add(1, 0, data.incident[s]),
                        AntennaSet.distance(places[s], places[0])))
                .toList();
        return new SlabConvexification(FrequencyChoice.spread(views, MAX_VIEWS), planes, region)
                .solve(true, region, clock);
    }

    /** From the magnitudes that one source gave at many frequencies. */
    static ContrastMap phaseless(
            List<FrequencyData> data, ReceiverPlanes planes, ImageRegion region, ImagingClock clock) {
        List<SlabView> views = new ArrayList<>();
        for (FrequencyData at : data) {
            views.add(new SlabView(at, 0, PhaseRetrieval.totalField(at, planes, clock), at.space.k()));
        }
        return new SlabConvexification(views, planes, region).solve(false, region, clock);
    }

    /** The moving-source paper takes the greatest |E| as the contrast, and the other the mean of -Re E. */
    private ContrastMap solve(boolean greatest, ImageRegion region, ImagingClock clock) {
        ComplexVector[] terms = LimitedMemoryBfgs.minimise(this::functional, start(), STEPS, clock);
        ContrastMap map = ContrastMap.empty(grid);
        CellGrid allowed = CellGrid.covering(region, grid.stepM);
        for (int j = 0; j < views.size(); j++) {
            ComplexVector e = equation(j, field(terms, j));
            for (int cell : interior) {
                if (layer(cell) > 1 && weight[cell] >= MIN_WEIGHT && allowed.cellAt(grid.centreM(cell)) >= 0) {
                    map.values[cell] = greatest
                            ? Math.max(map.values[cell], (float) Math.sqrt(e.squareAt(cell)))
                            : map.values[cell] - e.re[cell] / views.size();
                }
            }
        }
        double least = Math.max(0, KEPT_SHARE * map.values[map.peak()]);
        for (int cell : interior) {
            map.values[cell] = map.values[cell] >= least ? map.values[cell] : 0;
        }
        return map;
    }

    /** Layers count from the outer one of the two that hold the data. */
    private int layer(int cell) {
        return planes.away() > 0 ? grid.index(cell, 2) : grid.count(2) - 1 - grid.index(cell, 2);
    }

    /** The Cauchy data carried inwards along a straight line, and faded out: equations 7.4 to 7.6 of the moving-source paper. */
    private ComplexVector[] start() {
        ComplexVector[] terms = ComplexVector.zeros(TERMS, grid.size());
        for (int j = 0; j < views.size(); j++) {
            SlabView view = views.get(j);
            ComplexVector ratio =
                    view.total().times(view.data().incident[view.source()].reciprocal());
            ComplexVector v = new ComplexVector(grid.size());
            for (int cell = 0; cell < grid.size(); cell++) {
                double depth = Math.max(0, layer(cell) - 1.0) / (grid.count(2) - 2);
                double fade =
                        depth == 0 ? 1 : grid.depth(cell) == 0 ? 0 : Math.exp(depth * depth / (depth * depth - 1));
                double gaps = (layer(cell) - 1) * grid.stepM / planes.gapM();
                for (int plane = 0; plane < 2; plane++) {
                    int r = planes.receiver(cell / grid.count(2), plane);
                    double share = fade * (plane == 0 ? 1 + gaps : -gaps);
                    v.re[cell] += (float) (share * Math.log(ratio.squareAt(r) + Float.MIN_NORMAL) / 2);
                    v.im[cell] += (float) (share * Math.atan2(ratio.im[r], ratio.re[r]));
                }
            }
            smooth(v, view.data().space.wavelengthM());
            for (int n = 0; n < TERMS; n++) {
                terms[n].add(basis[n][j] / scale(j), 0, v);
            }
        }
        return terms;
    }

    /** Detail across the slab that is much finer than a wavelength is noise, which the Laplacian would magnify. */
    private void smooth(ComplexVector v, double wavelengthM) {
        // Each pass along an axis adds half a cell squared to the blur's variance.
        long passes = Math.min(MAX_LAYERS, Math.round(2 * Math.pow(BLUR_WAVELENGTHS * wavelengthM / grid.stepM, 2)));
        for (int pass = 0; pass < 2 * passes; pass++) {
            int axis = pass % 2;
            ComplexVector old = v.copy();
            for (int c = 0; c < grid.size(); c++) {
                int before = grid.index(c, axis) > 0 ? c - grid.stride(axis) : c;
                int after = grid.index(c, axis) + 1 < grid.count(axis) ? c + grid.stride(axis) : c;
                v.set(
                        c,
                        (old.re[before] + 2 * old.re[c] + old.re[after]) / 4,
                        (old.im[before] + 2 * old.im[c] + old.im[after]) / 4);
            }
        }
    }

    private double functional(ComplexVector[] terms, ComplexVector[] gradient) {
        ComplexVector[] fields = new ComplexVector[views.size()];
        ComplexVector[] moments = ComplexVector.zeros(TERMS, grid.size());
        ComplexVector[] equations = new ComplexVector[views.size()];
        for (int j = 0; j < fields.length; j++) {
            fields[j] = field(terms, j);
            ComplexVector e = equation(j, fields[j]);
            equations[j] = e;
            for (int m = 0; m < TERMS; m++) {
                moments[m].add(derivativeWeight(m, j), 0, e);
            }
        }
        double value = REGULARISATION * ComplexVector.energy(terms)
                + CURVATURE_REGULARISATION * ComplexVector.energy(equations);
        for (int m = 0; m < TERMS; m++) {
            ComplexVector weighted = moments[m].times(weight);
            value += moments[m].inner(weighted)[0];
            moments[m] = weighted;
            gradient[m].add(REGULARISATION, 0, terms[m].times(free));
        }
        for (int j = 0; j < fields.length; j++) {
            ComplexVector pull = equations[j].times(CURVATURE_REGULARISATION, 0);
            for (int m = 0; m < TERMS; m++) {
                pull.add(derivativeWeight(m, j), 0, moments[m]);
            }
            ComplexVector back = adjoint(j, fields[j], pull).times(free);
            for (int n = 0; n < TERMS; n++) {
                gradient[n].add(basis[n][j] * scale(j), 0, back);
            }
        }
        return value;
    }

    /** E(t_j)'s weight in the integral of Psi_m dE/dt, by the midpoint rule. */
    private double derivativeWeight(int m, int j) {
        return ((j > 0 ? basis[m][j - 1] + basis[m][j] : 0)
                        - (j + 1 < views.size() ? basis[m][j] + basis[m][j + 1] : 0))
                / 2;
    }

    /** k^2, relative to the highest. */
    private double scale(int j) {
        return Math.pow(
                views.get(j).data().space.k()
                        / views.get(views.size() - 1).data().space.k(),
                2);
    }

    private ComplexVector field(ComplexVector[] terms, int j) {
        ComplexVector v = new ComplexVector(grid.size());
        for (int n = 0; n < TERMS; n++) {
            v.add(basis[n][j] * scale(j), 0, terms[n]);
        }
        return v;
    }

    /** E, by central differences. */
    private ComplexVector equation(int j, ComplexVector v) {
        ComplexVector e = new ComplexVector(grid.size());
        for (int axis = 0; axis < 3; axis++) {
            int s = grid.stride(axis);
            ComplexVector g = incidentSlope[j][axis];
            for (int c : interior) {
                float a = (v.re[c + s] - v.re[c - s]) / 2;
                float b = (v.im[c + s] - v.im[c - s]) / 2;
                e.re[c] += v.re[c + s] - 2 * v.re[c] + v.re[c - s] + a * (a + 2 * g.re[c]) - b * (b + 2 * g.im[c]);
                e.im[c] += v.im[c + s] - 2 * v.im[c] + v.im[c - s] + a * (b + 2 * g.im[c]) + b * (a + 2 * g.re[c]);
            }
        }
        return e.times(Math.pow(views.get(j).data().space.k() * grid.stepM, -2), 0);
    }

    /** The adjoint of {@link #equation}'s derivative at v. */
    private ComplexVector adjoint(int j, ComplexVector v, ComplexVector pull) {
        ComplexVector back = new ComplexVector(grid.size());
        for (int axis = 0; axis < 3; axis++) {
            int s = grid.stride(axis);
            ComplexVector g = incidentSlope[j][axis];
            for (int c : interior) {
                float a = (v.re[c + s] - v.re[c - s]) / 2 + g.re[c];
                float b = (v.im[c + s] - v.im[c - s]) / 2 + g.im[c];
                float re = a * pull.re[c] + b * pull.im[c];
                float im = a * pull.im[c] - b * pull.re[c];
                back.re[c + s] += pull.re[c] + re;
                back.im[c + s] += pull.im[c] + im;
                back.re[c - s] += pull.re[c] - re;
                back.im[c - s] += pull.im[c] - im;
                back.re[c] -= 2 * pull.re[c];
                back.im[c] -= 2 * pull.im[c];
            }
        }
        return back.times(Math.pow(views.get(j).data().space.k() * grid.stepM, -2), 0);
    }

    /** grad log incident = (ik - 1/r) times the unit vector from the source, for a cell's step. */
    private ComplexVector[] incidentSlope(SlabView view) {
        ComplexVector[] slope = ComplexVector.zeros(3, grid.size());
        double[] source = view.data().sources.points[view.source()];
        for (int cell : interior) {
            double[] place = grid.centreM(cell);
            double r = Math.max(grid.stepM, AntennaSet.distance(place, source));
            for (int axis = 0; axis < 3; axis++) {
                double along = grid.stepM * (place[axis] - source[axis]) / r;
                slope[axis].set(cell, -along / r, along * view.data().space.k());
            }
        }
        return slope;
    }

    /** t^n exp(t), with t scaled to [-1, 1], made orthonormal over the samples. */
    private static double[][] polynomialExponentials(double[] t) {
        double[] x = Arrays.stream(t)
                .map(value -> 2 * (value - t[0]) / (t[t.length - 1] - t[0]) - 1)
                .toArray();
        double[][] basis = new double[TERMS][];
        for (int n = 0; n < TERMS; n++) {
            int power = n;
            basis[n] = Arrays.stream(x)
                    .map(value -> Math.pow(value, power) * Math.exp(value))
                    .toArray();
            for (int m = 0; m < n; m++) {
                VectorOps.add(basis[n], -VectorOps.dot(basis[n], basis[m]), basis[m]);
            }
            VectorOps.scale(basis[n], 1 / Math.sqrt(VectorOps.dot(basis[n], basis[n])));
        }
        return basis;
    }
}
