package epsr.simulator;

import epsr.device.HostClock;
import epsr.device.PacedSource;
import epsr.device.TraceSource;
import epsr.inversion.Calibration;
import epsr.inversion.Position;
import epsr.inversion.Settings;
import epsr.inversion.Signal;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import epsr.simulator.fullwave.EchoCache;
import epsr.simulator.scene.FdtdSettings;
import epsr.simulator.scene.Lane;
import epsr.simulator.scene.Sampling;
import epsr.simulator.scene.Scene;
import epsr.simulator.scene.SceneRadar;
import epsr.simulator.scene.Scenes;
import epsr.simulator.wave.GroundColumn;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The traces, calibration and truth of a scene whose radar looks down. A trace depends on the scene, its channel and its number alone, so traces
 * may be asked for in any order and from any thread.
 */
public final class Simulation implements SimulatedRadar {
    /** The start of a lap is kept without its noise, up to this many values, so that further laps cost little. */
    private static final int KEPT_VALUES = 2_000_000;

    private final Scene scene;
    private final Instrument instrument;
    private final Terrain terrain;
    private final ReceiverElectronics electronics;
    private final Instrument.Response plateEcho;
    private final Signal plate;
    private final Signal air;
    private final long jitterSeed;
    private final long noiseSeed;
    private final AtomicReferenceArray<float @Nullable []> lap;
    private Instrument.@Nullable Response bareEcho;

    /** Hears how far the 3D solver has come. */
    public interface SolverProgress {
        void solved(int traces, int total);
    }

    /** With the built-in cache of 3D echoes. */
    public Simulation(Scene scene) {
        this(scene, EchoCache::builtIn);
    }

    /** The cache is opened only if the scene uses the 3D solver. */
    public Simulation(Scene scene, Supplier<EchoCache> cache) {
        this.scene = scene;
        SplittableRandom random = new SplittableRandom(~scene.seed());
        instrument = Instrument.of(scene.radar());
        SplittableRandom groundRandom = random.split();
        FdtdSettings fdtd = scene.fdtd();
        terrain = fdtd == null
                ? new LayeredTerrain(scene, instrument, groundRandom)
                : new FullWaveTerrain(scene, fdtd, cache.get());
        plateEcho = terrain.atPlateDistance(GroundColumn.PLATE);
        electronics = new ReceiverElectronics(scene, instrument, plateEcho, random.split());
        plate = electronics.plate(scene.radar().plateDistanceM(), random.split());
        air = electronics.air(random.split());
        jitterSeed = random.nextLong();
        noiseSeed = random.nextLong();
        lap = new AtomicReferenceArray<>((int) Math.min(tracesPerLap(), KEPT_VALUES / instrument.size()));
    }

    /** Simulates the built-in scene of this name, or else the TOML file at this path. */
    public static Simulation of(String nameOrPath) {
        Scene scene = Scenes.load(nameOrPath, null);
        return Scenes.BUILT_IN.contains(nameOrPath) ? new Simulation(scene) : new Simulation(scene, EchoCache::ofUser);
    }

    /** Runs the 3D solver now for this many traces, rather than as each is asked for. The layers solver needs none. */
    public void solve(long traces, int threads, SolverProgress progress) throws InterruptedException {
        if (terrain instanceof FullWaveTerrain fullWave) {
            fullWave.solve(Math.min(traces, tracesPerLap()), threads, progress);
        }
    }

    public Scene scene() {
        return scene;
    }

    @Override
    public int channels() {
        return scene.radar().channels();
    }

    @Override
    public long tracesPerLap() {
        return (long) scene.lane().scans() * channels();
    }

    @Override
    public double tracesPerS() {
        return channels() * scene.lane().speedMPerS() / scene.lane().stepM();
    }

    @Override
    public Signal plate() {
        return plate;
    }

    /** The recording of empty sky. */
    public Signal air() {
        return air;
    }

    /** Null for step responses, which need none. */
    public Calibration.@Nullable Plate calibration() {
        SceneRadar radar = scene.radar();
        if (radar.sampling() instanceof Sampling.Steps) {
            return null;
        }
        return new Calibration.Plate(
                plate,
                radar.plateDistanceM(),
                scene.receiver().directWave() > 0 ? air : null,
                radar.beam().spreading());
    }

    @Override
    public Settings settings() {
        return Settings.builder()
                .kind(scene.radar().sampling() instanceof Sampling.Steps ? Settings.Kind.STEP : Settings.Kind.PULSE)
                .calibration(calibration())
                .look(scene.radar().beam().look())
                .fullScale(scene.receiver().fullScale())
                .objectDiameterM(scene.objectDiameterM())
                .build();
    }

    @Override
    public Trace trace(long index) {
        return trace((int) (index % channels()), index / channels());
    }

    /** One trace. Its stamp has the distance and position of the array's middle, and no time. */
    public Trace trace(int channel, long seq) {
        Lane lane = scene.lane();
        float[] clean = clean(channel, seq % lane.scans());
        double[] values = new double[clean.length];
        for (int k = 0; k < values.length; k++) {
            values[k] = clean[k];
        }
        Signal signal = electronics.digitise(values, new SplittableRandom(noiseSeed + seq * channels() + channel));
        double distanceM = seq * lane.stepM();
        return new Trace(new Stamp(channel, seq, null, position(distanceM, 0), distanceM), signal);
    }

    public synchronized GroundTruth truth(int channel, long seq) {
        return terrain.truth(
                channel, (seq % scene.lane().scans()) * scene.lane().stepM());
    }

    /** The position of a place on the lane; null if the scene gives no start. */
    public @Nullable Position position(double alongM, double acrossM) {
        Position start = scene.lane().start();
        return start == null ? null : start.moved(alongM, acrossM);
    }

    @Override
    public @Nullable Integer laps() {
        return scene.lane().laps();
    }

    @Override
    public TraceSource source(@Nullable Double tracesPerS, long traces) {
        return source(tracesPerS, traces, () -> AntennaView.DRIVE);
    }

    /** A live radar that asks before each scan what its antenna is shown. */
    public TraceSource source(@Nullable Double tracesPerS, long traces, Supplier<AntennaView> view) {
        return new PacedSource(
                new SimulatedSource(this, traces, view),
                tracesPerS == null ? tracesPerS() : tracesPerS,
                HostClock.SYSTEM);
    }

    /** One trace of a stage of the calibration, with the noise and jitter of any other. */
    synchronized Signal atRest(AntennaView view, int channel, long seq) {
        SplittableRandom random = new SplittableRandom(~noiseSeed + seq * channels() + channel);
        double[] values = new double[instrument.size()];
        double lateNs = electronics.jitterNs(random);
        if (view != AntennaView.SKY) {
            if (bareEcho == null) {
                bareEcho = terrain.atPlateDistance(scene.ground());
            }
            double delayNs = 2 * scene.radar().plateDistanceM() / Signal.LIGHT_M_PER_NS;
            (view == AntennaView.PLATE ? plateEcho : bareEcho).addTo(values, lateNs + delayNs, 1);
        }
        electronics.receive(values, channel, 0, lateNs);
        return electronics.digitise(values, random);
    }

    private float[] clean(int channel, long scan) {
        long index = scan * channels() + channel;
        boolean kept = index < lap.length();
        float[] clean = kept ? lap.get((int) index) : null;
        if (clean == null) {
            clean = receive(channel, scan * scene.lane().stepM(), new SplittableRandom(jitterSeed + index));
            if (kept) {
                lap.set((int) index, clean);
            }
        }
        return clean;
    }

    private synchronized float[] receive(int channel, double alongM, SplittableRandom random) {
        double[] values = new double[instrument.size()];
        double lateNs = electronics.jitterNs(random);
        terrain.addEcho(values, channel, alongM, lateNs);
        electronics.receive(values, channel, alongM, lateNs);
        float[] compact = new float[values.length];
        for (int k = 0; k < values.length; k++) {
            compact[k] = (float) values[k];
        }
        return compact;
    }
}
