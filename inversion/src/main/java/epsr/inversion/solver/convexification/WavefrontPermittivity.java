package epsr.inversion.solver.convexification;

import epsr.inversion.solver.GlobalSolution;
import epsr.inversion.solver.StepResponse;

/**
 * Reads the permittivity off the field's front. With {@code R[i]} the reflection coefficient of node {@code i}, this is
 * the grid's exact form of {@code phi'' + r phi = 0} for {@code phi = eps^(1/4)}:
 *
 * <pre>
 * (1 - R[i-1]) (1 + R[i]) = a[i],     n[i] = n[i-1] (1 - R[i]) / (1 + R[i]),     n[0] = 1,     R[0] = 0
 * </pre>
 */
final class WavefrontPermittivity {
    /** An index this many times beyond its bounds is a total reflection, or data that no medium gives. */
    private static final double BEYOND_BOUNDS = 2;

    /** Keeps the index finite at a total reflection. */
    private static final double MAX_REFLECTION = 0.999;

    private final double[] depthM;
    private final double[] eps;

    WavefrontPermittivity(int capacity) {
        depthM = new double[capacity];
        eps = new double[capacity];
    }

    /** Reads at most this many rows, and returns how many it read: it stops where nothing deeper is wanted or seen. */
    int read(TriangularGrid q, int rows, double stepM, StepResponse response) {
        double least = Math.sqrt(response.epsMin);
        double most = Math.sqrt(response.epsMax);
        double reflection = 0;
        double index = 1;
        double bounded = 1;
        eps[0] = 1;
        for (int i = 1; i < rows; i++) {
            reflection = q.coefficient(i) / (1 - reflection) - 1;
            if (Double.isNaN(reflection)) {
                return i;
            }
            reflection = Math.max(-MAX_REFLECTION, Math.min(MAX_REFLECTION, reflection));
            index *= (1 - reflection) / (1 + reflection);
            depthM[i] = depthM[i - 1] + stepM / (2 * bounded);
            bounded = Math.max(least, Math.min(most, index));
            eps[i] = Math.max(response.epsMin, Math.min(response.epsMax, index * index));
            if (depthM[i] > response.depthM || index > BEYOND_BOUNDS * most || index < least / BEYOND_BOUNDS) {
                return i + 1;
            }
        }
        return rows;
    }

    void write(int rows, GlobalSolution solution) {
        for (int i = 0; i < rows; i++) {
            solution.add(depthM[i], eps[i]);
        }
    }
}
