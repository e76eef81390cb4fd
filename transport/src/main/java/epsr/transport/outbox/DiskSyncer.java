package epsr.transport.outbox;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Forces files to the disk on another thread: an SD card can take seconds, in which records must keep moving. */
final class DiskSyncer {
    private final Executor thread;
    private final Set<Path> pending = ConcurrentHashMap.newKeySet();
    private final AtomicReference<@Nullable IOException> failure = new AtomicReference<>();

    DiskSyncer(Executor thread) {
        this.thread = thread;
    }

    /** Asks for a sync of a file, or of a folder so that the names of its new files last. */
    void request(Path path) {
        if (pending.add(path)) {
            thread.execute(() -> sync(path));
        }
    }

    private void sync(Path path) {
        pending.remove(path);
        StandardOpenOption mode = Files.isDirectory(path) ? StandardOpenOption.READ : StandardOpenOption.WRITE;
        try (FileChannel file = FileChannel.open(path, mode)) {
            file.force(false);
        } catch (IOException e) {
            // A segment may have been delivered and deleted since, and some file systems cannot sync a folder.
            if (Files.isRegularFile(path)) {
                failure.set(e);
            }
        }
    }

    /** Throws if a sync has failed since the last call. */
    void check() throws IOException {
        IOException last = failure.getAndSet(null);
        if (last != null) {
            throw last;
        }
    }
}
