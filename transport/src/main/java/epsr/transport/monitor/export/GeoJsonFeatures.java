package epsr.transport.monitor.export;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import epsr.inversion.Position;
import epsr.inversion.detection.Stretch;
import epsr.transport.monitor.feed.MonitorJson;
import epsr.transport.monitor.feed.ReceivedMessage;
import java.util.List;

/** Contacts and stretches as GeoJSON features. */
final class GeoJsonFeatures {
    private GeoJsonFeatures() {}

    static String id(ReceivedMessage.ContactMessage contact) {
        return contact.unit() + "/" + contact.run() + "/" + contact.id();
    }

    static JsonNode point(ReceivedMessage.ContactMessage contact) {
        ObjectNode feature = feature().put("id", id(contact));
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
        ObjectNode properties = (ObjectNode) MonitorJson.tree(contact.json());
        properties.remove("position");
        return feature.set("properties", properties);
    }

    static JsonNode line(String unit, String run, Stretch stretch, List<Position> path) {
        ObjectNode feature = feature();
        if (path.size() < 2) {
            feature.putNull("geometry");
        } else {
            ArrayNode points =
                    feature.putObject("geometry").put("type", "LineString").putArray("coordinates");
            path.forEach(position -> points.addArray().add(position.lonDeg()).add(position.latDeg()));
        }
        feature.putObject("properties")
                .put("unit", unit)
                .put("run", run)
                .put("channel", stretch.channel())
                .put("from_m", stretch.fromM())
                .put("to_m", stretch.toM())
                .put("examined", stretch.examined())
                .put("reason", stretch.reason());
        return feature;
    }

    private static ObjectNode feature() {
        return MonitorJson.MAPPER.createObjectNode().put("type", "Feature");
    }
}
