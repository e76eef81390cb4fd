package epsr.transport.monitor.export;

import epsr.inversion.detection.Contact;
import epsr.inversion.detection.Stretch;
import epsr.inversion.report.ResultRecord;
import epsr.transport.message.RecordMessages;
import epsr.transport.message.Topics;
import epsr.transport.monitor.feed.MessageReader;
import epsr.transport.monitor.feed.ReceivedMessage;
import java.io.IOException;
import java.nio.file.Path;

/**
 * The monitor's exports, written from results in this process. Each result passes through its message, so the file is
 * the one that a subscriber would have got. An earlier export is replaced, and any other file is refused with an
 * {@link epsr.inversion.InputException}. What does not belong in the format is ignored. For one thread.
 */
public final class OfflineExport implements AutoCloseable {
    private final ExportFormat format;
    private final BufferedExport export;

    private OfflineExport(Path path, ExportFormat format) throws IOException {
        this.format = format;
        this.export = new BufferedExport(ExportFile.replace(path, format), format);
    }

    public static OfflineExport estimatesCsv(Path path) throws IOException {
        return new OfflineExport(path, ExportFormat.ESTIMATES_CSV);
    }

    public static OfflineExport contactsCsv(Path path) throws IOException {
        return new OfflineExport(path, ExportFormat.CONTACTS_CSV);
    }

    public static OfflineExport coverageCsv(Path path) throws IOException {
        return new OfflineExport(path, ExportFormat.COVERAGE_CSV);
    }

    /** Contacts and stretches. */
    public static OfflineExport geoJson(Path path) throws IOException {
        return new OfflineExport(path, ExportFormat.GEOJSON);
    }

    public void add(ResultRecord result) throws IOException {
        if (format == ExportFormat.ESTIMATES_CSV) {
            add(new Topics(result.unit()).estimate(result.stamp().channel()), RecordMessages.estimate(result, false));
        }
    }

    public void add(String unit, String run, Contact contact) throws IOException {
        add(new Topics(unit).contact(), RecordMessages.contact(unit, run, contact));
    }

    public void add(String unit, String run, Stretch stretch) throws IOException {
        add(new Topics(unit).coverage(), RecordMessages.coverage(unit, run, stretch));
    }

    private void add(String topic, byte[] payload) throws IOException {
        for (ReceivedMessage message : MessageReader.read(topic, payload, false)) {
            export.accept(message);
        }
    }

    @Override
    public void close() throws IOException {
        export.close();
    }
}
