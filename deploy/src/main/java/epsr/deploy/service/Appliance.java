package epsr.deploy.service;

import epsr.deploy.config.BrokerChoice;
import epsr.deploy.config.Config;
import epsr.deploy.offline.FileFindings;
import epsr.deploy.pipeline.Inverters;
import epsr.deploy.pipeline.WarmUp;
import epsr.deploy.source.Sources;
import epsr.deploy.track.FitQueue;
import epsr.deploy.track.TrackProcessor;
import epsr.device.Lamps;
import epsr.device.TraceSource;
import epsr.device.recorder.FlightRecorder;
import epsr.inversion.InputException;
import epsr.inversion.Inverter;
import epsr.inversion.Status;
import epsr.inversion.Trace;
import epsr.transport.broker.EmbeddedBroker;
import epsr.transport.link.BrokerOptions;
import epsr.transport.message.Command;
import epsr.transport.message.UnitStatus;
import epsr.transport.publish.Publisher;
import epsr.transport.publish.PublisherOptions;
import epsr.transport.store.ContactStore;
import java.io.IOException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run of the appliance: opens its parts in order, runs the service, and closes them. */
public final class Appliance {
    private static final Logger LOG = LoggerFactory.getLogger(Appliance.class);
    private static final int RUN_BYTES = 6;
    /** What the recorder leaves free on the disk, so that it never takes the last of it from the outbox. */
    private static final long RESERVE_BYTES = 64L << 20;

    /** Enough for the search to take its paths across an array. */
    private static final int REHEARSED_CHANNELS = 4;

    private final RunPlan plan;
    private final Config config;
    private final String run = newRun();
    private volatile boolean stopped;
    private volatile @Nullable Throwable failure;
    private volatile @Nullable ServiceLoop service;

    public Appliance(RunPlan plan) {
        this.plan = plan;
        this.config = plan.config();
    }

    /** Asks {@link #run()} to drain and return. Any thread may call it, at any time. */
    public void stop() {
        stopped = true;
    }

    /** As {@link #stop()}, but {@link #run()} then throws this. */
    public void fail(Throwable error) {
        failure = error;
        stop();
    }

    /**
     * Runs until the source ends or {@link #stop()} is called.
     *
     * @throws InputException before anything is published, if the plan cannot work
     */
    public UnitStatus.Traces run() throws IOException, InterruptedException {
        Inverters inverters = Inverters.of(plan.settings());
        Inverter spare = prepare(inverters);
        UnitStatus.Traces traces;
        try (StateDirectory state = StateDirectory.lock(config.stateDir());
                ContactStore store = new ContactStore(config.contactsDir());
                TraceSource source = plan.feed().opener().open();
                Lamps lamps = Sources.lamps(plan.hardware());
                EmbeddedBroker embedded =
                        config.broker() instanceof BrokerChoice.Embedded own ? own.startOrWait() : null;
                Publisher publisher = publisher(embedded, source.live());
                FlightRecorder recorder = recorder();
                ApplianceStages stages = new ApplianceStages(
                        plan, run, source, recorder, publisher, store, new LampPolicy(lamps, System.nanoTime()))) {
            ServiceLoop running = new ServiceLoop(
                    plan,
                    source,
                    inverters,
                    stages,
                    publisher,
                    () -> embedded == null ? null : embedded.fault(),
                    SystemdNotifier.ofThisProcess());
            service = running;
            // Where no trace can be late, the real ones warm Java up as well as any.
            long usualNs = spare != null && (source.live() || plan.deadlineMs() != null) ? warmUp(spare) : 0;
            if (source.live()) {
                favourTraces(inverters);
            }
            traces = running.run(usualNs, () -> stopped);
            LOG.info("stopped after {}{}", summary(traces), losses(publisher, recorder));
        }
        rethrow(failure);
        return traces;
    }

    /** Throws what another thread met, if anything, as the kind of failure that it was. */
    static void rethrow(@Nullable Throwable error) throws IOException {
        if (error instanceof IOException io) {
            throw io;
        }
        if (error != null) {
            throw error instanceof RuntimeException unchecked ? unchecked : new CompletionException(error);
        }
    }

    private @Nullable Inverter prepare(Inverters inverters) {
        Trace example = plan.feed().example();
        int channels = plan.feed().fromFile()
                ? 0
                : Objects.requireNonNullElse(plan.track().channels(), 0);
        for (int channel = 0; channel < channels; channel++) {
            if (plan.settings().serves(channel)) {
                inverters.expect(channel, example.signal());
            }
        }
        return inverters.expect(example.stamp().channel(), example.signal());
    }

    /** The track is a spare too, whose findings are thrown away unfitted. */
    private long warmUp(Inverter spare) {
        TrackProcessor track = new TrackProcessor(plan.track(), plan.settings(), new FileFindings(null, stretch -> {}));
        int channels = (int) IntStream.range(0, REHEARSED_CHANNELS)
                .takeWhile(plan.settings()::serves)
                .count();
        return WarmUp.run(spare, Math.max(1, channels), config.pipeline().warmUp(), () -> stopped, track::accept);
    }

    /** Does now what the first traces would otherwise wait for, and puts all other work behind them. */
    private void favourTraces(Inverters inverters) throws InterruptedException {
        inverters.stock(config.pipeline().workers());
        // A unit that sends batches needs throughput, and so its compiler, more than it needs each millisecond.
        ThreadPriority.lower(
                config.publishing().batch().isZero()
                        ? List.of(FitQueue.THREAD_NAME, ThreadPriority.COMPILER)
                        : List.of(FitQueue.THREAD_NAME));
        // The first collections would each copy all that the start has made.
        System.gc();
    }

    private Publisher publisher(@Nullable EmbeddedBroker embedded, boolean live) {
        BrokerOptions broker = config.broker() instanceof BrokerChoice.Remote remote
                ? remote.options()
                : Objects.requireNonNull(embedded).options();
        Publisher publisher = Publisher.start(
                new PublisherOptions(
                                broker,
                                config.unit(),
                                config.outboxDir(),
                                config.publishing().outboxBytes(),
                                config.publishing().profilesPerS(),
                                embedded != null || !live)
                        .withBatch(config.publishing().batch()),
                run,
                config.publishing().commands() ? this::obey : null);
        LOG.info(
                "run {} takes {} to epsr/{}/# on {}{}",
                run,
                plan.feed().spec().toString(),
                config.unit(),
                embedded == null ? "" : "the embedded broker at ",
                broker.url());
        return publisher;
    }

    private @Nullable FlightRecorder recorder() {
        return config.recorderBytes() == 0 || plan.feed().fromFile()
                ? null
                : new FlightRecorder(config.recordingsDir(), run, config.recorderBytes(), RESERVE_BYTES);
    }

    private void obey(Command command) {
        ServiceLoop running = service;
        if (running == null) {
            throw new InputException("the unit is still starting; send the command again");
        }
        running.obey(command);
    }

    private static String summary(UnitStatus.Traces traces) {
        return Arrays.stream(Status.values())
                .filter(status -> traces.finished().getOrDefault(status, 0L) > 0)
                .map(status -> ", " + traces.finished().get(status) + " " + status.label())
                .collect(Collectors.joining("", traces.received() + " traces", ""));
    }

    private static String losses(Publisher publisher, @Nullable FlightRecorder recorder) {
        long lost = publisher.outboxHealth().lostEstimates()
                + publisher.outboxHealth().lostContacts();
        long unrecorded = recorder == null ? 0 : recorder.unrecorded();
        return (lost == 0 ? "" : "; the outbox lost " + lost + " records")
                + (unrecorded == 0 ? "" : "; " + unrecorded + " traces may be missing from the recording");
    }

    private static String newRun() {
        byte[] bytes = new byte[RUN_BYTES];
        new SecureRandom().nextBytes(bytes);
        // It starts with a letter from a to d, so that no spreadsheet takes it for a number.
        bytes[0] = (byte) (0xA0 + (bytes[0] & 0x3F));
        return HexFormat.of().formatHex(bytes);
    }
}
