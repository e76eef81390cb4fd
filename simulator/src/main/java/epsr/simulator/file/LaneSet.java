package epsr.simulator.file;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import epsr.device.text.UserFiles;
import epsr.inversion.InputException;
import epsr.simulator.scene.FdtdSettings;
import epsr.simulator.scene.Scene;
import epsr.simulator.scene.SceneObject;
import epsr.simulator.wave.Medium;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The truth.json of a folder of lanes that are scored together: each lane's file, options, soil and objects. */
final class LaneSet {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Path file;
    private final Map<String, JsonNode> lanes = new TreeMap<>();

    /** Refuses a file that is not a list of lanes, before any is solved. */
    LaneSet(Path file) {
        this.file = file;
        read();
    }

    private void read() {
        if (!Files.exists(file)) {
            return;
        }
        try {
            JsonNode listed = JSON.readTree(Files.readAllBytes(file));
            listed.forEach(lane -> lanes.put(lane.path("file").asText(), lane));
            if (!listed.isArray() || lanes.containsKey("")) {
                throw notLanes();
            }
        } catch (JacksonException error) {
            throw notLanes();
        } catch (IOException error) {
            throw UserFiles.unreadable(file, error);
        }
    }

    /** Lists one lap of a scene, in place of any lane with the same file. */
    void put(String name, List<String> options, Scene scene) {
        ObjectNode lane = JSON.createObjectNode().put("file", name);
        options.forEach(lane.putArray("options")::add);
        lane.put("length_m", rounded(scene.lane().lengthM()));
        ObjectNode soil = lane.putObject("soil");
        if (scene.ground().ground().get(0).medium() instanceof Medium.LossyDielectric top) {
            soil.put("eps", top.epsTop()).put("sigma", top.conductivitySPerM());
        }
        soil.put("rough_m", scene.lane().roughnessM());
        FdtdSettings fdtd = scene.fdtd();
        if (fdtd != null) {
            soil.put("patchy", fdtd.patchiness()).put("aperture_m", fdtd.apertureM());
        }
        ArrayNode objects = lane.putArray("objects");
        scene.objects().forEach(object -> describe(object, objects.addObject()));
        // Another command may have added a lane while this one was solving.
        read();
        lanes.put(name, lane);
        try {
            Files.writeString(
                    file,
                    lanes.values().stream().map(JsonNode::toString).collect(Collectors.joining(",\n", "[\n", "\n]\n")));
        } catch (IOException error) {
            throw UserFiles.unwritable(file, error);
        }
    }

    private static void describe(SceneObject object, ObjectNode json) {
        json.put("name", object.name())
                .put("shape", object.outline().form().name().toLowerCase(Locale.ROOT));
        json.putArray("size_m")
                .add(rounded(object.diameterM()))
                .add(rounded(object.outline().widthM()))
                .add(rounded(object.body().thicknessM()));
        json.put("eps", rounded(object.eps()))
                .put("depth_m", rounded(object.body().topM()))
                .put("turn_deg", rounded(object.outline().turnDeg()))
                .put("tilt_deg", rounded(object.outline().tiltDeg()))
                .put("across_m", rounded(object.acrossM()))
                .put("distance_m", rounded(object.alongM()));
    }

    private static @Nullable Double rounded(@Nullable Double value) {
        return value == null ? null : Double.valueOf(Math.rint(value * 1e4) / 1e4);
    }

    private InputException notLanes() {
        return new InputException(file + " is not a list of lanes; give --set another folder");
    }
}
