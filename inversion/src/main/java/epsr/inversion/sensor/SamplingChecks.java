package epsr.inversion.sensor;

import epsr.inversion.InputException;
import epsr.inversion.Signal;
import epsr.inversion.Sweep;
import epsr.inversion.Waveform;

/** Checks that signals lie on the same times or frequencies. */
public final class SamplingChecks {
    /** Files round their axes. Two starts may differ by this share of a sample. */
    private static final double START_TOLERANCE = 0.1;

    /** Two sampling intervals may differ by this share: four printed digits. */
    private static final double INTERVAL_TOLERANCE = 1e-3;

    /** Two frequencies may differ by this share of a step. */
    private static final double FREQUENCY_TOLERANCE = 0.01;

    /** Leaves room for the products of a fit not to overflow. */
    private static final double MAX_ENERGY = 1e200;

    /** Fewer samples cannot hold an echo and show their noise. */
    private static final int MIN_SIZE = 16;

    private static final int MAX_SIZE = 1 << 20;

    private SamplingChecks() {}

    public static void requireUsable(Signal signal) {
        if (signal.size() < MIN_SIZE || signal.size() > MAX_SIZE) {
            throw new InputException("the trace has " + signal + "; give from " + MIN_SIZE + " to " + MAX_SIZE);
        }
    }

    public static void requireSame(Signal trace, Signal other, String name) {
        if (!same(trace, other)) {
            throw new InputException("the " + name + " recording has " + other + " but the trace has " + trace
                    + "; record both with the same radar settings");
        }
        if (!finite(other)) {
            throw new InputException("the " + name + " recording has values that are not numbers; record it again");
        }
    }

    /** Whether a signal has the axis of the example and finite values. */
    public static boolean valid(Signal example, Signal signal) {
        return same(example, signal) && finite(signal);
    }

    /** Files round their axes, so they need only agree to a small part of a step. */
    private static boolean same(Signal first, Signal second) {
        int size = first.size();
        if (size != second.size()) {
            return false;
        }
        if (first instanceof Waveform a && second instanceof Waveform b) {
            return Math.abs(a.startNs() - b.startNs()) < START_TOLERANCE * a.intervalNs()
                    && Math.abs(a.intervalNs() - b.intervalNs()) < INTERVAL_TOLERANCE * a.intervalNs();
        }
        if (first instanceof Sweep a && second instanceof Sweep b) {
            double toleranceHz = FREQUENCY_TOLERANCE * (a.frequencyHz(size - 1) - a.frequencyHz(0)) / size;
            for (int k = 0; k < size; k++) {
                if (Math.abs(a.frequencyHz(k) - b.frequencyHz(k)) > toleranceHz) {
                    return false;
                }
            }
            return true;
        }
        return false;
    }

    /** Values whose squares overflow count as not finite. */
    private static boolean finite(Signal signal) {
        double energy = 0;
        if (signal instanceof Waveform waveform) {
            for (int i = 0; i < waveform.size(); i++) {
                energy += waveform.sample(i) * waveform.sample(i);
            }
        } else if (signal instanceof Sweep sweep) {
            for (int k = 0; k < sweep.size(); k++) {
                energy += sweep.real(k) * sweep.real(k) + sweep.imaginary(k) * sweep.imaginary(k);
            }
        }
        return energy < MAX_ENERGY;
    }
}
