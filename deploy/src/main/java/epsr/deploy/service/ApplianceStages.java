package epsr.deploy.service;

import epsr.deploy.pipeline.PipelineStages;
import epsr.deploy.track.ChannelSettings;
import epsr.deploy.track.TraceFilters;
import epsr.deploy.track.TrackPlan;
import epsr.deploy.track.TrackProcessor;
import epsr.deploy.track.TrackThread;
import epsr.device.SourceHealth;
import epsr.device.TraceSource;
import epsr.device.recorder.FlightRecorder;
import epsr.inversion.Diagnosis;
import epsr.inversion.Estimate;
import epsr.inversion.Stamp;
import epsr.inversion.Status;
import epsr.inversion.Trace;
import epsr.inversion.coverage.CoverageTracker;
import epsr.inversion.report.ResultRecord;
import epsr.transport.message.UnitStatus;
import epsr.transport.publish.Publisher;
import epsr.transport.store.ContactStore;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Joins the pipeline to the recorder and the filters before it, and to the publisher and the track after it. */
final class ApplianceStages implements PipelineStages, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ApplianceStages.class);
    private static final String NOTHING_IN_DEPTH =
            "no echo within depth_m; check the radar, and that the depth, which counts from the antenna, reaches the ground";
    /** More poor fits in a row than any one object gives are a fault of the set-up. */
    private static final int MAX_POOR_FITS = 200;

    private final String unit;
    private final String run;
    private final TraceSource source;
    private final ChannelSettings settings;
    private final @Nullable FlightRecorder recorder;
    private final Publisher publisher;
    private final ContactStore store;
    private final LampPolicy lamps;
    private final TraceFilters filters;
    private final DriveState drive;
    private final FindingsPublisher findings;
    private final TrackThread track;
    private final DriveCheckpoints checkpoints;
    private final Set<Integer> channelsWithNothingInDepth = ConcurrentHashMap.newKeySet();
    private final AtomicLong poorFitsInARow = new AtomicLong();
    private volatile @Nullable Diagnosis diagnosis;
    private long leftOutReported;

    ApplianceStages(
            RunPlan plan,
            String run,
            TraceSource source,
            @Nullable FlightRecorder recorder,
            Publisher publisher,
            ContactStore store,
            LampPolicy lamps) {
        this.unit = plan.config().unit();
        this.run = run;
        this.source = source;
        this.settings = plan.settings();
        this.recorder = recorder;
        this.publisher = publisher;
        this.store = store;
        this.lamps = lamps;
        TrackPlan along = (plan.feed().fromFile() && settings.lookAhead() == null) || settings.channels() == 1
                ? plan.track()
                : plan.track().withArray(settings.channels(), null);
        filters = new TraceFilters(along, settings);
        drive = new DriveState(
                Objects.requireNonNullElse(along.channels(), 1),
                plan.hardware().file().scanSpacingM(),
                plan.hardware().wheel() != null,
                System.nanoTime());
        findings = new FindingsPublisher(plan, run, source.live(), publisher, store, lamps);
        track = new TrackThread(new TrackProcessor(along, settings, findings), source.live(), System::nanoTime);
        checkpoints = new DriveCheckpoints(run, store, publisher, this::drive);
    }

    @Override
    public Trace admit(Trace raw) throws InterruptedException {
        DriveState.Placed placed = drive.place(raw.stamp(), source.health(), System.nanoTime());
        Trace trace = new Trace(placed.stamp(), raw.signal());
        if (recorder != null) {
            recorder.record(trace, !source.live());
        }
        checkpoints.accept(trace.stamp());
        Trace filtered = filters.apply(trace);
        track.expect(filtered, placed.interruption());
        return filtered;
    }

    @Override
    public boolean wantsDetail(int channel) {
        return publisher.wantsProfile(channel);
    }

    @Override
    public void finish(Stamp stamp, Estimate estimate) {
        track.solved(stamp, estimate);
        publisher.estimate(new ResultRecord(unit, run, stamp, estimate));
        long nowNs = System.nanoTime();
        boolean empty = estimate.status() == Status.NO_SIGNAL;
        if (empty && settings.apply(stamp.channel()).depthM() != null) {
            if (channelsWithNothingInDepth.add(stamp.channel())) {
                LOG.warn(NOTHING_IN_DEPTH);
            }
        } else if (estimate.status() != Status.SKIPPED) {
            channelsWithNothingInDepth.remove(stamp.channel());
        }
        if (!empty) {
            drive.heard(stamp.channel(), nowNs);
        }
        lamps.record(estimate, nowNs);
        if (estimate.status() == Status.POOR_FIT && !CoverageTracker.examines(estimate)) {
            diagnosis = estimate.diagnosis();
            poorFitsInARow.incrementAndGet();
        } else {
            poorFitsInARow.set(0);
        }
    }

    @Override
    public boolean congested() {
        return publisher.congested() || track.congested();
    }

    void tick(long nowNs) {
        SourceHealth health = source.health();
        drive.tick(health, nowNs);
        findings.tick();
        UnitStatus.Drive now = drive.status(nowNs);
        lamps.show(
                health.connected() && now.silentChannels().isEmpty() && findings.odometryFault() == null,
                now.halted(),
                nowNs);
    }

    UnitStatus.Drive drive() {
        return drive.status(System.nanoTime());
    }

    /** Starts to give out the contacts and stretches that are still open, and returns whether all are out. */
    boolean flush(boolean hurry) {
        if (hurry) {
            findings.hurry();
        }
        track.close();
        return track.done() && findings.idle();
    }

    long contacts() {
        return findings.contacts();
    }

    /** The gravest fault. An overload of the search is told once. */
    @Nullable
    String fault() {
        long leftOut = track.leftOut() - leftOutReported;
        leftOutReported += leftOut;
        Diagnosis lasting = poorFitsInARow.get() > MAX_POOR_FITS ? diagnosis : null;
        return Stream.of(
                        channelsWithNothingInDepth.isEmpty() ? null : NOTHING_IN_DEPTH,
                        findings.odometryFault(),
                        DriveState.fault(drive().silentChannels()),
                        leftOut == 0
                                ? null
                                : leftOut
                                        + " traces came too fast to be searched for objects; drive slower or lower the radar's rate",
                        lasting == null ? null : lasting.message(),
                        store.fault(),
                        lamps.fault(),
                        recorder == null ? null : recorder.fault())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    @Override
    public void close() {
        track.close();
        findings.close();
        checkpoints.close();
    }
}
