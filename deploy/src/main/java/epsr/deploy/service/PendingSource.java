package epsr.deploy.service;

import epsr.deploy.source.SourceOptions;
import epsr.deploy.source.Sources;
import epsr.deploy.track.ChannelSettings;
import epsr.device.TraceSource;
import epsr.device.file.RadarFile;
import epsr.device.nanovna.SweepOptions;
import epsr.device.recorder.TraceFiles;
import epsr.device.source.FileSpec;
import epsr.device.source.NanoVnaRadar;
import epsr.device.source.SourceSpec;
import epsr.inversion.Calibration;
import epsr.inversion.Signal;
import epsr.inversion.Stamp;
import epsr.inversion.Sweep;
import epsr.inversion.Trace;
import epsr.inversion.Waveform;
import epsr.simulator.SimulatedRadar;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A source that is not open yet, and what can be known of its traces beforehand.
 *
 * @param example has the shape of the traces to come, so that tables can be built and Java warmed before they do
 * @param fromFile whether the traces are on disk already, and need no recording
 */
public record PendingSource(SourceSpec spec, SourceOpener opener, Trace example, boolean fromFile) {
    /** Long enough for any likely depth, and cheap to prepare for. */
    private static final Waveform GUESS = new Waveform(0, 0.1, new double[256]);

    /** Opens the source. */
    public interface SourceOpener {
        TraceSource open() throws IOException;
    }

    /** A simulation that ends after this many traces. */
    public static PendingSource of(SourceSpec spec, SimulatedRadar simulation, long traces) {
        return new PendingSource(spec, () -> simulation.source(null, traces), simulation.trace(0), false);
    }

    /** The source that a spec names. The simulation is that of a {@code sim:} spec. */
    public static PendingSource of(
            SourceSpec spec,
            @Nullable Double ratePerS,
            SourceOptions options,
            @Nullable SimulatedRadar simulation,
            ChannelSettings settings)
            throws IOException {
        SourceOpener opener = () -> Sources.open(spec, ratePerS, options);
        if (simulation != null) {
            return new PendingSource(
                    spec, () -> simulation.source(ratePerS), simulation.trace(settings.first()), false);
        }
        if (spec instanceof FileSpec named) {
            Path path = named.path();
            try (RadarFile file = TraceFiles.open(path, options.file())) {
                return new PendingSource(spec, opener, settings.firstTrace(file, path.toString()), true);
            }
        }
        Stamp stamp = Stamp.of(settings.first(), 0);
        if (spec instanceof NanoVnaRadar) {
            return new PendingSource(spec, opener, new Trace(stamp, silence(options.sweep())), false);
        }
        return new PendingSource(
                spec, opener, new Trace(stamp, like(settings.any().calibration())), false);
    }

    private static Signal like(@Nullable Calibration calibration) {
        if (calibration instanceof Calibration.Plate plate) {
            return plate.plate();
        }
        return calibration instanceof Calibration.Reference reference ? reference.echo() : GUESS;
    }

    private static Sweep silence(SweepOptions sweep) {
        long stepHz = (sweep.stopHz() - sweep.startHz()) / (sweep.points() - 1);
        double[] frequencyHz = new double[sweep.points()];
        Arrays.setAll(frequencyHz, k -> (double) (sweep.startHz() + k * stepHz));
        return new Sweep(frequencyHz, new double[sweep.points()], new double[sweep.points()]);
    }
}
