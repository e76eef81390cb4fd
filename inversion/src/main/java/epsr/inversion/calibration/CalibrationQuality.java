package epsr.inversion.calibration;

import org.jspecify.annotations.Nullable;

/**
 * How good one channel's calibration is.
 *
 * @param traces of the standard that were averaged
 * @param lowMhz where the echo's spectrum rises to a tenth of its peak
 * @param snrDb the echo over the noise of one trace
 * @param repeatPercent the standard deviation of the echo's size; null with one trace
 * @param jitterPs the standard deviation of the trigger; null with one trace, and for sweeps
 * @param groundEps what the surface under the plate reads; null if it was not recorded or not explained
 */
public record CalibrationQuality(
        int traces,
        int leftOut,
        double lowMhz,
        double highMhz,
        double snrDb,
        @Nullable Double repeatPercent,
        @Nullable Double jitterPs,
        @Nullable Double groundEps) {}
