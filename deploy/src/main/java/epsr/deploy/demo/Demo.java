package epsr.deploy.demo;

import epsr.deploy.config.BrokerChoice;
import epsr.deploy.config.Config;
import epsr.deploy.config.PublishingConfig;
import epsr.deploy.pipeline.PipelineOptions;
import epsr.deploy.service.Appliance;
import epsr.deploy.service.PendingSource;
import epsr.deploy.service.RunPlan;
import epsr.deploy.source.SourceOptions;
import epsr.device.source.SceneSpec;
import epsr.inversion.InputException;
import epsr.simulator.SimulatedRadar;
import epsr.transport.broker.EmbeddedBroker;
import epsr.transport.monitor.Monitor;
import epsr.transport.monitor.MonitorOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A simulated drive through the real appliance and a broker, to a subscriber that knows the truth. */
public final class Demo {
    private static final Duration TIMEOUT = Duration.ofSeconds(30);
    /** The simulator, the broker and the monitor share the cores, and a late answer shows more than none. */
    private static final Duration MAX_WAIT = Duration.ofSeconds(5);

    private static final Duration POLL_INTERVAL = Duration.ofMillis(50);

    private final DemoDrive drive;
    private final SimulatedRadar simulation;
    private final long traces;
    private final PrintWriter out;
    private volatile boolean stopped;
    private volatile @Nullable Appliance appliance;

    /** Drives for this long, or else once along the lane, with a radar that looks ahead or down. */
    public Demo(@Nullable Double seconds, boolean ahead, PrintWriter out) {
        if (seconds != null && !(seconds > 0 && seconds <= 86_400)) {
            throw new InputException("--seconds is " + seconds + "; give a number above 0 and up to 86400");
        }
        drive = ahead ? new AheadDemoDrive() : new DownwardDemoDrive();
        simulation = drive.radar();
        int channels = simulation.channels();
        this.traces = seconds == null
                ? simulation.tracesPerLap()
                : channels * Math.max(1, Math.round(seconds * simulation.tracesPerS() / channels));
        this.out = out;
    }

    /** Ends the drive early. Any thread may call it. */
    public void stop() {
        stopped = true;
        Appliance running = appliance;
        if (running != null) {
            running.stop();
        }
    }

    public void run() throws IOException, InterruptedException {
        TruthComparison comparison = new TruthComparison(drive, out, this::stop);
        Path stateDir = Files.createTempDirectory("epsr-demo");
        long sent;
        try (EmbeddedBroker broker = EmbeddedBroker.start(0);
                Monitor monitor = monitor(broker, comparison)) {
            if (!monitor.awaitConnected(TIMEOUT)) {
                throw new IOException("the subscriber cannot reach the broker at " + broker.url()
                        + "; check that nothing blocks this machine's loopback");
            }
            comparison.introduce(broker.url(), monitor.address());
            Appliance running = new Appliance(plan(broker, stateDir));
            appliance = running;
            if (stopped) {
                running.stop();
            }
            sent = running.run().received();
            // The last status follows the last record.
            long startNs = System.nanoTime();
            while (!comparison.ended(sent) && System.nanoTime() - startNs < TIMEOUT.toNanos()) {
                if (monitor.awaitEnd(POLL_INTERVAL)) {
                    break;
                }
            }
        } finally {
            delete(stateDir);
        }
        comparison.conclude(sent);
    }

    private static Monitor monitor(EmbeddedBroker broker, TruthComparison comparison) {
        try {
            return Monitor.start(
                    broker.options(), MonitorOptions.page(Monitor.DEFAULT_PORT).withSink(comparison));
        } catch (InputException portTaken) {
            return Monitor.start(broker.options(), MonitorOptions.page(0).withSink(comparison));
        }
    }

    private RunPlan plan(EmbeddedBroker broker, Path stateDir) {
        SceneSpec spec = new SceneSpec(drive.name());
        return new RunPlan(
                new Config(
                        drive.name(),
                        stateDir,
                        spec,
                        null,
                        new PipelineOptions(
                                PipelineOptions.DEFAULT.workers(), MAX_WAIT, PipelineOptions.DEFAULT.warmUp()),
                        new BrokerChoice.Remote(broker.options()),
                        PublishingConfig.DEFAULT,
                        0),
                PendingSource.of(spec, simulation, traces),
                SourceOptions.DEFAULT,
                drive.settings(),
                null,
                null,
                drive.track());
    }

    private static void delete(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
