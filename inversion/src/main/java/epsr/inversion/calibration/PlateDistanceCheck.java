package epsr.inversion.calibration;

import epsr.inversion.InputException;
import epsr.inversion.Signal;
import epsr.inversion.Waveform;
import java.math.BigDecimal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Checks the times in a plate's recording against the plate's stated distance. */
public final class PlateDistanceCheck {
    /** The direct wave has its own path between the antennas, so the two agree only within these. */
    private static final double TOLERANCE_M = 0.1;

    private static final double RELATIVE_TOLERANCE = 0.2;

    private PlateDistanceCheck() {}

    /**
     * One line if they disagree, and otherwise null.
     *
     * @throws InputException if the strongest pulse is the direct wave, against which any ground would read as metal
     */
    public static @Nullable String doubt(CalibrationStandard standard, Signal signal, @Nullable Signal air) {
        if (!(standard instanceof CalibrationStandard.MetalPlate plate && signal instanceof Waveform waveform)
                || !StandardEcho.canBeFound(signal, air)) {
            return null;
        }
        double distanceM = plate.distanceM();
        double slackM = TOLERANCE_M + RELATIVE_TOLERANCE * distanceM;
        StandardEcho echo = new StandardEcho(signal, air);
        Double rangeM = echo.rangeM();
        if (rangeM != null) {
            return Math.abs(rangeM - distanceM) <= slackM
                    ? null
                    : String.format(
                            Locale.ROOT,
                            "the echo follows the direct wave as if from %.2f m; check --plate-distance, which is in"
                                    + " metres",
                            rangeM);
        }
        double stepM = waveform.intervalNs() * Signal.LIGHT_M_PER_NS / 2;
        double startM = waveform.startNs() * Signal.LIGHT_M_PER_NS / 2;
        if (air == null && echo.followed((int) ((distanceM - slackM) / stepM), (int) ((distanceM + slackM) / stepM))) {
            String cause = "the plate recording holds two pulses, probably the direct wave and the echo;"
                    + " give a recording of empty sky with --air";
            // A pulse that is late enough may be the echo, and the second one its bounce off the antenna.
            if (startM + echo.top * stepM < distanceM) {
                throw new InputException(cause);
            }
            return cause;
        }
        return Math.max(0, startM) + waveform.size() * stepM >= distanceM
                ? null
                : "the plate recording ends before an echo could return from "
                        + BigDecimal.valueOf(distanceM).stripTrailingZeros().toPlainString()
                        + " m; check --plate-distance, which is in metres";
    }
}
