package epsr.device.calibration;

import epsr.device.file.FileInfo;
import epsr.device.nanovna.SweepOptions;
import epsr.device.source.NanoVnaRadar;
import epsr.device.source.SourceSpec;
import epsr.device.text.MessageText;
import epsr.inversion.InputException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What is known of how traces were taken that their axis does not show.
 *
 * @param component a field such as Ez, or a parameter such as S21
 * @param timeZeroSample where the radar picked time zero
 */
public record AcquisitionSettings(
        @Nullable String component, @Nullable Double timeZeroSample) {
    private static final Logger LOG = LoggerFactory.getLogger(AcquisitionSettings.class);
    private static final double TIME_ZERO_SLACK = 1;

    /** Of a live source. Only a network analyser has a choice of what to measure. */
    public static AcquisitionSettings of(SourceSpec spec, SweepOptions sweep) {
        return new AcquisitionSettings(
                spec instanceof NanoVnaRadar ? sweep.parameter().name() : null, null);
    }

    static AcquisitionSettings of(FileInfo file) {
        double timeZero = Double.parseDouble(file.details().getOrDefault(FileInfo.TIME_ZERO, "NaN"));
        return new AcquisitionSettings(
                file.details().get(FileInfo.COMPONENT), Double.isFinite(timeZero) ? timeZero : null);
    }

    /** Refuses traces of another field or parameter, and warns of another time zero. The names are for messages. */
    void compare(String name, AcquisitionSettings other, String otherName) {
        if (component != null && other.component != null && !component.equals(other.component)) {
            throw new InputException(otherName + " are of " + MessageText.printable(other.component) + " and " + name
                    + " is of " + MessageText.printable(component)
                    + "; choose one with --component, or with parameter in [nanovna]");
        }
        if (timeZeroSample != null
                && other.timeZeroSample != null
                && Math.abs(timeZeroSample - other.timeZeroSample) > TIME_ZERO_SLACK) {
            LOG.warn(
                    "the radar put time zero at another sample in {} than in {}; if its timing changed, distances are off by as much",
                    name,
                    otherName);
        }
    }
}
