package epsr.inversion.calibration;

import static epsr.inversion.optim.VectorOps.bestLag;
import static epsr.inversion.optim.VectorOps.dot;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** Finds how late a trace is against a template, and moves traces by fractions of a sample. */
final class TimeAlignment {
    private static final int TAPS = 12;
    private static final int MAX_LAG = 64;
    private static final int MAX_ITERATIONS = 8;
    private static final double NUDGE = 0.01;

    private final double[] template;
    private final double[] slope;

    /** The trace is compared over the template's length only. */
    TimeAlignment(double[] template) {
        this.template = centred(template);
        double[] ahead = undo(this.template, NUDGE);
        double[] behind = undo(this.template, -NUDGE);
        double[] change = new double[template.length];
        Arrays.setAll(change, i -> (ahead[i] - behind[i]) / (2 * NUDGE));
        slope = centred(change);
    }

    /** The standard error, in samples, that noise of this size leaves in a delay. */
    double error(double noise) {
        return noise / Math.sqrt(dot(slope, slope));
    }

    /** In samples: the peak of the correlation, then Gauss-Newton on trace(t + delay) = gain template(t). */
    double of(double[] trace) {
        double delay = bestLag(template, template.length, centred(trace), Math.min(MAX_LAG, template.length / 4));
        double steepness = dot(slope, slope);
        for (int iteration = 0; iteration < MAX_ITERATIONS && steepness > 0; iteration++) {
            double[] moved = undo(trace, delay);
            double gain = gain(moved);
            double change = gain > 0 ? (gain * dot(slope, template) - dot(slope, moved)) / (gain * steepness) : 0;
            delay += Math.max(-0.5, Math.min(0.5, change));
            if (Math.abs(change) < 1e-4) {
                break;
            }
        }
        return delay;
    }

    /** The size of the template in a trace that is in step with it. */
    double gain(double[] trace) {
        return dot(template, trace) / dot(template, template);
    }

    /** trace(t + delay), by a Hann-windowed sinc. Beyond its ends a trace keeps its last value. */
    static double[] undo(double[] trace, double delay) {
        int whole = (int) Math.floor(delay);
        double[] weights = new double[2 * TAPS];
        Arrays.setAll(weights, tap -> {
            double x = Math.PI * (tap - TAPS + 1 - (delay - whole));
            return x == 0 ? 1 : Math.sin(x) / x * Math.pow(Math.cos(x / (2 * TAPS)), 2);
        });
        double total = StatUtils.sum(weights);
        double[] moved = new double[trace.length];
        for (int i = 0; i < moved.length; i++) {
            for (int tap = 0; tap < weights.length; tap++) {
                moved[i] += weights[tap] * trace[Math.max(0, Math.min(trace.length - 1, i + whole + tap - TAPS + 1))];
            }
            moved[i] /= total;
        }
        return moved;
    }

    static double[] centred(double[] values) {
        double mean = StatUtils.mean(values);
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }
}
