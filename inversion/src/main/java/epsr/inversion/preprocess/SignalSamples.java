package epsr.inversion.preprocess;

import epsr.inversion.Signal;
import epsr.inversion.Sweep;
import epsr.inversion.Waveform;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A signal's values as one array: a waveform's samples, or a sweep's real and then imaginary parts. */
public final class SignalSamples {
    private SignalSamples() {}

    public static double[] of(Signal signal) {
        if (signal instanceof Waveform waveform) {
            return waveform.samples();
        }
        Sweep sweep = (Sweep) signal;
        int size = sweep.size();
        double[] values = new double[2 * size];
        Arrays.setAll(values, k -> k < size ? sweep.real(k) : sweep.imaginary(k - size));
        return values;
    }

    /** A signal with other values on the same axis. */
    public static Signal replace(Signal signal, double[] values) {
        if (signal instanceof Waveform waveform) {
            return new Waveform(waveform.startNs(), waveform.intervalNs(), values);
        }
        int size = signal.size();
        double[] frequencyHz = new double[size];
        Arrays.setAll(frequencyHz, ((Sweep) signal)::frequencyHz);
        return new Sweep(frequencyHz, Arrays.copyOf(values, size), Arrays.copyOfRange(values, size, 2 * size));
    }

    static boolean sameAxis(Signal first, Signal second) {
        if (first.size() != second.size()) {
            return false;
        }
        if (first instanceof Waveform a && second instanceof Waveform b) {
            double slipNs = Math.abs(a.startNs() - b.startNs()) + a.size() * Math.abs(a.intervalNs() - b.intervalNs());
            return slipNs < 0.05 * a.intervalNs();
        }
        return first instanceof Sweep a
                && second instanceof Sweep b
                && IntStream.range(0, a.size()).allMatch(k -> a.frequencyHz(k) == b.frequencyHz(k));
    }

    /**
     * Whether the values are finite, not constant and not clipped. Any others must reach the inverter untouched, since mixing
     * them with good ones would hide their fault.
     */
    static boolean isUsable(double[] values, @Nullable Double fullScale) {
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            min = Math.min(min, value);
            max = Math.max(max, value);
        }
        int extremes = 0;
        for (double value : values) {
            extremes += value == min || value == max ? 1 : 0;
        }
        return extremes == 2 && Math.max(-min, max) < (fullScale == null ? Double.POSITIVE_INFINITY : fullScale);
    }

    /** Zeros on the signal's axis: equal for signals whose axes are equal. */
    public static Signal axisOf(Signal signal) {
        return replace(signal, new double[signal.size() * (signal instanceof Sweep ? 2 : 1)]);
    }
}
