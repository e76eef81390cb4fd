package epsr.deploy.service;

import epsr.deploy.pipeline.PipelineStages;
import epsr.deploy.track.ChannelSettings;
import epsr.deploy.track.TrackProcessor;
import epsr.device.recorder.FlightRecorder;
import epsr.inversion.Estimate;
import epsr.inversion.Stamp;
import epsr.inversion.Status;
import epsr.inversion.Trace;
import epsr.inversion.detection.Contact;
import epsr.inversion.report.ResultRecord;
import epsr.transport.publish.Publisher;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Joins the pipeline to the recorder and the track's filters before it, and the publisher and tracker after it. */
final class ApplianceStages implements PipelineStages {
    private static final Logger LOG = LoggerFactory.getLogger(ApplianceStages.class);
    private static final String NOTHING_IN_DEPTH =
            "no echo within depth_m; check the radar, and that the depth, which counts from the antenna, reaches the ground";

    private final String unit;
    private final String run;
    private final boolean live;
    private final ChannelSettings settings;
    private final @Nullable FlightRecorder recorder;
    private final Publisher publisher;
    private final LampPolicy lamps;
    private final AtomicLong contacts = new AtomicLong();
    private final TrackProcessor track;
    private final Set<Integer> channelsWithNothingInDepth = ConcurrentHashMap.newKeySet();

    ApplianceStages(
            RunPlan plan,
            String run,
            boolean live,
            @Nullable FlightRecorder recorder,
            Publisher publisher,
            LampPolicy lamps) {
        this.unit = plan.config().unit();
        this.run = run;
        this.live = live;
        this.settings = plan.settings();
        this.recorder = recorder;
        this.publisher = publisher;
        this.lamps = lamps;
        this.track = new TrackProcessor(plan.track(), plan.settings(), this::contact);
    }

    @Override
    public Trace admit(Trace trace) throws InterruptedException {
        if (recorder != null) {
            recorder.record(trace, !live);
        }
        return track.prepare(trace);
    }

    @Override
    public boolean wantsDetail(int channel) {
        return publisher.wantsProfile(channel);
    }

    @Override
    public void finish(Stamp stamp, Estimate estimate) {
        ResultRecord report = new ResultRecord(unit, run, stamp, estimate);
        publisher.estimate(report);
        if (estimate.status() == Status.NO_SIGNAL
                && settings.apply(stamp.channel()).depthM() != null) {
            if (channelsWithNothingInDepth.add(stamp.channel())) {
                LOG.warn(NOTHING_IN_DEPTH);
            }
        } else if (estimate.status() != Status.SKIPPED) {
            channelsWithNothingInDepth.remove(stamp.channel());
        }
        lamps.record(estimate.status(), System.nanoTime());
        track.accept(report);
    }

    @Override
    public boolean congested() {
        return publisher.congested();
    }

    void tick(boolean sourceConnected, long nowNs) {
        // A file's contacts must not depend on how fast it happens to be read.
        if (live) {
            track.tick(nowNs);
        }
        lamps.show(sourceConnected, nowNs);
    }

    /** Gives out the contacts that are still open. */
    void flush() {
        track.flush();
    }

    long contacts() {
        return contacts.get();
    }

    @Nullable
    String fault() {
        if (!channelsWithNothingInDepth.isEmpty()) {
            return NOTHING_IN_DEPTH;
        }
        return recorder == null ? null : recorder.fault();
    }

    private void contact(Contact contact) {
        publisher.contact(contact);
        contacts.incrementAndGet();
        lamps.contact(System.nanoTime());
    }
}
