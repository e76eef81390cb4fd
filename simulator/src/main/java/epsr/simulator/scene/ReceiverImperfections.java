package epsr.simulator.scene;

import org.jspecify.annotations.Nullable;

/**
 * The faults of real electronics. Amplitudes are fractions of the plate echo's peak, and what varies is given as a
 * root mean square.
 *
 * @param gain the plate echo's peak in the recorded unit
 * @param bits of the digitiser, which rounds to whole counts and clips; null for neither
 * @param wow a slow swing of the baseline within a trace
 * @param vehicleEcho an echo that travels with the antenna and is not in the calibration
 * @param vehicleEchoM its distance from the antenna
 */
public record ReceiverImperfections(
        double gain,
        @Nullable Integer bits,
        double noise,
        double directWave,
        double offset,
        double offsetDrift,
        double wow,
        double gainDrift,
        double jitterNs,
        double vehicleEcho,
        double vehicleEchoM) {
    /** The largest count, if there is a digitiser. */
    public @Nullable Double fullScale() {
        return bits == null ? null : Double.valueOf(Math.pow(2, bits - 1) - 1);
    }
}
