package epsr.inversion.imaging;

import epsr.inversion.imaging.ScatteringModel.WaveSolution;
import java.util.ArrayList;
import java.util.List;

/** Compares bodies with the data at some frequencies, by the forward solver on a grid that just holds them. */
final class FullWaveResidual implements BodyFit.ContrastResidual {
    /** A thin body's thickness and contrast have derivatives that differ by only a few per cent. */
    private static final double DERIVATIVE_TOLERANCE = 3e-3;

    /** A search need not tell them apart. */
    private static final double ROUGH_TOLERANCE = 3e-2;

    /** Cells to a wavelength in empty space, to that in any body, and to its thickness, as far as a limit on the cells allows. */
    record GridFineness(double perFreeWavelength, double perWavelength, double perThickness, int maxCells) {
        double stepM(List<UniformBody> bodies, double wavelengthM) {
            double stepM = wavelengthM / perFreeWavelength;
            for (UniformBody body : bodies) {
                stepM = Math.min(stepM, wavelengthM / Math.sqrt(1 + body.contrast()) / perWavelength);
                stepM = Math.min(stepM, body.thinnestM() / perThickness);
            }
            stepM = Math.max(stepM, UniformBody.bounds(bodies).longestM() / 256);
            while (UniformBody.gridFor(bodies, stepM).size() > maxCells) {
                stepM *= 1.05;
            }
            return stepM;
        }
    }

    private final List<ScatteringModel> models;
    private final double[] weights;
    private final double stepM;
    private final List<WaveSolution> solutions = new ArrayList<>();
    private final List<ComplexVector[]> totals = new ArrayList<>();
    private List<ComplexVector[]> background;
    private BodyFit.ContrastResidual steering = this;
    private double derivativeTolerance = DERIVATIVE_TOLERANCE;

    /**
     * @param weights what each frequency's residual is multiplied by
     * @param around where the bodies are expected
     */
    FullWaveResidual(
            List<FrequencyData> data,
            double[] weights,
            List<UniformBody> around,
            GridFineness fineness,
            ImagingClock clock) {
        stepM = fineness.stepM(around, data.get(data.size() - 1).space.wavelengthM());
        ImageRegion box = UniformBody.bounds(around);
        models = data.stream()
                .map(at -> new ScatteringModel(at, box.widened(box.longestM() / 8 + 2 * stepM), clock))
                .toList();
        background = data.stream().map(FrequencyData::nothingScattered).toList();
        this.weights = weights;
    }

    /** The scattered field of some bodies at each frequency. */
    List<ComplexVector[]> predict(List<UniformBody> bodies) {
        ContrastMap map = BodyFit.draw(bodies, gridFor(bodies));
        return models.stream().map(model -> model.solve(map).scattered).toList();
    }

    /** Adds the field of other bodies to every prediction that is compared with the data. */
    FullWaveResidual beside(List<ComplexVector[]> others) {
        background = others;
        return this;
    }

    FullWaveResidual rough() {
        derivativeTolerance = ROUGH_TOLERANCE;
        return this;
    }

    /** Takes the derivatives from a comparison with the same data on a coarser grid. */
    FullWaveResidual steeredBy(FullWaveResidual coarser) {
        steering = coarser;
        return this;
    }

    @Override
    public BodyFit.ContrastResidual steering() {
        return steering;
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
        totals.clear();
        int at = 0;
        for (int f = 0; f < weights.length; f++) {
            solutions.add(models.get(f).solve(map));
            ComplexVector[] total = solutions.get(f).scattered.clone();
            for (int s = 0; s < total.length; s++) {
                total[s] = total[s].copy().add(1, 0, background.get(f)[s]);
            }
            totals.add(total);
            at = write(f, models.get(f).data.residual(total), residual, at);
        }
    }

    @Override
    public void derivatives(float[][] changes, double[][] rows) {
        int[] at = new int[rows.length];
        for (int f = 0; f < weights.length; f++) {
            ComplexVector[][] derivatives = solutions.get(f).derivatives(changes, derivativeTolerance);
            for (int c = 0; c < rows.length; c++) {
                at[c] = write(f, models.get(f).data.residualChange(totals.get(f), derivatives[c]), rows[c], at[c]);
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
