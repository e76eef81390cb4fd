package epsr.device.recorder;

import epsr.device.file.FileOptions;
import epsr.device.file.RadarFile;
import epsr.device.file.ScanGeometry;
import epsr.device.text.UserFiles;
import java.io.IOException;
import java.nio.file.Path;

/** Opens whatever holds traces: a radar's file, or the appliance's own flight recording. */
public final class TraceFiles {
    private TraceFiles() {}

    /** Refuses what {@link RadarFile#open} refuses. */
    public static RadarFile open(Path path, FileOptions options) {
        try {
            return RecordingReplay.recognises(path)
                    ? ScanGeometry.apply(path, new RecordingFile(path), options)
                    : RadarFile.open(path, options);
        } catch (IOException error) {
            throw UserFiles.unreadable(path, error);
        }
    }
}
