package epsr.transport.monitor.export;

import epsr.inversion.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;

/**
 * A text file that grows between a fixed head and tail, and is whole after every addition. An earlier export is carried
 * on and any other file is refused, so that starting the monitor again loses nothing.
 */
final class ExportFile implements AutoCloseable {
    private final Path path;
    private final FileChannel channel;
    private final String head;
    private final String tail;

    /** Where the tail starts. */
    private long end;

    private ExportFile(Path path, FileChannel channel, String head, String tail) {
        this.path = path;
        this.channel = channel;
        this.head = head;
        this.tail = tail;
    }

    /**
     * Opens or creates a file; head and tail are ASCII.
     *
     * @throws InputException if it cannot be written, is in use, or holds something else
     */
    static ExportFile open(Path path, String head, String tail) {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new InputException(path + " is not a plain file; give a file's name, or use --json for a pipe");
        }
        try {
            FileChannel channel = FileChannel.open(
                    path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
            try {
                ExportFile file = new ExportFile(path, channel, head, tail);
                file.resume();
                return file;
            } catch (IOException | InputException e) {
                channel.close();
                throw e;
            }
        } catch (IOException e) {
            String reason = e instanceof NoSuchFileException
                    ? "no such folder"
                    : e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
            throw new InputException(
                    "cannot write " + path + " (" + reason + "); give a file in a folder you can write to", e);
        }
    }

    /** Like {@link #open}, but empties an earlier export of any format. */
    static ExportFile replace(Path path, ExportFormat format) throws IOException {
        for (ExportFormat earlier : ExportFormat.values()) {
            if (startsWith(path, earlier.head())) {
                try (ExportFile file = open(path, earlier.head(), earlier.tail())) {
                    file.channel.truncate(0);
                }
            }
        }
        return open(path, format.head(), format.tail());
    }

    private static boolean startsWith(Path path, String head) throws IOException {
        if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(path)) {
            return head.equals(new String(in.readNBytes(head.length()), StandardCharsets.US_ASCII));
        }
    }

    private void resume() throws IOException {
        if (!lock()) {
            throw new InputException(path + " is in use by another export; give each its own file");
        }
        if (channel.size() == 0) {
            write(0, head + tail);
        } else if (!holds(0, head) || !endsWith(tail)) {
            throw new InputException(
                    path + " exists and is not an export that can be carried on; move it away or give another name");
        }
        end = channel.size() - tail.length();
    }

    private boolean lock() throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    /** Reads through the open channel: closing another handle to the file would drop the lock. */
    Stream<String> lines() throws IOException {
        return new BufferedReader(
                        new InputStreamReader(Channels.newInputStream(channel.position(0)), StandardCharsets.UTF_8))
                .lines();
    }

    boolean isEmpty() {
        return end == head.length();
    }

    boolean endsWith(String text) throws IOException {
        return channel.size() >= text.length() && holds(channel.size() - text.length(), text);
    }

    /** Adds all of the text or, if the disk is full, none of it. */
    void add(String text) throws IOException {
        try {
            end += write(end, text + tail) - tail.length();
        } catch (IOException e) {
            channel.truncate(end + tail.length());
            write(end, tail);
            throw new IOException("cannot write " + path + " (" + e.getMessage() + "); make room and start again", e);
        }
    }

    void sync() throws IOException {
        channel.force(false);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private boolean holds(long at, String text) throws IOException {
        ByteBuffer found = ByteBuffer.allocate(text.length());
        channel.read(found, at);
        return found.flip().equals(StandardCharsets.US_ASCII.encode(text));
    }

    private int write(long at, String text) throws IOException {
        ByteBuffer bytes = StandardCharsets.UTF_8.encode(text);
        while (bytes.hasRemaining()) {
            channel.write(bytes, at + bytes.position());
        }
        return bytes.limit();
    }
}
