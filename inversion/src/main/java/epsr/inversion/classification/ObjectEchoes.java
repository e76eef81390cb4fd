package epsr.inversion.classification;

import epsr.inversion.Waveform;
import epsr.inversion.model.body.AntennaPlace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that the fit of one object reads. In every waveform the pulse is a zero-phase wavelet, the surface's echo is at time
 * zero, and a metal plate on the ground would give a peak of one.
 *
 * @param traces those around the object, the nearest first
 * @param quiet traces of bare ground nearby, less their mean: samples of the clutter. There may be none
 * @param surfaceEcho the peak of the bare surface's echo, which gives the soil's permittivity
 * @param alongM where the object was detected
 * @param channelSpacingM zero unless traces of several channels can place the object across the track
 * @param mayStand whether a good part of the echo comes before the surface's
 * @param onsetNs when the object's echo first stands out
 * @param peakNs when it is strongest
 */
public record ObjectEchoes(
        List<PlacedTrace> traces,
        List<Waveform> quiet,
        double surfaceEcho,
        double alongM,
        double acrossM,
        double channelSpacingM,
        boolean mayStand,
        double onsetNs,
        double peakNs) {
    public ObjectEchoes {
        traces = List.copyOf(traces);
        quiet = List.copyOf(quiet);
    }

    /** One trace. Its background is the echo of bare ground, or null where none was seen and it must be modelled. */
    public record PlacedTrace(
            AntennaPlace place, Waveform echo, @Nullable Waveform background) {}
}
