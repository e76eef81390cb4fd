package epsr.inversion.refine;

import epsr.inversion.model.LayeredModel;
import epsr.inversion.optim.Cholesky;
import epsr.inversion.sensor.SensorRange;
import java.util.Arrays;

/** The inverse of a fit's normal matrix. A weak prior keeps it finite where the data say nothing. */
final class ParameterCovariance {
    private static final double LEVEL_SPREAD = 2;
    private static final double LEAN_SPREAD = 0.5;
    private static final double SCALE_SPREAD = 0.5;
    private static final double LOSS_SPREAD_PER_M = 100;

    private final double spanM;
    private final Cholesky cholesky = new Cholesky(LayeredModel.MAX_UNKNOWNS);
    private final double[] diagonal = new double[LayeredModel.MAX_UNKNOWNS];
    private final double[] solved = new double[LayeredModel.MAX_UNKNOWNS];
    private int unknowns;

    ParameterCovariance(SensorRange coverage) {
        spanM = coverage.latestM() - coverage.earliestM();
    }

    void of(WaveformFit fit) {
        LayeredModel ground = fit.ground;
        double noise = fit.noiseVariance();
        unknowns = ground.unknowns;
        Arrays.fill(diagonal, noise / (spanM * spanM));
        for (int i = 0; i < ground.count; i++) {
            if (ground.levelAt[i] >= 0) {
                diagonal[ground.levelAt[i]] = noise / (LEVEL_SPREAD * LEVEL_SPREAD);
            }
            if (ground.leanAt[i] >= 0) {
                diagonal[ground.leanAt[i]] = noise / (LEAN_SPREAD * LEAN_SPREAD);
            }
        }
        if (ground.sized) {
            diagonal[ground.scaleAt] = noise / (SCALE_SPREAD * SCALE_SPREAD);
            diagonal[ground.offsetAt] = noise;
        }
        if (ground.lossy) {
            diagonal[ground.lossAt] = noise / (LOSS_SPREAD_PER_M * LOSS_SPREAD_PER_M);
        }
        cholesky.factor(fit.normal, diagonal, unknowns);
    }

    /** Returns the inverse times a vector, valid until the next call. */
    double[] times(double[] vector) {
        System.arraycopy(vector, 0, solved, 0, unknowns);
        cholesky.solve(solved);
        return solved;
    }

    /** The variance, for unit noise, of one unknown less another; either may be -1 for none. */
    double ofDifference(int plus, int minus) {
        Arrays.fill(solved, 0);
        if (plus >= 0) {
            solved[plus] += 1;
        }
        if (minus >= 0) {
            solved[minus] -= 1;
        }
        cholesky.solve(solved);
        return (plus < 0 ? 0 : solved[plus]) - (minus < 0 ? 0 : solved[minus]);
    }

    double dot(double[] first, double[] second) {
        double sum = 0;
        for (int p = 0; p < unknowns; p++) {
            sum += first[p] * second[p];
        }
        return sum;
    }
}
