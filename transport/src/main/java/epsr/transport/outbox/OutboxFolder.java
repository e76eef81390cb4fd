package epsr.transport.outbox;

import epsr.inversion.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The names of the outbox's files. The format's version ends each name, where neither a torn write nor a full disk can spoil it.
 *
 * @param names those that were there at the start
 */
record OutboxFolder(Path path, List<String> names) {
    private static final int VERSION = 1;
    private static final String ENDING = ".v" + VERSION;
    private static final Pattern VERSIONED = Pattern.compile(".*\\.v(\\d{1,9})");

    /** A full or failing disk is no reason to refuse: the outbox then works from memory and reports the fault. */
    static OutboxFolder open(Path path) {
        List<String> names = List.of();
        try {
            Files.createDirectories(path);
            try (Stream<Path> files = Files.list(path)) {
                names = files.map(file -> file.getFileName().toString()).toList();
            }
        } catch (IOException | UncheckedIOException e) {
            if (e instanceof AccessDeniedException || Files.exists(path)) {
                throw new InputException(
                        "the outbox " + path + " cannot be opened; give a folder that this user may write to", e);
            }
        }
        for (String name : names) {
            Matcher versioned = VERSIONED.matcher(name);
            if (versioned.matches() && Integer.parseInt(versioned.group(1)) > VERSION) {
                throw new InputException("the outbox " + path + " has format " + versioned.group(1)
                        + ", and this epsr knows " + VERSION + "; upgrade epsr, or move the folder away");
            }
        }
        return new OutboxFolder(path, names);
    }

    Path checkpoint() {
        return path.resolve("marks" + ENDING);
    }

    Path segment(QueueKind kind, long firstIndex) {
        // A formatter's first use takes 30 ms, which would come just when the link is behind.
        String digits = Long.toString(firstIndex);
        return path.resolve(prefix(kind) + "0".repeat(Math.max(0, 16 - digits.length())) + digits + ENDING);
    }

    /** The first index of each segment that was there at the start. */
    List<Long> segments(QueueKind kind) {
        Pattern name = Pattern.compile(prefix(kind) + "(\\d{16})" + Pattern.quote(ENDING));
        return names.stream()
                .map(name::matcher)
                .filter(Matcher::matches)
                .map(match -> Long.valueOf(match.group(1)))
                .toList();
    }

    private static String prefix(QueueKind kind) {
        return kind.name().toLowerCase(Locale.ROOT) + "-";
    }

    /** Opens a file for writing, and makes it and the folder if need be. */
    FileChannel write(Path file) throws IOException {
        if (!Files.isDirectory(path)) {
            Files.createDirectories(path);
        }
        return FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    }

    boolean hasRoomFor(long bytes) {
        try {
            return Files.getFileStore(path).getUsableSpace() >= bytes;
        } catch (IOException e) {
            // Not known to be full, so nothing is dropped to make room.
            return true;
        }
    }

    String fault(Exception error) {
        String reason = error instanceof FileSystemException system ? system.getReason() : error.getMessage();
        return "the outbox " + path + " cannot use its disk ("
                + Objects.requireNonNullElse(reason, error.getClass().getSimpleName())
                + "), so records wait in memory; free some space, or check the disk and the folder's owner";
    }
}
