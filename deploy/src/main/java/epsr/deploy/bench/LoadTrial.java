package epsr.deploy.bench;

import epsr.device.SourceHealth;
import epsr.device.TraceSource;
import epsr.inversion.Trace;
import epsr.simulator.Simulation;
import epsr.simulator.emulator.Emulator;
import epsr.simulator.emulator.FaultSchedule;
import epsr.simulator.file.SceneFiles;
import epsr.transport.broker.EmbeddedBroker;
import epsr.transport.link.BrokerOptions;
import epsr.transport.link.Subscriber;
import epsr.transport.message.Topics;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@code epsr run} as a process of its own with every default, the outbox and the recorder among them. This
 * process is the radar and the subscriber, and the broker too if none is given.
 */
public final class LoadTrial {
    private static final Topics TOPICS = new Topics("speed-bench");
    private static final int OVERLOAD = 10;

    /** The higher load is published in batches, as such a radar would be. */
    private static final int BATCH_MS = 15;

    private static final int REHEARSAL_PARTS = 2;
    private static final int MAX_TRACES = 100_000_000;
    private static final long POLL_MS = 100;

    /** How long to wait for the broker, for the first record, and for each further one. */
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Class<?> main;
    private final @Nullable BrokerOptions broker;
    private final double tracesPerS;

    /** The main class is that of the command line. The rate counts all channels. */
    public LoadTrial(Class<?> main, @Nullable BrokerOptions broker, double tracesPerS) {
        this.main = main;
        this.broker = broker;
        this.tracesPerS = tracesPerS;
    }

    /** Runs for this long at the rate and at ten times the rate in batches, each from a new start. */
    List<BenchRow> measure(Duration length) throws IOException, InterruptedException {
        Simulation array = Simulation.of("array");
        // The simulation keeps a lap, so that sending costs little.
        for (long k = 0; k < Math.min(array.tracesPerLap(), traces(OVERLOAD * tracesPerS, length)); k++) {
            Stopwatch.checkInterrupt();
            array.trace(k);
        }
        try (EmbeddedBroker embedded = broker == null ? EmbeddedBroker.start(0) : null) {
            BrokerOptions used = embedded != null ? embedded.options() : Objects.requireNonNull(broker);
            // A first run only warms the radar and the subscriber, whose compiling would take the appliance's cores.
            run(array, used, OVERLOAD * tracesPerS, BATCH_MS, length.dividedBy(REHEARSAL_PARTS));
            BenchRow overloaded = run(array, used, OVERLOAD * tracesPerS, BATCH_MS, length);
            return List.of(run(array, used, tracesPerS, 0, length), overloaded);
        }
    }

    private BenchRow run(Simulation array, BrokerOptions used, double rate, int batchMs, Duration length)
            throws IOException, InterruptedException {
        int traces = traces(rate, length);
        ArrivalLog arrivals = new ArrivalLog(array.channels(), traces, rate);
        try (ScratchFolder scratch = ScratchFolder.create();
                Subscriber subscriber = Subscriber.start(used, TOPICS.all(), message -> {
                    if (message.topic().contains("/estimate")) {
                        arrivals.accept(message.payload(), System.nanoTime());
                    }
                });
                TraceSource source = new Started(array.source(rate, traces), arrivals);
                Emulator radar = Emulator.open("tcp://127.0.0.1:0", FaultSchedule.NONE)) {
            if (!subscriber.awaitConnected(PATIENCE)) {
                throw new IOException("there is no subscription at " + used.url() + "; check the broker");
            }
            List<String> words = words(array, radar, used, scratch.folder());
            if (batchMs > 0) {
                words.addAll(List.of("--batch-ms", Integer.toString(batchMs)));
            }
            play(radar, source);
            long startNs = System.nanoTime();
            try (ChildProcess appliance =
                    new ChildProcess(main, words, scratch.folder().resolve("log"))) {
                BenchRow row = new BenchRow().measured("traces_per_s", rate).with("batch_ms", batchMs);
                if (!await(appliance, arrivals, 1)) {
                    throw appliance.failure("published no estimate in " + PATIENCE.toSeconds() + " s");
                }
                double cores = secondHalfCores(appliance, arrivals, traces);
                return arrivals.account(row)
                        .measured("second_half_cores", cores)
                        .measured("resident_mb", appliance.peakResidentMb())
                        .measured("first_estimate_s", (arrivals.firstNs() - startNs) / 1e9);
            }
        }
    }

    /** Waits for the end of the run. NaN if records are missing, since the wait for them would count as idle time. */
    private static double secondHalfCores(ChildProcess appliance, ArrivalLog arrivals, int traces)
            throws IOException, InterruptedException {
        if (!await(appliance, arrivals, traces / 2)) {
            return Double.NaN;
        }
        long halfNs = System.nanoTime();
        double usedNs = appliance.processorNs();
        return await(appliance, arrivals, traces)
                ? (appliance.processorNs() - usedNs) / (System.nanoTime() - halfNs)
                : Double.NaN;
    }

    private static int traces(double rate, Duration length) {
        return (int) Math.max(2, Math.min(MAX_TRACES, rate * length.toNanos() / 1e9));
    }

    private static List<String> words(Simulation array, Emulator radar, BrokerOptions used, Path folder)
            throws IOException {
        SceneFiles files = new SceneFiles(array, folder.resolve("array.csv"));
        files.write(1);
        List<String> words = new ArrayList<>(List.of("run", "--source", radar.spec(), "--broker", used.url()));
        words.addAll(List.of(
                "--unit", TOPICS.unit(), "--state-dir", folder.resolve("state").toString()));
        words.addAll(files.inversionOptions());
        return words;
    }

    /** A radar that fails shows as missing records. */
    private static void play(Emulator radar, TraceSource source) {
        Thread player = new Thread(
                new FutureTask<>(() -> {
                    radar.play(source);
                    return true;
                }),
                "bench-radar");
        player.setDaemon(true);
        player.start();
    }

    /** Waits until there are this many records. False if they stop coming before that. */
    private static boolean await(ChildProcess appliance, ArrivalLog arrivals, long records)
            throws IOException, InterruptedException {
        long movedNs = System.nanoTime();
        for (long before = arrivals.records(); before < records; before = arrivals.records()) {
            appliance.requireAlive();
            Thread.sleep(POLL_MS);
            if (arrivals.records() > before) {
                movedNs = System.nanoTime();
            } else if (System.nanoTime() - movedNs > PATIENCE.toNanos()) {
                return false;
            }
        }
        return true;
    }

    /** A paced source, whose schedule begins when it is first read. It tells the account of that moment. */
    private static final class Started implements TraceSource {
        private final TraceSource source;
        private final ArrivalLog arrivals;
        private boolean begun;

        Started(TraceSource source, ArrivalLog arrivals) {
            this.source = source;
            this.arrivals = arrivals;
        }

        @Override
        public @Nullable Trace next() throws IOException, InterruptedException {
            if (!begun) {
                begun = true;
                arrivals.start(System.nanoTime());
            }
            return source.next();
        }

        @Override
        public boolean live() {
            return source.live();
        }

        @Override
        public SourceHealth health() {
            return source.health();
        }

        @Override
        public void close() throws IOException {
            source.close();
        }
    }
}
