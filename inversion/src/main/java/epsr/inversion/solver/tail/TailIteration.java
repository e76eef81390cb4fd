package epsr.inversion.solver.tail;

import epsr.inversion.solver.Budget;
import epsr.inversion.solver.GlobalSolution;
import epsr.inversion.solver.GlobalSolver;
import epsr.inversion.solver.SolverParameters;
import epsr.inversion.solver.StepResponse;
import epsr.inversion.solver.galerkin.TotalReflection;
import java.util.Arrays;

/**
 * Kuzhuget's layer stripping in pseudo-frequency, from backscatter alone. Each sweep starts from a tail, the forward
 * solution in the medium found so far, strips the layers down to the lowest pseudo-frequency, and reads a new medium
 * off the result. The first tail is that of the bare half-space in which the response ends.
 */
public final class TailIteration implements GlobalSolver {
    /** Fewer cells cannot follow a slab. */
    private static final int MIN_CELLS = 16;

    /** The budget needed for each cell of each layer of each sweep: several times its cost, as others need time. */
    private static final double NS_PER_CELL = 40;

    private final int maxCells;
    private final int maxSweeps;
    private final double highest;
    private final double lowest;
    private final double momentum;
    private final double tolerance;
    private final TotalReflection metal = new TotalReflection();
    private final EchoLaplaceTransform transform = new EchoLaplaceTransform();
    private final LayerStripping stripping;

    /** {@code s dx} and the datum at the foot of each layer. */
    private final double[] cellPhase;

    private final double[] data;
    private final double[] eps;

    /** The medium of the next tail: the latest one, carried on in the direction in which it last moved. */
    private final double[] ahead;

    public TailIteration(int capacity, SolverParameters parameters) {
        maxCells = (int) parameters.get("cells", 48, MIN_CELLS, 512);
        int layers = (int) parameters.get("layers", 8, 2, 32);
        maxSweeps = (int) parameters.get("sweeps", 200, 1, 10_000);
        highest = parameters.get("s_high", 24, 4, 64);
        lowest = parameters.get("s_low", 2, 0.1, 3);
        momentum = parameters.get("momentum", 0.95, 0, 0.999);
        tolerance = parameters.get("tolerance", 1e-4, 1e-12, 0.1);
        double mu = parameters.get("mu", 1, 0, 2);
        double epsilon = parameters.get("epsilon", 0.05, 0, 10);
        stripping = new LayerStripping(maxCells, layers, mu, epsilon);
        cellPhase = new double[layers];
        data = new double[layers];
        eps = new double[maxCells];
        ahead = new double[maxCells];
    }

    @Override
    public void solve(StepResponse response, Budget budget, GlobalSolution solution) {
        solution.add(0, 1);
        metal.find(response);
        if (transform.open(response, metal.lastAbove)) {
            iterate(response, budget, solution);
        }
        metal.endProfile(response, solution);
    }

    private void iterate(StepResponse response, Budget budget, GlobalSolution solution) {
        double affordable = budget.allowedNs() / (NS_PER_CELL * data.length * maxSweeps);
        int cells = (int) Math.min(maxCells, Math.max(MIN_CELLS, affordable));
        double cellM = transform.lengthM() / cells;
        double farIndex = transform.farIndex(response);

        // The layers shrink geometrically, since the depth that a pseudo-frequency sees goes as its inverse.
        double sPerM = Math.min(highest, cells / 2.0) / transform.travelM(response);
        double ratio = Math.pow(lowest / (sPerM * transform.travelM(response)), 1.0 / data.length);
        double tailPhase = sPerM * cellM;
        for (int n = 0; n < data.length; n++) {
            sPerM *= ratio;
            cellPhase[n] = sPerM * cellM;
            data[n] = transform.admittance(response, sPerM);
        }

        Arrays.fill(eps, cutOff(farIndex * farIndex, response));
        System.arraycopy(eps, 0, ahead, 0, cells);
        stripping.reset(cells, Math.sqrt(response.epsMin), Math.sqrt(response.epsMax));
        for (int sweep = 0; sweep < maxSweeps && !budget.expired(); sweep++) {
            stripping.setTail(ahead, tailPhase, farIndex);
            for (int n = 0; n < data.length; n++) {
                stripping.strip(n, cellPhase[n], data[n]);
            }
            double change = accept(response, cells, Math.min(momentum, sweep / (sweep + 3.0)));
            solution.iterated(change);
            if (change <= tolerance) {
                break;
            }
        }

        for (int i = transform.topM() > 0 ? 0 : 1; i < cells; i++) {
            solution.add(transform.topM() + i * cellM, eps[i]);
        }
        solution.add(transform.topM() + transform.lengthM(), cutOff(transform.epsBelow(), response));
    }

    /** Takes the sweep's medium, cut off at the bounds, and returns the root mean square of its relative change. */
    private double accept(StepResponse response, int cells, double carry) {
        double square = 0;
        for (int i = 0; i < cells; i++) {
            double next = Double.isFinite(stripping.c[i]) ? cutOff(stripping.c[i], response) : eps[i];
            double move = next - eps[i];
            square += move * move / (next * next);
            eps[i] = next;
            ahead[i] = cutOff(next + carry * move, response);
        }
        return Math.sqrt(square / cells);
    }

    private static double cutOff(double value, StepResponse response) {
        return Math.max(response.epsMin, Math.min(response.epsMax, value));
    }
}
