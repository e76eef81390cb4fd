package epsr.device.recorder;

import epsr.device.file.FileInfo;
import epsr.device.file.RadarFile;
import epsr.device.text.MessageText;
import epsr.device.text.UserFiles;
import epsr.inversion.Signal;
import epsr.inversion.Trace;
import epsr.inversion.Waveform;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A flight recording as a radar file. It is read twice, since only its records can tell what it holds. */
final class RecordingFile implements RadarFile {
    private final FileInfo info;
    private final RecordingReplay replay;

    RecordingFile(Path path) {
        try (RecordingReplay survey = RecordingReplay.open(path)) {
            info = describe(survey);
        } catch (IOException error) {
            throw UserFiles.unreadable(path, error);
        }
        replay = RecordingReplay.open(path);
    }

    @Override
    public FileInfo info() {
        return info;
    }

    @Override
    public @Nullable Trace next() throws IOException {
        return replay.next();
    }

    @Override
    public void close() throws IOException {
        replay.close();
    }

    private static FileInfo describe(RecordingReplay survey) throws IOException {
        Map<Integer, Long> counts = new HashMap<>();
        Signal first = null;
        Instant started = null;
        long positions = 0;
        for (Trace trace = survey.next(); trace != null; trace = survey.next()) {
            first = first == null ? trace.signal() : first;
            started = started == null ? trace.stamp().time() : started;
            counts.merge(trace.stamp().channel(), 1L, Long::sum);
            positions += trace.stamp().position() == null ? 0 : 1;
        }
        return new FileInfo(
                "recording",
                counts.keySet().stream().reduce(0, Math::max) + 1,
                counts.values().stream().reduce(0L, Math::max),
                first == null ? 0 : first.size(),
                first instanceof Waveform waveform ? Double.valueOf(waveform.intervalNs()) : null,
                positions,
                survey.warnings().stream().map(MessageText::printable).toList(),
                started == null ? Map.of() : Map.of("recorded", started.toString()));
    }
}
