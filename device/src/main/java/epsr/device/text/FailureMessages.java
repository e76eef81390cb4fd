package epsr.device.text;

import epsr.inversion.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;

/** Failures as one line for a person. */
public final class FailureMessages {
    private FailureMessages() {}

    /** What went wrong, with no line break or control character. */
    public static String of(Throwable error) {
        String message = error.getMessage();
        Throwable cause = error.getCause();
        if (cause != null && (message == null || message.equals(cause.toString()))) {
            return of(cause);
        }
        if (error instanceof NoSuchFileException) {
            message += ": no such file or folder";
        } else if (error instanceof AccessDeniedException) {
            message += ": permission denied";
        } else if (error instanceof FileAlreadyExistsException) {
            message += ": a file is in the way";
        }
        return line(message == null || message.isBlank() ? error.getClass().getSimpleName() : message);
    }

    /** What went wrong, with a remedy for the failures that bring none of their own. */
    public static String explain(Throwable error) {
        Throwable cause = error.getCause();
        if (cause != null && (error instanceof ExecutionException || error instanceof CompletionException)) {
            return explain(cause);
        }
        if (error instanceof InputException || error instanceof IOException || error instanceof UncheckedIOException) {
            return of(error);
        }
        if (error instanceof InvalidPathException) {
            return of(error) + "; give another name, or use a UTF-8 locale";
        }
        if (error instanceof OutOfMemoryError) {
            return "out of memory; allow more, as with EPSR_JAVA_OPTS=-Xmx1g";
        }
        return "internal error: " + line(error.toString()) + "; run with EPSR_LOG=debug and report what it prints";
    }

    public static String line(String text) {
        return MessageText.printable(text.strip().replaceAll("\\s*\\R\\s*", " "));
    }
}
