package epsr.deploy.plot;

import epsr.inversion.report.ResultRecord;
import java.io.IOException;
import java.nio.file.Path;

/** The picture of {@code invert --plot}: takes results as they come, in memory that does not grow with their number. */
public final class Plot {
    private final PlotFile file;
    private final String title;
    private final PlotData data = new PlotData();

    private Plot(PlotFile file, String title) {
        this.file = file;
        this.title = title;
    }

    /** Starts a plot, with the checks of {@link PlotFile#of}. */
    public static Plot to(Path file, String title) throws IOException {
        return new Plot(PlotFile.of(file), title);
    }

    /** Adds a result, whose estimate should have its detail. Each channel's and method's traces come in order. */
    public void add(ResultRecord result) {
        data.add(result.stamp(), result.estimate());
    }

    /** Draws all that was added and writes the file. */
    public void write() throws IOException {
        file.write(InversionFigure.of(title, data));
    }
}
