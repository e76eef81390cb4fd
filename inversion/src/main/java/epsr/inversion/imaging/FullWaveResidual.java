package epsr.inversion.imaging;

import epsr.inversion.imaging.ScatteringModel.WaveSolution;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Compares bodies with the data at some frequencies, by the forward solver on a grid that just holds them. */
final class FullWaveResidual implements BodyFit.ContrastResidual {
    /** Whatever the bodies, the grid is at least this fine in cells to a wavelength in empty space. */
    private static final double MIN_CELLS_PER_WAVELENGTH = 9;

    /** A fit stops once it has done this much work, a few seconds' worth. */
    private static final long MAX_WORK = 30_000_000;

    private final ImagingClock clock;
    private final List<ScatteringModel> models;
    private final double[] weights;
    private final double stepM;
    private final List<WaveSolution> solutions = new ArrayList<>();

    /**
     * @param weights what each frequency's residual is multiplied by
     * @param around where the bodies are expected
     */
    FullWaveResidual(
            List<FrequencyData> data, double[] weights, List<UniformBody> around, double stepM, ImagingClock clock) {
        ImageRegion box = UniformBody.bounds(around);
        models = data.stream()
                .map(at -> new ScatteringModel(at, box.widened(box.longestM() / 8 + 2 * stepM), clock))
                .toList();
        this.clock = clock;
        this.weights = weights;
        this.stepM = stepM;
    }

    /** A step with so many cells to the shortest wavelength in any body, and to its thickness, if the cells allow. */
    static double stepFor(
            List<UniformBody> bodies, double wavelengthM, double perWavelength, double perThickness, int mostCells) {
        double stepM = wavelengthM / MIN_CELLS_PER_WAVELENGTH;
        for (UniformBody body : bodies) {
            stepM = Math.min(stepM, wavelengthM / Math.sqrt(1 + body.contrast()) / perWavelength);
            stepM = Math.min(stepM, body.thinnestM() / perThickness);
        }
        stepM = Math.max(stepM, UniformBody.bounds(bodies).longestM() / 256);
        while (UniformBody.gridFor(bodies, stepM).size() > mostCells) {
            stepM *= 1.05;
        }
        return stepM;
    }

    /** The scattered field of some bodies at each frequency. */
    List<ComplexVector[]> predict(List<UniformBody> bodies) {
        ContrastMap map = BodyFit.draw(bodies, gridFor(bodies));
        return models.stream().map(model -> model.solve(map).scattered).toList();
    }

    @Override
    public BooleanSupplier workLimit() {
        long last = clock.work() + MAX_WORK;
        return () -> clock.work() > last;
    }

    @Override
    public int size() {
        return models.stream()
                .mapToInt(model -> (model.data.phaseless ? 1 : 2) * model.data.measurements())
                .sum();
    }

    @Override
    public double stepM() {
        return stepM;
    }

    @Override
    public CellGrid gridFor(List<UniformBody> bodies) {
        return UniformBody.gridFor(bodies, stepM);
    }

    @Override
    public void evaluate(ContrastMap map, double[] residual) {
        solutions.clear();
        int at = 0;
        for (int f = 0; f < weights.length; f++) {
            solutions.add(models.get(f).solve(map));
            at = write(f, models.get(f).data.residual(solutions.get(f).scattered), residual, at);
        }
    }

    @Override
    public void derivatives(float[][] changes, double[][] rows) {
        int[] at = new int[rows.length];
        for (int f = 0; f < weights.length; f++) {
            WaveSolution solution = solutions.get(f);
            ComplexVector[][] derivatives = solution.derivatives(changes);
            for (int c = 0; c < rows.length; c++) {
                at[c] = write(f, models.get(f).data.residualChange(solution.scattered, derivatives[c]), rows[c], at[c]);
            }
        }
    }

    private int write(int frequency, ComplexVector[] values, double[] out, int from) {
        FrequencyData data = models.get(frequency).data;
        int at = from;
        for (int s = 0; s < values.length; s++) {
            for (int r = 0; r < values[s].size(); r++) {
                if (data.present[s][r] > 0) {
                    out[at++] = weights[frequency] * values[s].re[r];
                    if (!data.phaseless) {
                        out[at++] = weights[frequency] * values[s].im[r];
                    }
                }
            }
        }
        return at;
    }
}
