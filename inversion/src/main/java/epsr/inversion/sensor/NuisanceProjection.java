package epsr.inversion.sensor;

import epsr.inversion.optim.VectorOps;
import java.util.Arrays;

/** Shapes that a trace may hold in any amount. They are projected out of the data and of the model alike. */
final class NuisanceProjection {
    /** In a shorter trace a parabola is too like an echo to be taken out. */
    private static final int MIN_QUADRATIC_SIZE = 48;

    private final double[][] basis;

    private NuisanceProjection(double[][] basis) {
        this.basis = basis;
    }

    /** An offset and a slow drift: polynomials up to the second degree, or the first in a short trace. */
    static NuisanceProjection drift(int size) {
        NuisanceProjection drift = new NuisanceProjection(new double[0][]);
        for (int degree = 0; degree <= (size < MIN_QUADRATIC_SIZE ? 1 : 2); degree++) {
            double[] shape = new double[size];
            for (int j = 0; j < size; j++) {
                shape[j] = Math.pow(2.0 * j / size - 1, degree);
            }
            drift = drift.with(shape);
        }
        return drift;
    }

    NuisanceProjection with(double[] shape) {
        double[] unit = shape.clone();
        remove(unit);
        VectorOps.scale(unit, 1 / Math.sqrt(VectorOps.dot(unit, unit)));
        double[][] more = Arrays.copyOf(basis, basis.length + 1);
        more[basis.length] = unit;
        return new NuisanceProjection(more);
    }

    void remove(double[] data) {
        for (double[] unit : basis) {
            VectorOps.add(data, -VectorOps.dot(unit, data), unit);
        }
    }

    /** As above for two traces, at little more than the price of one. The last two arguments are room for their amounts. */
    void remove(double[] first, double[] second, double[] inFirst, double[] inSecond) {
        VectorOps.dots(first, second, basis, basis.length, inFirst, inSecond);
        VectorOps.scale(inFirst, -1);
        VectorOps.scale(inSecond, -1);
        VectorOps.addRows(first, inFirst, basis, basis.length);
        VectorOps.addRows(second, inSecond, basis, basis.length);
    }

    int shapes() {
        return basis.length;
    }
}
