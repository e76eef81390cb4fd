package epsr.deploy.source;

import epsr.device.file.FileOptions;
import epsr.device.nanovna.SweepOptions;
import epsr.device.pi.LampOptions;
import epsr.device.pi.SpiOptions;
import epsr.device.pi.WheelOptions;
import epsr.device.position.ReceiverOptions;
import org.jspecify.annotations.Nullable;

/**
 * The hardware around a source.
 *
 * @param spi used by {@code spi:}
 * @param sweep used by {@code nanovna:}
 * @param position gives positions to a radar's traces; files and simulations keep their own
 * @param wheel gives distances to a radar's traces, likewise
 * @param file used by {@code file:}
 */
public record SourceOptions(
        SpiOptions spi,
        SweepOptions sweep,
        @Nullable ReceiverOptions position,
        @Nullable WheelOptions wheel,
        LampOptions lamps,
        FileOptions file) {
    public static final SourceOptions DEFAULT =
            new SourceOptions(SpiOptions.DEFAULT, SweepOptions.DEFAULT, null, null, LampOptions.NONE);

    /** Without the wheel, the receiver and the lamps, as for a calibration. */
    public SourceOptions radarOnly() {
        return new SourceOptions(spi, sweep, null, null, LampOptions.NONE);
    }

    /** With files read in the default way. */
    public SourceOptions(
            SpiOptions spi,
            SweepOptions sweep,
            @Nullable ReceiverOptions position,
            @Nullable WheelOptions wheel,
            LampOptions lamps) {
        this(spi, sweep, position, wheel, lamps, FileOptions.DEFAULT);
    }
}
