package epsr.deploy.cli;

import epsr.deploy.offline.FileInversion;
import epsr.inversion.InputException;
import epsr.inversion.detection.Contact;
import epsr.inversion.detection.Stretch;
import epsr.inversion.report.ResultRecord;
import epsr.transport.monitor.export.OfflineExport;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options by which {@code epsr invert} writes the monitor's exports, and the files once they are open. */
final class ExportOptions implements AutoCloseable {
    @Option(
            names = "--csv",
            paramLabel = "FILE",
            description = "Also write what is printed as CSV: the results, contacts or coverage.")
    private @Nullable Path csv;

    @Option(
            names = "--geojson",
            paramLabel = "FILE",
            description = "Also write the contacts and the coverage as GeoJSON.")
    private @Nullable Path geoJson;

    private final List<OfflineExport> files = new ArrayList<>();

    private interface Addition {
        void addTo(OfflineExport file) throws IOException;
    }

    boolean wantsMap() {
        return geoJson != null;
    }

    /** Opens the files. The CSV holds contacts, coverage, or else results. */
    ExportOptions open(boolean contacts, boolean coverage) throws IOException {
        if (csv != null
                && geoJson != null
                && csv.toAbsolutePath()
                        .normalize()
                        .equals(geoJson.toAbsolutePath().normalize())) {
            throw new InputException("--csv and --geojson name the same file; give each its own");
        }
        if (csv != null) {
            files.add(
                    contacts
                            ? OfflineExport.contactsCsv(csv)
                            : coverage ? OfflineExport.coverageCsv(csv) : OfflineExport.estimatesCsv(csv));
        }
        if (geoJson != null) {
            files.add(OfflineExport.geoJson(geoJson));
        }
        return this;
    }

    void add(ResultRecord result) {
        write(file -> file.add(result));
    }

    void add(Contact contact) {
        write(file -> file.add(FileInversion.OFFLINE, FileInversion.OFFLINE, contact));
    }

    void add(Stretch stretch) {
        write(file -> file.add(FileInversion.OFFLINE, FileInversion.OFFLINE, stretch));
    }

    private void write(Addition addition) {
        try {
            for (OfflineExport file : files) {
                addition.addTo(file);
            }
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    @Override
    public void close() throws IOException {
        for (OfflineExport file : files) {
            file.close();
        }
    }
}
