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
import epsr.simulator.Simulation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A simulation as files: its traces, and beside them the plate, the air and the truth. */
public final class SceneFiles {
    private final Simulation simulation;
    private final Path traces;
    private final Path plate;
    private final Path air;
    private final Path truth;

    public SceneFiles(Simulation simulation, Path traces) {
        this.simulation = simulation;
        this.traces = traces;
        String name = String.valueOf(traces.getFileName());
        int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
        plate = traces.resolveSibling(name.substring(0, dot) + ".plate" + name.substring(dot));
        air = traces.resolveSibling(name.substring(0, dot) + ".air" + name.substring(dot));
        truth = traces.resolveSibling(name.substring(0, dot) + ".truth.json");
    }

    /** The files that {@link #write(long)} makes or replaces. */
    public List<Path> paths() {
        Calibration.Plate calibration = simulation.calibration();
        if (calibration == null) {
            return List.of(traces, truth);
        }
        return calibration.air() == null ? List.of(traces, plate, truth) : List.of(traces, plate, air, truth);
    }

    /** Writes this many traces, counting all channels. */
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
        TruthFile.write(simulation, count, truth);
    }

    /** The options that tell an inversion all that it may know of this radar. */
    public List<String> inversionOptions() {
        Settings settings = simulation.settings();
        List<String> options = new ArrayList<>();
        if (settings.calibration() instanceof Calibration.Plate calibration) {
            options.addAll(List.of(
                    "--plate", plate.toString(), "--plate-distance", MessageText.number(calibration.distanceM())));
            if (calibration.air() != null) {
                options.addAll(List.of("--air", air.toString()));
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
