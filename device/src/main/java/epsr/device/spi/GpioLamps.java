package epsr.device.spi;

import com.pi4j.io.gpio.digital.DigitalOutput;
import epsr.device.Lamps;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lamps on GPIO lines. */
public final class GpioLamps implements Lamps {
    private static final Logger LOG = LoggerFactory.getLogger(GpioLamps.class);

    private final PiBoard.Lease lease;
    private final @Nullable DigitalOutput health;
    private final @Nullable DigitalOutput contact;
    private final @Nullable DigitalOutput buzzer;
    private boolean closed;

    private GpioLamps(PiBoard.Lease lease, LampOptions options) {
        this.lease = lease;
        health = options.healthPin() == null ? null : lease.output("health lamp", options.healthPin());
        contact = options.contactPin() == null ? null : lease.output("contact lamp", options.contactPin());
        buzzer = options.buzzerPin() == null ? null : lease.output("buzzer", options.buzzerPin());
    }

    /** Leaves the board alone if no lamp is fitted. */
    public static Lamps on(PiBoard board, LampOptions options) {
        if (options.equals(LampOptions.NONE)) {
            return Lamps.NONE;
        }
        return board.build("a lamp", "take the lamps out of the configuration", lease -> new GpioLamps(lease, options));
    }

    @Override
    public void health(boolean lit) {
        set(health, lit);
    }

    @Override
    public void contact(boolean lit) {
        set(contact, lit);
    }

    @Override
    public void buzzer(boolean sounding) {
        set(buzzer, sounding);
    }

    private synchronized void set(@Nullable DigitalOutput lamp, boolean lit) {
        try {
            if (lamp != null && !closed) {
                lamp.setState(lit);
            }
        } catch (RuntimeException error) {
            LOG.warn("a lamp cannot be switched: {}", error.getMessage());
        }
    }

    @Override
    public synchronized void close() {
        health(false);
        contact(false);
        buzzer(false);
        closed = true;
        lease.close();
    }
}
