package epsr.device.pi;

import epsr.inversion.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A wheel encoder on GPIO.
 *
 * @param directionPin the encoder's second phase, which lags the first when driving forward; without it all travel
 *     counts as forward
 */
public record WheelOptions(int pin, @Nullable Integer directionPin, double pulsesPerM) {
    public WheelOptions {
        GpioPins.check("wheel", pin);
        GpioPins.check("wheel direction", directionPin);
        if (!(pulsesPerM >= 0.01 && pulsesPerM <= 100_000)) {
            throw new InputException("the wheel gives " + pulsesPerM + " pulses a metre; give 0.01 to 100000");
        }
    }
}
