package epsr.device.spi;

import org.jspecify.annotations.Nullable;

/** The GPIO lines of the lamps that are fitted. A high level lights a lamp. */
public record LampOptions(
        @Nullable Integer healthPin, @Nullable Integer contactPin) {
    public static final LampOptions NONE = new LampOptions(null, null);

    public LampOptions {
        GpioPins.check("health lamp", healthPin);
        GpioPins.check("contact lamp", contactPin);
    }
}
