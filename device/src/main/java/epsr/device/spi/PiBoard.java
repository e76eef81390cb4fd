package epsr.device.spi;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.IO;
import com.pi4j.io.IOConfig;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalInputConfig;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputConfig;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.PullResistance;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiChipSelect;
import com.pi4j.io.spi.SpiConfig;
import com.pi4j.io.spi.SpiMode;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalInputProvider;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalOutputProvider;
import com.pi4j.plugin.linuxfs.provider.spi.LinuxFsSpiProvider;
import epsr.device.text.MessageText;
import epsr.inversion.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A Raspberry Pi's header. Pi4J's GPIO driver is one for the whole process and frees its lines only all together, so
 * the radar, the wheel and the lamps share one context, which ends when the last of them is done.
 */
public final class PiBoard {
    /** The machine that this process runs on. */
    public static final PiBoard THIS_PI = new PiBoard(PiBoard::realContext);

    private static final Logger LOG = LoggerFactory.getLogger(PiBoard.class);
    private static final Path MODEL = Path.of("/proc/device-tree/model");
    private static final String GPIO_REMEDY = "add this user to the group gpio, and use a line that is free";

    private final Supplier<@Nullable Context> contexts;
    private final Map<Integer, String> jobs = new HashMap<>();
    private @Nullable Context context;
    private int leases;

    /** The supplier gives a context with SPI and digital providers, or null where there is no Pi. */
    public PiBoard(Supplier<@Nullable Context> contexts) {
        this.contexts = contexts;
    }

    static boolean onAPi() {
        try {
            return Files.readString(MODEL, StandardCharsets.ISO_8859_1).contains("Raspberry Pi");
        } catch (IOException noDeviceTree) {
            return false;
        }
    }

    static InputException notAPi(String what, String otherwise) {
        return new InputException(what + " needs a Raspberry Pi, and this machine is not one; " + otherwise);
    }

    private static @Nullable Context realContext() {
        if (!onAPi()) {
            return null;
        }
        return Pi4J.newContextBuilder()
                .add(
                        LinuxFsSpiProvider.newInstance(),
                        GpioDDigitalInputProvider.newInstance(),
                        GpioDDigitalOutputProvider.newInstance())
                .build();
    }

    /** Builds something on a lease of its own, which is given back at once if that fails. */
    synchronized <T> T build(String what, String otherwise, Function<Lease, T> builder) {
        if (context == null) {
            context = attempt("the GPIO driver", GPIO_REMEDY, contexts);
        }
        if (context == null) {
            throw notAPi(what, otherwise);
        }
        leases++;
        Lease lease = new Lease(context);
        try {
            return builder.apply(lease);
        } catch (RuntimeException error) {
            lease.close();
            throw error;
        }
    }

    private static <T extends @Nullable Object> T attempt(String what, String remedy, Supplier<T> action) {
        try {
            return action.get();
        } catch (RuntimeException | LinkageError error) {
            String cause = MessageText.printable(String.valueOf(error.getMessage()));
            String cure = error instanceof LinkageError ? "make java.io.tmpdir a folder that allows execution" : remedy;
            throw new InputException(what + " cannot be opened (" + cause + "); " + cure, error);
        }
    }

    /** One user's hold on the board. */
    final class Lease implements AutoCloseable {
        private final Context pi4j;
        private boolean closed;

        private Lease(Context pi4j) {
            this.pi4j = pi4j;
        }

        /** Has no debouncing, since Pi4J's default of 10 ms would hide short pulses. */
        DigitalInput input(String job, int pin, PullResistance pull) {
            DigitalInputConfig config = DigitalInput.newConfigBuilder(pi4j)
                    .id("epsr-gpio-" + pin)
                    .address(pin)
                    .pull(pull)
                    .debounce(0L)
                    .build();
            return attempt(claim(job, pin), GPIO_REMEDY, () -> open(config, DigitalInput.class));
        }

        DigitalOutput output(String job, int pin) {
            DigitalOutputConfig config = DigitalOutput.newConfigBuilder(pi4j)
                    .id("epsr-gpio-" + pin)
                    .address(pin)
                    .initial(DigitalState.LOW)
                    .shutdown(DigitalState.LOW)
                    .build();
            return attempt(claim(job, pin), GPIO_REMEDY, () -> open(config, DigitalOutput.class));
        }

        Spi spi(SpiAddress address, int clockHz) {
            SpiConfig config = Spi.newConfigBuilder(pi4j)
                    .id("epsr-spi-" + address.bus() + "-" + address.chipSelect())
                    .bus(address.bus())
                    .chipSelect(SpiChipSelect.getByNumber(address.chipSelect()))
                    .mode(SpiMode.MODE_0)
                    .baud(clockHz)
                    .build();
            String remedy = "turn SPI on with raspi-config, and add this user to the group spi";
            return attempt(address.device(), remedy, () -> open(config, Spi.class));
        }

        /** What an earlier lease opened is still open, and is used again. */
        private <T extends IO<?, ?, ?>> T open(IOConfig<?> config, Class<T> type) {
            return pi4j.hasIO(config.id()) ? pi4j.registry().get(config.id(), type) : pi4j.create(config, type);
        }

        private String claim(String job, int pin) {
            String other = jobs.putIfAbsent(pin, job);
            if (other != null && !other.equals(job)) {
                throw new InputException(
                        "GPIO " + pin + " is given to the " + other + " and to the " + job + "; give each its own");
            }
            return "GPIO " + pin + ", for the " + job + ",";
        }

        @Override
        public void close() {
            synchronized (PiBoard.this) {
                if (closed) {
                    return;
                }
                closed = true;
                if (--leases == 0) {
                    context = null;
                    jobs.clear();
                    shutDown();
                }
            }
        }

        private void shutDown() {
            try {
                pi4j.shutdown();
            } catch (RuntimeException error) {
                LOG.warn("the GPIO driver did not stop cleanly: {}", error.getMessage());
            }
        }
    }
}
