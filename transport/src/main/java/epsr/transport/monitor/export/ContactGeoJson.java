package epsr.transport.monitor.export;

import com.fasterxml.jackson.databind.node.ObjectNode;
import epsr.inversion.Position;
import epsr.transport.monitor.feed.MessageSink;
import epsr.transport.monitor.feed.MonitorJson;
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
        file = ExportFile.open(path, "{\"type\":\"FeatureCollection\",\"features\":[", "\n]}\n");
    }

    @Override
    public void accept(ReceivedMessage message) throws IOException {
        if (!(message instanceof ReceivedMessage.Contact contact)) {
            return;
        }
        ObjectNode feature = MonitorJson.MAPPER
                .createObjectNode()
                .put("type", "Feature")
                .put("id", contact.unit() + "/" + contact.run() + "/" + contact.id());
        Position position = contact.position();
        if (position == null) {
            feature.putNull("geometry");
        } else {
            feature.putObject("geometry")
                    .put("type", "Point")
                    .putArray("coordinates")
                    .add(position.lonDeg())
                    .add(position.latDeg());
        }
        ObjectNode properties = (ObjectNode) MonitorJson.MAPPER.readTree(contact.json());
        properties.remove("position");
        feature.set("properties", properties);
        file.add((file.isEmpty() ? "\n" : ",\n") + MonitorJson.line(feature));
        file.sync();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
