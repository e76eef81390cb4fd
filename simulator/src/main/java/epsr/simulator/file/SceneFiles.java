package epsr.simulator.file;

import epsr.device.file.TraceWriter;
import epsr.device.text.MessageText;
import epsr.inversion.Calibration;
import epsr.inversion.Look;
import epsr.inversion.Settings;
import epsr.inversion.Signal;
import epsr.inversion.Spreading;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import epsr.simulator.SimulatedFiles;
import epsr.simulator.Simulation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A simulation as files: its traces, and beside them the plate, the air and the truth. */
public final class SceneFiles implements SimulatedFiles {
    private final Simulation simulation;
    private final Path traces;
    private final Path plate;
    private final Path air;
    private final Path truth;
    private final @Nullable LaneSet set;

    /** For lane.csv, the others are lane.plate.csv, lane.air.csv and lane.truth.json. */
    public SceneFiles(Simulation simulation, Path traces) {
        this(simulation, traces, ".", sibling(traces, ".truth", ".json"), null);
    }

    private SceneFiles(Simulation simulation, Path traces, String joint, Path truth, @Nullable LaneSet set) {
        this.simulation = simulation;
        this.traces = traces;
        this.truth = truth;
        this.set = set;
        plate = sibling(traces, joint + "plate", null);
        air = sibling(traces, joint + "air", null);
    }

    /** One lane of a folder that is scored as a whole: NAME.csv, NAME-plate.csv, NAME-air.csv and truth.json. */
    public static SceneFiles inSet(Simulation simulation, Path folder, String name) {
        Path truth = folder.resolve("truth.json");
        return new SceneFiles(simulation, folder.resolve(name + ".csv"), "-", truth, new LaneSet(truth));
    }

    private static Path sibling(Path file, String addition, @Nullable String ending) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
        return file.resolveSibling(name.substring(0, dot) + addition + (ending == null ? name.substring(dot) : ending));
    }

    /** A set's truth is only added to, so it is not among them. */
    @Override
    public List<Path> paths() {
        List<Path> paths = new ArrayList<>(List.of(traces));
        Calibration.Plate calibration = simulation.calibration();
        if (calibration != null) {
            paths.addAll(calibration.air() == null ? List.of(plate) : List.of(plate, air));
        }
        if (set == null) {
            paths.add(truth);
        }
        return paths;
    }

    @Override
    public void write(long count) throws IOException {
        try (TraceWriter writer = TraceWriter.create(traces)) {
            for (long index = 0; index < count; index++) {
                writer.add(simulation.trace(index));
            }
            writer.finish();
        }
        Calibration.Plate calibration = simulation.calibration();
        if (calibration != null) {
            write(calibration.plate(), plate);
            Signal sky = calibration.air();
            if (sky != null) {
                write(sky, air);
            }
        }
        if (set == null) {
            TruthFile.write(simulation, count, truth);
        } else {
            Function<Path, String> name = path -> String.valueOf(path.getFileName());
            set.put(name.apply(traces), inversionOptions(name), simulation.scene());
        }
    }

    @Override
    public List<String> inversionOptions() {
        return inversionOptions(Path::toString);
    }

    private List<String> inversionOptions(Function<Path, String> name) {
        Settings settings = simulation.settings();
        List<String> options = new ArrayList<>();
        if (settings.calibration() instanceof Calibration.Plate calibration) {
            options.addAll(List.of(
                    "--plate", name.apply(plate), "--plate-distance", MessageText.number(calibration.distanceM())));
            if (calibration.air() != null) {
                options.addAll(List.of("--air", name.apply(air)));
            }
            if (calibration.spreading() != Spreading.PLANE) {
                options.addAll(List.of("--spreading", label(calibration.spreading())));
            }
        } else {
            options.addAll(List.of("--kind", label(settings.kind())));
        }
        Look look = settings.look();
        if (look.angleDeg() > 0) {
            options.addAll(List.of(
                    "--look-angle", MessageText.number(look.angleDeg()), "--polarisation", label(look.polarisation())));
        }
        Double fullScale = settings.fullScale();
        if (fullScale != null) {
            options.addAll(List.of("--full-scale", MessageText.number(fullScale)));
        }
        Double diameterM = settings.objectDiameterM();
        if (diameterM != null) {
            options.addAll(List.of("--object-diameter", MessageText.number(diameterM)));
        }
        if (simulation.channels() > 1) {
            options.addAll(List.of(
                    "--channel-spacing",
                    MessageText.number(simulation.scene().radar().channelSpacingM())));
        }
        return options;
    }

    private static void write(Signal signal, Path file) throws IOException {
        try (TraceWriter writer = TraceWriter.create(file)) {
            writer.add(new Trace(Stamp.of(0, 0), signal));
            writer.finish();
        }
    }

    private static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
