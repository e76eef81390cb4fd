package epsr.transport.store;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import epsr.inversion.InputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The unit's contacts on disk, with ids that never repeat. Safe for any thread. The folder holds {@code log.v1}, which
 * is a file of {@link CheckedLines}:
 *
 * <pre>
 * ids N            no id from N up has been used
 * open ID JSON     a detection, as the contact to report if the unit dies before it is fitted
 * contact ID JSON  the message that was published
 * sent ID          that message is safe in the outbox
 * drive ...        a {@link DriveCheckpoint}
 * </pre>
 *
 * A later line replaces an earlier one. Lines are written at once, which a kill cannot undo, and {@link #sync()} forces
 * them to the disk. A disk that fails costs the store its memory, and never stops a contact from being published.
 */
public final class ContactStore implements AutoCloseable {
    /** The oldest contacts make way beyond this. */
    public static final int MAX_CONTACTS = 10_000;

    private static final String LOG = "log.v1";
    /** Ids are reserved on disk this far ahead, so that an alert never waits for the disk. */
    private static final int RESERVED_IDS = 200;
    /** The log is rewritten, without what later lines replace, after this many lines: some 20 MB at most. */
    private static final int MAX_LINES = 5 * MAX_CONTACTS;

    private final Path file;
    private final Map<Long, byte[]> contacts = new LinkedHashMap<>();
    private final Map<Long, byte[]> open = new LinkedHashMap<>();
    private final Set<Long> unsent = new LinkedHashSet<>();
    private final List<byte[]> earlier;
    private final List<byte[]> unreported = new ArrayList<>();
    private final @Nullable DriveCheckpoint earlierDrive;
    private @Nullable DriveCheckpoint drive;
    private @Nullable FileChannel log;
    private List<Long> unsentAtLastSync = List.of();
    private long nextId;
    private long reservedBelow;
    private int lines;
    private boolean dirty;
    private volatile @Nullable String fault;

    /**
     * Opens the folder, and makes it if need be.
     *
     * @throws InputException if a newer release has written to it
     */
    public ContactStore(Path folder) throws IOException {
        Files.createDirectories(folder);
        file = folder.resolve(LOG);
        try (Stream<Path> files = Files.list(folder)) {
            if (files.anyMatch(other -> other.toString().matches(".*log\\.v\\d+") && !other.equals(file))) {
                throw new InputException(
                        "a newer epsr wrote the contacts in " + folder + "; upgrade, or move that folder away");
            }
        }
        CheckedLines.read(file, this::replay);
        nextId = Math.max(nextId, reservedBelow);
        earlierDrive = drive;
        open.forEach(this::remember);
        open.clear();
        // The publisher adds these to its list as it sends them.
        earlier = contacts.entrySet().stream()
                .filter(entry -> !unsent.contains(entry.getKey()))
                .map(Map.Entry::getValue)
                .toList();
        unsent.stream().filter(contacts::containsKey).forEach(id -> unreported.add(contacts.get(id)));
        reservedBelow = nextId + RESERVED_IDS;
        rewrite();
    }

    /** The messages of earlier runs' contacts, oldest first, apart from {@link #unreported()}. */
    public List<byte[]> earlier() {
        return earlier;
    }

    /** The contacts that an earlier run had open, or had perhaps not yet sent, when it died. Publish them at once. */
    public List<byte[]> unreported() {
        return List.copyOf(unreported);
    }

    /** Where the last run that moved ended. */
    public @Nullable DriveCheckpoint earlierDrive() {
        return earlierDrive;
    }

    public synchronized long newId() {
        if (nextId == reservedBelow) {
            reserveIds();
            force(log);
        }
        return nextId++;
    }

    /** Keeps what to report if this detection never gets its contact. */
    public synchronized void open(long id, byte[] message) {
        if (!contacts.containsKey(id)) {
            open.put(id, message);
            append(line("open", id, message));
        }
    }

    /** Keeps a contact that is about to be published. */
    public synchronized void add(long id, byte[] message) {
        open.remove(id);
        remember(id, message);
        append(line("contact", id, message));
    }

    public synchronized void checkpoint(DriveCheckpoint latest) {
        if (!latest.equals(drive)) {
            drive = latest;
            append("drive " + latest.text());
        }
    }

    /** Call it about once a second, from one thread that may wait for the disk. */
    public void sync() {
        FileChannel written;
        synchronized (this) {
            // The outbox has had a whole period in which to write these.
            unsentAtLastSync.forEach(this::markSent);
            unsentAtLastSync = List.copyOf(unsent);
            if (reservedBelow - nextId < RESERVED_IDS / 2) {
                reserveIds();
            }
            if (log == null || lines > MAX_LINES) {
                rewrite();
            }
            written = dirty ? log : null;
            dirty = false;
        }
        force(written);
    }

    /** Why contacts cannot be kept now. */
    public @Nullable String fault() {
        return fault;
    }

    /** Call it once the outbox is closed, and so holds every contact. */
    @Override
    public synchronized void close() {
        List.copyOf(unsent).forEach(this::markSent);
        append("ids " + nextId);
        force(log);
        closeLog();
    }

    private void replay(String line) {
        String[] parts = line.split(" ", line.startsWith("drive ") ? 2 : 3);
        switch (parts[0]) {
            case "drive" -> drive = DriveCheckpoint.parse(parts[1]);
            case "ids" -> reservedBelow = Long.parseLong(parts[1]);
            case "sent" -> unsent.remove(Long.parseLong(parts[1]));
            default -> {
                long id = Long.parseLong(parts[1]);
                byte[] message = parts[2].getBytes(StandardCharsets.UTF_8);
                nextId = Math.max(nextId, id + 1);
                if (parts[0].equals("open")) {
                    open.put(id, message);
                } else {
                    open.remove(id);
                    remember(id, message);
                }
            }
        }
    }

    private void remember(long id, byte[] message) {
        contacts.put(id, message);
        unsent.add(id);
        if (contacts.size() > MAX_CONTACTS) {
            contacts.remove(contacts.keySet().iterator().next());
        }
    }

    private void markSent(long id) {
        unsent.remove(id);
        append("sent " + id);
    }

    private void reserveIds() {
        reservedBelow = nextId + RESERVED_IDS;
        append("ids " + reservedBelow);
    }

    private static String line(String kind, long id, byte[] message) {
        return kind + " " + id + " " + new String(message, StandardCharsets.UTF_8);
    }

    /** Replaces the log, atomically, with what is in memory. */
    private void rewrite() {
        closeLog();
        Path draft = file.resolveSibling("draft");
        try {
            FileChannel next = FileChannel.open(draft, CREATE, WRITE, TRUNCATE_EXISTING);
            log = next;
            CheckedLines.write(next, "ids " + reservedBelow);
            for (Map.Entry<Long, byte[]> contact : contacts.entrySet()) {
                CheckedLines.write(next, line("contact", contact.getKey(), contact.getValue()));
                if (!unsent.contains(contact.getKey())) {
                    CheckedLines.write(next, "sent " + contact.getKey());
                }
            }
            for (Map.Entry<Long, byte[]> detection : open.entrySet()) {
                CheckedLines.write(next, line("open", detection.getKey(), detection.getValue()));
            }
            if (drive != null) {
                CheckedLines.write(next, "drive " + drive.text());
            }
            next.force(false);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            try (FileChannel folder = FileChannel.open(file.resolveSibling("."))) {
                folder.force(true);
            }
            lines = 0;
            fault = null;
        } catch (IOException error) {
            failed(error);
        }
    }

    private void append(String text) {
        try {
            if (log != null) {
                CheckedLines.write(log, text);
                lines++;
                dirty = true;
            }
        } catch (IOException error) {
            failed(error);
        }
    }

    private void force(@Nullable FileChannel channel) {
        try {
            if (channel != null) {
                channel.force(false);
            }
        } catch (IOException error) {
            failed(error);
        }
    }

    /** The next sync writes everything again. */
    private synchronized void failed(IOException error) {
        fault = "contacts cannot be kept in " + file + " (" + error.getMessage()
                + "), and a restart would forget them; free the disk";
        closeLog();
    }

    private void closeLog() {
        FileChannel closing = log;
        log = null;
        try {
            if (closing != null) {
                closing.close();
            }
        } catch (IOException error) {
            failed(error);
        }
    }
}
