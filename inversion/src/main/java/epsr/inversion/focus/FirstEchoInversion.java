package epsr.inversion.focus;

import epsr.inversion.Interval;
import epsr.inversion.Settings;
import epsr.inversion.chain.GlobalSolvers;
import epsr.inversion.focus.ReferenceEcho.EchoClass;
import epsr.inversion.optim.VectorOps;
import epsr.inversion.solver.Budget;
import epsr.inversion.solver.GlobalSolution;
import epsr.inversion.solver.GlobalSolver;
import epsr.inversion.solver.StepResponse;
import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * The papers' field procedure: one lobe of the focused trace, over a calibration factor, is the datum of the 1D Carleman
 * solver, and the extreme of its profile is the object's contrast with the soil. The papers take the strongest lobe and
 * one reference target. Here it is the first lobe, since later ones are ringing, and the factor is the mean of many.
 */
final class FirstEchoInversion {
    /** The lobe is a few samples long, and the solver needs a smoother datum. */
    private static final int REFINEMENT = 4;

    private static final int LEAD = 3;
    private static final int MAX_LOBE_SAMPLES = 12;

    /** The solvers fail as a reflection nears total. This one is a contrast of 80. */
    private static final double MAX_REFLECTION = 0.8;

    /** The standard deviation of the log of the antennas' gain toward the ground: a factor of 2 at 95%. */
    private static final double GAIN_DOUBT = 0.35;

    private static final double Z_95 = 1.96;

    private final GlobalSolver solver;
    private final StepResponse response = new StepResponse(2 * LEAD + REFINEMENT * (MAX_LOBE_SAMPLES + 1));
    private final GlobalSolution solution = new GlobalSolution();
    private final double[] passband;

    /** The log of a first echo's peak over its object's reflection coefficient, for the dielectric references. */
    private final SummaryStatistics logFactor = new SummaryStatistics();

    FirstEchoInversion(Settings settings, double[] passband) {
        this.passband = passband;
        solver = GlobalSolvers.of(settings, response.rho.length);
        response.count = response.rho.length;
        response.stepM = FocusedTrace.STEP_PATH_M / REFINEMENT;
        response.lastEchoM = (response.count - LEAD) * response.stepM;
        response.highPerM = 1 / response.stepM;
        response.epsMax = Math.pow((1 + MAX_REFLECTION) / (1 - MAX_REFLECTION), 2);
        response.epsMin = 1 / response.epsMax;
        for (ReferenceEcho reference : ReferenceEcho.ALL) {
            double[] curve = reference.filtered(passband);
            double factor = curve[reference.firstPeak(curve)] / reference.reflection;
            if (reference.echoClass != EchoClass.METAL && factor > 0) {
                logFactor.addValue(Math.log(factor));
            }
        }
    }

    /** The contrast. Its interval allows for the clutter, the gain, and the sizes and shapes of the references. */
    Interval contrast(FocusedTrace trace, ReferenceMatch match, Budget budget) {
        double[] lobe = firstLobe(trace, match);
        double peak = Arrays.stream(lobe).max().orElseThrow();
        double sign = Math.signum(match.best.reflection);
        double scale = sign / Math.exp(logFactor.getMean());
        double doubt = Math.exp(Z_95 * Math.hypot(logFactor.getStandardDeviation(), GAIN_DOUBT));
        double clutterShare = trace.clutter / peak;
        double value = solve(lobe, scale, budget);
        double weakest = solve(lobe, scale * Math.max(0, 1 - Z_95 * clutterShare) / doubt, budget);
        double strongest = solve(lobe, scale * (1 + clutterShare) * doubt, budget);
        return new Interval(
                value, Math.min(value, Math.min(weakest, strongest)), Math.max(value, Math.max(weakest, strongest)));
    }

    /** The trace's size where the best reference has its first lobe, between zeros. It is never all zero. */
    private double[] firstLobe(FocusedTrace trace, ReferenceMatch match) {
        double[] curve = match.best.filtered(passband);
        double sign = Math.signum(match.best.reflection);
        int peak = match.best.firstPeak(curve);
        int from = peak;
        while (from > ReferenceEcho.ONSET - 1 && sign * curve[from - 1] > 0) {
            from--;
        }
        double[] lobe = new double[MAX_LOBE_SAMPLES + 2];
        for (int i = 0; i < MAX_LOBE_SAMPLES && (from + i <= peak || sign * curve[from + i] > 0); i++) {
            lobe[1 + i] = Math.max(0, sign * trace.samples[match.start + from + i]);
        }
        // A first echo that the clutter hides may still be as large as the clutter.
        lobe[1 + peak - from] = Math.max(lobe[1 + peak - from], trace.clutter);
        return lobe;
    }

    private double solve(double[] lobe, double scale, Budget budget) {
        for (int j = 0; j < REFINEMENT * (lobe.length - 1); j++) {
            int i = j / REFINEMENT;
            double size = lobe[i] + (lobe[i + 1] - lobe[i]) * (j % REFINEMENT) / REFINEMENT;
            response.rho[LEAD + j] = VectorOps.clamp(scale * size, -MAX_REFLECTION, MAX_REFLECTION);
        }
        solution.clear();
        solver.solve(response, budget, solution);
        double extreme = 1;
        for (int j = 0; j < solution.count; j++) {
            extreme = scale < 0 ? Math.max(extreme, solution.eps[j]) : Math.min(extreme, solution.eps[j]);
        }
        return extreme;
    }
}
