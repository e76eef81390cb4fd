package epsr.device.file;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/** A binary file read from front to back. It never allocates more than the file has left. */
final class BinaryInput implements Closeable {
    private final Path file;
    private final InputStream in;
    private final ByteOrder order;
    private long left;

    BinaryInput(Path file, long offset, ByteOrder order) throws IOException {
        this.file = file;
        this.order = order;
        left = Files.size(file);
        in = new BufferedInputStream(Files.newInputStream(file), 1 << 16);
        try {
            skip(offset);
        } catch (IOException error) {
            in.close();
            throw error;
        }
    }

    /** Reads a header, little-endian. */
    static ByteBuffer at(Path file, long offset, int count, ReaderDiagnostics diagnostics) throws IOException {
        if (Files.size(file) - offset < count) {
            throw diagnostics.garbled("ends inside its header");
        }
        try (BinaryInput bytes = new BinaryInput(file, offset, ByteOrder.LITTLE_ENDIAN)) {
            return bytes.read(count);
        }
    }

    long left() {
        return left;
    }

    ByteBuffer read(int count) throws IOException {
        take(count);
        byte[] bytes = new byte[count];
        if (in.readNBytes(bytes, 0, count) < count) {
            throw shrunk();
        }
        return ByteBuffer.wrap(bytes).order(order);
    }

    double[] samples(SampleType type, int count) throws IOException {
        return type.decode(read(count * type.bytes()), count);
    }

    void skip(long count) throws IOException {
        take(count);
        in.skipNBytes(count);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private void take(long count) throws EOFException {
        if (count > left) {
            throw shrunk();
        }
        left -= count;
    }

    private EOFException shrunk() {
        return new EOFException(file + " changed while it was being read; wait until it is complete");
    }
}
