package epsr.deploy.plot;

import epsr.device.text.UserFiles;
import epsr.inversion.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The PNG or SVG file that a figure goes to. It is replaced in one step, so a failure leaves the old picture whole.
 * This class names nothing of AWT, so that it loads, and can explain itself, on a Java runtime that cannot draw.
 */
public final class PlotFile {
    private final Path file;
    private final boolean svg;

    private PlotFile(Path file, boolean svg) {
        this.file = file;
        this.svg = svg;
    }

    /** The file that the options {@code --plot} and {@code --force} ask for, checked; null if they ask for none. */
    public static @Nullable PlotFile fromOptions(@Nullable Path file, boolean force) throws IOException {
        if (file == null) {
            if (force) {
                throw new InputException("--force lets --plot replace a file; give --plot FILE too, or leave it out");
            }
            return null;
        }
        if (!force) {
            UserFiles.refuseToReplace(file);
        }
        return of(file);
    }

    /**
     * Checks now what would otherwise fail only after all the work. Call it before making any {@link Panel}.
     *
     * @throws InputException if the file is not named .png or .svg, or cannot be written
     * @throws IOException if this Java runtime cannot draw
     */
    public static PlotFile of(Path file) throws IOException {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (!name.endsWith(".png") && !name.endsWith(".svg")) {
            throw new InputException("cannot tell the format of the plot " + file + "; end its name in .png or .svg");
        }
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw new InputException("there is no folder for the plot " + file + "; create it or give another path");
        }
        if (Files.isDirectory(file) || !Files.isWritable(folder) || (Files.exists(file) && !Files.isWritable(file))) {
            throw new InputException("cannot write the plot " + file + "; give a file and folder that you may write");
        }
        requireGraphics();
        return new PlotFile(file, name.endsWith(".svg"));
    }

    public void write(Figure figure) throws IOException {
        byte[] picture = svg ? FigureEncoder.svg(figure) : FigureEncoder.png(figure);
        try {
            if (!Files.exists(file)) {
                replace(file, picture);
            } else if (Files.isRegularFile(file)) {
                replace(file.toRealPath(), picture);
            } else {
                Files.write(file, picture);
            }
        } catch (IOException e) {
            throw new IOException(
                    "cannot write the plot " + file + " (" + e.getMessage() + "); free some space or give another path",
                    e);
        }
    }

    private static void replace(Path target, byte[] picture) throws IOException {
        Path draft =
                target.resolveSibling(".epsr-" + ProcessHandle.current().pid() + "-" + System.nanoTime() + ".part");
        try {
            Files.write(draft, picture, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
            if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void requireGraphics() throws IOException {
        System.setProperty("java.awt.headless", "true");
        try {
            FigureEncoder.tryText();
        } catch (LinkageError | InternalError | RuntimeException e) {
            throw new IOException(
                    "this Java runtime has no graphics or no fonts, which --plot needs; install a full one and a font"
                            + " (Debian: apt install default-jre fontconfig fonts-dejavu-core), or leave out --plot",
                    e);
        }
    }
}
