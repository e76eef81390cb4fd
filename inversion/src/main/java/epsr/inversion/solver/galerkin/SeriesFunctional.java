package epsr.inversion.solver.galerkin;

import epsr.inversion.solver.Budget;

/**
 * The Carleman-weighted functional of the coefficients {@code q[point][unknown]}, by the midpoint rule:
 *
 * <pre>J(q) = integral over (0, b) of exp(-2 lambda x / b) |A q' + n_far B q + q.C.q / 2|^2 + alpha |q'|^2</pre>
 *
 * The first and last points hold the boundary conditions. It remembers the residuals of the last {@code q} it saw.
 */
public final class SeriesFunctional {
    /** Fewer cells cannot follow a slab. */
    private static final int MIN_CELLS = 10;

    /** A minimisation takes about this long for each cell and cube of the unknowns, on a desktop core. */
    private static final double NOMINAL_NS = 14;

    /** The rest of the budget is for the other stages. */
    private static final double SHARE_OF_ALLOWANCE = 0.4;

    public final DepthGrid grid;
    public final AdmissibleCoefficients ball;
    public final int unknowns;
    public final int rows;

    private final QuadraticRows system;
    private final SeriesSettings tuning;
    private final double[] weight;
    private final double[][] residual;
    private final double[][] jacobian;
    private double farIndex = 1;

    public SeriesFunctional(SeriesExpansion expansion, SeriesSettings tuning) {
        this.system = QuadraticRows.equations(expansion);
        this.tuning = tuning;
        this.unknowns = system.unknowns;
        this.rows = system.rows;
        grid = new DepthGrid(tuning.cells());
        ball = new AdmissibleCoefficients(grid, tuning.radius());
        weight = new double[grid.maxCells];
        residual = new double[grid.maxCells][rows];
        jacobian = new double[grid.maxCells][unknowns * rows];
    }

    /** Room for the coefficients on the finest grid. */
    public double[][] newCoefficients() {
        return new double[grid.maxCells + 1][unknowns];
    }

    /** Starts a new trace, on as fine a grid as the budget affords. */
    void pose(double newFarIndex, long allowedNs) {
        farIndex = newFarIndex;
        double affordable = SHARE_OF_ALLOWANCE * allowedNs / (NOMINAL_NS * unknowns * unknowns * unknowns);
        grid.divide(
                tuning.fixedCells() ? grid.maxCells : (int) Math.min(Math.max(affordable, MIN_CELLS), grid.maxCells));
    }

    /** Sets the weight's exponent to a multiple of lambda. */
    void weigh(double steepness) {
        double rate = steepness * tuning.lambda() / DepthGrid.DEPTH;
        for (int i = 0; i < grid.cells(); i++) {
            weight[i] = grid.width(i) * Math.exp(-rate * (grid.depth(i) + grid.depth(i + 1)));
        }
    }

    /** What multiplies a cell's squared residuals. */
    public double weight(int cell) {
        return weight[cell];
    }

    /** What multiplies the squared rise of an unknown across a cell. */
    public double stiffness(int cell) {
        return tuning.alpha() / grid.width(cell);
    }

    /** Returns J, or infinity if time ran out. */
    public double evaluate(double[][] q, Budget budget) {
        double sum = 0;
        for (int i = 0; i < grid.cells(); i++) {
            if (budget.expired()) {
                return Double.POSITIVE_INFINITY;
            }
            system.evaluate(q[i], q[i + 1], grid.width(i), farIndex, residual[i], jacobian[i]);
            sum += cost(q, i);
        }
        return sum;
    }

    /** Adds {@code change[point]} to one unknown and returns J, for far less work than a new evaluation. */
    public double shift(double[][] q, int unknown, double[] change) {
        for (int i = 0; i <= grid.cells(); i++) {
            q[i][unknown] += change[i];
        }
        double[] slice = system.quadratic[unknown];
        double sum = 0;
        for (int i = 0; i < grid.cells(); i++) {
            double middle = (change[i] + change[i + 1]) / 2;
            double slope = (change[i + 1] - change[i]) / grid.width(i);
            double[] derivative = jacobian[i];
            for (int row = 0, k = unknown * rows; row < rows; row++, k++) {
                residual[i][row] += slope * system.ofSlope[k] + middle * (derivative[k] + middle * slice[k] / 2);
            }
            for (int k = 0; k < derivative.length; k++) {
                derivative[k] += middle * slice[k];
            }
            sum += cost(q, i);
        }
        return sum;
    }

    private double cost(double[][] q, int cell) {
        double misfit = 0;
        for (double value : residual[cell]) {
            misfit += value * value;
        }
        double rise = 0;
        for (int d = 0; d < unknowns; d++) {
            double step = q[cell + 1][d] - q[cell][d];
            rise += step * step;
        }
        return weight[cell] * misfit + stiffness(cell) * rise;
    }

    /** The derivatives of a cell's residuals with respect to one unknown at the cell's upper and lower point. */
    public void derivatives(int cell, int unknown, double[] upper, double[] lower) {
        double perWidth = 1 / grid.width(cell);
        for (int row = 0, k = unknown * rows; row < rows; row++, k++) {
            upper[row] = jacobian[cell][k] / 2 - system.ofSlope[k] * perWidth;
            lower[row] = jacobian[cell][k] / 2 + system.ofSlope[k] * perWidth;
        }
    }

    /** Half the derivative of J with respect to one unknown at an inner point. */
    public double halfGradient(double[][] q, int point, int unknown) {
        return pull(q, point - 1, unknown, 1) + pull(q, point, unknown, -1);
    }

    private double pull(double[][] q, int cell, int unknown, int side) {
        double perWidth = side / grid.width(cell);
        double sum = 0;
        for (int row = 0, k = unknown * rows; row < rows; row++, k++) {
            sum += residual[cell][row] * (jacobian[cell][k] / 2 + system.ofSlope[k] * perWidth);
        }
        return weight[cell] * sum + tuning.alpha() * perWidth * (q[cell + 1][unknown] - q[cell][unknown]);
    }
}
