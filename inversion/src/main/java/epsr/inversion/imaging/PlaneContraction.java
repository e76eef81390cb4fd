package epsr.inversion.imaging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The Carleman contraction in 2D (Nguyen, Nguyen and Vu). For each source, v = log(u / incident) satisfies
 *
 * <pre>(Laplacian v + 2 grad v . grad log incident) / k^2 + q = -contrast,   q = grad v . grad v / k^2</pre>
 *
 * and the contrast is the same for all. One step of the map takes q from the last iterate, and finds the v with the
 * measured Cauchy data whose left sides differ least from one contrast, under a Carleman weight.
 *
 * <p>That least-squares problem is solved with v eliminated. By Green's identity, F = incident (contrast + q) fits the
 * Cauchy data exactly when its moments against solutions of Helmholtz's equation have certain values. If those solutions
 * are orthonormal under 1 / weight, the weighted residual is the error in the moments, and incident v = k^2 G * F.
 */
final class PlaneContraction {
    /** Rings of cells outside the region on which v is known. Two give its value and its normal derivative. */
    private static final int RINGS = 2;

    /** The weight is exp(2 LAMBDA r^-BETA), with r in sides of the region from a point POLE_SIDES below its centre. */
    private static final double LAMBDA = 1;

    private static final double BETA = 2;
    private static final double POLE_SIDES = 2;

    /** The share of the plane waves that the test functions leave out. Finer ones would test only the noise. */
    private static final double TEST_TOLERANCE = 0.03;

    /** The admissible set: |grad v| is at most this many k. It keeps q finite where the field nearly vanishes. */
    private static final double MAX_SLOPE = 4;

    /** The share of each step that is taken: whole steps overshoot in a strong scatterer. The peak settles within STEPS. */
    private static final double RELAXATION = 0.4;

    private static final int STEPS = 16;

    /** Tikhonov's parameter for carrying the data to the rings, as a share of the strongest receiver mode. */
    private static final double PROPAGATION_DAMPING = 0.02;

    private static final int PROPAGATION_SWEEPS = 10;

    /** More directions than these add time and little else. */
    private static final int MAX_SOURCES = 32;

    /** The map's own error as a share of the moments. It is well above the noise, so it sets the penalty on edges. */
    private static final double MOMENT_ERROR = 0.2;

    private final FreeSpace space;
    private final CellGrid region;
    private final CellGrid grid;
    private final GridConvolution convolution;
    private final ImagingClock clock;
    private final int[] depth;
    private final int[] inside;
    private final ComplexVector[] incident;
    private final ComplexVector[] equivalent;
    private final ComplexVector[] known;
    private final ComplexVector[] boundary;
    private double greatestPhase;

    PlaneContraction(ScatteringModel model, CellGrid region, ImagingClock clock) {
        this.space = model.data.space;
        this.region = region;
        this.clock = clock;
        grid = region.padded(RINGS);
        convolution = new GridConvolution(space, grid);
        depth = IntStream.range(0, grid.size()).map(grid::depth).toArray();
        inside = IntStream.range(0, grid.size())
                .filter(cell -> depth[cell] >= RINGS)
                .toArray();
        int[] sources = model.data.sources.spread(MAX_SOURCES);
        double[][] centres = grid.centresM();
        incident = Arrays.stream(sources)
                .mapToObj(s -> model.data.sources.fieldOf(s, centres, grid.stepM))
                .toArray(ComplexVector[]::new);
        ComplexVector[] all = model.sourceModes.expand(equivalentSources(model));
        equivalent = Arrays.stream(sources).mapToObj(s -> all[s]).toArray(ComplexVector[]::new);
        ComplexVector[] scattered = convolution.apply(equivalent);
        int[] rings = IntStream.range(0, grid.size())
                .filter(cell -> depth[cell] < RINGS)
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> Math.atan2(
                        grid.index(cell, 1) - (grid.count(1) - 1) / 2.0,
                        grid.index(cell, 0) - (grid.count(0) - 1) / 2.0)))
                .mapToInt(cell -> cell)
                .toArray();
        known = new ComplexVector[sources.length];
        boundary = new ComplexVector[sources.length];
        for (int s = 0; s < sources.length; s++) {
            known[s] = logarithm(scattered[s].times(incident[s].reciprocal()), rings);
            boundary[s] = boundarySource(known[s].times(incident[s]).add(-1, 0, scattered[s]), rings);
        }
    }

    /** The greatest phase of v on the boundary. Near pi the field has zeros, and its logarithm fails. */
    double greatestPhase() {
        return greatestPhase;
    }

    /** Iterates from v = 0, and gives each iterate's contrast. */
    void solve(ImageRegion bounds, Consumer<ContrastMap> iterates) {
        float[] inverseWeight = inverseWeight(bounds);
        ComplexVector[] tests = testFunctions(bounds, inverseWeight);
        ComplexVector[] corrections = Arrays.stream(tests)
                .map(test -> test.conjugate().times(inverseWeight))
                .toArray(ComplexVector[]::new);
        BornOperator moments = new BornOperator(cropped(incident), cropped(tests), 1);
        float[][] normal = new float[inside.length][inside.length];
        moments.addNormal(normal, 1, clock);
        TotalVariationStep leastSquares = new TotalVariationStep(region, normal);
        float[] contrast = new float[inside.length];
        ComplexVector[] q = ComplexVector.zeros(incident.length, grid.size());
        double variance = MOMENT_ERROR
                * MOMENT_ERROR
                * ComplexVector.energy(errors(sources(contrast, q), tests))
                / moments.pairs();
        for (int step = 0; step < STEPS; step++) {
            ComplexVector[] error = errors(sources(contrast, q), tests);
            contrast = leastSquares.solve(
                    contrast, moments.transposed(BornOperator.pack(error)), variance, space.wavelengthM(), clock);
            iterates.accept(new ContrastMap(region, contrast));
            ComplexVector[] sources = sources(contrast, q);
            error = errors(sources, tests);
            for (int s = 0; s < sources.length; s++) {
                for (int t = 0; t < tests.length; t++) {
                    sources[s].add(-error[s].re[t], -error[s].im[t], corrections[t]);
                }
            }
            ComplexVector[] fields = convolution.apply(sources);
            for (int s = 0; s < q.length; s++) {
                ComplexVector v = fields[s].times(incident[s].reciprocal());
                q[s] = q[s].times(1 - RELAXATION, 0).add(RELAXATION, 0, quadraticTerm(v, known[s]));
            }
        }
    }

    /** For each source mode, the least contrast source in the region that radiates what was measured. */
    private ComplexVector[] equivalentSources(ScatteringModel model) {
        ComplexVector[] probes = model.receiverModes().fields(region);
        ComplexVector[] conjugates =
                Arrays.stream(probes).map(ComplexVector::conjugate).toArray(ComplexVector[]::new);
        double[][][] gram = new double[probes.length][probes.length][];
        double damping = 0;
        for (int n = 0; n < probes.length; n++) {
            ComplexVector probe = probes[n];
            Arrays.setAll(gram[n], other -> probe.inner(probes[other]));
            damping = Math.max(damping, PROPAGATION_DAMPING * PROPAGATION_DAMPING * gram[n][n][0]);
        }
        ComplexVector[] measured = model.sourceModes.project(model.data.measured);
        ComplexVector[] sources = new ComplexVector[measured.length];
        for (int m = 0; m < measured.length; m++) {
            ComplexVector left =
                    model.receiverModes().coefficients(measured[m]).times(1 / space.cellStrength(grid.stepM), 0);
            ComplexVector amounts = new ComplexVector(probes.length);
            // The modes are nearly orthogonal, so a few Gauss-Seidel sweeps solve (gram + damping) amounts = data.
            for (int turn = 0; turn < PROPAGATION_SWEEPS * probes.length; turn++) {
                int n = turn % probes.length;
                double a = (left.re[n] - damping * amounts.re[n]) / (gram[n][n][0] + damping);
                double b = (left.im[n] - damping * amounts.im[n]) / (gram[n][n][0] + damping);
                amounts.set(n, amounts.re[n] + a, amounts.im[n] + b);
                for (int o = 0; o < probes.length; o++) {
                    double[] g = gram[n][o];
                    left.set(o, left.re[o] - (a * g[0] - b * g[1]), left.im[o] - (a * g[1] + b * g[0]));
                }
            }
            ComplexVector source = new ComplexVector(inside.length);
            for (int n = 0; n < probes.length; n++) {
                source.add(amounts.re[n], amounts.im[n], conjugates[n]);
            }
            sources[m] = source.scattered(inside, grid.size());
        }
        return sources;
    }

    /** log(1 + ratio) on the rings, with the phase followed round them from where the field is least disturbed. */
    private ComplexVector logarithm(ComplexVector ratio, int[] rings) {
        int start = IntStream.range(0, rings.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> ratio.squareAt(rings[i])))
                .orElseThrow();
        ComplexVector log = new ComplexVector(grid.size());
        double phase = 0;
        for (int i = 0; i < rings.length; i++) {
            int cell = rings[(start + i) % rings.length];
            double re = 1 + ratio.re[cell];
            phase += Math.IEEEremainder(Math.atan2(ratio.im[cell], re) - phase, 2 * Math.PI);
            log.set(cell, Math.log(Math.hypot(re, ratio.im[cell]) + Float.MIN_NORMAL), phase);
            greatestPhase = Math.max(greatestPhase, Math.abs(phase));
        }
        return log;
    }

    /** The layers of source between the rings that carry the Cauchy data of incident v - scattered, which is of second order. */
    private ComplexVector boundarySource(ComplexVector difference, int[] rings) {
        ComplexVector source = new ComplexVector(grid.size());
        float scale = (float) (1 / Math.pow(space.k() * grid.stepM, 2));
        for (int cell : rings) {
            for (int offset : new int[] {-1, 1, -grid.stride(0), grid.stride(0)}) {
                int outer = cell + offset;
                if (depth[cell] == 1 && depth[outer] == 0) {
                    source.set(
                            cell,
                            source.re[cell] - scale * difference.re[outer],
                            source.im[cell] - scale * difference.im[outer]);
                    source.set(outer, scale * difference.re[cell], scale * difference.im[cell]);
                }
            }
        }
        return source;
    }

    /** Zero on the outer ring, where the equation is not imposed. */
    private float[] inverseWeight(ImageRegion bounds) {
        double[] pole = {bounds.centreM(0), bounds.centreM(1) - POLE_SIDES * bounds.longestM(), 0};
        float[] inverse = new float[grid.size()];
        for (int cell = 0; cell < inverse.length; cell++) {
            double r = AntennaSet.distance(grid.centreM(cell), pole) / bounds.longestM();
            inverse[cell] = depth[cell] == 0 ? 0 : (float) Math.exp(-2 * LAMBDA * Math.pow(r, -BETA));
        }
        return inverse;
    }

    /** Sums of plane waves, orthonormal under 1 / weight. */
    private ComplexVector[] testFunctions(ImageRegion bounds, float[] inverseWeight) {
        double[][] directions = new double[2 * (int) (space.k() * bounds.longestM()) + 16][];
        Arrays.setAll(directions, d -> new double[] {
            Math.cos(2 * Math.PI * d / directions.length), Math.sin(2 * Math.PI * d / directions.length), 0
        });
        AntennaModes waves = new AntennaModes(
                new AntennaSet(space, directions, true), bounds, TEST_TOLERANCE, directions.length, clock);
        List<ComplexVector> tests = new ArrayList<>();
        for (ComplexVector wave : waves.fields(grid)) {
            ComplexVector test = wave.copy();
            for (ComplexVector earlier : tests) {
                double[] along = earlier.inner(test.times(inverseWeight));
                test.add(-along[0], -along[1], earlier);
            }
            tests.add(test.times(1 / Math.sqrt(test.inner(test.times(inverseWeight))[0]), 0));
        }
        return tests.toArray(ComplexVector[]::new);
    }

    private ComplexVector[] cropped(ComplexVector[] fields) {
        return Arrays.stream(fields).map(field -> field.gathered(inside)).toArray(ComplexVector[]::new);
    }

    /** F less the boundary's layers, for each source. */
    private ComplexVector[] sources(float[] contrast, ComplexVector[] q) {
        ComplexVector[] sources = new ComplexVector[q.length];
        for (int s = 0; s < q.length; s++) {
            ComplexVector sum = q[s].copy();
            for (int cell = 0; cell < inside.length; cell++) {
                sum.re[inside[cell]] += contrast[cell];
            }
            sources[s] = sum.times(incident[s]).add(-1, 0, boundary[s]);
        }
        return sources;
    }

    /** How far the moments are from those that the data ask for. */
    private ComplexVector[] errors(ComplexVector[] sources, ComplexVector[] tests) {
        ComplexVector[] errors = ComplexVector.zeros(sources.length, tests.length);
        for (int s = 0; s < sources.length; s++) {
            ComplexVector difference = sources[s].copy().add(-1, 0, equivalent[s]);
            for (int t = 0; t < tests.length; t++) {
                double[] moment = tests[t].dot(difference);
                errors[s].set(t, moment[0], moment[1]);
            }
        }
        return errors;
    }

    private ComplexVector quadraticTerm(ComplexVector v, ComplexVector onRings) {
        for (int cell = 0; cell < depth.length; cell++) {
            if (depth[cell] < RINGS) {
                v.set(cell, onRings.re[cell], onRings.im[cell]);
            }
        }
        ComplexVector q = new ComplexVector(depth.length);
        double scale = 1 / (2 * space.k() * grid.stepM);
        int row = grid.stride(0);
        for (int cell = 0; cell < depth.length; cell++) {
            if (depth[cell] > 0) {
                double a = scale * (v.re[cell + row] - v.re[cell - row]);
                double b = scale * (v.im[cell + row] - v.im[cell - row]);
                double c = scale * (v.re[cell + 1] - v.re[cell - 1]);
                double d = scale * (v.im[cell + 1] - v.im[cell - 1]);
                double shrink = Math.min(1, MAX_SLOPE * MAX_SLOPE / (a * a + b * b + c * c + d * d));
                q.set(cell, shrink * (a * a - b * b + c * c - d * d), shrink * 2 * (a * b + c * d));
            }
        }
        return q;
    }
}
