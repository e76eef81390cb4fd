package epsr.simulator.scene;

import epsr.device.text.MessageText;
import epsr.device.text.TomlSection;
import epsr.inversion.Position;
import epsr.simulator.wave.GroundColumn;
import epsr.simulator.wave.Medium;
import epsr.simulator.wave.Stratum;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a scene's TOML: the lane, the ground and the objects. */
final class SceneReader {
    private static final int MAX_SCANS = 10_000_000;
    private static final int MAX_OBJECTS = 200_000;
    private static final int MAX_LAYERS = 200;
    private static final double THINNEST_M = 0.0005;
    /** The antenna stays this far above the highest ground. */
    private static final double CLEARANCE_M = 0.01;

    private enum Mix {
        TRIAL,
        VARIED
    }

    private final SceneRadar radar;
    private final Lane lane;
    private final EchoSolver solver;

    private SceneReader(SceneRadar radar, Lane lane, EchoSolver solver) {
        this.solver = solver;
        this.radar = radar;
        this.lane = lane;
    }

    static Scene read(TomlSection root, @Nullable Integer chosenSeed, @Nullable EchoSolver chosenSolver) {
        int ownSeed = root.integer("seed", 0, Integer.MAX_VALUE).or(1);
        int seed = chosenSeed == null ? ownSeed : chosenSeed;
        EchoSolver ownSolver = root.choice("solver", EchoSolver.class).or(EchoSolver.LAYERS);
        EchoSolver solver = chosenSolver == null ? ownSolver : chosenSolver;
        Double soughtM = root.number("object_diameter_m", 0.01, 100).orNull();
        TomlSection radarTable = root.table("radar");
        SceneRadar radar = RadarReader.radar(radarTable, solver);
        ReceiverImperfections receiver = RadarReader.receiver(root.table("receiver"), radar.sampling());
        TomlSection laneTable = root.table("lane");
        SceneReader reader = new SceneReader(radar, lane(laneTable), solver);
        if (reader.headroomM() < 0) {
            throw laneTable.refuse(
                    laneTable.has("bounce_m") ? "bounce_m" : "roughness_m",
                    "would bring the antenna down to the ground; lower it or raise radar.height_m");
        }
        List<Stratum> layers = reader.layers(root);
        FdtdSettings settings = FdtdReader.read(root.table("fdtd"), seed, radar, reader.lane, layers);
        FdtdSettings fdtd = solver == EchoSolver.FDTD ? settings : null;
        if (fdtd != null) {
            FdtdReader.check(radarTable, radar, laneTable, reader.lane);
        }
        RandomPlacement placement = new RandomPlacement(seed, reader.lane, radar, fdtd);
        List<SceneObject> objects = new ArrayList<>(reader.randomObjects(laneTable, placement, layers));
        root.tables("object").forEach(table -> objects.add(reader.object(table)));
        objects.sort(Comparator.comparingDouble(SceneObject::alongM));
        List<SceneObject> stones = stones(laneTable, placement);
        root.finish();
        if (layers.isEmpty()) {
            throw root.refuse("layer", "is missing; describe the ground with at least one [[layer]]");
        }
        GroundColumn ground = new GroundColumn(layers, null);
        return new Scene(seed, radar, receiver, reader.lane, ground, objects, stones, soughtM, fdtd);
    }

    private static Lane lane(TomlSection table) {
        double stepM = table.number("step_m", 0.001, 100).or(0.05);
        long scans = Math.max(1, Math.round(table.number("length_m", 0.001, 1e6).or(1.0) / stepM));
        if (scans > MAX_SCANS) {
            throw table.refuse("length_m", "makes more than " + MAX_SCANS + " steps; shorten it and drive more laps");
        }
        double headingDeg = table.number("heading_deg", 0, 360).or(0.0);
        Position start = table.has("lat") || table.has("lon")
                ? new Position(
                        table.number("lat", -89, 89).required(),
                        table.number("lon", -180, 180).required(),
                        headingDeg)
                : null;
        return new Lane(
                (int) scans,
                stepM,
                table.number("speed_m_per_s", 0.001, 1000).or(1.0),
                table.integer("laps", 1, 1_000_000).orNull(),
                table.number("bounce_m", 0, 1).or(0.0),
                table.number("roughness_m", 0, 1).or(0.0),
                table.number("moisture", 0, 0.25).or(0.0),
                start);
    }

    /** How far above the ground the antenna always stays. */
    private double headroomM() {
        return radar.heightM() - Lane.CREST * (lane.bounceM() + lane.roughnessM()) - CLEARANCE_M;
    }

    private List<SceneObject> randomObjects(TomlSection table, RandomPlacement placement, List<Stratum> layers) {
        int count = table.integer("objects", 0, MAX_OBJECTS).or(0);
        double spanM =
                lane.lengthM() - table.number("bare_m", 0, lane.lengthM()).or(0.0);
        if (count * RandomPlacement.SLOT_M > spanM + 1e-9) {
            throw table.refuse("objects", "is more than one a metre; lower it or raise length_m");
        }
        if (count > 0 && headroomM() < RandomPlacement.TALLEST_M) {
            throw table.refuse("objects", "would lay bushes as high as the antenna; raise radar.height_m");
        }
        if (table.choice("mix", Mix.class).or(Mix.TRIAL) == Mix.TRIAL) {
            return placement.trialObjects(count, spanM);
        }
        double soilEps =
                !layers.isEmpty() && layers.get(0).medium() instanceof Medium.LossyDielectric soil ? soil.epsTop() : 1;
        return placement.variedObjects(count, spanM, soilEps);
    }

    private static List<SceneObject> stones(TomlSection table, RandomPlacement placement) {
        double count = table.number("stones_per_m2", 0, 100).or(0.0) * placement.stoneAreaM2();
        if (count > MAX_OBJECTS) {
            throw table.refuse("stones_per_m2", "makes more than " + MAX_OBJECTS + " stones; lower it or length_m");
        }
        return placement.stones(
                (int) Math.round(count),
                table.number("stone_diameter_m", 0.02, 0.5).or(0.04));
    }

    private List<Stratum> layers(TomlSection root) {
        List<TomlSection> tables = root.tables("layer");
        if (tables.size() > MAX_LAYERS) {
            throw root.refuse("layer", "is given more than " + MAX_LAYERS + " times; use graded layers");
        }
        List<Stratum> layers = new ArrayList<>();
        double topM = 0;
        for (TomlSection table : tables) {
            Medium medium = medium(table);
            double thicknessM = Double.POSITIVE_INFINITY;
            if (layers.size() < tables.size() - 1) {
                thicknessM = table.number("thickness_m", THINNEST_M, 100).required();
            } else {
                for (String key : List.of("thickness_m", "eps_bottom", "eps_middle")) {
                    if (table.has(key)) {
                        throw table.refuse(
                                key, "is given for the last layer, which has no bottom; add a [[layer]] under it");
                    }
                }
            }
            layers.add(new Stratum(topM, topM + thicknessM, medium));
            topM += thicknessM;
        }
        return layers;
    }

    private SceneObject object(TomlSection table) {
        // Adding zero turns -0.0, which would sort above the surface, into 0.0.
        double topM = table.number("depth_m", -100, 100).required() + 0.0;
        double diameterM = table.number("diameter_m", 0.005, 100).required();
        SceneObject object = new SceneObject(
                MessageText.printable(table.text("name").or("object")),
                table.number("along_m", 0, lane.lengthM()).required(),
                table.number("across_m", -100, 100).or(0.0),
                diameterM,
                new Stratum(
                        topM,
                        topM + table.number("thickness_m", THINNEST_M, 100).required(),
                        medium(table)),
                outline(table, diameterM));
        if (object.halfHeightM() - object.centreDepthM() > headroomM()) {
            throw table.refuse("depth_m", "puts the object as high as the antenna; lower it or raise radar.height_m");
        }
        return object;
    }

    private static Outline outline(TomlSection table, double diameterM) {
        Outline.Form form = table.choice("shape", Outline.Form.class).or(Outline.Form.DISC);
        if (form == Outline.Form.DISC && table.has("width_m")) {
            throw table.refuse("width_m", "is given for a disc, which is round; remove it, or set shape = \"box\"");
        }
        return new Outline(
                form,
                table.number("width_m", 0.005, 100).or(diameterM),
                table.number("turn_deg", -360, 360).or(0.0),
                table.number("tilt_deg", -90, 90).or(0.0));
    }

    private Medium medium(TomlSection table) {
        if (table.flag("metal").or(false)) {
            for (String key : List.of("eps", "eps_bottom", "eps_middle", "conductivity_s_per_m")) {
                if (table.has(key)) {
                    throw table.refuse(key, "is given for metal, which has none; remove one of the two");
                }
            }
            return new Medium.Conductor();
        }
        // Below 1, as in a profile relative to its background, a tilted wave might not enter at all, and a 3D grid
        // would be unstable.
        double minEps = radar.beam().look().angleDeg() == 0 && solver == EchoSolver.LAYERS ? 0.1 : 1;
        double top = table.number("eps", minEps, 1000).required();
        double bottom = table.number("eps_bottom", minEps, 1000).or(top);
        double bump = table.number("eps_middle", minEps, 1000).or((top + bottom) / 2) - (top + bottom) / 2;
        if (Math.min(top, bottom) + bump < minEps - 1e-9) {
            throw table.refuse("eps_middle", "dips too low for so steep a layer; raise it or split the layer");
        }
        return new Medium.LossyDielectric(
                top, bottom, bump, table.number("conductivity_s_per_m", 0, 10).or(0.0));
    }
}
