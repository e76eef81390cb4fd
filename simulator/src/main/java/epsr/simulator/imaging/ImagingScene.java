package epsr.simulator.imaging;

import epsr.device.text.MessageText;
import epsr.device.text.TomlSection;
import epsr.simulator.imaging.ImagingBody.BodyForm;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A bench for {@code epsr image}: bodies in a square or cube about the origin, and the table of fields that they give. In
 * 2D, plane waves come from all round and the receivers stand on a circle. In 3D, point sources lie on a line below the
 * cube, and the receivers in three planes at its lower face.
 */
public final class ImagingScene {
    public static final List<String> BUILT_IN = List.of("image-2d", "image-3d", "image-phaseless");

    /** In sides of the region: the receivers' circle, and how far below the centre the sources are and how far they range. */
    private static final double CIRCLE_RADIUS = 0.75;

    private static final double SOURCE_DEPTH = 2;
    private static final double SOURCE_RANGE = 0.6;

    private static final int CIRCLE_RECEIVERS = 180;
    private static final int LATTICE_SIDE = 21;
    private static final int PLANES = 3;

    private final double sideM;
    private final List<Double> frequenciesGhz;
    private final int sources;
    private final boolean magnitudes;
    private final double noise;
    private final int seed;
    private final int dimensions;
    private final List<ImagingBody> bodies = new ArrayList<>();

    private ImagingScene(TomlSection file, @Nullable Integer otherSeed) {
        TomlSection bench = file.table("imaging");
        sideM = bench.number("side_m", 0.001, 100).required();
        frequenciesGhz = bench.numbers("frequencies_ghz", 0.001, 1000).required();
        if (frequenciesGhz.isEmpty() || frequenciesGhz.size() > 64) {
            throw bench.refuse("frequencies_ghz", "has " + frequenciesGhz.size() + " values; give 1 to 64");
        }
        sources = bench.integer("sources", 1, 128).required();
        magnitudes = bench.flag("magnitudes").or(false);
        noise = bench.number("noise", 0, 0.2).or(0.0);
        int own = bench.integer("seed", Integer.MIN_VALUE, Integer.MAX_VALUE).or(1);
        seed = otherSeed == null ? own : otherSeed;
        bench.finish();
        for (TomlSection body : file.tables("body")) {
            bodies.add(body(body));
        }
        if (bodies.isEmpty()) {
            throw file.refuse("body", "is missing; add a [[body]]");
        }
        dimensions = bodies.get(0).centreM().size();
        file.finish();
    }

    /** Whether this is a built-in scene of this kind, or a TOML file with an [imaging] table. */
    public static boolean describes(String nameOrPath) {
        return BUILT_IN.contains(nameOrPath)
                || (Files.isRegularFile(Path.of(nameOrPath))
                        && TomlSection.read(Path.of(nameOrPath)).has("imaging"));
    }

    /** A seed replaces the scene's own. */
    public static ImagingScene load(String nameOrPath, @Nullable Integer seed) {
        return new ImagingScene(
                BUILT_IN.contains(nameOrPath)
                        ? TomlSection.parse(nameOrPath, text(nameOrPath))
                        : TomlSection.read(Path.of(nameOrPath)),
                seed);
    }

    /** The TOML of a built-in scene. */
    public static String text(String name) {
        try (InputStream in = Objects.requireNonNull(ImagingScene.class.getResourceAsStream(name + ".toml"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    /** The value of {@code --region}. */
    public String region() {
        return String.join(
                ",",
                Collections.nCopies(dimensions, MessageText.number(-sideM / 2) + ":" + MessageText.number(sideM / 2)));
    }

    /** The text of the table. */
    public String table() {
        StringBuilder table = new StringBuilder(
                        dimensions == 2
                                ? "direction_x,direction_y,receiver_x_m,receiver_y_m"
                                : "source_x_m,source_y_m,source_z_m,receiver_x_m,receiver_y_m,receiver_z_m")
                .append(magnitudes ? ",frequency_hz,magnitude\n" : ",frequency_hz,re,im\n");
        List<double[]> from = IntStream.range(0, sources).mapToObj(this::source).toList();
        List<double[]> to = IntStream.range(
                        0, dimensions == 2 ? CIRCLE_RECEIVERS : LATTICE_SIDE * LATTICE_SIDE * PLANES)
                .mapToObj(this::receiver)
                .toList();
        Random random = new Random(seed);
        for (double ghz : frequenciesGhz) {
            double k = wavenumber(ghz);
            MomentMethod solver = new MomentMethod(bodies, k, wavenumber(Collections.max(frequenciesGhz)));
            List<Function<double[], Complex>> incident = new ArrayList<>();
            for (double[] source : from) {
                incident.add(
                        dimensions == 2
                                ? x -> new Complex(0, k * (source[0] * x[0] + source[1] * x[1])).exp()
                                : x -> solver.green(MomentMethod.distance(source, x)));
            }
            Complex[][] total = solver.totalFields(incident, to);
            for (int s = 0; s < from.size(); s++) {
                for (int r = 0; r < to.size(); r++) {
                    Complex value = total[s][r].multiply(
                            new Complex(1 + noise * random.nextGaussian(), noise * random.nextGaussian()));
                    table.append(cells(from.get(s)))
                            .append(cells(to.get(r)))
                            .append(Math.round(ghz * 1e9))
                            .append(',');
                    table.append(
                                    magnitudes
                                            ? "" + (float) value.abs()
                                            : (float) value.getReal() + "," + (float) value.getImaginary())
                            .append('\n');
                }
            }
        }
        return table.toString();
    }

    private ImagingBody body(TomlSection body) {
        List<Double> centre = body.numbers("centre_m", -sideM / 2, sideM / 2).required();
        List<Double> size = body.numbers("size_m", sideM / 1000, sideM).required();
        int count = bodies.isEmpty() ? centre.size() : bodies.get(0).centreM().size();
        if (count < 2 || count > 3 || centre.size() != count || size.size() != count) {
            throw body.refuse("centre_m", "or size_m has the wrong length; give two numbers in all of them, or three");
        }
        if (IntStream.range(0, count)
                .anyMatch(axis -> 2 * Math.abs(centre.get(axis)) + size.get(axis) > 0.99 * sideM)) {
            throw body.refuse("size_m", "takes the body to the edge of the region; move it, or raise side_m");
        }
        ImagingBody read = new ImagingBody(
                body.choice("shape", BodyForm.class).required(),
                centre,
                size,
                body.number("eps", 1, 90).required());
        body.finish();
        return read;
    }

    private static double wavenumber(double ghz) {
        return 2 * Math.PI * ghz / 0.299_792_458;
    }

    private double[] source(int s) {
        return dimensions == 2
                ? onCircle(1, (double) s / sources)
                : new double[] {SOURCE_RANGE * sideM * (s - (sources - 1) / 2.0) / sources, 0, -SOURCE_DEPTH * sideM};
    }

    private double[] receiver(int r) {
        if (dimensions == 2) {
            return onCircle(CIRCLE_RADIUS * sideM, (double) r / CIRCLE_RECEIVERS);
        }
        double stepM = sideM / (LATTICE_SIDE - 1);
        int[] steps = {r / PLANES / LATTICE_SIDE, r / PLANES % LATTICE_SIDE, -(r % PLANES)};
        return Arrays.stream(steps)
                .mapToDouble(step -> step * stepM - sideM / 2)
                .toArray();
    }

    private static double[] onCircle(double radius, double turns) {
        return new double[] {radius * Math.cos(2 * Math.PI * turns), radius * Math.sin(2 * Math.PI * turns), 0};
    }

    private String cells(double[] place) {
        return Arrays.stream(place, 0, dimensions)
                .mapToObj(x -> Math.round(x * 1e8) / 1e8 + ",")
                .collect(Collectors.joining());
    }
}
