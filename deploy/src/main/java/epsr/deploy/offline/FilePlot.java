package epsr.deploy.offline;

import epsr.deploy.plot.ContactFigure;
import epsr.deploy.plot.DrivePlot;
import epsr.deploy.plot.Plot;
import epsr.deploy.plot.PlotFile;
import epsr.inversion.detection.Contact;
import epsr.inversion.report.ResultRecord;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Chooses the figure of {@code epsr invert --plot}: the drive for an array, else the contacts if asked, else the layers. */
public final class FilePlot {
    private final PlotFile file;
    private final String title;
    private final Plot layers;
    private final @Nullable ContactFigure contacts;
    private final @Nullable DrivePlot drive;

    /** Refuses a path that cannot be written, before any work is done. */
    public FilePlot(Path path, String title, boolean looksAhead, boolean ofContacts) throws IOException {
        this.title = title;
        file = PlotFile.of(path);
        layers = Plot.to(path, title);
        drive = looksAhead ? new DrivePlot(file, title) : null;
        contacts = ofContacts && !looksAhead ? new ContactFigure() : null;
    }

    public void add(ResultRecord result) {
        if (drive == null) {
            layers.add(result);
        }
    }

    void add(Contact contact) {
        if (drive != null) {
            drive.contact(contact);
        } else if (contacts != null) {
            contacts.add(contact);
        }
    }

    @Nullable
    DrivePlot drive() {
        return drive;
    }

    @Nullable
    ContactFigure contacts() {
        return contacts;
    }

    /** Where nothing could be focused or fitted, the layers stand in for the contacts. */
    public void write() throws IOException {
        if (drive != null) {
            drive.write();
        } else if (contacts != null && !contacts.isEmpty()) {
            file.write(contacts.figure(title));
        } else {
            layers.write();
        }
    }
}
