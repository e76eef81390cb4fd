package epsr.inversion.solver;

import java.util.Arrays;
import java.util.List;

/**
 * A global solver's answer: the permittivity at increasing depths below the origin, each value holding down to the next
 * depth. A workspace, overwritten for each trace.
 */
public final class GlobalSolution {
    /** Iterations beyond this are counted, but their changes are not kept for display. */
    private static final int MAX_HISTORY = 512;

    public final double[] depthM = new double[StepResponse.MAX_SAMPLES];
    public final double[] eps = new double[StepResponse.MAX_SAMPLES];
    public int count;

    private final double[] history = new double[MAX_HISTORY];
    private int iterations;

    /** Forgets the last trace. */
    public void clear() {
        count = 0;
        iterations = 0;
    }

    /** Appends a point. The first lies at depth zero. */
    public void add(double atDepthM, double value) {
        depthM[count] = atDepthM;
        eps[count++] = value;
    }

    /** Counts an iteration, with the relative change that it made. */
    public void iterated(double change) {
        if (iterations < MAX_HISTORY) {
            history[iterations] = change;
        }
        iterations++;
    }

    public int iterations() {
        return iterations;
    }

    public List<Double> history() {
        return Arrays.stream(history, 0, Math.min(iterations, MAX_HISTORY))
                .boxed()
                .toList();
    }
}
