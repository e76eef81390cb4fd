package epsr.simulator;

import epsr.device.text.MessageText;
import epsr.inversion.InputException;
import java.util.Locale;

/** What a simulated antenna is shown: the three stages of a calibration, or the lane. */
public enum AntennaView {
    SKY,
    /** A wide metal plate, at the scene's plate distance. */
    PLATE,
    /** Flat, bare ground where the plate was. */
    GROUND,
    DRIVE;

    /** The view that a user named. */
    public static AntennaView named(String name) {
        for (AntennaView view : values()) {
            if (view.name().equalsIgnoreCase(name.strip())) {
                return view;
            }
        }
        throw new InputException(MessageText.quote(name) + " cannot be shown; give sky, plate, ground or drive");
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
