package epsr.device.pi;

import org.jspecify.annotations.Nullable;

/** The GPIO lines of the lamps and the buzzer that are fitted. A high level turns each on. */
public record LampOptions(
        @Nullable Integer healthPin,
        @Nullable Integer contactPin,
        @Nullable Integer buzzerPin) {
    public static final LampOptions NONE = new LampOptions(null, null, null);

    public LampOptions {
        GpioPins.check("health lamp", healthPin);
        GpioPins.check("contact lamp", contactPin);
        GpioPins.check("buzzer", buzzerPin);
    }
}
