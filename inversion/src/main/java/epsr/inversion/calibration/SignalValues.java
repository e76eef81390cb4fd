package epsr.inversion.calibration;

import epsr.inversion.Signal;
import epsr.inversion.Sweep;
import epsr.inversion.Waveform;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Moves between a signal and its bare values. A sweep's are its real parts and then its imaginary parts. */
public final class SignalValues {
    private SignalValues() {}

    public static double[] values(Signal signal) {
        if (signal instanceof Sweep sweep) {
            int size = sweep.size();
            return IntStream.range(0, 2 * size)
                    .mapToDouble(k -> k < size ? sweep.real(k) : sweep.imaginary(k - size))
                    .toArray();
        }
        return ((Waveform) signal).samples();
    }

    /** The values on the signal's axis. */
    public static Signal with(Signal signal, double[] values) {
        if (signal instanceof Waveform waveform) {
            return new Waveform(waveform.startNs(), waveform.intervalNs(), values);
        }
        int size = signal.size();
        return new Sweep(
                IntStream.range(0, size)
                        .mapToDouble(((Sweep) signal)::frequencyHz)
                        .toArray(),
                Arrays.copyOf(values, size),
                Arrays.copyOfRange(values, size, 2 * size));
    }

    /** Zeros on the signal's axis: equal for signals whose axes are equal. */
    public static Signal of(Signal signal) {
        return with(signal, new double[signal.size() * (signal instanceof Sweep ? 2 : 1)]);
    }
}
