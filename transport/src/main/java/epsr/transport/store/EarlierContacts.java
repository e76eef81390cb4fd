package epsr.transport.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import epsr.inversion.Position;
import epsr.inversion.detection.Geodesy;
import epsr.inversion.detection.RepeatedObjectFilter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Recognises, by its satellite position, an object that an earlier run of this unit reported. */
public final class EarlierContacts {
    private final Map<Long, Position> positions = new LinkedHashMap<>();

    public EarlierContacts(ContactStore store) {
        note(store.earlier());
        note(store.unreported());
    }

    /** The id of the oldest contact at this place; null if there is none. */
    public @Nullable Long at(@Nullable Position position) {
        return position == null
                ? null
                : positions.entrySet().stream()
                        .filter(known ->
                                Geodesy.metresBetween(known.getValue(), position) <= RepeatedObjectFilter.SAME_PLACE_M)
                        .map(Map.Entry::getKey)
                        .findFirst()
                        .orElse(null);
    }

    private void note(List<byte[]> messages) {
        if (messages.isEmpty()) {
            return;
        }
        ObjectMapper json = new ObjectMapper();
        try {
            for (byte[] message : messages) {
                JsonNode contact = json.readTree(message);
                JsonNode position = contact.path("position");
                if (position.isObject()) {
                    positions.put(
                            contact.path("id").asLong(),
                            new Position(
                                    position.path("lat").asDouble(),
                                    position.path("lon").asDouble(),
                                    null));
                }
            }
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }
}
