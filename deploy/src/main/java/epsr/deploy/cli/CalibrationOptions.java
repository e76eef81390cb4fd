package epsr.deploy.cli;

import epsr.device.calibration.CalibrationFile;
import epsr.device.calibration.Calibrations;
import epsr.device.text.TomlSection;
import epsr.inversion.InputException;
import epsr.inversion.Interval;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that tie a radar's counts to reflection coefficients. */
final class CalibrationOptions {
    @Option(
            names = "--calibration",
            paramLabel = "FILE",
            description = "A file from 'epsr calibrate', in place of the plate's or the reference's options.")
    private @Nullable Path file;

    @Mixin
    private final StandardOptions standard = new StandardOptions();

    private @Nullable Calibrations read;
    private @Nullable StandardOptions inConfiguration;

    /** Takes from a configuration whatever the command line left out. A calibration there gives way as a whole. */
    void fillFrom(TomlSection table) {
        Path configured = table.path("calibration").orNull();
        inConfiguration = StandardOptions.of(table);
        if (file != null) {
            return;
        }
        file = standard.echo() == null ? configured : null;
        standard.fillFrom(table);
    }

    /** Takes --background-eps for an array's soil. Call it before {@link #read}. */
    @Nullable
    Interval takeBackground() {
        return standard.takeBackground(inConfiguration);
    }

    /** Reads the files, once; null if no calibration was asked for. */
    @Nullable
    Calibrations read(TraceOptions traces) {
        if (read == null) {
            read = file == null ? recordings(traces) : saved(file);
        }
        return read;
    }

    private Calibrations saved(Path path) {
        if (standard.given()) {
            throw new InputException("the calibration " + path + " holds its own recordings, distance and spreading;"
                    + " leave out --plate, --air, --reference and their options or keys, or else the calibration");
        }
        return CalibrationFile.read(path).rangeChecked();
    }

    private @Nullable Calibrations recordings(TraceOptions traces) {
        standard.requireRecording();
        Path echo = standard.echo();
        Path air = standard.air();
        return echo == null
                ? null
                : Calibrations.of(
                        standard.standard(), traces.recording(echo), air == null ? null : traces.recording(air));
    }
}
