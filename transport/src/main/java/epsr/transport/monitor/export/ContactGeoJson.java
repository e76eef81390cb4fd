package epsr.transport.monitor.export;

import epsr.transport.monitor.feed.MessageSink;
import epsr.transport.monitor.feed.ReceivedMessage;
import java.io.IOException;
import java.nio.file.Path;

/** Contacts as a GeoJSON feature collection (RFC 7946). One with no fix is kept, as a feature with no geometry. */
public final class ContactGeoJson implements MessageSink {
    private final ExportFile file;

    /**
     * Creates the file, or carries on an earlier export.
     *
     * @throws epsr.inversion.InputException if it cannot be written or holds something else
     */
    public ContactGeoJson(Path path) {
        file = ExportFile.open(path, ExportFormat.GEOJSON.head(), ExportFormat.GEOJSON.tail());
    }

    @Override
    public void accept(ReceivedMessage message) throws IOException {
        if (message instanceof ReceivedMessage.Contact) {
            file.add(ExportFormat.GEOJSON.entry(message, file.isEmpty()));
            file.sync();
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
