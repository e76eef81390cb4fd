package epsr.inversion.calibration;

import static epsr.inversion.calibration.TimeAlignment.centred;
import static epsr.inversion.optim.VectorOps.dot;
import static org.apache.commons.math3.util.MathArrays.ebeSubtract;

import epsr.inversion.Signal;
import epsr.inversion.Waveform;
import epsr.inversion.preprocess.SignalSamples;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** One channel's traces of something that keeps still: aligned in time, cleared of outliers, and averaged. */
public final class AlignedAverage {
    /** With fewer traces than this there is no telling which is the outlier. */
    private static final int MIN_TRACES_FOR_OUTLIERS = 5;

    /** An outlier is this many times as far from the median trace as is usual. */
    private static final double OUTLIER_RATIO = 5;

    /** Noise that is aligned on itself grows into an echo, so a trace needs a peak this far above it. */
    private static final double MIN_PEAK = 6;

    /** In samples. Less jitter than this is rounding, and is not worth an interpolation. */
    private static final double MIN_JITTER = 1e-3;
    /** Of the trace's norm. Noise-free traces differ by less, and are then all kept. */
    private static final double MIN_OUTLIER_DISTANCE = 1e-3;

    private final Signal axis;
    private final List<double[]> traces;
    private final double[] mean;
    private final int leftOut;
    private final double jitter;

    /** Takes at least one trace's values. {@code spoilt} more were recorded and are of no use. */
    AlignedAverage(Signal axis, List<double[]> recorded, int spoilt) {
        this.axis = axis;
        double[] delays = axis instanceof Waveform && recorded.size() > 1 ? delays(recorded) : new double[0];
        List<double[]> inStep = delays.length == 0 ? recorded : undo(recorded, delays);
        int[] kept = typical(inStep);
        traces = Arrays.stream(kept).mapToObj(inStep::get).toList();
        mean = mean(traces);
        leftOut = spoilt + recorded.size() - kept.length;
        jitter = delays.length == 0
                ? 0
                : deviation(Arrays.stream(kept).mapToDouble(k -> delays[k]).toArray());
    }

    public Signal signal() {
        return SignalSamples.replace(axis, mean);
    }

    public int count() {
        return traces.size();
    }

    public int leftOut() {
        return leftOut;
    }

    /** The standard deviation of the trigger; zero where noise hides it. */
    double jitterNs() {
        return axis instanceof Waveform waveform ? jitter * waveform.intervalNs() : 0;
    }

    /** The noise of one value of one trace. It takes two traces or more. */
    double noise() {
        return noise(traces, mean);
    }

    /** The standard deviation, from trace to trace, of the relative size of a part of the mean. */
    double spread(double[] part) {
        double[] shape = centred(part);
        return deviation(traces.stream()
                .mapToDouble(trace -> dot(shape, trace) / dot(shape, shape))
                .toArray());
    }

    /** How late each trace is, in samples, against the usual trigger; none if they do not measurably jitter. */
    private static double[] delays(List<double[]> traces) {
        double[] distances = distances(traces);
        double[] template = traces.get(IntStream.range(0, traces.size())
                .boxed()
                .min(Comparator.comparingDouble(k -> distances[k]))
                .orElseThrow());
        double[] rough =
                traces.stream().mapToDouble(new TimeAlignment(template)::of).toArray();
        List<double[]> inStep = undo(traces, rough);
        int[] kept = typical(inStep);
        List<double[]> sound = Arrays.stream(kept).mapToObj(inStep::get).toList();
        double[] mean = mean(sound);
        TimeAlignment delay = new TimeAlignment(mean);
        double[] delays = traces.stream().mapToDouble(delay::of).toArray();
        double[] usual = Arrays.stream(kept).mapToDouble(k -> delays[k]).toArray();
        double noise = noise(sound, mean);
        double peak = Arrays.stream(centred(mean)).map(Math::abs).max().orElseThrow();
        if (!(peak > MIN_PEAK * noise && deviation(usual) > Math.max(MIN_JITTER, 2 * delay.error(noise)))) {
            return new double[0];
        }
        double middle = StatUtils.mean(usual);
        return Arrays.stream(delays).map(late -> late - middle).toArray();
    }

    private static List<double[]> undo(List<double[]> traces, double[] delays) {
        return IntStream.range(0, delays.length)
                .mapToObj(k -> TimeAlignment.undo(traces.get(k), delays[k]))
                .toList();
    }

    /** The indices of the traces that are no outliers. */
    private static int[] typical(List<double[]> traces) {
        IntStream all = IntStream.range(0, traces.size());
        if (traces.size() < MIN_TRACES_FOR_OUTLIERS) {
            return all.toArray();
        }
        double[] distances = distances(traces);
        double[] shape = centred(median(traces));
        double most = Math.max(
                OUTLIER_RATIO * StatUtils.percentile(distances, 50),
                MIN_OUTLIER_DISTANCE * Math.sqrt(dot(shape, shape)));
        return all.filter(k -> distances[k] <= most).toArray();
    }

    /** From the median trace, whatever the offset. */
    private static double[] distances(List<double[]> traces) {
        double[] median = median(traces);
        return traces.stream()
                .map(trace -> centred(ebeSubtract(trace, median)))
                .mapToDouble(rest -> Math.sqrt(dot(rest, rest)))
                .toArray();
    }

    /** What is left when each trace has its own gain and offset. */
    private static double noise(List<double[]> traces, double[] mean) {
        double[] shape = centred(mean);
        double energy = dot(shape, shape);
        double sum = 0;
        for (double[] trace : traces) {
            double[] rest = centred(ebeSubtract(trace, mean));
            sum += dot(rest, rest) - (energy > 0 ? Math.pow(dot(rest, shape), 2) / energy : 0);
        }
        return Math.sqrt(Math.max(0, sum) / ((traces.size() - 1.0) * mean.length));
    }

    private static double[] median(List<double[]> traces) {
        return IntStream.range(0, traces.get(0).length)
                .mapToDouble(i -> StatUtils.percentile(column(traces, i), 50))
                .toArray();
    }

    private static double[] mean(List<double[]> traces) {
        return IntStream.range(0, traces.get(0).length)
                .mapToDouble(i -> StatUtils.mean(column(traces, i)))
                .toArray();
    }

    private static double[] column(List<double[]> traces, int index) {
        return traces.stream().mapToDouble(trace -> trace[index]).toArray();
    }

    private static double deviation(double[] values) {
        return Math.sqrt(StatUtils.variance(values));
    }
}
