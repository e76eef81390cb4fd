package example;

import epsr.inversion.optim.VectorOps;
import epsr.inversion.solver.Budget;
import epsr.inversion.solver.GlobalSolution;
import epsr.inversion.solver.GlobalSolver;
import epsr.inversion.solver.StepResponse;

/** Reads each sample of the step response by Fresnel's formula, and ignores multiples. */
public final class PrimariesOnly implements GlobalSolver {
    @Override
    public void solve(StepResponse response, Budget budget, GlobalSolution solution) {
        double depthM = 0;
        for (int j = 0; j < response.count; j++) {
            double index = (1 - response.rho[j]) / (1 + response.rho[j]);
            double eps = VectorOps.clamp(index * index, response.epsMin, response.epsMax);
            solution.add(depthM, eps);
            depthM += response.stepM / (2 * Math.sqrt(eps));
        }
    }
}
