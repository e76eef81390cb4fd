package epsr.inversion.detection;

import epsr.inversion.Estimate;
import epsr.inversion.Layer;
import epsr.inversion.Settings;
import epsr.inversion.Stamp;
import epsr.inversion.Status;
import epsr.inversion.Trace;
import epsr.inversion.classification.Materials;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The search for objects under antennas that look down. Traces that can be focused go to a {@link FocusedSearch}. All
 * others go to a {@link SingleTraceSearch}: sweeps, step responses, plane waves, slanting beams, clipped traces, and
 * scans that carry no distance or are too few or too far apart. For one thread at a time.
 */
public final class DownwardSearch implements ObjectSearch {
    /** A focused echo this many standard deviations of the clutter high is an object. */
    public static final double THRESHOLD = 5;

    /** With no movement for this long, what has been seen is reported. */
    private static final long HALT_NS = 1_000_000_000;

    private static final double MOVED_M = 0.02;

    /** The most traces that wait to learn whether their pass will be long enough to focus. */
    private static final int MAX_WAITING = 8192;

    /** Nor do they wait for longer than this, as when every later trace is clipped. */
    private static final double MAX_WAITING_M = 5;

    /** Metal that goes on for this far has become the background of focusing, so single traces must report it. */
    private static final double LONG_METAL_M = 1.5;

    private final ChannelLayout array;
    private final AlignedChannels channels;
    private final FocusedContacts contacts;
    private final ObjectListener listener;
    private final double threshold;
    private final SingleTraceSearch single;
    private final List<EstimatedTrace> waiting = new ArrayList<>();
    private final Map<Integer, Double> metalFromM = new HashMap<>();
    private @Nullable FocusedSearch focused;
    private long accepted;
    private @Nullable Stamp place;
    private boolean moved;
    private boolean halted;
    private long movedNs;

    /** Asks for a channel's settings only once one of its traces has been inverted. */
    public DownwardSearch(
            IntFunction<Settings> settingsOfChannel, AntennaMount mount, Materials materials, ObjectListener listener) {
        this(settingsOfChannel, mount, materials, listener, SearchObserver.NONE);
    }

    public DownwardSearch(
            IntFunction<Settings> settingsOfChannel,
            AntennaMount mount,
            Materials materials,
            ObjectListener listener,
            SearchObserver observer) {
        this(settingsOfChannel, mount, materials, listener, observer, THRESHOLD);
    }

    /** With another threshold than the usual one, in standard deviations of the clutter, to draw a detection curve. */
    public DownwardSearch(
            IntFunction<Settings> settingsOfChannel,
            AntennaMount mount,
            Materials materials,
            ObjectListener listener,
            SearchObserver observer,
            double threshold) {
        this.listener = listener;
        this.threshold = threshold;
        array = new ChannelLayout(mount);
        channels = new AlignedChannels(settingsOfChannel);
        contacts = new FocusedContacts(channels, array, materials, observer);
        single = new SingleTraceSearch(new SingleTraceContacts(channels, array, materials, observer), listener);
    }

    @Override
    public void accept(Trace trace, Estimate estimate) {
        Stamp stamp = trace.stamp();
        EstimatedTrace inverted = new EstimatedTrace(trace, estimate, accepted++);
        array.saw(stamp.channel());
        if (place == null || TraceSpacing.betweenM(place, stamp) > MOVED_M) {
            place = stamp;
            moved = true;
            halted = false;
        }
        Double distanceM = stamp.distanceM();
        boolean usable = distanceM != null && Double.isFinite(distanceM) && estimate.status() != Status.INVALID;
        SurfaceAligner aligner = usable ? channels.aligner(stamp.channel(), estimate) : null;
        if (distanceM == null || aligner == null || !focus(inverted, aligner, distanceM)) {
            searchAlone(inverted);
        }
    }

    /** Returns false if the trace could not be aligned. */
    private boolean focus(EstimatedTrace inverted, SurfaceAligner aligner, double distanceM) {
        FocusedSearch search = focused == null ? new FocusedSearch(contacts, listener, threshold) : focused;
        focused = search;
        if (search.breaksPass(distanceM)) {
            search.endPass();
            release();
        }
        aligner.expect(inverted.estimate(), distanceM);
        AlignedTrace aligned = aligner.align(inverted.trace().signal());
        if (aligned == null) {
            return false;
        }
        search.add(inverted.stamp(), aligned, distanceM, inverted.index());
        if (!search.established()) {
            waiting.add(inverted);
            if (halted || waiting.size() >= MAX_WAITING) {
                release();
            }
            return true;
        }
        // What waited only to keep its turn, such as a clipped trace, is still owed its search.
        for (EstimatedTrace held : waiting) {
            if (held.estimate().status() == Status.SATURATED) {
                single.accept(held);
            }
        }
        waiting.clear();
        if (onLongMetal(inverted, distanceM)) {
            single.accept(inverted);
        } else {
            single.pass(inverted.stamp());
        }
        return true;
    }

    private void searchAlone(EstimatedTrace inverted) {
        if (waiting.isEmpty()) {
            single.accept(inverted);
            return;
        }
        waiting.add(inverted);
        if (waiting.size() >= MAX_WAITING
                || TraceSpacing.betweenM(waiting.get(0).stamp(), inverted.stamp()) > MAX_WAITING_M) {
            release();
        }
    }

    private boolean onLongMetal(EstimatedTrace inverted, double distanceM) {
        int channel = inverted.stamp().channel();
        if (hasMetal(inverted.estimate())) {
            return Math.abs(distanceM - metalFromM.computeIfAbsent(channel, any -> distanceM)) > LONG_METAL_M;
        }
        if (inverted.estimate().status() != Status.SKIPPED) {
            metalFromM.remove(channel);
        }
        return false;
    }

    private static boolean hasMetal(Estimate estimate) {
        for (Layer layer : estimate.layers()) {
            if (layer instanceof Layer.Metal) {
                return true;
            }
        }
        return false;
    }

    private void release() {
        waiting.forEach(single::accept);
        waiting.clear();
    }

    @Override
    public void tick(long nowNs) {
        if (moved) {
            moved = false;
            movedNs = nowNs;
        } else if (nowNs - movedNs >= HALT_NS) {
            halted = true;
            if (focused != null) {
                focused.settle();
            }
            release();
            single.settle();
        }
    }

    @Override
    public int undecided() {
        long first = single.firstUndecided();
        if (!waiting.isEmpty()) {
            first = Math.min(first, waiting.get(0).index());
        }
        if (focused != null && focused.established()) {
            first = Math.min(first, focused.firstUnjudged());
        }
        return halted ? 0 : (int) Math.max(0, Math.min(Integer.MAX_VALUE, accepted - first));
    }

    @Override
    public void flush() {
        if (focused != null) {
            focused.endPass();
        }
        release();
        single.flush();
    }
}
