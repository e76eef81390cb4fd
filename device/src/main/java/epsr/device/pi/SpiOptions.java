package epsr.device.pi;

import epsr.inversion.InputException;

/**
 * How a digitiser is wired to the SPI bus.
 *
 * @param readyPin the GPIO line that the digitiser holds high while it has bytes to be read
 */
public record SpiOptions(int clockHz, int readyPin) {
    public static final SpiOptions DEFAULT = new SpiOptions(8_000_000, 25);

    public SpiOptions {
        if (clockHz < 10_000 || clockHz > 125_000_000) {
            throw new InputException("the SPI clock is " + clockHz + " Hz; give 10000 to 125000000");
        }
        GpioPins.check("data-ready", readyPin);
    }
}
