package epsr.inversion.detection;

import epsr.inversion.Look;
import org.jspecify.annotations.Nullable;

/**
 * How the antennas sit on the vehicle: in a row across it, with channel 0 on the left. A trace's position is that of
 * the row's middle.
 *
 * @param channels in the row; null to take the highest channel seen
 * @param channelSpacingM null if it is not known
 */
public record AntennaMount(
        Look look, @Nullable Integer channels, @Nullable Double channelSpacingM) {}
