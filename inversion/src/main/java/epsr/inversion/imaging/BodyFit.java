package epsr.inversion.imaging;

import epsr.inversion.optim.LeastSquaresFit;
import epsr.inversion.optim.LeastSquaresProblem;
import epsr.inversion.optim.LevenbergMarquardt;
import epsr.inversion.optim.LevenbergMarquardt.Termination;
import epsr.inversion.optim.ParameterList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Fits the places, sizes, shapes and permittivities of a few uniform bodies, by Levenberg-Marquardt. */
final class BodyFit implements LeastSquaresProblem {
    /** How a contrast is compared with the data. */
    interface ContrastResidual {
        int size();

        double stepM();

        /** The grid on which these bodies are drawn. */
        CellGrid gridFor(List<UniformBody> bodies);

        void evaluate(ContrastMap map, double[] residual);

        /** The residual's derivative along each change of the contrast last evaluated. */
        void derivatives(float[][] changes, double[][] rows);

        /** The same comparison on the grid that serves for derivatives, which only steer a fit and may be coarser. */
        default ContrastResidual steering() {
            return this;
        }
    }

    /** Bodies in the order of drawing, the sum of squares that they leave, and whether a limit on work stopped their fit. */
    record FittedBodies(List<UniformBody> bodies, double cost, boolean cutShort) {
        FittedBodies(List<UniformBody> bodies, double cost) {
            this(bodies, cost, false);
        }
    }

    /** A fit ends when a step would gain fewer noise variances than this. */
    private static final double TOLERANCE = 0.3;

    /** A rough one ends when a step would gain less than this share of the cost. */
    private static final double ROUGH_GAIN = 0.015;

    /** No body is thinner than so many cells. A rough fit cannot tell thickness from contrast, so it stops sooner. */
    private static final double THINNEST_STEPS = 1 / 3.0;

    private static final double ROUGH_THINNEST_STEPS = 0.75;

    private final List<UniformBody> start;
    private final ContrastResidual comparison;
    private final ParameterList parameters;
    private final double negligibleCost;
    private final ImageRegion region;
    private boolean rough;

    /** @param negligibleCost a gain too small to take a step for */
    BodyFit(List<UniformBody> bodies, ContrastResidual comparison, ImageRegion region, double negligibleCost) {
        // The largest is drawn first, so that what lies within it shows.
        start = bodies.stream()
                .sorted(Comparator.comparingDouble(body -> -body.bulk()))
                .toList();
        this.comparison = comparison;
        this.negligibleCost = negligibleCost;
        parameters = new ParameterList(start.size() * start.get(0).unknowns().length);
        this.region = region;
    }

    /** For a search, which needs only to know which minimum is the deepest. */
    BodyFit rough() {
        rough = true;
        return this;
    }

    /** Runs once. It gives up early where the cost will not fall below the goal. */
    FittedBodies minimise(int iterations, double goal, BooleanSupplier expired) {
        double stepM = comparison.steering().stepM();
        start.forEach(body -> body.describe(parameters, region, stepM, rough ? ROUGH_THINNEST_STEPS : THINNEST_STEPS));
        double tolerance = rough ? ROUGH_GAIN * comparison.size() : TOLERANCE;
        int unknowns = parameters.count();
        LeastSquaresFit fit = new LeastSquaresFit(unknowns, comparison.size());
        double[] values = start.stream()
                .flatMapToDouble(body -> Arrays.stream(body.unknowns()))
                .toArray();
        System.arraycopy(values, 0, fit.values, 0, unknowns);
        Termination end = new LevenbergMarquardt(unknowns, comparison.size(), iterations, tolerance)
                .minimise(this, fit, goal, expired);
        return new FittedBodies(
                bodies(fit.values),
                Double.isFinite(fit.rss()) ? fit.rss() : Double.POSITIVE_INFINITY,
                end == Termination.DEADLINE || end == Termination.ITERATION_LIMIT);
    }

    static ContrastMap draw(List<UniformBody> bodies, CellGrid grid) {
        return new ContrastMap(grid, overlay(bodies, shares(bodies, grid), grid));
    }

    @Override
    public ParameterList parameters() {
        return parameters;
    }

    @Override
    public double negligibleCost() {
        return negligibleCost;
    }

    @Override
    public void residual(double[] values, double[] residual) {
        List<UniformBody> bodies = bodies(values);
        comparison.evaluate(draw(bodies, comparison.gridFor(bodies)), residual);
    }

    /** The drawing is differenced, and the waves are differentiated exactly. */
    @Override
    public boolean jacobian(double[] values, double[][] rows) {
        List<UniformBody> bodies = bodies(values);
        ContrastResidual steering = comparison.steering();
        CellGrid grid = steering.gridFor(bodies);
        float[][] shares = shares(bodies, grid);
        float[] drawn = overlay(bodies, shares, grid);
        if (!steering.equals(comparison)) {
            steering.evaluate(new ContrastMap(grid, drawn), new double[steering.size()]);
        }
        int each = rows.length / bodies.size();
        float[][] changes = new float[rows.length][];
        for (int unknown = 0; unknown < rows.length; unknown++) {
            int b = unknown / each;
            double step = bodies.get(b).differenceStep(unknown % each, grid.stepM);
            double[] moved = values.clone();
            moved[unknown] += parameters.low(unknown) < parameters.high(unknown) ? step : 0;
            List<UniformBody> others = bodies(moved);
            float[][] otherShares = shares.clone();
            otherShares[b] = others.get(b).share(grid);
            changes[unknown] = overlay(others, otherShares, grid);
            for (int cell = 0; cell < drawn.length; cell++) {
                changes[unknown][cell] = (changes[unknown][cell] - drawn[cell]) / (float) step;
            }
        }
        steering.derivatives(changes, rows);
        return true;
    }

    private List<UniformBody> bodies(double[] values) {
        List<UniformBody> bodies = new ArrayList<>();
        for (UniformBody body : start) {
            bodies.add(body.withUnknowns(values, bodies.size() * (values.length / start.size())));
        }
        return bodies;
    }

    private static float[][] shares(List<UniformBody> bodies, CellGrid grid) {
        return bodies.stream().map(body -> body.share(grid)).toArray(float[][]::new);
    }

    private static float[] overlay(List<UniformBody> bodies, float[][] shares, CellGrid grid) {
        float[] contrast = new float[grid.size()];
        for (int b = 0; b < shares.length; b++) {
            float value = (float) bodies.get(b).contrast();
            for (int cell = 0; cell < contrast.length; cell++) {
                contrast[cell] += shares[b][cell] * (value - contrast[cell]);
            }
        }
        return contrast;
    }
}
