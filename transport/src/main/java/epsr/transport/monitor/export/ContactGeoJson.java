package epsr.transport.monitor.export;

import epsr.transport.monitor.feed.MessageSink;
import epsr.transport.monitor.feed.MonitorJson;
import epsr.transport.monitor.feed.ReceivedMessage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Contacts as a GeoJSON feature collection (RFC 7946). One with no fix is kept, as a feature with no geometry. */
public final class ContactGeoJson implements MessageSink {
    private static final Pattern FEATURE_ID =
            Pattern.compile("^\\{\"type\":\"Feature\",\"id\":(\"(?:[^\"\\\\]|\\\\.)*+\")");

    private final ExportFile file;

    /** The ids that the file had at the start, as JSON. The unit's retained lists bring those contacts again. */
    private final Set<String> earlier = new HashSet<>();

    private boolean unsynced;

    /**
     * Creates the file, or carries on an earlier export.
     *
     * @throws epsr.inversion.InputException if it cannot be written or holds something else
     */
    public ContactGeoJson(Path path) throws IOException {
        file = ExportFile.open(path, ExportFormat.GEOJSON.head(), ExportFormat.GEOJSON.tail());
        file.lines().map(FEATURE_ID::matcher).filter(Matcher::find).forEach(id -> earlier.add(id.group(1)));
    }

    @Override
    public void accept(ReceivedMessage message) throws IOException {
        if (message instanceof ReceivedMessage.ContactMessage contact
                && !earlier.contains(MonitorJson.line(GeoJsonFeatures.id(contact)))) {
            file.add(ExportFormat.GEOJSON.entry(message, file.isEmpty()));
            unsynced = true;
        }
    }

    @Override
    public void flush() throws IOException {
        if (unsynced) {
            unsynced = false;
            file.sync();
        }
    }

    @Override
    public void close() throws IOException {
        try (file) {
            flush();
        }
    }
}
