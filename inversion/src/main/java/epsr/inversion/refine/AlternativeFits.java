package epsr.inversion.refine;

import epsr.inversion.model.LayeredModel;
import java.util.Arrays;

/**
 * For each layer of the chosen ground, the range of log admittance in other grounds that fit the signal as well. A
 * covariance describes one minimum of the misfit; this carries the others into the intervals.
 */
public final class AlternativeFits {
    private final double[] lowest = new double[LayeredModel.MAX_TRANSITIONS];
    private final double[] highest = new double[LayeredModel.MAX_TRANSITIONS];

    void clear() {
        Arrays.fill(lowest, Double.POSITIVE_INFINITY);
        Arrays.fill(highest, Double.NEGATIVE_INFINITY);
    }

    /** Allows a value, which may be infinite, for the layer under a transition. */
    void allow(int transition, double logAdmittance) {
        lowest[transition] = Math.min(lowest[transition], logAdmittance);
        highest[transition] = Math.max(highest[transition], logAdmittance);
    }

    void allowAny(int transition) {
        allow(transition, Double.NEGATIVE_INFINITY);
        allow(transition, Double.POSITIVE_INFINITY);
    }

    /** The least of the chosen value at a time and its alternatives. */
    public double lowest(LayeredModel chosen, double timeM, double logAdmittance) {
        int i = transitionAbove(chosen, timeM);
        return i < 0 ? logAdmittance : Math.min(logAdmittance, lowest[i]);
    }

    /** The greatest of the chosen value at a time and its alternatives. */
    public double highest(LayeredModel chosen, double timeM, double logAdmittance) {
        int i = transitionAbove(chosen, timeM);
        return i < 0 ? logAdmittance : Math.max(logAdmittance, highest[i]);
    }

    private static int transitionAbove(LayeredModel ground, double timeM) {
        int i = ground.count - 1;
        while (i >= 0 && ground.timeM[i] > timeM) {
            i--;
        }
        return i;
    }
}
