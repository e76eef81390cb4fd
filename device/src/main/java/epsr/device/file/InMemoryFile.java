package epsr.device.file;

import epsr.inversion.Trace;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file that was read whole. */
final class InMemoryFile implements RadarFile {
    private final FileInfo info;
    private final Iterator<Trace> traces;

    InMemoryFile(FileInfo info, List<Trace> traces) {
        this.info = info;
        this.traces = traces.iterator();
    }

    @Override
    public FileInfo info() {
        return info;
    }

    @Override
    public @Nullable Trace next() {
        return traces.hasNext() ? traces.next() : null;
    }

    @Override
    public void close() {}
}
