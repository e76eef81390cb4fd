package epsr.inversion.deconvolution;

import epsr.inversion.optim.VectorOps;
import epsr.inversion.sensor.ConditionedSignal;
import epsr.inversion.sensor.SensorRange;
import epsr.inversion.solver.Budget;
import epsr.inversion.solver.StepResponse;
import java.util.Arrays;

/** Turns a conditioned signal into the plane-wave step response that the global solvers take. */
public final class Deconvolution {
    /** Echoes this many times weaker than an interface needs are still kept, since multiples are. */
    private static final int SENSITIVITY = 4;

    /** The fewest samples that a global solver takes. */
    private static final int MIN_SAMPLES = 8;

    /** The inverse of the greatest refractive index that ground has. */
    private static final double MIN_SLOWING = 0.1;

    /** Steps of air between the origin and the first echo. */
    private static final int LEAD = 4;

    /** A gradient's echo is cut this many widths from its middle, which leaves out 0.05% of it. */
    private static final double TAIL_WIDTHS = 3.5;

    public final StepResponse response;

    /** The time, in the data, of the response's origin. */
    public double originM;

    private final SensorRange range;
    private final EchoDictionary dictionary;
    private final SparseBayes bayes;

    public Deconvolution(SensorRange range, EchoDictionary dictionary) {
        this.range = range;
        this.dictionary = dictionary;
        bayes = new SparseBayes(dictionary);
        response = new StepResponse(range.steps() + 4 * LEAD);
        response.stepM = range.stepM();
        response.lowPerM = range.lowPerM();
        response.highPerM = range.highPerM();
    }

    /** The noise variance of the last signal, or the least that the model's own error allows. */
    public double noiseVariance() {
        return bayes.noiseVariance;
    }

    public int echoes() {
        return bayes.count;
    }

    /** Fills the response. Returns whether there was any echo. */
    public boolean run(ConditionedSignal conditioned, Budget budget) {
        bayes.fit(conditioned.data, conditioned.modelError / SENSITIVITY, budget);
        if (bayes.count == 0) {
            return false;
        }
        double firstM = Double.POSITIVE_INFINITY;
        double lastM = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < bayes.count; j++) {
            int n = bayes.atom[j];
            firstM = Math.min(firstM, dictionary.timeM[n] - TAIL_WIDTHS * dictionary.widthM[n]);
            lastM = Math.max(lastM, dictionary.timeM[n] + TAIL_WIDTHS * dictionary.widthM[n]);
        }
        double stepM = range.stepM();
        int skipped = (int) Math.max(0, Math.round((firstM - range.earliestM()) / stepM));
        originM = range.earliestM() + (skipped - LEAD) * stepM;
        response.count = Math.max(MIN_SAMPLES, range.steps() - skipped + LEAD + 1);
        response.lastEchoM = Math.min(lastM + stepM - originM, (response.count - 1) * stepM);
        Arrays.fill(response.rho, 0);
        for (int j = 0; j < bayes.count; j++) {
            place(bayes.atom[j], bayes.mean[j]);
        }
        accumulate(conditioned.shiftM);
        return true;
    }

    private void place(int n, double mean) {
        double reflection = mean / dictionary.norm[n];
        double centre = (dictionary.timeM[n] - originM) / range.stepM();
        double width = dictionary.widthM[n] / range.stepM();
        if (width == 0) {
            // An echo's place is known to a step or so. As a bare spike it would miss the multiple that cancels it.
            int i = (int) Math.round(centre);
            response.rho[i - 1] += reflection / 4;
            response.rho[i] += reflection / 2;
            response.rho[i + 1] += reflection / 4;
            return;
        }
        int last = (int) Math.min(response.count - 1, centre + TAIL_WIDTHS * width);
        for (int i = (int) Math.ceil(centre - TAIL_WIDTHS * width); i <= last; i++) {
            double u = (i - centre) / width;
            response.rho[Math.max(LEAD - 1, i)] += reflection * Math.exp(-u * u / 2) / (width * Math.sqrt(2 * Math.PI));
        }
    }

    /** Sums the echoes, each times (path / reference)^power, with a path that takes n = (1 - rho) / (1 + rho). */
    private void accumulate(double shiftM) {
        double[] rho = response.rho;
        double pathM = originM - shiftM;
        for (int i = 1; i < response.count; i++) {
            double slowing = VectorOps.clamp((1 + rho[i - 1]) / (1 - Math.min(0, rho[i - 1])), MIN_SLOWING, 1);
            pathM += range.stepM() * slowing * slowing;
            if (rho[i] != 0) {
                rho[i] *= range.spread(Math.max(pathM, range.stepM()) / range.referenceM());
            }
            rho[i] += rho[i - 1];
        }
    }
}
