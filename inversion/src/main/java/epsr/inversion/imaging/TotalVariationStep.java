package epsr.inversion.imaging;

import java.util.Arrays;

/**
 * The contrast that best explains linearised data, with few edges and no permittivity below 1:
 *
 * <pre>minimise (c - c0)' N (c - c0) / 2 + g' (c - c0) + penalty * sum |grad c|   over c &gt;= 0</pre>
 *
 * by Beck and Teboulle's accelerated proximal gradient (FISTA), with the penalty's dual carried from step to step.
 */
final class TotalVariationStep {
    /** The price, in noise variances, of an edge of unit contrast one wavelength long. */
    private static final double EDGE_PRICE = 100;

    private static final int STEPS = 250;
    private static final int DUAL_STEPS = 2;

    /** Steps of the power method for N's norm, and the margin for what they leave. */
    private static final int POWER_STEPS = 8;

    private static final float NORM_MARGIN = 1.15f;

    private final CellGrid grid;
    private final float[][] normal;
    private final float[][] dual;
    private final int[][] next;
    private final float norm;

    TotalVariationStep(CellGrid grid, float[][] normal) {
        this.grid = grid;
        this.normal = normal;
        int size = grid.size();
        dual = new float[grid.dimensions][size];
        next = new int[grid.dimensions][size];
        for (int axis = 0; axis < grid.dimensions; axis++) {
            int along = axis;
            // Beyond the last cell stands one more, which is always empty.
            Arrays.setAll(
                    next[axis],
                    cell -> grid.index(cell, along) + 1 < grid.count(along) ? cell + grid.stride(along) : size);
        }
        float[] vector = new float[size];
        for (int cell = 0; cell < size; cell++) {
            vector[cell] = normal[cell][cell] * (1 + (float) Math.cos((double) cell * cell));
        }
        double length = 0;
        for (int step = 0; step < POWER_STEPS; step++) {
            float[] unit = new float[size];
            BornOperator.add(unit, (float) (1 / Math.sqrt(BornOperator.energy(vector))), vector);
            vector = multiply(unit);
            length = Math.sqrt(BornOperator.energy(vector));
        }
        norm = NORM_MARGIN * (float) length;
    }

    /** N and g are those of data whose noise has the given variance. */
    float[] solve(float[] start, float[] gradient, double variance, double wavelengthM, ImagingClock clock) {
        if (!(norm > 0 && variance > 0)) {
            return start;
        }
        float weight = (float) (EDGE_PRICE * variance * grid.stepM / wavelengthM / norm);
        float[] offset = gradient.clone();
        BornOperator.add(offset, -1, multiply(start));
        float[] x = start;
        float[] ahead = start;
        for (int step = 0; step < STEPS; step++) {
            clock.check();
            float[] target = ahead.clone();
            ComplexVector.add(target, -1 / norm, multiply(ahead), -1 / norm, offset);
            float[] previous = x;
            x = denoise(target, weight);
            float momentum = step / (step + 3f);
            ahead = x.clone();
            ComplexVector.add(ahead, momentum, x, -momentum, previous);
        }
        return x;
    }

    private float[] multiply(float[] x) {
        float[] product = new float[x.length];
        for (int cell = 0; cell < x.length; cell++) {
            if (x[cell] != 0) {
                BornOperator.add(product, x[cell], normal[cell]);
            }
        }
        return product;
    }

    /** Moves towards the x &gt;= 0 that minimises |x - target|^2 / 2 + weight * sum |grad x|. */
    private float[] denoise(float[] target, float weight) {
        float rate = 1 / (4 * grid.dimensions * weight);
        for (int step = 0; ; step++) {
            float[] x = Arrays.copyOf(target, target.length + 1);
            for (int axis = 0; axis < dual.length; axis++) {
                for (int cell = 0; cell < target.length; cell++) {
                    x[cell] += weight * dual[axis][cell];
                    x[next[axis][cell]] -= weight * dual[axis][cell];
                }
            }
            for (int cell = 0; cell < target.length; cell++) {
                x[cell] = Math.max(0, x[cell]);
            }
            if (step == DUAL_STEPS) {
                return Arrays.copyOf(x, target.length);
            }
            x[target.length] = 0;
            float[] shrink = new float[target.length];
            for (int axis = 0; axis < dual.length; axis++) {
                for (int cell = 0; cell < target.length; cell++) {
                    dual[axis][cell] += rate * (x[next[axis][cell]] - x[cell]);
                    shrink[cell] += dual[axis][cell] * dual[axis][cell];
                }
            }
            for (int cell = 0; cell < target.length; cell++) {
                shrink[cell] = shrink[cell] > 1 ? 1 / (float) Math.sqrt(shrink[cell]) : 1;
            }
            for (float[] component : dual) {
                for (int cell = 0; cell < target.length; cell++) {
                    component[cell] *= shrink[cell];
                }
            }
        }
    }
}
