package epsr.deploy.track;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import epsr.device.file.FileOptions;
import epsr.device.file.RadarFile;
import epsr.inversion.Calibration;
import epsr.inversion.Estimate;
import epsr.inversion.Inverter;
import epsr.inversion.Look;
import epsr.inversion.Settings;
import epsr.inversion.Spreading;
import epsr.inversion.Trace;
import epsr.inversion.classification.Materials;
import epsr.inversion.detection.Alert;
import epsr.inversion.detection.AntennaMount;
import epsr.inversion.detection.ContactFit;
import epsr.inversion.detection.DownwardSearch;
import epsr.inversion.detection.ObjectListener;
import epsr.inversion.detection.SearchObserver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A folder of lanes from the 3D solver, inverted once, and searched at any threshold. */
final class FullWaveLanes {
    /** A contact belongs to an object if it lies this near it along the track. */
    private static final double NEAR_M = 0.2;

    /** An object of truth.json, the permittivity around it, and its contact if it was found. */
    record Match(JsonNode truth, double hostEps, @Nullable ContactFit fit) {}

    record Matches(List<Match> objects, int falseAlarms, double lengthM) {
        long found() {
            return objects.stream().filter(match -> match.fit() != null).count();
        }
    }

    private record InvertedLane(JsonNode truth, Settings settings, List<Trace> traces, List<Estimate> estimates) {}

    private final List<InvertedLane> lanes = new ArrayList<>();

    /** Reads the lanes whose file names match a pattern. */
    FullWaveLanes(Path folder, String names) throws IOException {
        for (JsonNode lane :
                new ObjectMapper().readTree(folder.resolve("truth.json").toFile())) {
            if (lane.get("file").asText().matches(names)) {
                Settings settings = Settings.builder()
                        .calibration(new Calibration.Plate(
                                read(folder.resolve(option(lane, "--plate")))
                                        .get(0)
                                        .signal(),
                                Double.parseDouble(option(lane, "--plate-distance")),
                                read(folder.resolve(option(lane, "--air")))
                                        .get(0)
                                        .signal(),
                                Spreading.POINT))
                        .build();
                List<Trace> traces = read(folder.resolve(lane.get("file").asText()));
                Inverter inverter = new Inverter(settings, traces.get(0).signal(), System::nanoTime);
                lanes.add(new InvertedLane(
                        lane,
                        settings,
                        traces,
                        traces.stream()
                                .map(trace -> inverter.invert(trace.signal()))
                                .toList()));
            }
        }
    }

    /** Runs no fit. */
    Matches search(double threshold) {
        List<Match> matches = new ArrayList<>();
        int falseAlarms = 0;
        double lengthM = 0;
        for (InvertedLane lane : lanes) {
            List<ContactFit> fits = search(lane, threshold);
            for (JsonNode object : lane.truth().get("objects")) {
                ContactFit nearest = fits.stream()
                        .filter(fit -> missM(fit, object) <= NEAR_M)
                        .min(Comparator.comparingDouble(fit -> missM(fit, object)))
                        .orElse(null);
                fits.remove(nearest);
                boolean standing = object.get("depth_m").asDouble() < 0;
                matches.add(new Match(
                        object, standing ? 1 : lane.truth().at("/soil/eps").asDouble(), nearest));
            }
            falseAlarms += fits.size();
            lengthM += lane.traces().get(lane.traces().size() - 1).stamp().distanceM();
        }
        return new Matches(matches, falseAlarms, lengthM);
    }

    int traces() {
        return lanes.stream().mapToInt(lane -> lane.traces().size()).sum();
    }

    private static List<ContactFit> search(InvertedLane lane, double threshold) {
        List<ContactFit> fits = new ArrayList<>();
        ObjectListener listener = new ObjectListener() {
            private long ids;

            @Override
            public long newId() {
                return ids++;
            }

            @Override
            public void alert(Alert alert) {}

            @Override
            public void contact(ContactFit fit) {
                fits.add(fit);
            }
        };
        DownwardSearch search = new DownwardSearch(
                channel -> lane.settings(),
                new AntennaMount(Look.DOWN, 1, null),
                new Materials(List.of()),
                listener,
                SearchObserver.NONE,
                threshold);
        for (int n = 0; n < lane.traces().size(); n++) {
            search.accept(lane.traces().get(n), lane.estimates().get(n));
        }
        search.flush();
        return fits;
    }

    private static double missM(ContactFit fit, JsonNode object) {
        return Math.abs(fit.unfitted().distanceM() - object.get("distance_m").asDouble());
    }

    private static String option(JsonNode lane, String name) {
        List<String> words = new ArrayList<>();
        lane.get("options").forEach(word -> words.add(word.asText()));
        return words.get(words.indexOf(name) + 1);
    }

    private static List<Trace> read(Path file) throws IOException {
        List<Trace> traces = new ArrayList<>();
        try (RadarFile in = RadarFile.open(file, FileOptions.DEFAULT)) {
            for (Trace trace = in.next(); trace != null; trace = in.next()) {
                traces.add(trace);
            }
        }
        return traces;
    }
}
