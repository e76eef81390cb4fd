package epsr.inversion.solver.convexification;

import static epsr.inversion.solver.convexification.TriangularGrid.FIRST_UNKNOWN;

import epsr.inversion.optim.VectorOps;
import epsr.inversion.solver.Budget;
import epsr.inversion.solver.GlobalSolution;
import epsr.inversion.solver.GlobalSolver;
import epsr.inversion.solver.SolverParameters;
import epsr.inversion.solver.StepResponse;

/**
 * The time-domain convexification of Smirnov, Klibanov, Sullivan and Nguyen: the field {@code q} that minimises a
 * Carleman-weighted {@link TimeDomainFunctional} among the {@link AdmissibleFields} gives the permittivity along its wavefront.
 */
public final class Convexification implements GlobalSolver {
    /** The fewest rows that hold one interface with air on either side. */
    private static final int MIN_ROWS = 8;

    private static final int MIN_ROWS_IN_HASTE = 32;

    /** Steps kept after the last echo, so that its own interface is inside the triangle. */
    private static final int MARGIN = 4;

    /** The finest step worth taking, as the phase that the highest measured wavenumber turns through in it. */
    private static final double FINEST_PHASE = 0.25;

    /** The budget needed for each squared row: several times a solve's cost, as the other stages need time too. */
    private static final double NS_PER_SQUARED_ROW = 40;

    /** After a step that moves the front by less than this share of the data's peak, the penalty enters the steps. */
    private static final double NEAR = 0.02;

    /** The field sought. A test may overwrite its unknown rows between {@link #start} and {@link #minimise}. */
    final TriangularGrid q;

    private final int maxRows;
    private final int maxIterations;
    private final double tolerance;
    private final double radiusOverData;
    private final TimeDomainFunctional functional;
    private final AdmissibleFields ball;
    private final FieldGaussNewton gaussNewton;
    private final WavefrontPermittivity front;
    private double stepM;
    private double dataPeak;

    public Convexification(int capacity, SolverParameters parameters) {
        double lambda = parameters.get("lambda", 2, 0, 10);
        double alpha = parameters.get("alpha", 0.5, 0, 0.5);
        double gamma = parameters.get("gamma", 1e-8, 0, 1);
        radiusOverData = parameters.get("radius", 2, 1, 1e6);
        tolerance = parameters.get("tolerance", 1e-3, 1e-12, 0.1);
        maxIterations = (int) parameters.get("iterations", 60, 1, 10_000);
        maxRows = Math.min(capacity, (int) parameters.get("samples", 600, MIN_ROWS, StepResponse.MAX_SAMPLES));
        q = new TriangularGrid(maxRows);
        functional = new TimeDomainFunctional(maxRows, lambda, alpha, gamma);
        ball = new AdmissibleFields(maxRows);
        gaussNewton = new FieldGaussNewton(maxRows, functional, q, ball);
        front = new WavefrontPermittivity(maxRows);
    }

    @Override
    public void solve(StepResponse response, Budget budget, GlobalSolution solution) {
        start(response, budget);
        minimise(response, budget, solution);
    }

    /**
     * Chooses the grid, and returns its rows. The start is the paper's (7.8), the data carried down through empty
     * space: {@code q[i][j] = s[i + j]}, with {@code s} the increments of {@code u(0, t) = (1 + rho) / 2}.
     */
    int start(StepResponse response, Budget budget) {
        int last = (int) Math.min(response.count - 1, Math.ceil(response.lastEchoM / response.stepM) + MARGIN);
        last = Math.max(last, MIN_ROWS - 1);
        double inBand = last * response.stepM * response.highPerM / FINEST_PHASE;
        double inTime = Math.sqrt(budget.allowedNs() / NS_PER_SQUARED_ROW);
        int size = (int) Math.min(Math.min(last + 1, maxRows), Math.max(Math.min(inBand, inTime), MIN_ROWS_IN_HASTE));
        double stride = (double) last / (size - 1);
        stepM = stride * response.stepM;

        double[] data = q.rows[0];
        double before = 0;
        data[0] = 0;
        dataPeak = Double.MIN_NORMAL;
        for (int j = 1; j < size; j++) {
            // A node takes the echoes that are nearer to it than to its neighbours.
            double sample = Math.min((j + 0.5) * stride - 0.5, last);
            int k = Math.min((int) sample, last - 1);
            double rho = response.rho[k] + (sample - k) * (response.rho[k + 1] - response.rho[k]);
            data[j] = (rho - before) / 2;
            dataPeak = Math.max(dataPeak, Math.abs(data[j]));
            before = rho;
        }
        for (int i = 1; i < size; i++) {
            System.arraycopy(data, i, q.rows[i], 0, size - i);
        }
        ball.setRadius(radiusOverData * Math.sqrt(VectorOps.dot(data, data, size)));
        functional.resize(size);
        return size;
    }

    void minimise(StepResponse response, Budget budget, GlobalSolution solution) {
        boolean near = false;
        if (!budget.expired()) {
            gaussNewton.restart();
        }
        while (solution.iterations() < maxIterations && !budget.expired()) {
            int size = functional.size();
            if (!near) {
                gaussNewton.aimUnpenalised();
                near = ball.firstHeld() >= size && settledRows() == size && !budget.expired();
            }
            if (near) {
                gaussNewton.aimPenalised(budget);
            }
            int settled = settledRows();
            double largest = largestChange();
            solution.iterated(largest);
            if (near && settled == size) {
                gaussNewton.finish();
                break;
            }
            if (near) {
                gaussNewton.project();
            }
            boolean held = ball.firstHeld() < size;
            if (held && ball.firstHeld() <= settled) {
                // With the front settled above it, the row that was held back is right and the ball too small.
                ball.widen();
            }
            near = !held && (near || largest <= NEAR);
            gaussNewton.advance(budget);
            int wanted = Math.max(front.read(q, settled, stepM, response), MIN_ROWS);
            if (wanted < settled && !budget.expired()) {
                functional.resize(wanted);
                gaussNewton.restart();
            }
        }
        front.write(front.read(q, functional.size(), stepM, response), solution);
    }

    /** How many rows lie above the first whose front the step moves by more than the tolerance. */
    private int settledRows() {
        int rows = FIRST_UNKNOWN;
        while (rows < functional.size() && change(rows) <= tolerance) {
            rows++;
        }
        return rows;
    }

    private double largestChange() {
        double largest = 0;
        for (int i = FIRST_UNKNOWN; i < functional.size(); i++) {
            largest = change(i) > largest ? change(i) : largest;
        }
        return largest;
    }

    private double change(int row) {
        return Math.abs(gaussNewton.step.rows[row][0]) / dataPeak;
    }
}
