package epsr.deploy.cli;

import epsr.device.calibration.CalibrationRecording;
import epsr.device.file.FileOptions;
import epsr.device.text.MessageText;
import epsr.device.text.TomlSection;
import epsr.inversion.InputException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options for what a radar's traces do not say of themselves. */
final class TraceOptions {
    @Option(
            names = "--full-scale",
            paramLabel = "COUNTS",
            description = "The magnitude at which the digitiser clips (default: clipping is found from flat tops).")
    private @Nullable Double fullScale;

    @Mixin
    private final ReadingOptions reading = new ReadingOptions();

    /** Takes from a configuration whatever the command line left out. */
    void fillFrom(TomlSection table) {
        fullScale = InversionOptions.either(fullScale, table.number("full_scale", 1e-12, 1e15));
        reading.fillFrom(table);
    }

    @Nullable
    Double fullScale() {
        if (fullScale != null && !(fullScale > 0 && Double.isFinite(fullScale))) {
            throw new InputException(
                    "the full scale is " + MessageText.number(fullScale) + "; give a number above zero");
        }
        return fullScale;
    }

    FileOptions fileOptions() {
        return reading.fileOptions();
    }

    CalibrationRecording recording(Path file) {
        return CalibrationRecording.read(file, fileOptions(), fullScale());
    }
}
