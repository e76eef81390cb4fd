package epsr.simulator.ahead;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import epsr.device.file.TraceWriter;
import epsr.device.text.MessageText;
import epsr.device.text.UserFiles;
import epsr.inversion.Interval;
import epsr.inversion.Position;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import epsr.simulator.SimulatedFiles;
import epsr.simulator.ahead.ForwardScene.PlacedObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A forward-looking drive as files. Beside NAME.csv go NAME.plate.csv, NAME.array.toml and NAME.truth.json. */
public final class ForwardDriveFiles implements SimulatedFiles {
    private final ForwardDrive drive;
    private final Path traces;
    private final Path plate;
    private final Path array;
    private final Path truth;

    public ForwardDriveFiles(ForwardDrive drive, Path traces) {
        this.drive = drive;
        this.traces = traces;
        String stem = String.valueOf(traces.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
        plate = traces.resolveSibling(stem + ".plate.csv");
        array = traces.resolveSibling(stem + ".array.toml");
        truth = traces.resolveSibling(stem + ".truth.json");
    }

    @Override
    public List<Path> paths() {
        return List.of(traces, plate, array, truth);
    }

    @Override
    public void write(long count) throws IOException {
        try (TraceWriter survey = TraceWriter.create(traces);
                TraceWriter calibration = TraceWriter.create(plate)) {
            for (long index = 0; index < count; index++) {
                survey.add(drive.trace(index));
            }
            survey.finish();
            calibration.add(new Trace(Stamp.of(0, 0), drive.plate()));
            calibration.finish();
        }
        write(array, drive.arrayToml());
        write(truth, truth().toPrettyString() + "\n");
    }

    @Override
    public List<String> inversionOptions() {
        Interval soil = drive.backgroundEps();
        return List.of(
                "--array",
                array.toString(),
                "--plate",
                plate.toString(),
                "--plate-distance",
                MessageText.number(drive.plateDistanceM()),
                "--spreading",
                "point",
                "--background-eps",
                MessageText.number(soil.low()) + ":" + MessageText.number(soil.high()));
    }

    private ObjectNode truth() {
        ObjectNode root = new ObjectMapper().createObjectNode();
        root.put("schema", 1)
                .put("seed", drive.scene().seed())
                .put("lap_m", drive.lapM())
                .put("soil_eps", drive.scene().ground().soil().eps);
        ArrayNode objects = root.putArray("objects");
        for (PlacedObject object : drive.objects()) {
            Position position = drive.position(object.alongM(), object.acrossM());
            objects.addObject()
                    .put("name", object.name())
                    .put("along_m", object.alongM())
                    .put("across_m", object.acrossM())
                    .put("depth_m", object.depthM())
                    .put("metal", object.eps() == null)
                    .put("eps", object.eps())
                    .put("lat", position.latDeg())
                    .put("lon", position.lonDeg());
        }
        return root;
    }

    private static void write(Path file, String text) {
        try {
            Files.writeString(file, text);
        } catch (IOException error) {
            throw UserFiles.unwritable(file, error);
        }
    }
}
