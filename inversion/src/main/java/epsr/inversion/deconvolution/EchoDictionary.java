package epsr.inversion.deconvolution;

import epsr.inversion.optim.VectorOps;
import epsr.inversion.sensor.ComplexSpectrum;
import epsr.inversion.sensor.LaplaceGrid;
import epsr.inversion.sensor.Sensor;
import epsr.inversion.sensor.SensorRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * The echoes from which a trace is built: of sharp interfaces on a fine grid, and of Gaussian gradients of growing
 * width on coarser ones. Each atom is scaled to unit energy. Immutable, and shared between threads.
 */
public final class EchoDictionary {
    /** The record is at least this many times the widest gradient, so it holds a rise and a fall. */
    private static final int RECORD_WIDTHS = 12;

    /** In a longer record gradients lie half as densely, which bounds the size of the atoms' Gram matrix. */
    private static final int LONG_RECORD_STEPS = 520;

    /** Gradients lie this many widths apart: one between two matches either to 96%. */
    private static final double SPACING_WIDTHS = 0.75;

    /** A gradient begins about this many widths before its middle. */
    private static final double MARGIN_WIDTHS = 1.5;

    /** Keeps an echo that lies wholly outside the record from dividing by zero. */
    private static final double MIN_NORM = 1e-12;

    /** From each width of gradient to the next: one in between matches either to 98%. */
    private static final double WIDTH_RATIO = 1.7;

    /** A gradient whose echo is weaker than this share of a sharp interface's could only be guessed at. */
    private static final double MIN_STRENGTH = 0.06;

    public final int size;

    /** The number of sharp atoms, which come first, in order of time. */
    public final int sharp;

    public final double[] timeM;
    public final double[] widthM;

    /** The root of the energy of each atom's echo for a reflection of one. */
    public final double[] norm;

    final double[][] gram;

    /** In single precision, which halves the cache that every trace sweeps through twice. */
    private final float[][] bySample;

    private final int[] scaleStarts;

    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Atom(double timeM, double widthM, double norm, double[] echo) {}

    public EchoDictionary(Sensor sensor) {
        SensorRange range = sensor.range();
        List<Atom> atoms = new ArrayList<>(scale(sensor, 0, range.stepM()));
        sharp = atoms.size();
        double strongest = strongest(atoms);
        List<Integer> starts = new ArrayList<>(List.of(0, sharp));
        double widest = (range.latestM() - range.earliestM()) / RECORD_WIDTHS;
        for (double width = 2 * range.stepM(); width < widest; width *= WIDTH_RATIO) {
            List<Atom> wide = scale(sensor, width, (sharp > LONG_RECORD_STEPS ? 2 : 1) * SPACING_WIDTHS * width);
            if (strongest(wide) < MIN_STRENGTH * strongest) {
                break;
            }
            atoms.addAll(wide);
            starts.add(atoms.size());
        }
        scaleStarts = starts.stream().mapToInt(Integer::intValue).toArray();
        size = atoms.size();
        timeM = atoms.stream().mapToDouble(Atom::timeM).toArray();
        widthM = atoms.stream().mapToDouble(Atom::widthM).toArray();
        norm = atoms.stream().mapToDouble(Atom::norm).toArray();
        double[][] exact = new double[sensor.size()][size];
        bySample = new float[sensor.size()][size];
        for (int n = 0; n < size; n++) {
            for (int j = 0; j < exact.length; j++) {
                exact[j][n] = atoms.get(n).echo()[j];
                bySample[j][n] = (float) exact[j][n];
            }
        }
        gram = new double[size][size];
        for (int n = 0; n < size; n++) {
            VectorOps.addRows(gram[n], atoms.get(n).echo(), exact, exact.length);
        }
    }

    /** R(s) = exp(s^2 width^2 / 2 - s time) */
    private static List<Atom> scale(Sensor sensor, double widthM, double spacingM) {
        LaplaceGrid grid = sensor.grid();
        ComplexSpectrum shape = new ComplexSpectrum(grid.size());
        for (int k = 0; k < grid.size(); k++) {
            Complex scaled = new Complex(grid.dampingPerM, grid.omegaPerM[k]).multiply(widthM);
            Complex value = scaled.multiply(scaled).divide(2).exp();
            shape.re[k] = value.getReal();
            shape.im[k] = value.getImaginary();
        }
        SensorRange range = sensor.range();
        ComplexSpectrum reflection = new ComplexSpectrum(grid.size());
        List<Atom> atoms = new ArrayList<>();
        // A gradient cannot begin before the record does.
        double firstM = range.earliestM() + MARGIN_WIDTHS * widthM;
        for (int i = 0; firstM + i * spacingM <= range.latestM(); i++) {
            double[] echo = new double[sensor.size()];
            grid.delay(firstM + i * spacingM, 1, reflection);
            reflection.multiply(shape);
            sensor.render(reflection, echo);
            double norm = Math.max(MIN_NORM, Math.sqrt(VectorOps.dot(echo, echo)));
            VectorOps.scale(echo, 1 / norm);
            atoms.add(new Atom(firstM + i * spacingM, widthM, norm, echo));
        }
        return atoms;
    }

    private static double strongest(List<Atom> atoms) {
        return atoms.stream().mapToDouble(Atom::norm).max().orElse(0);
    }

    /** Writes the inner product of the data with every atom. The last array is room for the sums. */
    public void correlate(double[] data, double[] out, float[] sums) {
        Arrays.fill(sums, 0);
        int j = 0;
        for (; j + 3 < data.length; j += 4) {
            add(sums, (float) data[j], (float) data[j + 1], (float) data[j + 2], (float) data[j + 3], j);
        }
        for (int n = 0; n < size; n++) {
            out[n] = sums[n];
        }
        for (; j < data.length; j++) {
            for (int n = 0; n < size; n++) {
                out[n] += data[j] * bySample[j][n];
            }
        }
    }

    private void add(float[] sums, float a, float b, float c, float d, int from) {
        float[] first = bySample[from];
        float[] second = bySample[from + 1];
        float[] third = bySample[from + 2];
        float[] fourth = bySample[from + 3];
        for (int n = 0; n < sums.length; n++) {
            sums[n] += a * first[n] + b * second[n] + c * third[n] + d * fourth[n];
        }
    }

    /** The inner product of two atoms. */
    public double overlap(int first, int second) {
        return gram[first][second];
    }

    /** The norm of the atom that is most like a given transition. */
    public double normAt(double atM, double width) {
        int scale = 0;
        while (scale + 2 < scaleStarts.length && widthM[scaleStarts[scale + 1]] < Math.sqrt(WIDTH_RATIO) * width) {
            scale++;
        }
        int first = scaleStarts[scale];
        int last = scaleStarts[scale + 1] - 1;
        double share = last == first ? 0 : (atM - timeM[first]) / (timeM[last] - timeM[first]);
        return norm[first + (int) Math.round(VectorOps.clamp(share, 0, 1) * (last - first))];
    }
}
