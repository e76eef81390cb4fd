package epsr.inversion.velocity;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** A gather's analytic traces under automatic gain control, so that near and far traces count alike in a stack. */
final class GatherTraces {
    /** The gain follows the power within this many periods each way. */
    private static final double WINDOW_PERIODS = 1.5;

    /** It stops at this share of a trace's peak, so that it does not raise a simulation's rounding errors. */
    private static final double FLOOR = 0.004;

    final AnalyticTraces data;

    private final double[][] gain;
    private final double[] peak;

    GatherTraces(AnalyticTraces data) {
        this.data = data;
        gain = new double[data.size()][data.samples];
        peak = new double[data.size()];
        int half = (int) (WINDOW_PERIODS * data.periodNs / data.stepNs);
        double[] sums = new double[data.samples + 1];
        for (int i = 0; i < data.size(); i++) {
            for (int k = 0; k < data.samples; k++) {
                sums[k + 1] = sums[k] + data.power(i, k);
                peak[i] = Math.max(peak[i], Math.sqrt(data.power(i, k)));
            }
            double floor = Math.pow(FLOOR * peak[i], 2) + Double.MIN_NORMAL;
            Arrays.setAll(gain[i], k -> {
                int from = Math.max(0, k - half);
                int to = Math.min(data.samples, k + half + 1);
                return 1 / Math.sqrt((sums[to] - sums[from]) / (to - from) + floor);
            });
        }
    }

    int size() {
        return data.size();
    }

    Complex at(int trace, double timeNs) {
        int sample = (int) Math.max(0, Math.min(data.samples - 1, Math.round(data.sampleAt(timeNs))));
        return data.at(trace, timeNs).multiply(gain[trace][sample]);
    }

    /** The envelope as a share of its trace's highest. */
    double strength(int trace, double timeNs) {
        return data.at(trace, timeNs).abs() / (peak[trace] + Double.MIN_NORMAL);
    }

    Complex stack(int[] traces, IntToDoubleFunction curveNs, double lagNs) {
        Complex sum = Complex.ZERO;
        for (int trace : traces) {
            sum = sum.add(at(trace, curveNs.applyAsDouble(trace) + lagNs));
        }
        return sum;
    }

    /** Times an event near a curve on some traces: by the stack's envelope, and then by each trace's phase. */
    double[] pick(int[] traces, IntToDoubleFunction curveNs) {
        double lagNs =
                PhasePicks.envelopePeakNs(lag -> stack(traces, curveNs, lag).abs(), data.periodNs);
        Complex reference = stack(traces, curveNs, lagNs).conjugate();
        return IntStream.of(traces)
                .mapToDouble(trace -> {
                    double timeNs = curveNs.applyAsDouble(trace) + lagNs;
                    return timeNs - at(trace, timeNs).multiply(reference).getArgument() / (2 * Math.PI) * data.periodNs;
                })
                .toArray();
    }
}
