package epsr.simulator.fullwave;

import epsr.inversion.InputException;
import epsr.inversion.Signal;
import epsr.simulator.fdtd.YeeGrid;
import epsr.simulator.fdtd.YeeSolver;
import epsr.simulator.scene.FdtdSettings;
import epsr.simulator.scene.Lane;
import epsr.simulator.scene.Sampling;
import epsr.simulator.scene.Scene;
import epsr.simulator.scene.SceneObject;
import epsr.simulator.wave.EchoField;
import epsr.simulator.wave.GroundColumn;
import epsr.simulator.wave.Medium;
import epsr.simulator.wave.Stratum;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A scene's echoes by Maxwell's equations in three dimensions. Each is the sum of two parts:
 *
 * <ul>
 *   <li>the exact echo of the flat layers, from {@link SommerfeldEcho};
 *   <li>what objects, stones, roughness and patches add: an FDTD run of the ground within reach of the antenna, less
 *       the same run of the flat layers. The grid ends just above the ground, at a {@link HuygensSheet}.
 * </ul>
 *
 * Echoes are in units of the plate echo's peak, and timed from the return of the pulse's middle from the mean surface.
 */
public final class FullWaveGround {
    private static final int ABSORBING_CELLS = 6;
    /** Clear cells between the sheet and the highest ground, and between the deepest body and the absorbing layer. */
    private static final int MARGIN_CELLS = 2;
    /** A run takes about 100 bytes a cell. */
    private static final long BYTES_PER_CELL = 110;
    /** The record is solved this much beyond its end, for the trigger's jitter. */
    private static final double SPARE_NS = 0.1;

    /** An antenna's place, and the flat layers under it. */
    public record Station(double alongM, double acrossM, double heightM, GroundColumn ground) {}

    private record FlatCase(GroundColumn ground, double heightM, int sheetCells) {}

    private final Scene scene;
    private final FdtdSettings settings;
    private final HorizontalAntenna antenna;
    private final EchoCache cache;
    private final List<SceneObject> bodies;
    private final int surfacePlane;
    private final double platePeak;
    private final Map<FlatCase, EchoField> exactEchoes = new ConcurrentHashMap<>();
    private final Map<FlatCase, double[]> flatRuns = new ConcurrentHashMap<>();

    public FullWaveGround(Scene scene, FdtdSettings settings, EchoCache cache) {
        this.scene = scene;
        this.settings = settings;
        this.cache = cache;
        antenna = new HorizontalAntenna((Sampling.Pulses) scene.radar().sampling(), settings.apertureM());
        bodies =
                Stream.concat(scene.stones().stream(), scene.objects().stream()).toList();
        surfacePlane = ABSORBING_CELLS + MARGIN_CELLS + (int) Math.ceil(depthM() / settings.cellM());
        EchoField plate = SommerfeldEcho.of(
                antenna, GroundColumn.PLATE.ground(), scene.radar().plateDistanceM(), antenna.leadNs());
        double peak = 0;
        for (int n = -200; n <= 200; n++) {
            peak = Math.max(peak, Math.abs(plate.at(antenna.periodNs() * n / 400)));
        }
        platePeak = peak;
    }

    /** The exact echo of flat layers, or of a plate. */
    public EchoField flatEcho(GroundColumn ground, double heightM) {
        return exactEchoes.computeIfAbsent(
                new FlatCase(ground, heightM, 0),
                key -> SommerfeldEcho.of(
                                antenna, ground.ground(), heightM, Math.max(2 * antenna.leadNs(), endNs(heightM)))
                        .scaled(1 / platePeak));
    }

    /** Whether {@link #scatteredEcho} would have to run the 3D solver. */
    public boolean needsSolving(Station station) {
        List<SceneObject> near = near(station);
        return !isFlat(near) && cache.get(digest(station, near)) == null;
    }

    /** What all but the flat layers add to the echo; null if there is nothing else within reach. */
    public @Nullable EchoField scatteredEcho(Station station, int threads) {
        List<SceneObject> near = near(station);
        if (isFlat(near)) {
            return null;
        }
        int sheetCells = sheetCells(near);
        String digest = digest(station, near);
        int[] echo = cache.get(digest);
        if (echo == null) {
            echo = solve(station, near, sheetCells, threads);
            cache.put(digest, echo);
        }
        double[] values =
                Arrays.stream(echo).mapToDouble(count -> count * EchoCache.UNIT).toArray();
        return new EchoField(startNs(sheetCells), antenna.echoIntervalNs(), values);
    }

    /** How many runs fit in this machine's memory at once. Refuses a scene of which not even one does. */
    public int runsThatFit() {
        YeeGrid grid = grid(sheetCells(bodies));
        long runs = Runtime.getRuntime().maxMemory() * 3 / 4 / BYTES_PER_CELL / grid.cells();
        if (runs < 1) {
            throw new InputException("the 3D grid would have " + grid.cells() / 1_000_000 + " million cells, too many"
                    + " for this machine's memory; raise fdtd.cell_m, or lower fdtd.reach_along_m and reach_across_m");
        }
        return (int) Math.min(runs, Integer.MAX_VALUE);
    }

    private int[] solve(Station station, List<SceneObject> near, int sheetCells, int threads) {
        runsThatFit();
        YeeGrid grid = grid(sheetCells);
        double sheetM = sheetCells * grid.cellM();
        if (station.heightM() - sheetM < MARGIN_CELLS * grid.cellM()) {
            throw new InputException("the antenna comes within " + 2 * MARGIN_CELLS + " cells of the ground or an"
                    + " object; raise radar.height_m or lower fdtd.cell_m");
        }
        HuygensSheet sheet = new HuygensSheet(grid, antenna, station.heightM() - sheetM);
        GroundPatch patch = new GroundPatch(settings, antenna, grid, surfacePlane, station.alongM(), station.acrossM());
        List<Stratum> layers = station.ground().ground();
        double firstNs = sheet.startNs() - 2 * sheetM / Signal.LIGHT_M_PER_NS;
        double endNs = endNs(station.heightM());
        int steps = (int) Math.max(0, (endNs - firstNs) / grid.stepNs()) + 4;
        int plane = surfacePlane + sheetCells;
        double[] flat = flatRuns.computeIfAbsent(
                new FlatCase(station.ground(), station.heightM(), sheetCells),
                key -> sheet.sound(new YeeSolver(patch.flat(layers)), plane, steps, threads));
        double[] whole =
                sheet.sound(new YeeSolver(patch.whole(layers, scene.lane().roughnessM(), near)), plane, steps, threads);
        Arrays.setAll(whole, n -> (whole[n] - flat[n]) / platePeak);
        EchoField added = new EchoField(firstNs, grid.stepNs(), whole);
        double startNs = startNs(sheetCells);
        int[] echo = new int[(int) Math.max(0, (endNs - startNs) / antenna.echoIntervalNs()) + 4];
        Arrays.setAll(echo, n -> (int) Math.round(added.at(startNs + n * antenna.echoIntervalNs()) / EchoCache.UNIT));
        return echo;
    }

    private YeeGrid grid(int sheetCells) {
        boolean along = settings.dipoleAlongTrack();
        int nx = 2 * (cells(along ? settings.alongReachM() : settings.acrossReachM()) + ABSORBING_CELLS);
        int ny = 2 * (cells(along ? settings.acrossReachM() : settings.alongReachM()) + ABSORBING_CELLS);
        List<Stratum> layers = scene.ground().ground();
        double eps = layers.get(layers.size() - 1).medium() instanceof Medium.LossyDielectric soil ? soil.epsTop() : 1;
        return new YeeGrid(
                nx,
                Math.round((float) ny / ABSORBING_CELLS) * ABSORBING_CELLS,
                surfacePlane + sheetCells + MARGIN_CELLS + ABSORBING_CELLS,
                settings.cellM(),
                ABSORBING_CELLS,
                Math.sqrt(Math.max(1, eps)));
    }

    private int cells(double lengthM) {
        return (int) Math.max(ABSORBING_CELLS, Math.round(lengthM / settings.cellM()));
    }

    /** The depth of the deepest body or interface, but no more than an echo can return from within the record. */
    private double depthM() {
        List<Stratum> layers = scene.ground().ground();
        double depthM = Math.max(
                layers.get(layers.size() - 1).topM(), Lane.CREST * scene.lane().roughnessM());
        for (SceneObject body : bodies) {
            depthM = Math.max(depthM, body.centreDepthM() + body.halfHeightM());
        }
        if (settings.patchiness() > 0) {
            depthM = Math.max(depthM, GroundPatch.PATCH_LENGTH_M);
        }
        return Math.min(
                depthM, Math.max(0, endNs(scene.radar().heightM()) + antenna.leadNs()) * Signal.LIGHT_M_PER_NS / 2);
    }

    private int sheetCells(List<SceneObject> near) {
        double highestM = Lane.CREST * scene.lane().roughnessM();
        for (SceneObject body : near) {
            highestM = Math.max(highestM, body.halfHeightM() - body.centreDepthM());
        }
        return (int) (highestM / settings.cellM() + 1e-6) + MARGIN_CELLS;
    }

    private List<SceneObject> near(Station station) {
        return bodies.stream()
                .filter(body -> Math.abs(body.alongM() - station.alongM()) < settings.alongReachM() + body.radiusM()
                        && Math.abs(body.acrossM() - station.acrossM()) < settings.acrossReachM() + body.radiusM())
                .toList();
    }

    private boolean isFlat(List<SceneObject> near) {
        return near.isEmpty() && scene.lane().roughnessM() == 0 && settings.patchiness() == 0;
    }

    private double startNs(int sheetCells) {
        return -antenna.leadNs() - 2 * sheetCells * settings.cellM() / Signal.LIGHT_M_PER_NS - antenna.echoIntervalNs();
    }

    private double endNs(double heightM) {
        return antenna.pulses().endNs() - 2 * heightM / Signal.LIGHT_M_PER_NS + SPARE_NS;
    }

    private String digest(Station station, List<SceneObject> near) {
        return RecordDigest.of(
                settings,
                antenna,
                grid(sheetCells(near)),
                scene.radar().plateDistanceM(),
                scene.lane().roughnessM(),
                station,
                near);
    }
}
