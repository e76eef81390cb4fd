package epsr.inversion.imaging;

import epsr.inversion.imaging.ScatteringModel.WaveSolution;
import java.util.ArrayList;
import java.util.List;

/**
 * Fits every cell's contrast by Gauss-Newton (the distorted Born method), with a penalty on edges. Afterwards it stands in
 * for the forward solver, linearised about its result, which makes trying bodies cheap.
 */
final class PixelFit implements BodyFit.ContrastResidual {
    /** It has settled when a step changes the picture by less than this share. */
    private static final double SETTLED = 0.04;

    /** A step that raises the residual's energy by more than this factor is halved. The penalty may raise it a little. */
    private static final double MAX_RISE = 1.1;

    private static final int MAX_HALVINGS = 2;

    private final List<ScatteringModel> models;
    private final ImagingClock clock;
    private final List<BornOperator> operators = new ArrayList<>();
    private final List<float[]> residuals = new ArrayList<>();
    private List<WaveSolution> solutions;
    private ContrastMap map;

    PixelFit(List<ScatteringModel> models, ContrastMap start, ImagingClock clock) {
        this.models = models;
        this.clock = clock;
        map = start;
        solutions = solve(start);
        linearise();
    }

    ContrastMap map() {
        return map;
    }

    List<ComplexVector[]> scattered() {
        return solutions.stream().map(solution -> solution.scattered).toList();
    }

    /** Takes one step, and returns whether more are worth taking. */
    boolean step() {
        int size = map.grid.size();
        float[][] normal = new float[size][size];
        float[] gradient = new float[size];
        for (int f = 0; f < models.size(); f++) {
            // What is not yet explained counts as noise, so the penalty eases as the fit improves.
            double precision = operators.get(f).pairs() / (BornOperator.energy(residuals.get(f)) + Float.MIN_NORMAL);
            operators.get(f).addNormal(normal, precision, clock);
            BornOperator.add(gradient, (float) precision, operators.get(f).transposed(residuals.get(f)));
        }
        double wavelengthM = models.get(models.size() - 1).data.space.wavelengthM();
        float[] change = new TotalVariationStep(map.grid, normal)
                .solve(map.values, gradient, 1, wavelengthM, clock)
                .clone();
        BornOperator.add(change, -1, map.values);
        for (int halvings = 0; halvings <= MAX_HALVINGS; halvings++) {
            ContrastMap next = new ContrastMap(map.grid, map.values.clone());
            BornOperator.add(next.values, 1f / (1 << halvings), change);
            List<WaveSolution> trial = solve(next);
            if (energy(trial) <= MAX_RISE * energy(solutions)) {
                map = next;
                solutions = trial;
                linearise();
                return BornOperator.energy(change) > SETTLED * SETTLED * BornOperator.energy(map.values);
            }
        }
        return false;
    }

    /** The sum of squares that the cells leave, in the terms of {@link #evaluate}. */
    double cost() {
        return residuals.stream().mapToDouble(BornOperator::energy).sum();
    }

    @Override
    public int size() {
        return residuals.stream().mapToInt(residual -> residual.length).sum();
    }

    @Override
    public double stepM() {
        return map.grid.stepM;
    }

    @Override
    public CellGrid gridFor(List<UniformBody> bodies) {
        return map.grid;
    }

    @Override
    public void evaluate(ContrastMap other, double[] residual) {
        float[] change = other.values.clone();
        BornOperator.add(change, -1, map.values);
        apply(change, 1, residual);
    }

    @Override
    public void derivatives(float[][] changes, double[][] rows) {
        for (int c = 0; c < changes.length; c++) {
            apply(changes[c], 0, rows[c]);
        }
    }

    private void apply(float[] change, float residualShare, double[] out) {
        clock.check();
        int at = 0;
        for (int f = 0; f < models.size(); f++) {
            float[] values = operators.get(f).apply(change);
            BornOperator.add(values, residualShare, residuals.get(f));
            for (float value : values) {
                out[at++] = value;
            }
        }
    }

    private List<WaveSolution> solve(ContrastMap contrast) {
        return models.stream().map(model -> model.solve(contrast)).toList();
    }

    private double energy(List<WaveSolution> waves) {
        double sum = 0;
        for (int f = 0; f < models.size(); f++) {
            sum += ComplexVector.energy(models.get(f).data.residual(waves.get(f).scattered));
        }
        return sum;
    }

    private void linearise() {
        operators.clear();
        residuals.clear();
        for (WaveSolution solution : solutions) {
            operators.add(solution.linearised());
            residuals.add(solution.modeResidual());
        }
    }
}
