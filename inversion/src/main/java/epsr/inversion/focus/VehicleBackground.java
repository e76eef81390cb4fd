package epsr.inversion.focus;

import epsr.inversion.Waveform;
import java.util.Arrays;

/**
 * Removes what travels with the vehicle, such as ringing and the vehicle's own echoes: each channel's running mean over
 * scans taken at different places.
 */
final class VehicleBackground {
    /** The mean of fewer scans adds more than a quarter to the clutter that it is subtracted from. */
    private static final int MIN_SCANS = 4;

    /** Long enough to add under 2% to the clutter, and short enough to follow a radar that warms up. */
    private static final int MEMORY_SCANS = 64;

    /**
     * A sample moves the mean as if it were at most this many mean deviations away. A strong object would otherwise
     * stay in the mean, and be focused again behind itself at every scan spacing.
     */
    private static final double MAX_DEVIATIONS = 2.5;

    /** The deviation follows a change within about this many traces, of any channel. */
    private static final int DEVIATION_MEMORY = 256;

    private final int firstSample;
    private final double[][] mean;
    private final int[] scans;
    private final double[] deviation;
    private int deviations;

    VehicleBackground(int channels, FocusGrid grid) {
        firstSample = grid.firstSample;
        mean = new double[channels][grid.samples];
        scans = new int[channels];
        deviation = new double[grid.samples];
    }

    /** Writes the trace less its background, padded with zeros. Returns false while the background is not known. */
    boolean subtract(int channel, Waveform trace, double[] residual) {
        double[] own = mean[channel];
        for (int i = 0; i < own.length; i++) {
            residual[i] = trace.sample(firstSample + i) - own[i];
        }
        Arrays.fill(residual, own.length, residual.length, 0);
        return scans[channel] >= MIN_SCANS;
    }

    /** Takes in what {@link #subtract} wrote for a scan at a new place. */
    void learn(int channel, double[] residual) {
        double[] own = mean[channel];
        scans[channel] = Math.min(MEMORY_SCANS, scans[channel] + 1);
        double gain = 1.0 / scans[channel];
        if (scans[channel] > 1) {
            deviations = Math.min(DEVIATION_MEMORY, deviations + 1);
            double share = 1.0 / deviations;
            for (int i = 0; i < own.length; i++) {
                deviation[i] += share * (Math.abs(residual[i]) - deviation[i]);
            }
        }
        double limit = scans[channel] > MIN_SCANS ? MAX_DEVIATIONS : Double.NaN;
        for (int i = 0; i < own.length; i++) {
            double most = limit * deviation[i];
            double change = residual[i];
            own[i] += gain * (Math.abs(change) > most ? Math.copySign(most, change) : change);
        }
    }
}
