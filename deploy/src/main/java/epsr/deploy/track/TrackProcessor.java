package epsr.deploy.track;

import epsr.inversion.Settings;
import epsr.inversion.Signal;
import epsr.inversion.Trace;
import epsr.inversion.classification.Materials;
import epsr.inversion.detection.AntennaMount;
import epsr.inversion.detection.Contact;
import epsr.inversion.detection.ContactTracker;
import epsr.inversion.preprocess.BackgroundRemoval;
import epsr.inversion.preprocess.TraceStacker;
import epsr.inversion.report.ResultRecord;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** All that looks at more than one trace: filters before the inverter, and the tracker after it. */
public final class TrackProcessor {
    private final TrackPlan plan;
    private final ChannelSettings settingsOfChannel;
    private final Map<Integer, Function<Signal, Signal>> filters = new HashMap<>();
    private final ContactTracker tracker;

    /**
     * Starts a track.
     *
     * @param out gets each contact, under this object's lock
     * @throws epsr.inversion.InputException if the plan does not suit the first channel's settings
     */
    public TrackProcessor(TrackPlan plan, ChannelSettings settingsOfChannel, Consumer<Contact> out) {
        this.plan = plan;
        this.settingsOfChannel = settingsOfChannel;
        Materials materials = plan.materials();
        tracker = new ContactTracker(
                new AntennaMount(settingsOfChannel.any().look(), plan.channels(), plan.channelSpacingM()),
                materials == null ? MaterialsFile.builtIn() : materials,
                out);
        filters.put(settingsOfChannel.first(), filter(settingsOfChannel.first()));
    }

    /** Returns the trace to invert in place of this one. Call it from one thread, in the order of the source. */
    public Trace prepare(Trace trace) {
        if ((plan.stack() == 1 && plan.backgroundTraces() == null)
                || !settingsOfChannel.serves(trace.stamp().channel())) {
            return trace;
        }
        return new Trace(
                trace.stamp(),
                filters.computeIfAbsent(trace.stamp().channel(), this::filter).apply(trace.signal()));
    }

    /** Takes every report, whatever its status, from any thread. */
    public synchronized void accept(ResultRecord report) {
        tracker.accept(report);
    }

    /** For a live run: call it a few times a second with a monotonic clock. */
    public synchronized void tick(long nowNs) {
        tracker.tick(nowNs);
    }

    /** Gives out the contacts that are still open. */
    public synchronized void flush() {
        tracker.flush();
    }

    private Function<Signal, Signal> filter(int channel) {
        Settings settings = settingsOfChannel.apply(channel);
        Integer window = plan.backgroundTraces();
        Function<Signal, Signal> filter =
                window == null ? Function.identity() : new BackgroundRemoval(window, settings)::next;
        return plan.stack() == 1 ? filter : filter.andThen(new TraceStacker(plan.stack(), settings.fullScale())::next);
    }
}
