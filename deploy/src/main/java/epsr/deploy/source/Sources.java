package epsr.deploy.source;

import epsr.device.HostClock;
import epsr.device.Lamps;
import epsr.device.PacedSource;
import epsr.device.TraceSource;
import epsr.device.file.FileSource;
import epsr.device.live.Locator;
import epsr.device.live.RadarSource;
import epsr.device.pi.GpioLamps;
import epsr.device.pi.PiBoard;
import epsr.device.pi.WheelEncoder;
import epsr.device.position.GnssReceiver;
import epsr.device.recorder.TraceFiles;
import epsr.device.source.FileSpec;
import epsr.device.source.RadarSpec;
import epsr.device.source.RadarSpec.RadarSetup;
import epsr.device.source.SceneSpec;
import epsr.device.source.SourceSpec;
import epsr.inversion.InputException;
import epsr.simulator.SimulatedRadar;
import epsr.simulator.catalog.SceneCatalog;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Opens the source that a spec names, and wires a radar to its wheel and its satellite receiver. */
public final class Sources {
    private Sources() {}

    /**
     * Opens a source. A device that is not there yet is no error: its source waits for it and says so in its health.
     *
     * @param tracesPerS plays a file or a simulation at this rate, as if it were a radar
     * @throws InputException if the spec or the options can never work on this machine
     */
    public static TraceSource open(SourceSpec spec, @Nullable Double tracesPerS, SourceOptions options)
            throws IOException {
        return open(spec, tracesPerS, options, PiBoard.THIS_PI);
    }

    /** The same from a spec's text. */
    public static TraceSource open(String spec, @Nullable Double tracesPerS, SourceOptions options) throws IOException {
        return open(SourceSpec.parse(spec), tracesPerS, options);
    }

    static TraceSource open(SourceSpec spec, @Nullable Double tracesPerS, SourceOptions options, PiBoard board)
            throws IOException {
        if (tracesPerS != null) {
            PacedSource.checkRate(tracesPerS);
        }
        if (spec instanceof SceneSpec scene) {
            return SceneCatalog.open(scene.nameOrPath()).source(tracesPerS);
        }
        if (spec instanceof FileSpec file) {
            TraceSource source = new FileSource(TraceFiles.open(file.path(), options.file()));
            return tracesPerS == null ? source : new PacedSource(source, tracesPerS, HostClock.SYSTEM);
        }
        if (tracesPerS != null) {
            throw new InputException("a radar sets its own pace; give a rate only with file: or sim:");
        }
        RadarSpec radar = (RadarSpec) spec;
        radar.checkMachine(board);
        RadarSetup setup = new RadarSetup(options.spi(), options.sweep(), board);
        return new RadarSource(
                radar.toString(),
                () -> radar.connect(setup),
                (counters, clock) -> radar.driver(setup, counters, clock),
                locators(options, board),
                HostClock.SYSTEM);
    }

    private static List<Locator> locators(SourceOptions options, PiBoard board) {
        List<Locator> locators = new ArrayList<>();
        if (options.wheel() != null) {
            locators.add(WheelEncoder.on(board, options.wheel(), HostClock.SYSTEM));
        }
        if (options.position() != null) {
            locators.add(GnssReceiver.start(options.position(), HostClock.SYSTEM));
        }
        return locators;
    }

    /** Refuses a source that this machine can never have, before the user is sent to calibrate it. Opens nothing. */
    public static void checkMachine(SourceSpec spec) {
        if (spec instanceof RadarSpec radar) {
            radar.checkMachine(PiBoard.THIS_PI);
        }
    }

    /** The simulation that a spec names, which knows its own calibration; null for any other kind of source. */
    public static @Nullable SimulatedRadar simulation(SourceSpec spec) {
        return spec instanceof SceneSpec scene ? SceneCatalog.open(scene.nameOrPath()) : null;
    }

    /** Opens the lamps and the buzzer that the options name, if any. */
    public static Lamps lamps(SourceOptions options) {
        return GpioLamps.on(PiBoard.THIS_PI, options.lamps());
    }
}
