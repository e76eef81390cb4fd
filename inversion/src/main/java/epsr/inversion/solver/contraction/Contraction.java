package epsr.inversion.solver.contraction;

import epsr.inversion.optim.VectorOps;
import epsr.inversion.solver.Budget;
import epsr.inversion.solver.GlobalSolution;
import epsr.inversion.solver.GlobalSolver;
import epsr.inversion.solver.SolverParameters;
import epsr.inversion.solver.StepResponse;
import java.util.Arrays;

/**
 * The Carleman contraction in travel time. It solves
 *
 * <pre>q_tautau - 2 q_taut + (n'/n)(q_tau - q_t) = 0</pre>
 *
 * by lagging the last term, from q = 1/2, and reads the refractive index n off the front q(tau, 0).
 */
public final class Contraction implements GlobalSolver {
    /** The front is positive in any real medium. This keeps that of a wild iterate so. */
    private static final double MIN_FRONT = 1e-3;

    /** The fewest nodes that hold one interface. */
    private static final int MIN_NODES = 4;

    /** A longer response is coarsened, which bounds the time of one step. */
    private static final int MAX_NODES = 512;

    /** Above any real interface in one cell, and keeps the index finite. */
    private static final double MAX_REFLECTION = 0.95;

    /** Under a strong interface the iterates overshoot by turns, so r takes this share of each change after the first. */
    private static final double RELAXATION = 0.8;

    final ContractionIterate triangle;

    private final int nodes;
    private final int maxIterations;
    private final double tolerance;
    private final double[] reflection;
    private final double[] index;

    public Contraction(int capacity, SolverParameters parameters) {
        nodes = Math.min(capacity + 1, MAX_NODES);
        // The unit of time is the one-way length of the longest record, so the same values suit every scale.
        double lambda = parameters.get("lambda", 2, 0, 20);
        double alpha = parameters.get("alpha", 0.3, 0, 0.5);
        double beta = parameters.get("beta", 1e-4, 0, 1e3);
        maxIterations = (int) parameters.get("iterations", 40, 1, 1000);
        tolerance = parameters.get("tolerance", 1e-2, 0, 1);
        triangle = new ContractionIterate(nodes, 2 * lambda / nodes, alpha, beta / ((double) nodes * nodes));
        reflection = new double[nodes];
        index = new double[nodes];
    }

    @Override
    public void solve(StepResponse response, Budget budget, GlobalSolution solution) {
        int wanted = Math.min(response.count - 1, (int) (response.lastEchoM / response.stepM) + 2);
        int stride = (wanted + nodes - 3) / (nodes - 2);
        int count = Math.max(MIN_NODES, (wanted + stride - 1) / stride + 1);
        double stepM = stride * response.stepM;
        triangle.start(response.rho, response.count, stride, count);
        Arrays.fill(reflection, 0);
        Arrays.fill(index, 1);
        for (int iteration = 0; iteration < maxIterations; iteration++) {
            triangle.step(reflection);
            if (!Double.isFinite(triangle.front(count - 1))) {
                triangle.wipe();
                break;
            }
            double change = readFront(response, count, stepM, iteration == 0 ? 1 : RELAXATION);
            solution.iterated(change);
            if (change < tolerance || budget.expired()) {
                break;
            }
        }
        solution.add(0, 1);
        double depthM = stepM / 2;
        for (int i = 1; i < count - 1; i++) {
            depthM += stepM / (2 * index[i - 1]);
            solution.add(depthM, index[i] * index[i]);
        }
    }

    /**
     * r[i] = q[i][0] / q[i+1][0] - 1 and n[i] = n[i-1] (1 + r[i]) / (1 - r[i]), with n then clipped to its bounds.
     * Returns the greatest relative change of n within the depth that is wanted.
     */
    private double readFront(StepResponse response, int count, double stepM, double relaxation) {
        double least = Math.sqrt(response.epsMin);
        double most = Math.sqrt(response.epsMax);
        double free = 1;
        double depthM = 0;
        double change = 0;
        for (int i = 1; i < count - 1; i++) {
            double upper = VectorOps.clamp(triangle.front(i), MIN_FRONT, Double.MAX_VALUE);
            double lower = VectorOps.clamp(triangle.front(i + 1), MIN_FRONT, Double.MAX_VALUE);
            double r = VectorOps.clamp(upper / lower - 1, -MAX_REFLECTION, MAX_REFLECTION);
            free *= (1 + r) / (1 - r);
            double n = VectorOps.clamp(free, least, most);
            double speed = 1 / n;
            depthM += stepM / 2 * speed;
            double moved = Math.abs(n - index[i]) * speed;
            if (moved > change && depthM <= response.depthM) {
                change = moved;
            }
            index[i] = n;
            reflection[i] += relaxation * ((n - index[i - 1]) / (n + index[i - 1]) - reflection[i]);
        }
        return change;
    }
}
