package epsr.deploy.source;

import epsr.device.HostClock;
import epsr.device.Lamps;
import epsr.device.PacedSource;
import epsr.device.TraceSource;
import epsr.device.file.FileSource;
import epsr.device.recorder.TraceFiles;
import epsr.device.spi.GpioLamps;
import epsr.device.spi.PiBoard;
import epsr.device.spi.SpiPort;
import epsr.inversion.InputException;
import epsr.simulator.Simulation;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Opens the source that a spec names. */
public final class Sources {
    private Sources() {}

    /**
     * Opens a source. A radar that is not there yet is no error: its source waits for it and says so in its health.
     *
     * @param tracesPerS plays a file or a simulation at this rate, as if it were a radar
     * @throws InputException if the spec or the options can never work on this machine
     */
    public static TraceSource open(String spec, @Nullable Double tracesPerS, SourceOptions options) throws IOException {
        return open(spec, tracesPerS, options, PiBoard.THIS_PI);
    }

    static TraceSource open(String text, @Nullable Double tracesPerS, SourceOptions options, PiBoard board) {
        SourceSpec spec = SourceSpec.parse(text);
        if (tracesPerS != null) {
            PacedSource.checkRate(tracesPerS);
        }
        if (spec instanceof SourceSpec.Scene scene) {
            return Simulation.of(scene.nameOrPath()).source(tracesPerS);
        }
        if (spec instanceof SourceSpec.File file) {
            TraceSource source = new FileSource(TraceFiles.open(file.path(), options.file()));
            return tracesPerS == null ? source : new PacedSource(source, tracesPerS, HostClock.SYSTEM);
        }
        if (tracesPerS != null) {
            throw new InputException("a radar sets its own pace; give a rate only with file: or sim:");
        }
        LiveRadars radars = new LiveRadars(text, options, board);
        if (spec instanceof SourceSpec.Tcp tcp) {
            return radars.tcp(tcp);
        }
        if (spec instanceof SourceSpec.Udp udp) {
            return radars.udp(udp);
        }
        return spec instanceof SourceSpec.Spi spi ? radars.spi(spi) : radars.nanoVna((SourceSpec.NanoVna) spec);
    }

    /** Refuses a spec that is not well formed. Opens nothing. */
    public static void check(String spec) {
        SourceSpec.parse(spec);
    }

    /** Refuses a source that this machine can never have, before the user is sent to calibrate it. Opens nothing. */
    public static void checkMachine(String spec) {
        if (SourceSpec.parse(spec) instanceof SourceSpec.Spi) {
            SpiPort.checkMachine();
        }
    }

    /** The simulation that a spec names, which knows its own calibration; null for any other kind of source. */
    public static @Nullable Simulation simulation(String spec) {
        return SourceSpec.parse(spec) instanceof SourceSpec.Scene scene ? Simulation.of(scene.nameOrPath()) : null;
    }

    /** Opens the lamps that the options name, if any. */
    public static Lamps lamps(SourceOptions options) {
        return GpioLamps.on(PiBoard.THIS_PI, options.lamps());
    }
}
