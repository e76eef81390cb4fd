package epsr.simulator.ahead;

import epsr.inversion.Signal;
import epsr.simulator.ahead.ForwardScene.SoilType;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A buried body and its echo, from a 3D Maxwell run with a plane wave at 75 degrees from the vertical. The echo is kept
 * as that of 3 x 3 parts of the body, each of which then radiates from its own place, so that it changes with the
 * direction in which the body is seen. The currents within the body do not.
 */
public final class StoredEcho {
    static final int PARTS_A_SIDE = 3;

    /** Each part's impulse response, from this long before the wave reaches the surface above the part's middle. */
    static final double LEAD_NS = 0.8;

    static final double STEP_NS = 0.2;
    static final int SAMPLES = 52;

    /** The stored integers are scattering amplitudes, in metres for each metre of path, in these units. */
    static final double UNIT = 2e-4;

    static final List<StoredEcho> ALL = load();

    /** What a body is made of. */
    public enum Filling {
        METAL,
        PLASTIC,
        WET
    }

    final SoilType soil;
    final Filling filling;

    /** The distance between the middles of its parts. */
    final double pitchM;

    private final String name;
    private final double eps;
    private final double depthM;
    private final double[][] parts;

    /** A heading line, "SOIL FILLING shape eps length depth pitch", and then a line for each part. */
    private StoredEcho(List<String> lines) {
        String[] words = lines.get(0).split(" ", -1);
        soil = SoilType.valueOf(words[0]);
        filling = Filling.valueOf(words[1]);
        eps = Double.parseDouble(words[3]);
        name = words[1].toLowerCase(Locale.ROOT) + " " + words[2] + ", "
                + Math.round(100 * Double.parseDouble(words[4])) + " cm";
        depthM = Double.parseDouble(words[5]);
        pitchM = Double.parseDouble(words[6]);
        parts = lines.stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(" ", -1))
                        .mapToDouble(word -> UNIT * Integer.parseInt(word))
                        .toArray())
                .toArray(double[][]::new);
    }

    String name() {
        return name;
    }

    @Nullable
    Double eps() {
        return filling == Filling.METAL ? null : eps;
    }

    double depthM() {
        return depthM;
    }

    /** A part's scattering amplitude in metres at evenly spaced frequencies, with real and imaginary parts in turn. */
    double[] spectrum(int part, double binGhz, int bins) {
        double[] spectrum = new double[2 * bins];
        for (int k = 0; k < bins && k * binGhz < 0.5 / STEP_NS; k++) {
            for (int i = 0; i < SAMPLES; i++) {
                double angle = -2 * Math.PI * k * binGhz * (i * STEP_NS - LEAD_NS);
                double size = parts[part][i] * STEP_NS * Signal.LIGHT_M_PER_NS;
                spectrum[2 * k] += size * Math.cos(angle);
                spectrum[2 * k + 1] += size * Math.sin(angle);
            }
        }
        return spectrum;
    }

    private static List<StoredEcho> load() {
        try (InputStream in = Objects.requireNonNull(StoredEcho.class.getResourceAsStream("echoes.txt"))) {
            List<String> lines = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .toList();
            int each = 1 + PARTS_A_SIDE * PARTS_A_SIDE;
            List<StoredEcho> all = new ArrayList<>();
            for (int first = 0; first < lines.size(); first += each) {
                all.add(new StoredEcho(lines.subList(first, first + each)));
            }
            return List.copyOf(all);
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }
}
