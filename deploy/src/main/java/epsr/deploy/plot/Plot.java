package epsr.deploy.plot;

import epsr.inversion.InputException;
import epsr.inversion.report.ResultRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/**
 * A picture of a file's results, as PNG or SVG. Its memory does not grow with the number of traces. This class names
 * nothing of AWT, so that it loads, and can explain itself, on a Java runtime that cannot draw.
 */
public final class Plot {
    private final Path file;
    private final boolean svg;
    private final String title;
    private final PlotData survey = new PlotData();

    private Plot(Path file, boolean svg, String title) {
        this.file = file;
        this.svg = svg;
        this.title = title;
    }

    /**
     * Starts a plot, and checks now what would otherwise fail only after the last trace.
     *
     * @throws InputException if the file is not named .png or .svg, or cannot be written
     * @throws IOException if this Java runtime cannot draw
     */
    public static Plot to(Path file, String title) throws IOException {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (!name.endsWith(".png") && !name.endsWith(".svg")) {
            throw new InputException("cannot tell the format of the plot " + file + "; end its name in .png or .svg");
        }
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw new InputException("there is no folder for the plot " + file + "; create it or give another path");
        }
        if (Files.isDirectory(file) || !Files.isWritable(Files.exists(file) ? file : folder)) {
            throw new InputException("cannot write the plot " + file + "; give a file that you may write");
        }
        requireGraphics();
        return new Plot(file, name.endsWith(".svg"), title);
    }

    /** Adds a result, whose estimate should have its detail. Each channel's and method's traces come in order. */
    public void add(ResultRecord report) {
        survey.add(report.stamp(), report.estimate());
    }

    /** Draws all that was added and writes the file. */
    public void write() throws IOException {
        Figure figure = new Figure(title, survey);
        byte[] picture = svg ? Encoders.svg(figure) : Encoders.png(figure);
        try {
            Files.write(file, picture);
        } catch (IOException e) {
            throw new IOException(
                    "cannot write the plot " + file + " (" + e.getMessage() + "); free some space or give another path",
                    e);
        }
    }

    private static void requireGraphics() throws IOException {
        System.setProperty("java.awt.headless", "true");
        try {
            Encoders.tryText();
        } catch (LinkageError | InternalError | RuntimeException e) {
            throw new IOException(
                    "this Java runtime has no graphics or no fonts, which --plot needs; install a full one and a font"
                            + " (Debian: apt install default-jre fontconfig fonts-dejavu-core), or leave out --plot",
                    e);
        }
    }
}
