package epsr.inversion.solver.galerkin;

import epsr.inversion.solver.Budget;
import epsr.inversion.solver.GlobalSolution;

/**
 * Projected Gauss-Newton. A cell couples two points, so each step is block tridiagonal. Where a step fails, the next is
 * damped in the ball's own norm, which turns it toward a step of gradient projection, and that always descends.
 */
public final class SeriesGaussNewton implements Minimiser {
    /** A step that fails at this share of its length is damped instead. */
    private static final double SHORTEST_STEP = 0.25;

    private static final double DAMPING_FACTOR = 10;

    private final SeriesFunctional functional;
    private final int maxIterations;
    private final BlockTridiagonal normal;
    private final double[][] upper;
    private final double[][] lower;
    private final double[][] step;
    private final double[][] trial;

    /** The step pays this many times the penalty for its own length. */
    private double damping;

    /** How much the step would lower J if the residuals were linear. */
    private double promised;

    public SeriesGaussNewton(SeriesFunctional functional, int maxIterations) {
        this.functional = functional;
        this.maxIterations = maxIterations;
        normal = new BlockTridiagonal(functional.grid.maxCells + 1, functional.unknowns);
        upper = new double[functional.unknowns][functional.rows];
        lower = new double[functional.unknowns][functional.rows];
        step = functional.newCoefficients();
        trial = functional.newCoefficients();
    }

    @Override
    public void minimise(double[][] q, double tolerance, Budget budget, GlobalSolution log) {
        functional.ball.project(q);
        double value = functional.evaluate(q, budget);
        damping = 0;
        for (int iteration = 0; iteration < maxIterations && findStep(q, budget); iteration++) {
            // No undamped step could promise more than this.
            boolean settled = !(promised * (1 + damping) > tolerance * value);
            double lowered = descend(q, value, budget);
            log.iterated(lowered < value ? 1 - lowered / value : 0);
            value = lowered;
            if (settled) {
                return;
            }
        }
    }

    /** Returns false if time ran out. */
    private boolean findStep(double[][] q, Budget budget) {
        promised = 0;
        for (int cell = 0; cell < functional.grid.cells(); cell++) {
            if (budget.expired()) {
                return false;
            }
            assemble(cell);
            if (cell > 0) {
                for (int d = 0; d < functional.unknowns; d++) {
                    step[cell][d] = -functional.halfGradient(q, cell, d);
                }
                normal.eliminate(cell, step);
                for (double part : step[cell]) {
                    promised += part * part;
                }
            }
        }
        normal.substitute(functional.grid.cells(), step);
        return true;
    }

    /** Completes the block of the cell's upper point, and starts that of its lower point. */
    private void assemble(int cell) {
        double weight = functional.weight(cell);
        double[][] top = normal.diagonal[cell];
        double[][] bottom = normal.diagonal[cell + 1];
        double[][] coupling = normal.below[cell];
        for (int a = 0; a < functional.unknowns; a++) {
            double[] upperA = upper[a];
            double[] lowerA = lower[a];
            functional.derivatives(cell, a, upperA, lowerA);
            for (int b = 0; b <= a; b++) {
                double[] upperB = upper[b];
                double[] lowerB = lower[b];
                double uu = 0;
                double ll = 0;
                double lu = 0;
                double ul = 0;
                for (int row = 0; row < upperA.length; row++) {
                    uu += upperA[row] * upperB[row];
                    ll += lowerA[row] * lowerB[row];
                    lu += lowerA[row] * upperB[row];
                    ul += upperA[row] * lowerB[row];
                }
                double stiffness = a == b ? (1 + damping) * functional.stiffness(cell) : 0;
                top[a][b] = (cell > 0 ? top[a][b] : 0) + weight * uu + stiffness;
                bottom[a][b] = weight * ll + stiffness;
                coupling[a][b] = weight * lu - stiffness;
                coupling[b][a] = weight * ul - stiffness;
            }
        }
    }

    /** Moves by the longest of the halved steps that lowers the value, and returns the new value; else the old. */
    private double descend(double[][] q, double value, Budget budget) {
        for (double length = 1; length >= SHORTEST_STEP && !budget.expired(); length /= 2) {
            for (int i = 0; i <= functional.grid.cells(); i++) {
                for (int d = 0; d < functional.unknowns; d++) {
                    trial[i][d] = q[i][d] + length * step[i][d];
                }
            }
            functional.ball.project(trial);
            double tried = functional.evaluate(trial, budget);
            if (tried < value) {
                functional.grid.copy(trial, q);
                damping = length == 1 ? damping / DAMPING_FACTOR : (1 + damping) / length;
                return tried;
            }
        }
        damping = (1 + damping) * DAMPING_FACTOR * DAMPING_FACTOR;
        functional.evaluate(q, budget);
        return value;
    }
}
