package epsr.inversion.detection;

import epsr.inversion.Stamp;
import epsr.inversion.Status;
import epsr.inversion.classification.Materials;
import epsr.inversion.report.ResultRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Merges what neighbouring traces and channels see into one contact for each object. For one thread at a time. */
public final class ContactTracker {
    /** Anything longer is reported in pieces, so that it is not kept back until it ends. */
    private static final double LONGEST_M = 4;
    /** With no movement for this long, what has been seen is reported. */
    private static final long PAUSE_NS = 1_000_000_000;

    private static final double MOVED_M = 0.02;

    private final AntennaMount mount;
    private final Materials materials;
    private final Consumer<Contact> out;
    private final RecordSequencer sequencer = new RecordSequencer(this::track);
    private final MOfNConfirmation support = new MOfNConfirmation();
    private final MisfitBaseline leftovers = new MisfitBaseline();
    private final BackgroundLayers strata = new BackgroundLayers();
    private final List<DetectionCluster> open = new ArrayList<>();
    private int channelsSeen;
    private long nextId;
    private long nowNs;
    private long movedNs;
    private boolean moved;
    private @Nullable Stamp place;

    public ContactTracker(AntennaMount mount, Materials materials, Consumer<Contact> out) {
        this.mount = mount;
        this.materials = materials;
        this.out = out;
    }

    /** Takes a report of any status. Reports may come somewhat out of order. */
    public void accept(ResultRecord report) {
        sequencer.add(report, nowNs);
    }

    /**
     * Tells the time, a few times a second, so that neither a lost trace nor a halt keeps a contact back.
     *
     * @param monotonicNs from any origin
     */
    public void tick(long monotonicNs) {
        nowNs = monotonicNs;
        sequencer.release(nowNs);
        if (moved) {
            moved = false;
            movedNs = nowNs;
        } else if (nowNs - movedNs >= PAUSE_NS) {
            open.forEach(this::tell);
        }
    }

    /** Reports all that is held back, as at the end of a run. */
    public void flush() {
        sequencer.flush();
        open.forEach(this::tell);
        open.clear();
    }

    private void track(ResultRecord report) {
        Stamp stamp = report.stamp();
        channelsSeen = Math.max(channelsSeen, stamp.channel() + 1);
        if (place == null || TraceSpacing.betweenM(place, stamp) > MOVED_M) {
            place = stamp;
            moved = true;
        }
        for (DetectionCluster cluster : List.copyOf(open)) {
            if (cluster.behind(stamp)) {
                open.remove(cluster);
                tell(cluster);
            } else if (cluster.lengthM() > LONGEST_M) {
                open.remove(cluster);
                cut(cluster);
            }
        }
        TraceDetection sighting = TraceDetection.in(report, strata);
        if (sighting == null && report.estimate().status() == Status.CONVERGED && leftovers.raised(report)) {
            sighting = TraceDetection.faint(report);
        }
        if (sighting != null) {
            join(sighting, support.next(stamp, true));
        } else if (report.estimate().status() != Status.SKIPPED
                && report.estimate().status() != Status.INVALID) {
            support.next(stamp, false);
            strata.bare(report);
        }
    }

    private void join(TraceDetection sighting, boolean supported) {
        List<DetectionCluster> touched =
                open.stream().filter(other -> other.touches(sighting.stamp())).toList();
        DetectionCluster joined = touched.isEmpty() ? new DetectionCluster(sighting.stamp()) : touched.get(0);
        open.removeAll(touched);
        touched.stream().skip(1).forEach(joined::absorb);
        joined.add(sighting, supported);
        open.add(joined);
    }

    /** Reports a run that has grown too long. If it is a layer, what else was seen along it is tracked afresh. */
    private void cut(DetectionCluster cluster) {
        List<TraceDetection> run = cluster.sightings();
        strata.learn(run);
        List<TraceDetection> layer = run.stream()
                .filter(seen -> TraceDetection.in(seen.report(), strata) == null)
                .toList();
        if (2 * layer.size() <= run.size()) {
            tell(cluster);
            return;
        }
        tell(layer, layer.size());
        MOfNConfirmation again = new MOfNConfirmation();
        for (TraceDetection seen : run) {
            TraceDetection object = TraceDetection.in(seen.report(), strata);
            boolean supported = again.next(seen.stamp(), object != null);
            if (object != null) {
                join(object, supported);
            }
        }
    }

    private void tell(DetectionCluster cluster) {
        if (cluster.takeNews()) {
            tell(cluster.sightings(), cluster.count());
        }
    }

    private void tell(List<TraceDetection> sightings, int traces) {
        int channels = Objects.requireNonNullElse(mount.channels(), channelsSeen);
        out.accept(new ContactSummary(sightings, mount).contact(nextId++, traces, channels, materials));
    }
}
