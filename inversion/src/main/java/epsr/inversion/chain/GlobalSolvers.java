package epsr.inversion.chain;

import epsr.inversion.Settings;
import epsr.inversion.solver.GlobalSolver;
import epsr.inversion.solver.SolverParameters;
import epsr.inversion.solver.contraction.Contraction;
import epsr.inversion.solver.convexification.Convexification;
import epsr.inversion.solver.frequency.FrequencyConvexification;
import epsr.inversion.solver.laguerre.LaguerreConvexification;
import epsr.inversion.solver.tail.TailIteration;

/** Makes the global solver that the settings name. */
public final class GlobalSolvers {
    private GlobalSolvers() {}

    public static GlobalSolver of(Settings settings, int capacity) {
        SolverParameters parameters = new SolverParameters(settings.method(), settings.parameters());
        GlobalSolver solver = switch (settings.method()) {
            case CONTRACTION -> new Contraction(capacity, parameters);
            case CONVEXIFICATION -> new Convexification(capacity, parameters);
            case FREQUENCY -> new FrequencyConvexification(capacity, parameters);
            case LAGUERRE -> new LaguerreConvexification(capacity, parameters);
            case TAIL -> new TailIteration(capacity, parameters);
        };
        parameters.requireAllKnown();
        return solver;
    }
}
