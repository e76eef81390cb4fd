package epsr.deploy.track;

import epsr.device.file.RadarFile;
import epsr.inversion.InputException;
import epsr.inversion.Settings;
import epsr.inversion.Trace;
import epsr.inversion.focus.LookAheadPlan;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Each channel's settings, which differ only in their calibration. Any thread may ask. */
public interface ChannelSettings {
    /**
     * Channels that share a calibration get the same instance.
     *
     * @throws InputException if the channel is not calibrated
     */
    Settings apply(int channel);

    /** Whether the channel has settings. The traces of one that has none are recorded as invalid. */
    default boolean serves(int channel) {
        return true;
    }

    /** The lowest channel that is served. */
    default int first() {
        return 0;
    }

    /** How many channels the calibration was recorded for; 1 if it does not say. */
    default int channels() {
        return 1;
    }

    /** Null for a radar that looks down. */
    default @Nullable LookAheadPlan lookAhead() {
        return null;
    }

    /** For what all channels have in common. */
    default Settings any() {
        return apply(first());
    }

    /** Reads up to the first trace of a channel that is served. The name is for the refusal if there is none. */
    default Trace firstTrace(RadarFile file, String name) throws IOException {
        boolean empty = true;
        for (Trace trace = file.next(); trace != null; trace = file.next()) {
            if (serves(trace.stamp().channel())) {
                return trace;
            }
            empty = false;
        }
        throw new InputException(
                name + " holds no trace" + (empty ? "" : " of a calibrated channel") + "; give a file that does");
    }
}
