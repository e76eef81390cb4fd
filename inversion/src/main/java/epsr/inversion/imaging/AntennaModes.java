package epsr.inversion.imaging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The few orthonormal combinations of many antennas that matter within a region. A region a few wavelengths wide has far
 * fewer of them than there are antennas, and the forward solver runs once for each.
 */
final class AntennaModes {
    /** Samples to a wavelength, and at least to a side, that tell the antennas' fields apart. */
    private static final int SAMPLES_PER_WAVELENGTH = 4;

    private static final int MIN_SAMPLES = 8;

    private final AntennaSet antennas;
    private final List<ComplexVector> basis = new ArrayList<>();
    private @Nullable CellGrid cachedGrid;
    private ComplexVector[] cachedFields = {};

    /** Takes the strongest combination that is left, until what is left is below a share of the whole, or there are enough. */
    AntennaModes(AntennaSet antennas, ImageRegion region, double tolerance, int most, ImagingClock clock) {
        this.antennas = antennas;
        double stepM = Math.min(antennas.space.wavelengthM() / SAMPLES_PER_WAVELENGTH, region.longestM() / MIN_SAMPLES);
        ComplexVector[] columns = Arrays.stream(CellGrid.covering(region, stepM).centresM())
                .map(place -> antennas.fieldsAt(place, stepM).normalised())
                .toArray(ComplexVector[]::new);
        double goal = tolerance * tolerance * columns.length;
        while (basis.size() < Math.min(most, antennas.count()) && ComplexVector.energy(columns) > goal) {
            clock.check();
            ComplexVector pivot = Arrays.stream(columns)
                    .max(Comparator.comparingDouble(ComplexVector::energy))
                    .orElseThrow();
            // One step of the power method turns the largest column towards the leading singular vector.
            ComplexVector mode = new ComplexVector(antennas.count());
            for (ComplexVector column : columns) {
                double[] along = column.inner(pivot);
                mode.add(along[0], along[1], column);
            }
            basis.forEach(mode::deflate);
            ComplexVector unit = mode.normalised();
            basis.add(unit);
            Arrays.stream(columns).forEach(column -> column.deflate(unit));
        }
    }

    int count() {
        return basis.size();
    }

    /** Each mode's incident field on a grid. The caller must not change them. */
    ComplexVector[] fields(CellGrid grid) {
        if (!grid.equals(cachedGrid)) {
            double[][] centres = grid.centresM();
            cachedFields = ComplexVector.zeros(count(), centres.length);
            for (int a = 0; a < antennas.count(); a++) {
                ComplexVector field = antennas.fieldOf(a, centres, grid.stepM);
                for (int m = 0; m < count(); m++) {
                    cachedFields[m].add(basis.get(m).re[a], -basis.get(m).im[a], field);
                }
            }
            cachedGrid = grid;
        }
        return cachedFields;
    }

    /** From a vector for each mode to one for each antenna. */
    ComplexVector[] expand(ComplexVector[] byMode) {
        ComplexVector[] byAntenna = ComplexVector.zeros(antennas.count(), byMode[0].size());
        for (int a = 0; a < byAntenna.length; a++) {
            for (int m = 0; m < count(); m++) {
                byAntenna[a].add(basis.get(m).re[a], basis.get(m).im[a], byMode[m]);
            }
        }
        return byAntenna;
    }

    /** The adjoint of {@link #expand}. */
    ComplexVector[] project(ComplexVector[] byAntenna) {
        ComplexVector[] byMode = ComplexVector.zeros(count(), byAntenna[0].size());
        for (int a = 0; a < byAntenna.length; a++) {
            for (int m = 0; m < count(); m++) {
                byMode[m].add(basis.get(m).re[a], -basis.get(m).im[a], byAntenna[a]);
            }
        }
        return byMode;
    }

    /** From a value for each mode to one for each antenna. */
    ComplexVector values(ComplexVector coefficients) {
        ComplexVector values = new ComplexVector(antennas.count());
        for (int m = 0; m < count(); m++) {
            values.add(coefficients.re[m], coefficients.im[m], basis.get(m));
        }
        return values;
    }

    /** The adjoint of {@link #values}. */
    ComplexVector coefficients(ComplexVector values) {
        ComplexVector coefficients = new ComplexVector(count());
        for (int m = 0; m < count(); m++) {
            double[] along = basis.get(m).inner(values);
            coefficients.set(m, along[0], along[1]);
        }
        return coefficients;
    }
}
