package epsr.inversion.calibration;

import epsr.inversion.InputException;
import epsr.inversion.Signal;
import epsr.inversion.Sweep;
import epsr.inversion.Waveform;
import epsr.inversion.optim.VectorOps;
import epsr.inversion.preprocess.SignalSamples;
import epsr.inversion.sensor.ClippingDetector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gathers one channel's traces for an average. Traces that are flat, not finite or clipped are counted, not kept. */
public final class TraceCollector {
    /** Interference may clip the odd trace. Any more, and those that are left would be the weak ones. */
    private static final double MAX_CLIPPED = 0.05;

    /** Fewer traces may share a peak value by chance. */
    private static final int MIN_TRACES_FOR_RAIL = 16;
    /** Noise of a count or more repeats a sample in the next trace less often than this. */
    private static final double MAX_REPEATED_IN_NOISE = 0.15;
    /** An unclipped sweep's magnitude exceeds its largest part by less, unless the phase steps are coarse. */
    private static final double CORNER_RATIO = 1.02;
    /** Keeps later sums of squares finite. */
    private static final double MAX_ENERGY = 1e200;

    private final String name;
    private final Signal axis;
    private final int most;
    private final @Nullable Double fullScale;
    private final List<double[]> kept = new ArrayList<>();
    private int blank;
    private int clipped;

    /** The name is for messages. Traces after the first {@code most} good ones are ignored. */
    public TraceCollector(String name, Signal first, int most, @Nullable Double fullScale) {
        this.name = name;
        this.axis = SignalSamples.axisOf(first);
        this.most = most;
        this.fullScale = fullScale;
    }

    public void add(Signal signal) {
        if (kept.size() == most) {
            return;
        }
        double[] values = SignalSamples.of(signal);
        if (!(VectorOps.dot(values, values) < MAX_ENERGY)
                || Arrays.stream(values).allMatch(value -> value == values[0])) {
            blank++;
        } else if (!axis.equals(SignalSamples.axisOf(signal))) {
            throw new InputException(
                    name + " has both " + axis + " and " + signal + "; record it with one setting of the radar");
        } else if (clipped(signal, values)) {
            clipped++;
        } else {
            kept.add(values);
        }
    }

    /** Refuses a recording that is clipped, or has no usable trace. */
    public AlignedAverage average() {
        int all = clipped + kept.size();
        int cut = clipped + atRail(1) + atRail(-1);
        if (cut > MAX_CLIPPED * all) {
            throw new InputException(name + " is clipped"
                    + (all > 1 ? " in at least " + Math.min(cut, all) + " of " + all + " traces" : "")
                    + "; lower the gain and record it again");
        }
        if (kept.isEmpty()) {
            throw new InputException(
                    name + " has only traces that are flat or not finite; check the cable, and record it again");
        }
        return new AlignedAverage(axis, kept, blank + clipped);
    }

    /** One clipped sample leaves no flat top, but noisy traces do not all peak at the very same value unless it is a rail. */
    private int atRail(int sign) {
        if (kept.size() < MIN_TRACES_FOR_RAIL) {
            return 0;
        }
        double[] peaks = kept.stream()
                .mapToDouble(trace ->
                        Arrays.stream(trace).map(value -> sign * value).max().orElseThrow())
                .sorted()
                .toArray();
        int touching = (int) Arrays.stream(peaks)
                .filter(peak -> peak == peaks[peaks.length - 1])
                .count();
        return 2 * touching > peaks.length && noisy() ? touching : 0;
    }

    /** Whether nearly every value changes from one trace to the next. */
    private boolean noisy() {
        int size = kept.get(0).length;
        long same = IntStream.range(0, (MIN_TRACES_FOR_RAIL - 1) * size)
                .filter(k -> kept.get(k / size)[k % size] == kept.get(k / size + 1)[k % size])
                .count();
        return same < MAX_REPEATED_IN_NOISE * (MIN_TRACES_FOR_RAIL - 1) * size;
    }

    private boolean clipped(Signal signal, double[] values) {
        if (!(signal instanceof Sweep sweep)) {
            return ClippingDetector.clipped((Waveform) signal, fullScale);
        }
        // An ideal echo goes round a circle and may touch one value many times. A clipped one has corners.
        double side = Arrays.stream(values).map(Math::abs).max().orElseThrow();
        boolean corners = IntStream.range(0, sweep.size())
                .anyMatch(k -> Math.hypot(sweep.real(k), sweep.imaginary(k)) > CORNER_RATIO * side);
        return (fullScale != null && side >= fullScale)
                || (corners && ClippingDetector.clipped(new Waveform(0, 1, values), null));
    }
}
