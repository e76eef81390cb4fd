package epsr.device.file;

import epsr.inversion.InputException;
import epsr.inversion.Trace;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** An open file of traces, in any format that epsr reads. Its memory does not grow with the number of traces. */
public interface RadarFile extends Closeable {
    /**
     * Opens a file and the header and position files beside it.
     *
     * @throws InputException if it is missing, of no known format, garbled or without a single whole trace
     */
    static RadarFile open(Path file, FileOptions options) {
        return FileFormats.open(file, options);
    }

    FileInfo info();

    /** Returns the next trace, or null after the last. Each channel's traces come in order. */
    @Nullable
    Trace next() throws IOException;
}
