package epsr.inversion.solver.galerkin;

import epsr.inversion.solver.Budget;
import epsr.inversion.solver.GlobalSolution;
import epsr.inversion.solver.GlobalSolver;
import epsr.inversion.solver.SolverParameters;
import epsr.inversion.solver.StepResponse;

/**
 * What the frequency and the Laguerre convexification share: transform the echoes, minimise the weighted functional of
 * a series' coefficients, and read the permittivity from the Riccati equation. Its size is independent of the record's.
 */
public final class SeriesSolver implements GlobalSolver {
    /** The stage under the steep weight only has to find the right valley. */
    private static final double ROUGH_TOLERANCE = 0.02;

    private static final double TOLERANCE = 1e-3;

    final SeriesFunctional functional;

    /** The coefficients at each depth. Those of the last point stay zero: no echo comes from below it. */
    final double[][] q;

    private final Minimiser minimiser;
    private final double steepness;
    private final EchoWindow window;
    private final TotalReflection metal = new TotalReflection();
    private final BoundaryData boundary;
    private final QuadraticRows permittivity;
    private final double[] mean = new double[1];
    private final double[] meanJacobian;

    public SeriesSolver(
            SeriesExpansion expansion, SeriesFunctional functional, Minimiser minimiser, SolverParameters parameters) {
        this.functional = functional;
        this.minimiser = minimiser;
        q = functional.newCoefficients();
        window = new EchoWindow(parameters.get("window_m", Double.NaN, 1e-4, 1e4));
        steepness = parameters.get("steepness", 16, 1, 32);
        boundary = new BoundaryData(expansion);
        permittivity = QuadraticRows.permittivity(expansion);
        meanJacobian = new double[functional.unknowns];
    }

    @Override
    public void solve(StepResponse response, Budget budget, GlobalSolution solution) {
        if (pose(response, budget.allowedNs())) {
            minimise(TOLERANCE, budget, solution);
            report(response, solution);
        } else {
            solution.add(0, 1);
        }
        metal.endProfile(response, solution);
    }

    /** Sets the boundary conditions and joins them by a straight line. Returns false if there is no echo. */
    boolean pose(StepResponse response, long allowedNs) {
        metal.find(response);
        if (!window.open(response, metal.lastAbove)) {
            return false;
        }
        functional.pose(window.farIndex / window.index, allowedNs);
        boundary.coefficients(response, window, q[0]);
        functional.ball.centre(q);
        return true;
    }

    /**
     * The functional is convex on the ball only under a weight so steep that little but the top is resolved. So the
     * minimiser is found under such a weight first, and followed from there.
     */
    void minimise(double tolerance, Budget budget, GlobalSolution log) {
        if (steepness > 1) {
            functional.weigh(steepness);
            minimiser.minimise(q, ROUGH_TOLERANCE, budget, log);
        }
        functional.weigh(1);
        minimiser.minimise(q, tolerance, budget, log);
    }

    void report(StepResponse response, GlobalSolution solution) {
        DepthGrid grid = functional.grid;
        double unitM = window.durationM / window.index;
        double farEps = window.farIndex * window.farIndex;
        if (window.topM > 0) {
            solution.add(0, 1);
        }
        // Below the last echo the medium is uniform: what the series shows there is its own ringing.
        int i = 0;
        for (double timeM = 0; i < grid.cells() && timeM < window.quietM; i++) {
            permittivity.evaluate(q[i], q[i + 1], grid.width(i), window.farIndex / window.index, mean, meanJacobian);
            double eps = bounded(farEps + window.index * window.index * mean[0], response);
            solution.add(window.topM + unitM * grid.depth(i), eps);
            timeM += 2 * Math.sqrt(eps) * unitM * grid.width(i);
        }
        solution.add(window.topM + unitM * grid.depth(i), bounded(farEps, response));
    }

    private static double bounded(double eps, StepResponse response) {
        return eps > response.epsMin ? Math.min(eps, response.epsMax) : response.epsMin;
    }
}
