package epsr.device.file;

import epsr.inversion.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A binary file of one record after another, each a trace. */
final class RecordFile implements RadarFile {
    private final FileInfo info;
    private final BinaryInput in;
    private final Decoder decoder;
    private long index;

    /** Reads the record of the given number, from zero. */
    interface Decoder {
        Trace read(long index, BinaryInput in) throws IOException;
    }

    RecordFile(FileInfo info, BinaryInput in, Decoder decoder) {
        this.info = info;
        this.in = in;
        this.decoder = decoder;
    }

    /**
     * Counts whole records by the file's size, which is true even when the radar lost power before it wrote a count.
     *
     * @param stated the count in the header; NaN if there is none
     */
    static long count(Path data, long offset, long recordBytes, double stated, ReaderDiagnostics diagnostics)
            throws IOException {
        long bytes = Files.size(data) - offset;
        long count = bytes / recordBytes;
        if (count < 1) {
            throw diagnostics.garbled("holds no whole trace");
        }
        if (bytes % recordBytes != 0) {
            diagnostics.warnOfCut(String.valueOf(data.getFileName()));
        }
        if (stated > 0 && stated != count) {
            diagnostics.warn("the header counts " + NumberParser.exact(stated) + " traces and " + data.getFileName()
                    + " holds " + count + "; all that it holds were read");
        }
        return count;
    }

    @Override
    public FileInfo info() {
        return info;
    }

    @Override
    public @Nullable Trace next() throws IOException {
        return index == info.traces() * info.channels() ? null : decoder.read(index++, in);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
