package epsr.inversion.solver.laguerre;

import epsr.inversion.solver.Budget;
import epsr.inversion.solver.GlobalSolution;
import epsr.inversion.solver.galerkin.Minimiser;
import epsr.inversion.solver.galerkin.SeriesFunctional;

/**
 * Proximal block alternating minimisation. A sweep takes each coefficient {@code q_k(x)} in turn, holds the others, and
 * lowers {@code J + L |(q_k - old q_k)'|^2} by one Gauss-Newton step, which is a tridiagonal system. Between
 * sweeps it extrapolates with Nesterov's momentum, for as long as that lowers J.
 */
final class AlternatingMinimisation implements Minimiser {
    /** A step that fails at a thousandth of its length is not a descent. */
    private static final int MAX_HALVINGS = 10;

    /** One sweep may gain as little as this share of what is left to gain. */
    private static final double SWEEP_SHARE = 1e-3;

    private final SeriesFunctional functional;
    private final int maxSweeps;
    private final double proximal;
    private final double[] upper;
    private final double[] lower;
    private final double[] pivot;
    private final double[] coupling;
    private final double[] change;
    private final double[][] previous;
    private final double[][] trial;

    AlternatingMinimisation(SeriesFunctional functional, int maxSweeps, double proximal) {
        this.functional = functional;
        this.maxSweeps = maxSweeps;
        this.proximal = proximal;
        upper = new double[functional.rows];
        lower = new double[functional.rows];
        pivot = new double[functional.grid.maxCells + 1];
        coupling = new double[functional.grid.maxCells];
        change = new double[functional.grid.maxCells + 1];
        previous = functional.newCoefficients();
        trial = functional.newCoefficients();
    }

    @Override
    public void minimise(double[][] q, double tolerance, Budget budget, GlobalSolution log) {
        functional.ball.project(q);
        functional.grid.copy(q, previous);
        double value = functional.evaluate(q, budget);
        for (int sweep = 0, run = 0; sweep < maxSweeps; sweep++) {
            double before = value;
            double momentum = run / (run + 3.0);
            value = sweepFromAhead(q, momentum, budget);
            if (value < before) {
                functional.grid.copy(q, previous);
                functional.grid.copy(trial, q);
                run++;
            } else {
                value = before;
                run = 0;
            }
            if (budget.expired()) {
                return;
            }
            log.iterated(1 - value / before);
            if (!(value < before * (1 - SWEEP_SHARE * tolerance)) && momentum == 0) {
                return;
            }
        }
    }

    /** Leaves in the trial a sweep from {@code q + momentum (q - previous)}, and returns its J: infinite if cut short. */
    private double sweepFromAhead(double[][] q, double momentum, Budget budget) {
        for (int i = 0; i <= functional.grid.cells(); i++) {
            for (int k = 0; k < functional.unknowns; k++) {
                trial[i][k] = q[i][k] + momentum * (q[i][k] - previous[i][k]);
            }
        }
        double value = functional.evaluate(trial, budget);
        for (int k = 0; k < functional.unknowns; k++) {
            if (budget.expired()) {
                return Double.POSITIVE_INFINITY;
            }
            findChange(trial, k);
            value = descend(trial, k, value);
        }
        return functional.ball.project(trial) ? functional.evaluate(trial, budget) : value;
    }

    private void findChange(double[][] q, int k) {
        for (int i = 0; i < functional.grid.cells(); i++) {
            functional.derivatives(i, k, upper, lower);
            double uu = 0;
            double ll = 0;
            double ul = 0;
            for (int row = 0; row < upper.length; row++) {
                uu += upper[row] * upper[row];
                ll += lower[row] * lower[row];
                ul += upper[row] * lower[row];
            }
            double weight = functional.weight(i);
            double stiffness = functional.stiffness(i) + proximal / functional.grid.width(i);
            pivot[i + 1] = weight * ll + stiffness;
            coupling[i] = weight * ul - stiffness;
            if (i > 0) {
                double multiplier = i > 1 ? coupling[i - 1] / pivot[i - 1] : 0;
                pivot[i] += weight * uu + stiffness - multiplier * coupling[i - 1];
                change[i] = -functional.halfGradient(q, i, k) - multiplier * change[i - 1];
            }
        }
        change[functional.grid.cells()] = 0;
        for (int i = functional.grid.cells() - 1; i > 0; i--) {
            change[i] = (change[i] - coupling[i] * change[i + 1]) / pivot[i];
        }
    }

    /** Makes the change, takes half of it back for as long as the proximal objective is no lower, and returns J. */
    private double descend(double[][] q, int k, double value) {
        double distance = 0;
        for (int i = 0; i < functional.grid.cells(); i++) {
            double rise = change[i + 1] - change[i];
            distance += proximal * rise * rise / functional.grid.width(i);
        }
        double tried = functional.shift(q, k, change);
        for (int halving = 0; halving < MAX_HALVINGS && tried + distance > value; halving++) {
            for (int i = 1; i < functional.grid.cells(); i++) {
                change[i] *= halving == 0 ? -0.5 : 0.5;
            }
            distance /= 4;
            tried = functional.shift(q, k, change);
        }
        return tried;
    }
}
