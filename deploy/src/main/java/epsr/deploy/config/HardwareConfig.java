package epsr.deploy.config;

import epsr.deploy.source.SourceOptions;
import epsr.device.file.FileOptions;
import epsr.device.nanovna.SweepOptions;
import epsr.device.pi.LampOptions;
import epsr.device.pi.SpiOptions;
import epsr.device.pi.WheelOptions;
import epsr.device.position.ReceiverOptions;
import epsr.device.source.SourceSpec;
import epsr.device.source.SpiRadar;
import epsr.device.text.TomlSection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the tables that say what is wired to the appliance. */
public final class HardwareConfig {
    private static final double HZ_PER_MHZ = 1e6;

    private final Map<Integer, String> pins = new HashMap<>();

    private HardwareConfig() {}

    /** Reads them all, and refuses a GPIO line that is given two jobs. */
    public static SourceOptions read(TomlSection root, @Nullable SourceSpec source, FileOptions files) {
        HardwareConfig hardware = new HardwareConfig();
        SpiOptions spi = spi(root.table("spi"));
        if (source instanceof SpiRadar) {
            hardware.pins.put(spi.readyPin(), "the digitiser's ready_pin");
        }
        TomlSection lamps = root.table("lamps");
        return new SourceOptions(
                spi,
                sweep(root.table("nanovna")),
                position(root.table("position")),
                hardware.wheel(root.table("wheel")),
                new LampOptions(
                        hardware.claim(lamps, "health_pin"),
                        hardware.claim(lamps, "contact_pin"),
                        hardware.claim(lamps, "buzzer_pin")),
                files);
    }

    private static SpiOptions spi(TomlSection table) {
        return new SpiOptions(
                table.integer("clock_hz", 10_000, 125_000_000).or(SpiOptions.DEFAULT.clockHz()),
                pin(table, "ready_pin").or(SpiOptions.DEFAULT.readyPin()));
    }

    private static SweepOptions sweep(TomlSection table) {
        SweepOptions usual = SweepOptions.DEFAULT;
        long startHz = hertz(table, "start_mhz", usual.startHz());
        long stopHz = hertz(table, "stop_mhz", usual.stopHz());
        int points = table.integer("points", 2, 65_535).or(usual.points());
        SweepOptions.Parameter parameter =
                table.choice("parameter", SweepOptions.Parameter.class).or(usual.parameter());
        return table.at("stop_mhz", () -> new SweepOptions(startHz, stopHz, points, parameter));
    }

    private static long hertz(TomlSection table, String key, long usualHz) {
        return Math.round(HZ_PER_MHZ * table.number(key, 0.05, 6300).or(usualHz / HZ_PER_MHZ));
    }

    private static @Nullable ReceiverOptions position(TomlSection table) {
        int baud = table.integer("baud", 300, 4_000_000).or(ReceiverOptions.DEFAULT_BAUD);
        double aheadM = table.number("ahead_m", -50, 50).or(0.0);
        double rightM = table.number("right_m", -50, 50).or(0.0);
        double delayMs = table.number("delay_ms", 0, 900).or(0.0);
        TomlSection.Value<String> receiver = table.text("receiver");
        if (table.keys().isEmpty()) {
            return null;
        }
        String spec = receiver.required();
        return table.at("receiver", () -> new ReceiverOptions(spec, baud, aheadM, rightM, delayMs));
    }

    private @Nullable WheelOptions wheel(TomlSection table) {
        claim(table, "pin");
        Integer direction = claim(table, "direction_pin");
        TomlSection.Value<Double> pulses = table.number("pulses_per_m", 0.01, 100_000);
        return table.keys().isEmpty()
                ? null
                : new WheelOptions(pin(table, "pin").required(), direction, pulses.required());
    }

    private @Nullable Integer claim(TomlSection table, String key) {
        Integer pin = pin(table, key).orNull();
        String other = pin == null ? null : pins.putIfAbsent(pin, key);
        if (other != null) {
            throw table.refuse(key, "is GPIO " + pin + ", and so is " + other + "; give each its own line");
        }
        return pin;
    }

    private static TomlSection.Value<Integer> pin(TomlSection table, String key) {
        return table.integer(key, 2, 27);
    }
}
