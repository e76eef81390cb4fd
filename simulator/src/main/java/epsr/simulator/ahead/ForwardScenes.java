package epsr.simulator.ahead;

import epsr.device.text.TomlSection;
import epsr.inversion.Position;
import epsr.simulator.ahead.ForwardScene.AheadRadar;
import epsr.simulator.ahead.ForwardScene.DriveRoute;
import epsr.simulator.ahead.ForwardScene.MotionSensors;
import epsr.simulator.ahead.ForwardScene.OdometryErrors;
import epsr.simulator.ahead.ForwardScene.PlacedObject;
import epsr.simulator.ahead.ForwardScene.RoughSoil;
import epsr.simulator.ahead.ForwardScene.RouteLeg;
import epsr.simulator.ahead.ForwardScene.SoilType;
import epsr.simulator.ahead.StoredEcho.Filling;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds and reads forward-looking scenes: built in, or a TOML file with a table [drive]. */
public final class ForwardScenes {
    public static final List<String> BUILT_IN = List.of("ahead");

    private static final int MAX_CHANNELS = 256;
    private static final int MAX_SCANS = 10_000_000;
    private static final int MAX_OBJECTS = 10_000;
    private static final double MIN_RADIUS_M = 3;

    /** Random objects start where the array first has enough looks, and keep this far apart and from the track. */
    private static final double FIRST_OBJECT_M = 11;

    private static final double MIN_GAP_M = 2;
    private static final double MAX_ACROSS_M = 1.5;

    private ForwardScenes() {}

    /** Whether this is the name of a built-in forward-looking scene, or the path of one. */
    public static boolean describes(String nameOrPath) {
        try {
            return BUILT_IN.contains(nameOrPath)
                    || (Files.isRegularFile(Path.of(nameOrPath))
                            && TomlSection.read(Path.of(nameOrPath)).has("drive"));
        } catch (InvalidPathException notAPath) {
            return false;
        }
    }

    /** Loads a scene that {@link #describes} accepts. A seed replaces its own. */
    public static ForwardScene load(String nameOrPath, @Nullable Integer seed) {
        return read(
                BUILT_IN.contains(nameOrPath)
                        ? TomlSection.parse(nameOrPath, text(nameOrPath))
                        : TomlSection.read(Path.of(nameOrPath)),
                seed);
    }

    public static ForwardScene parse(String toml) {
        return read(TomlSection.parse("the scene", toml), null);
    }

    /** The TOML text of a built-in scene. */
    public static String text(String name) {
        try (InputStream in = Objects.requireNonNull(ForwardScenes.class.getResourceAsStream(name + ".toml"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    private static ForwardScene read(TomlSection root, @Nullable Integer chosenSeed) {
        int seed = Objects.requireNonNullElse(
                chosenSeed, root.integer("seed", 0, Integer.MAX_VALUE).or(1));
        AheadRadar radar = radar(root.table("radar"));
        TomlSection groundTable = root.table("ground");
        RoughSoil ground = new RoughSoil(
                groundTable.choice("soil", SoilType.class).or(SoilType.LOAM),
                groundTable.number("roughness_m", 0, 0.02).or(0.001),
                groundTable.number("correlation_m", 0.005, 1).or(0.05),
                groundTable.number("patchiness", 1, 10).or(1.0));
        TomlSection drive = root.table("drive");
        DriveRoute route = route(root, drive, radar);
        OdometryErrors odometry = new OdometryErrors(
                drive.choice("odometry", MotionSensors.class).or(MotionSensors.FULL),
                drive.number("wheel_error", -0.9, 9).or(0.0),
                drive.number("heading_noise_deg", 0, 30).or(0.0),
                drive.number("position_noise_m", 0, 100).or(0.0));
        SplittableRandom random = new SplittableRandom(~seed);
        List<PlacedObject> objects = randomObjects(drive, route.lapM(), ground.soil(), random);
        for (TomlSection table : root.tables("object")) {
            objects.add(new PlacedObject(
                    body(ground.soil(), table.choice("kind", Filling.class).required(), random),
                    table.number("along_m", 0, route.lapM()).required(),
                    table.number("across_m", -5, 5).or(0.0)));
        }
        objects.sort(Comparator.comparingDouble(PlacedObject::alongM));
        root.finish();
        return new ForwardScene(seed, radar, ground, route, odometry, objects);
    }

    private static AheadRadar radar(TomlSection table) {
        List<Double> evenlySpaced =
                IntStream.range(0, 16).mapToObj(k -> 0.12 * k - 0.9).toList();
        AheadRadar radar = new AheadRadar(
                table.numbers("transmitters_m", -5, 5).or(List.of(-1.0, 1.0)),
                table.numbers("receivers_m", -5, 5).or(evenlySpaced),
                table.number("height_m", 1, 5).or(2.0),
                // The stored echoes end at 2.5 GHz.
                table.number("centre_ghz", 0.4, 1.2).or(1.1),
                table.number("start_ns", 0, 100).or(22.0),
                table.number("interval_ns", 0.02, 0.2).or(0.125),
                table.integer("samples", 256, 4096).or(512),
                table.number("scans_per_s", 1, 1000).or(20.0),
                table.number("noise", 0, 1e4).or(4.0),
                table.number("ringing", 0, 1e5).or(50.0),
                table.number("bounce_m", 0, 0.1).or(0.008));
        if (radar.channels() < 1 || radar.channels() > MAX_CHANNELS) {
            throw table.refuse(
                    "receivers_m",
                    "and the transmitters make " + radar.channels() + " channels; give 1 to " + MAX_CHANNELS);
        }
        return radar;
    }

    private static DriveRoute route(TomlSection root, TomlSection drive, AheadRadar radar) {
        List<RouteLeg> legs =
                root.tables("leg").stream().map(ForwardScenes::leg).toList();
        if (legs.isEmpty()) {
            throw root.refuse("leg", "is missing; describe the route with at least one [[leg]]");
        }
        DriveRoute route = new DriveRoute(
                legs,
                drive.integer("laps", 1, 1_000_000).orNull(),
                new Position(
                        drive.number("lat", -89, 89).or(47.0),
                        drive.number("lon", -180, 180).or(8.0),
                        drive.number("heading_deg", 0, 360).or(0.0)));
        double slowest = legs.stream().mapToDouble(RouteLeg::speedMPerS).min().orElseThrow();
        if (route.lapM() / slowest * radar.scansPerS() > MAX_SCANS) {
            throw root.refuse("leg", "may make more than " + MAX_SCANS + " scans; shorten the lap and drive more laps");
        }
        return route;
    }

    private static RouteLeg leg(TomlSection table) {
        Double radiusM = table.number("radius_m", -1e6, 1e6).orNull();
        if (radiusM != null && Math.abs(radiusM) < MIN_RADIUS_M) {
            throw table.refuse("radius_m", "is under " + MIN_RADIUS_M + " m; widen it, or leave it out for a straight");
        }
        return new RouteLeg(
                table.number("length_m", 1, 1e5).required(),
                radiusM == null ? 0 : 1 / radiusM,
                table.number("speed_m_per_s", 0.01, 100).or(10.0));
    }

    /** One in each equal part of the lap, of each filling in turn. */
    private static List<PlacedObject> randomObjects(
            TomlSection drive, double lapM, SoilType soil, SplittableRandom random) {
        int count = drive.integer("objects", 0, MAX_OBJECTS).or(0);
        double partM = (lapM - FIRST_OBJECT_M) / Math.max(1, count);
        if (count > 0 && partM < MIN_GAP_M) {
            throw drive.refuse("objects", "do not fit " + MIN_GAP_M + " m apart; give fewer, or lengthen the lap");
        }
        List<Filling> fillings = List.of(Filling.values());
        List<PlacedObject> objects = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            double alongM = FIRST_OBJECT_M + k * partM + random.nextDouble() * (partM - MIN_GAP_M);
            objects.add(new PlacedObject(
                    body(soil, fillings.get(k % fillings.size()), random),
                    Math.rint(100 * alongM) / 100,
                    Math.rint(100 * random.nextDouble(-MAX_ACROSS_M, MAX_ACROSS_M)) / 100));
        }
        return objects;
    }

    private static StoredEcho body(SoilType soil, Filling filling, SplittableRandom random) {
        List<StoredEcho> fitting = StoredEcho.ALL.stream()
                .filter(body -> body.soil == soil && body.filling == filling)
                .toList();
        return fitting.get(random.nextInt(fitting.size()));
    }
}
