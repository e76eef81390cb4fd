package epsr.simulator;

import epsr.inversion.Signal;
import epsr.simulator.fullwave.EchoCache;
import epsr.simulator.fullwave.FullWaveGround;
import epsr.simulator.fullwave.FullWaveGround.Station;
import epsr.simulator.scene.FdtdSettings;
import epsr.simulator.scene.Sampling;
import epsr.simulator.scene.Scene;
import epsr.simulator.scene.SceneObject;
import epsr.simulator.scene.SceneRadar;
import epsr.simulator.wave.EchoField;
import epsr.simulator.wave.GroundColumn;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.LongStream;

/** A lap by the 3D solver: the antenna's bounce, the soil's moisture, and the echo at each place. */
final class FullWaveTerrain implements Terrain {
    /** Each height needs a run of flat ground, so heights are solved this far apart and the rest is a delay. */
    private static final double HEIGHT_STEP_M = 0.005;
    /** The same holds for moisture. */
    private static final double MOISTURE_STEP = 0.02;

    private final Scene scene;
    private final SceneRadar radar;
    private final Sampling.Pulses pulses;
    private final FullWaveGround ground;
    private final SmoothRandomField bounce;
    private final SmoothRandomField moisture;

    FullWaveTerrain(Scene scene, FdtdSettings settings, EchoCache cache) {
        this.scene = scene;
        radar = scene.radar();
        pulses = (Sampling.Pulses) radar.sampling();
        ground = new FullWaveGround(scene, settings, cache);
        SplittableRandom random = new SplittableRandom(~settings.groundSeed());
        bounce = SmoothRandomField.bounce(random);
        moisture = SmoothRandomField.moisture(random);
    }

    @Override
    public GroundTruth truth(int channel, double alongM) {
        SceneObject object = scene.objects().stream()
                .filter(each -> Math.hypot(each.alongM() - alongM, each.acrossM() - radar.acrossM(channel))
                        < each.diameterM() / 2)
                .findFirst()
                .orElse(null);
        return new GroundTruth(
                heightM(alongM), station(channel, alongM).ground().ground(), object);
    }

    @Override
    public void addEcho(double[] values, int channel, double alongM, double lateNs) {
        Station station = station(channel, alongM);
        double heightM = heightM(alongM);
        double delayNs = lateNs + 2 * heightM / Signal.LIGHT_M_PER_NS;
        double spreading = station.heightM() / heightM;
        response(ground.flatEcho(station.ground(), station.heightM())).addTo(values, delayNs, spreading);
        EchoField scattered = ground.scatteredEcho(station, Runtime.getRuntime().availableProcessors());
        if (scattered != null) {
            response(scattered).addTo(values, delayNs, spreading);
        }
    }

    @Override
    public Instrument.Response atPlateDistance(GroundColumn column) {
        return response(ground.flatEcho(column, radar.plateDistanceM()));
    }

    /** Solves those of the lap's first traces that are not in the cache, several at a time. */
    void solve(long traces, int threads, Simulation.SolverProgress progress) throws InterruptedException {
        List<Station> stations = LongStream.range(0, traces)
                .mapToObj(index -> station(
                        (int) (index % radar.channels()),
                        Math.floorDiv(index, radar.channels()) * scene.lane().stepM()))
                .filter(ground::needsSolving)
                .toList();
        if (stations.isEmpty()) {
            return;
        }
        int runs = Math.min(Math.min(threads, stations.size()), ground.runsThatFit());
        ExecutorService pool = Executors.newFixedThreadPool(runs);
        try {
            List<Future<?>> pending = stations.stream()
                    .<Future<?>>map(station -> pool.submit(() -> ground.scatteredEcho(station, threads / runs)))
                    .toList();
            progress.solved(0, pending.size());
            for (int done = 0; done < pending.size(); done++) {
                pending.get(done).get();
                progress.solved(done + 1, pending.size());
            }
        } catch (ExecutionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failure);
        } finally {
            pool.shutdownNow();
        }
    }

    private Instrument.Response response(EchoField echo) {
        double timeZeroNs = Sampling.Pulses.LEAD_PERIODS / pulses.frequencyGhz();
        return (values, delayNs, weight) -> {
            for (int k = 0; k < values.length; k++) {
                values[k] += weight * echo.at(k * pulses.intervalNs() - timeZeroNs - delayNs);
            }
        };
    }

    private Station station(int channel, double alongM) {
        double heightSteps = Math.rint((heightM(alongM) - radar.heightM()) / HEIGHT_STEP_M);
        double moistureSteps = Math.rint(scene.lane().moisture() * moisture.at(alongM) / MOISTURE_STEP);
        return new Station(
                alongM,
                radar.acrossM(channel),
                radar.heightM() + heightSteps * HEIGHT_STEP_M,
                scene.ground().moistened(1 + moistureSteps * MOISTURE_STEP));
    }

    private double heightM(double alongM) {
        return radar.heightM() + scene.lane().bounceM() * bounce.at(alongM);
    }
}
