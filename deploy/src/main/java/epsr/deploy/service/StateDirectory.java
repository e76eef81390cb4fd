package epsr.deploy.service;

import epsr.device.text.FailureMessages;
import epsr.inversion.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The folder of the outbox and the recordings, held by one appliance. The system frees it however the process ends. */
public final class StateDirectory implements Closeable {
    /** Closing any descriptor of a file drops the process's lock on it, so a second one must never be opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private static final String LOCK = "lock";

    private final Path folder;
    private final FileChannel lock;

    private StateDirectory(Path folder, FileChannel lock) {
        this.folder = folder;
        this.lock = lock;
    }

    /**
     * Makes the folder if need be, and locks it.
     *
     * @throws InputException if it cannot be written or another appliance has it
     */
    static StateDirectory lock(Path given) {
        try {
            Path folder = (Files.isDirectory(given) ? given : Files.createDirectories(given)).toRealPath();
            if (HELD.add(folder)) {
                boolean locked = false;
                try {
                    FileChannel channel =
                            FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                    locked = channel.tryLock() != null;
                    if (locked) {
                        return new StateDirectory(folder, channel);
                    }
                    channel.close();
                } finally {
                    if (!locked) {
                        HELD.remove(folder);
                    }
                }
            }
            throw new InputException("another epsr is using the state directory " + given
                    + "; stop it, or give this one its own with --state-dir");
        } catch (IOException e) {
            throw new InputException(
                    "the state directory " + given + " cannot be used (" + FailureMessages.of(e)
                            + "); give a folder you can write to with --state-dir",
                    e);
        }
    }

    /** Whether an appliance holds the folder now. This makes no file. */
    public static boolean inUse(Path given) {
        try {
            if (HELD.contains(given.toRealPath())) {
                return true;
            }
            try (FileChannel channel = FileChannel.open(given.resolve(LOCK))) {
                return channel.tryLock(0, Long.MAX_VALUE, true) == null;
            }
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
        HELD.remove(folder);
    }
}
