package epsr.device.pi;

import epsr.inversion.InputException;
import org.jspecify.annotations.Nullable;

/** The GPIO lines of a Raspberry Pi's header, by their BCM numbers. */
final class GpioPins {
    private GpioPins() {}

    /** Lines 0 and 1 belong to a HAT's memory. */
    static void check(String job, @Nullable Integer pin) {
        if (pin != null && (pin < 2 || pin > 27)) {
            throw new InputException("the " + job + " pin is " + pin + "; give its GPIO (BCM) number, from 2 to 27");
        }
    }
}
