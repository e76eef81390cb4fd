package epsr.device.calibration;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.WRITE;

import epsr.device.text.UserFiles;
import epsr.inversion.InputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Where a calibration is to be saved. After a power cut the file is the old one or the new one, never a part. */
public final class CalibrationOutput {
    private final Path file;
    private final boolean replace;

    /** Refuses at once what would fail later, so that no recording is made in vain. */
    public CalibrationOutput(Path file, boolean replace) {
        this.file = file;
        this.replace = replace;
        try {
            Path folder = target().resolveSibling("");
            folder.getFileSystem().provider().checkAccess(folder.resolve("."), AccessMode.WRITE);
        } catch (IOException error) {
            throw UserFiles.unwritable(file, error);
        }
    }

    /** Returns where the file that was there is now kept; null if there was none. */
    public @Nullable Path save(CalibrationInspection inspection) throws IOException {
        byte[] bytes = CalibrationFile.text(inspection).getBytes(StandardCharsets.UTF_8);
        try {
            Path target = target();
            Path previous = target.toFile().length() > 0 ? unusedName(target) : null;
            if (previous != null) {
                write(previous, Files.readAllBytes(target));
            }
            write(target, bytes);
            syncFolder(target);
            return previous;
        } catch (IOException error) {
            throw new IOException(UserFiles.unwritable(file, error).getMessage(), error);
        }
    }

    /** The calibration that is there now; null if there is none that can be read. */
    public @Nullable Calibrations current() {
        try {
            return CalibrationFile.read(file);
        } catch (InputException none) {
            return null;
        }
    }

    /** FILE.1, FILE.2 and so on, so that two bad calibrations in a row do not cost the good one. */
    private static Path unusedName(Path target) {
        return Stream.iterate(1, number -> number + 1)
                .map(number -> target.resolveSibling(target.getFileName() + "." + number))
                .filter(name -> !Files.exists(name, LinkOption.NOFOLLOW_LINKS))
                .findFirst()
                .orElseThrow();
    }

    /** The file behind any link. */
    private Path target() throws IOException {
        if (!Files.exists(file)) {
            return file;
        }
        if (!Files.isRegularFile(file)) {
            throw new InputException(file + " is not a plain file; give --out a name such as calibration.json");
        }
        if (!replace) {
            UserFiles.refuseToReplace(file);
        }
        return Files.isSymbolicLink(file) ? file.toRealPath() : file;
    }

    private static void write(Path target, byte[] bytes) throws IOException {
        Path draft =
                target.resolveSibling(".epsr-" + ProcessHandle.current().pid() + "-" + System.nanoTime() + ".part");
        try {
            Files.write(draft, bytes, CREATE_NEW, WRITE, SYNC);
            Files.move(draft, target, ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void syncFolder(Path target) {
        try (FileChannel folder = FileChannel.open(target.resolveSibling("."))) {
            folder.force(true);
        } catch (IOException unsupported) {
            LoggerFactory.getLogger(CalibrationOutput.class).debug("the folder cannot be synced", unsupported);
        }
    }
}
