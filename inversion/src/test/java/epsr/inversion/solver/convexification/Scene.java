package epsr.inversion.solver.convexification;

import static epsr.inversion.solver.GlobalSolverContract.layers;

import epsr.inversion.optim.VectorOps;
import epsr.inversion.solver.Budget;
import epsr.inversion.solver.GlobalSolution;
import epsr.inversion.solver.Media;
import epsr.inversion.solver.StepResponse;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** A medium on which global convergence is tried, with all its features above {@link #DEPTH_M}. */
record Scene(String name, DoubleUnaryOperator eps) {
    static final int STARTS = 20;
    static final int SAMPLES = 200;
    static final double STEP_M = 0.02;
    static final double DEPTH_M = 0.5;

    static final List<Scene> ALL = List.of(
            new Scene("bump of 1.56", Media.bump(0.25, 0.15, 1.56)),
            new Scene("bump of 15", Media.bump(0.25, 0.2, 15)),
            new Scene("slab of 10", Media.slab(0.1, 0.2, 10)),
            new Scene("3 buried in 6", layers(0.1, 6, 0.2, 3, 0.3, 6)),
            new Scene("3 buried in 25", layers(0.05, 25, 0.15, 3, 0.3, 25)),
            new Scene("two slabs of 20", layers(0.05, 20, 0.15, 1, 0.3, 20, 0.4, 1)));

    /** Made on a grid four times finer and averaged, so that interfaces fall between the solver's nodes. */
    StepResponse response() {
        StepResponse fine = Media.stepResponse(eps, 4 * SAMPLES, STEP_M / 4);
        StepResponse response = new StepResponse(SAMPLES);
        response.count = SAMPLES;
        response.stepM = STEP_M;
        response.highPerM = Math.PI / STEP_M;
        response.lastEchoM = SAMPLES * STEP_M;
        for (int j = 4; j < 4 * SAMPLES; j++) {
            response.rho[j / 4] += fine.rho[j] / 4;
        }
        return response;
    }

    /** The mean of {@code |ln(found / true)|} over depth. */
    double error(DoubleUnaryOperator found) {
        double sum = 0;
        for (int i = 0; i < 500; i++) {
            double depthM = (i + 0.5) * DEPTH_M / 500;
            sum += Math.abs(Math.log(found.applyAsDouble(depthM) / eps.applyAsDouble(depthM)));
        }
        return sum / 500;
    }

    /**
     * Solves from a seeded field of white noise and a smooth wave, whose rows are from a tenth of the data's norm to
     * ten times it. The wilder ones start outside the ball.
     */
    static GlobalSolution solveFrom(int seed, Convexification solver, StepResponse response) {
        Budget budget = Budget.unlimited();
        int size = solver.start(response, budget);
        double[][] rows = solver.q.rows;
        double norm = Math.sqrt(VectorOps.dot(rows[0], rows[0], size)) * Math.pow(10, 2.0 * seed / (STARTS - 1) - 1);
        Random random = new Random(seed);
        double noisy = random.nextDouble();
        double down = random.nextDouble(0.3);
        double along = random.nextDouble(0.3);
        for (int i = TriangularGrid.FIRST_UNKNOWN; i < size; i++) {
            for (int j = 0; j < size - i; j++) {
                double value = noisy * random.nextGaussian() + (1 - noisy) * Math.sin(down * i + along * j);
                rows[i][j] = norm * value / Math.sqrt(size - i);
            }
        }
        GlobalSolution solution = new GlobalSolution();
        solver.minimise(response, budget, solution);
        return solution;
    }

    /** The largest relative difference in any row. */
    static double gap(GlobalSolution a, GlobalSolution b) {
        double gap = a.count == b.count ? 0 : Double.POSITIVE_INFINITY;
        for (int i = 0; i < a.count; i++) {
            gap = Math.max(gap, Math.abs(a.eps[i] / b.eps[i] - 1));
        }
        return gap;
    }
}
