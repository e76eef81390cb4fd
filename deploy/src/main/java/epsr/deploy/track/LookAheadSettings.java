package epsr.deploy.track;

import epsr.inversion.InputException;
import epsr.inversion.Interval;
import epsr.inversion.Settings;
import epsr.inversion.focus.ArrayGeometry;
import epsr.inversion.focus.LookAheadPlan;
import org.jspecify.annotations.Nullable;

/** The settings of a forward-looking array, whose traces are focused together and not inverted one by one. */
public record LookAheadSettings(ChannelSettings each, LookAheadPlan lookAhead) implements ChannelSettings {
    /**
     * Checks that the parts suit each other.
     *
     * @param backgroundEps the soil's permittivity, if it is known
     */
    public static LookAheadSettings of(
            ChannelSettings each, ArrayGeometry array, @Nullable Interval backgroundEps, TrackPlan track) {
        if (track.stack() > 1 || track.backgroundTraces() != null) {
            throw new InputException(
                    "an array's focusing does its own stacking and background removal; leave out --stack and --background");
        }
        int stated =
                track.channels() != null ? track.channels() : each.channels() > 1 ? each.channels() : array.channels();
        if (stated != array.channels()) {
            throw new InputException((track.channels() != null ? "the data have " : "the calibration has ") + stated
                    + " channels but the array has " + array.channels() + "; give the array that recorded them");
        }
        return new LookAheadSettings(
                each, new LookAheadPlan(array, each::apply, backgroundEps, track.materialsOrBuiltIn()));
    }

    @Override
    public Settings apply(int channel) {
        return each.apply(channel);
    }

    @Override
    public int channels() {
        return lookAhead.array().channels();
    }
}
