package epsr.simulator.file;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import epsr.device.text.UserFiles;
import epsr.inversion.Position;
import epsr.simulator.GroundTruth;
import epsr.simulator.Simulation;
import epsr.simulator.scene.SceneObject;
import epsr.simulator.wave.Medium;
import epsr.simulator.wave.Stratum;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Writes what was really there, as JSON: the objects, and the ground under each trace. */
final class TruthFile {
    private final Simulation simulation;
    private final JsonGenerator json;

    private TruthFile(Simulation simulation, JsonGenerator json) {
        this.simulation = simulation;
        this.json = json;
    }

    static void write(Simulation simulation, long traces, Path file) {
        try (JsonGenerator json = new JsonFactory().createGenerator(Files.newOutputStream(file))) {
            new TruthFile(simulation, json.useDefaultPrettyPrinter()).all(traces);
        } catch (IOException error) {
            throw UserFiles.unwritable(file, error);
        }
    }

    private void all(long traces) throws IOException {
        json.writeStartObject();
        json.writeNumberField("schema", 1);
        json.writeNumberField("seed", simulation.scene().seed());
        number("lap_m", simulation.scene().lane().lengthM());
        json.writeArrayFieldStart("objects");
        for (SceneObject item : simulation.scene().objects()) {
            object(item);
        }
        json.writeEndArray();
        json.writeArrayFieldStart("traces");
        for (long index = 0; index < traces; index++) {
            trace((int) (index % simulation.channels()), index / simulation.channels());
        }
        json.writeEndArray();
        json.writeEndObject();
        json.writeRaw('\n');
    }

    private void object(SceneObject item) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", item.name());
        number("along_m", item.alongM());
        number("across_m", item.acrossM());
        number("diameter_m", item.diameterM());
        number("depth_m", item.body().topM());
        body(item.body());
        Position position = simulation.position(item.alongM(), item.acrossM());
        if (position != null) {
            json.writeNumberField("lat", position.latDeg());
            json.writeNumberField("lon", position.lonDeg());
        }
        json.writeEndObject();
    }

    private void trace(int channel, long seq) throws IOException {
        GroundTruth truth = simulation.truth(channel, seq);
        SceneObject object = truth.object();
        json.writeStartObject();
        json.writeNumberField("channel", channel);
        json.writeNumberField("seq", seq);
        json.writeFieldName("object");
        if (object == null) {
            json.writeNull();
        } else {
            json.writeNumber(simulation.scene().objects().indexOf(object));
        }
        json.writeArrayFieldStart("layers");
        for (Stratum layer : truth.layers()) {
            json.writeStartObject();
            number("top_m", truth.heightM() + layer.topM());
            body(layer);
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private void body(Stratum body) throws IOException {
        number("thickness_m", Double.isFinite(body.thicknessM()) ? Double.valueOf(body.thicknessM()) : null);
        json.writeBooleanField("metal", body.medium() instanceof Medium.Conductor);
        if (body.medium() instanceof Medium.LossyDielectric medium) {
            number("eps", medium.epsTop());
            if (medium.graded()) {
                number("eps_middle", medium.eps(0.5));
                number("eps_bottom", medium.epsBottom());
            }
            number("conductivity_s_per_m", medium.conductivitySPerM());
        }
    }

    private void number(String name, @Nullable Double value) throws IOException {
        if (value == null) {
            json.writeNullField(name);
        } else {
            json.writeNumberField(name, Math.rint(value * 1e6) / 1e6);
        }
    }
}
