package epsr.simulator.scene;

import epsr.simulator.wave.BeamGeometry;

/**
 * A row of identical antennas across the vehicle, with channel 0 on the left.
 *
 * @param heightM above the ground, at rest
 * @param beamWidthDeg between the directions in which an echo is halved
 * @param plateDistanceM of the calibration plate, along the beam
 */
public record SceneRadar(
        Sampling sampling,
        BeamGeometry beam,
        double beamWidthDeg,
        double heightM,
        double plateDistanceM,
        int channels,
        double channelSpacingM) {
    /** How far to the right of the vehicle's middle a channel is. */
    public double acrossM(int channel) {
        return (channel - (channels - 1) / 2.0) * channelSpacingM;
    }
}
