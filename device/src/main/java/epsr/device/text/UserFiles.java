package epsr.device.text;

import epsr.inversion.InputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;

/** Says in a user's words why a file cannot be read or written. */
public final class UserFiles {
    private static final Pattern STREAM = Pattern.compile("/dev/std(out|err)|/(dev|proc/self)/fd/\\d+");

    private UserFiles() {}

    public static InputException unreadable(Path file, IOException error) {
        if (error instanceof NoSuchFileException) {
            return new InputException(file + " does not exist; check its name and folder", error);
        }
        return new InputException(file + " cannot be read (" + reason(error) + "); give a file you can read", error);
    }

    public static InputException unwritable(Path file, IOException error) {
        return new InputException(
                file + " cannot be written (" + reason(error) + "); give a file in a folder you can write to", error);
    }

    /**
     * Guards a file that a command is about to write. A pipe, a device or an empty file has nothing to lose.
     *
     * @throws InputException if writing it would replace what it holds
     */
    public static void refuseToReplace(Path file) {
        if (isPlain(file) && file.toFile().length() > 0) {
            throw new InputException(file + " exists already; add --force to replace it, or give another name");
        }
    }

    /** Whether it is a file in its own right. Standard output is not, even when the shell sends it to one. */
    public static boolean isPlain(Path file) {
        return Files.isRegularFile(file) && !STREAM.matcher(file.toString()).matches();
    }

    private static String reason(IOException error) {
        if (error instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (error instanceof NoSuchFileException) {
            return "no such folder";
        }
        String reason = error instanceof FileSystemException system ? system.getReason() : error.getMessage();
        return MessageText.printable(Objects.requireNonNullElse(reason, "it ends too early or is not a plain file"));
    }
}
