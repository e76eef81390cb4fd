package epsr.inversion.calibration;

import epsr.inversion.InputException;
import epsr.inversion.Signal;
import org.jspecify.annotations.Nullable;

/** One channel's mean signal with the calibration standard in the beam, and without. */
public record ChannelRecordings(Signal echo, @Nullable Signal air) {
    /** Refuses swapped recordings. They give an echo of the wrong sign, with which an inversion still converges. */
    public static ChannelRecordings inOrder(CalibrationStandard standard, Signal signal, @Nullable Signal air) {
        StandardEcho echo = air != null && StandardEcho.canBeFound(signal, air) ? new StandardEcho(signal, air) : null;
        if (echo != null && echo.present() && echo.inAir()) {
            throw new InputException("the echo is in the air recording and not in the " + standard.name()
                    + " recording; check that the two are not swapped, and that nothing was in the beam for the air");
        }
        return new ChannelRecordings(signal, air);
    }
}
