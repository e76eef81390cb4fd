package epsr.device.pi;

import epsr.device.text.MessageText;
import epsr.inversion.InputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A bus and a chip select, as in {@code /dev/spidev0.1}. */
public record SpiAddress(int bus, int chipSelect) {
    private static final Pattern FORM = Pattern.compile("([0-6])\\.([0-2])");

    /** Reads {@code BUS.CS}. */
    public static SpiAddress parse(String text) {
        Matcher form = FORM.matcher(text);
        if (!form.matches()) {
            throw new InputException(MessageText.quote(text)
                    + " is not an SPI address; give the bus (0 to 6) and the chip select (0 to 2), as in spi:0.0");
        }
        return new SpiAddress(Integer.parseInt(form.group(1)), Integer.parseInt(form.group(2)));
    }

    String device() {
        return "/dev/spidev" + bus + "." + chipSelect;
    }
}
