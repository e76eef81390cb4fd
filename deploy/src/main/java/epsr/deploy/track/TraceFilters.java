package epsr.deploy.track;

import epsr.inversion.Settings;
import epsr.inversion.Signal;
import epsr.inversion.Trace;
import epsr.inversion.preprocess.BackgroundRemoval;
import epsr.inversion.preprocess.TraceStacker;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Background removal and stacking, for each channel, before the inverter. For one thread, in source order. */
public final class TraceFilters {
    private final TrackPlan plan;
    private final ChannelSettings settingsOfChannel;
    private final Map<Integer, Function<Signal, Signal>> filters = new HashMap<>();

    /** Throws an {@link epsr.inversion.InputException} if the plan does not suit the first channel's settings. */
    public TraceFilters(TrackPlan plan, ChannelSettings settingsOfChannel) {
        this.plan = plan;
        this.settingsOfChannel = settingsOfChannel;
        filters.put(settingsOfChannel.first(), filter(settingsOfChannel.first()));
    }

    /** Returns the trace to invert in place of this one. */
    public Trace apply(Trace trace) {
        if ((plan.stack() == 1 && plan.backgroundTraces() == null)
                || !settingsOfChannel.serves(trace.stamp().channel())) {
            return trace;
        }
        return new Trace(
                trace.stamp(),
                filters.computeIfAbsent(trace.stamp().channel(), this::filter).apply(trace.signal()));
    }

    private Function<Signal, Signal> filter(int channel) {
        Settings settings = settingsOfChannel.apply(channel);
        Integer window = plan.backgroundTraces();
        Function<Signal, Signal> filter =
                window == null ? Function.identity() : new BackgroundRemoval(window, settings)::next;
        return plan.stack() == 1 ? filter : filter.andThen(new TraceStacker(plan.stack(), settings.fullScale())::next);
    }
}
