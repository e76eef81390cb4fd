package epsr.inversion.solver.galerkin;

import epsr.inversion.solver.GlobalSolution;
import epsr.inversion.solver.StepResponse;

/** A total reflection. No permittivity fits it, and a series that tried would ring through all that lies above. */
public final class TotalReflection {
    /** Only a permittivity of over a hundred takes a response below this. */
    private static final double TOTAL = -0.95;

    /** The echo starts where the response falls by this share of its steepest fall. */
    private static final double FOOT = 0.03;

    /** The last sample before the metal's echo, or the record's last. */
    public int lastAbove;

    /** When the echo arrives; infinite if there is none. */
    private double timeM;

    public void find(StepResponse response) {
        double[] rho = response.rho;
        int j = 1;
        while (j < response.count && !(rho[j] < TOTAL)) {
            j++;
        }
        timeM = Double.POSITIVE_INFINITY;
        for (double steepest = 0; j < response.count && j > 0 && rho[j - 1] - rho[j] > FOOT * steepest; j--) {
            if (rho[j - 1] - rho[j] > steepest) {
                steepest = rho[j - 1] - rho[j];
                timeM = j * response.stepM;
            }
        }
        lastAbove = Math.min(j, response.count - 1);
    }

    /** Replaces all below the depth from which a total reflection returns by the upper bound. */
    public void endProfile(StepResponse response, GlobalSolution solution) {
        double leftM = timeM / 2;
        for (int i = 0; leftM < Double.POSITIVE_INFINITY; i++) {
            double index = Math.sqrt(solution.eps[i]);
            double depthM = solution.depthM[i] + leftM / index;
            if (i + 1 == solution.count || depthM <= solution.depthM[i + 1]) {
                solution.count = depthM > solution.depthM[i] ? i + 1 : i;
                solution.add(depthM, response.epsMax);
                return;
            }
            leftM -= index * (solution.depthM[i + 1] - solution.depthM[i]);
        }
    }
}
