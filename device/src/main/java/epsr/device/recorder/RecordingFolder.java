package epsr.device.recorder;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The recorder's folder: files named NUMBER-RUN.epsrrec, of which the oldest make way for the newest. They are ordered
 * by number, since a Pi's clock may be wrong. A file is only ever appended to, and never by a later run.
 */
final class RecordingFolder {
    private static final Pattern OWN_NAME = Pattern.compile("[0-9]{9}-\\w+" + Pattern.quote(RecordingFormat.EXTENSION));
    private static final int FILES = 16;
    private static final long LARGEST_FILE_BYTES = 64L << 20;

    interface Disk {
        /** How much more the recorder may take; negative if it has too much. */
        long spareBytes() throws IOException;
    }

    private final Path folder;
    private final String run;
    private final long limitBytes;
    private final long fileBytes;
    private final Disk disk;
    private final ByteBuffer pending = ByteBuffer.allocateDirect(1 << 16);
    private @Nullable FileChannel file;
    private long size;

    RecordingFolder(Path folder, String run, long limitBytes, Disk disk) {
        this.folder = folder;
        this.run = run;
        this.limitBytes = limitBytes;
        this.fileBytes = Math.min(LARGEST_FILE_BYTES, limitBytes / FILES);
        this.disk = disk;
    }

    /** Every recording in a folder, oldest first. */
    static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(
                            path -> path.toString().endsWith(RecordingFormat.EXTENSION) && Files.isRegularFile(path))
                    .sorted()
                    .toList();
        }
    }

    /** Whether the record belongs in a new file. */
    boolean full(ByteBuffer record) {
        return file != null && size + record.remaining() > fileBytes;
    }

    void append(ByteBuffer record) throws IOException {
        if (file == null) {
            file = create(Math.max(fileBytes, RecordingFormat.HEADER_BYTES + (long) record.remaining()));
            pending.put(RecordingFormat.header());
            size = RecordingFormat.HEADER_BYTES;
        }
        size += record.remaining();
        if (record.remaining() > pending.remaining()) {
            flush(file);
        }
        if (record.remaining() > pending.remaining()) {
            write(file, record);
        } else {
            pending.put(record);
        }
    }

    /** Makes all that was appended survive a power cut. */
    void sync() throws IOException {
        if (file != null) {
            flush(file);
            file.force(false);
        }
    }

    /** Ends the present file, dropping what has not been written; the next append starts another. */
    void end() throws IOException {
        pending.clear();
        try (FileChannel ending = file) {
            file = null;
        }
    }

    private FileChannel create(long neededBytes) throws IOException {
        if (neededBytes > limitBytes) {
            throw new IOException("one trace is larger than the recorder's limit");
        }
        Files.createDirectories(folder);
        List<Path> own = list(folder).stream()
                .filter(path -> OWN_NAME.matcher(path.getFileName().toString()).matches())
                .toList();
        long number = own.isEmpty()
                ? 0
                : Long.parseLong(
                        own.get(own.size() - 1).getFileName().toString().substring(0, 9));
        makeRoom(own, neededBytes);
        // A formatter's first use takes 30 ms, which would come with the first traces.
        String digits = Long.toString(number + 1);
        Path path = folder.resolve(
                "0".repeat(Math.max(0, 9 - digits.length())) + digits + "-" + run + RecordingFormat.EXTENSION);
        Files.createFile(path);
        // A new file's name survives a power cut only once its folder is synced.
        try (FileChannel directory = FileChannel.open(folder)) {
            directory.force(true);
        }
        return FileChannel.open(path, StandardOpenOption.APPEND);
    }

    /** Deletes the oldest files, as far as the limit and the disk require. If that cannot help, it deletes none. */
    private void makeRoom(List<Path> own, long neededBytes) throws IOException {
        long usedBytes = 0;
        for (Path old : own) {
            usedBytes += Files.size(old);
        }
        long allowedBytes = Math.min(limitBytes, usedBytes + disk.spareBytes());
        if (allowedBytes < neededBytes) {
            throw new IOException("the disk is nearly full, and what is left is kept for the outbox");
        }
        for (Path old : own) {
            long bytes = Files.size(old);
            if (usedBytes + neededBytes > allowedBytes || bytes <= RecordingFormat.HEADER_BYTES) {
                Files.delete(old);
                usedBytes -= bytes;
            }
        }
    }

    private void flush(FileChannel to) throws IOException {
        write(to, pending.flip());
        pending.clear();
    }

    private static void write(FileChannel to, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            to.write(bytes);
        }
    }
}
