package epsr.device.recorder;

import epsr.device.file.FileOptions;
import epsr.device.file.RadarFile;
import java.nio.file.Path;

/** Opens whatever holds traces: a radar's file, or the appliance's own flight recording. */
public final class TraceFiles {
    private TraceFiles() {}

    /** Refuses what {@link RadarFile#open} refuses. */
    public static RadarFile open(Path path, FileOptions options) {
        return RecordingReplay.recognises(path) ? new RecordingFile(path) : RadarFile.open(path, options);
    }
}
