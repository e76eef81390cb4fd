package epsr.inversion.detection;

import epsr.inversion.Stamp;
import epsr.inversion.Status;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds objects in traces that cannot be focused, from their 1D estimates alone: an interface that is not the ground's,
 * in several neighbouring traces, is an object.
 */
final class SingleTraceSearch {
    /** Anything longer is reported in pieces, so that it is not kept back until it ends. */
    private static final double LONGEST_M = 4;

    /** A run of fewer traces than this has none to spare for confirming a detection. */
    private static final int TOO_FEW_TRACES = 3;

    private final SingleTraceContacts contacts;
    private final ObjectListener listener;
    private final MOfNConfirmation confirmation = new MOfNConfirmation();
    private final BackgroundLayers background = new BackgroundLayers();
    private final List<DetectionCluster> open = new ArrayList<>();
    private long traces;

    SingleTraceSearch(SingleTraceContacts contacts, ObjectListener listener) {
        this.contacts = contacts;
        this.listener = listener;
    }

    void accept(EstimatedTrace trace) {
        pass(trace.stamp());
        TraceDetection detection = TraceDetection.in(trace, background);
        Status status = trace.estimate().status();
        if (detection != null) {
            join(detection, confirmation.next(trace.stamp(), true));
        } else if (status != Status.SKIPPED && status != Status.INVALID) {
            confirmation.next(trace.stamp(), false);
            background.bare(trace);
        }
    }

    /** Notes where the antenna is, at a trace that is searched elsewhere. */
    void pass(Stamp stamp) {
        traces++;
        if (open.isEmpty()) {
            return;
        }
        for (DetectionCluster cluster : List.copyOf(open)) {
            if (cluster.behind(stamp)) {
                open.remove(cluster);
                report(cluster);
            } else if (cluster.lengthM() > LONGEST_M) {
                open.remove(cluster);
                cut(cluster);
            }
        }
    }

    /** The index of the first trace that may yet prove to lie over an object. */
    long firstUndecided() {
        long first = Long.MAX_VALUE;
        for (DetectionCluster cluster : open) {
            first = Math.min(first, cluster.firstUndecided());
        }
        return first;
    }

    /** Reports what has been seen, which later traces may still add to. */
    void settle() {
        open.forEach(this::report);
    }

    void flush() {
        if (traces < TOO_FEW_TRACES) {
            open.forEach(DetectionCluster::confirm);
        }
        settle();
        open.clear();
    }

    private void join(TraceDetection detection, boolean confirmed) {
        List<DetectionCluster> touched =
                open.stream().filter(other -> other.touches(detection.stamp())).toList();
        DetectionCluster joined = touched.isEmpty() ? new DetectionCluster(detection.stamp()) : touched.get(0);
        open.removeAll(touched);
        for (DetectionCluster other : touched.subList(Math.min(1, touched.size()), touched.size())) {
            if (joined.id != null && other.id != null) {
                // Each alert is owed a contact.
                report(other);
            } else {
                joined.absorb(other);
            }
        }
        joined.add(detection, confirmed);
        open.add(joined);
        alert(joined);
    }

    /** Reports a run that has grown too long. If it is a layer, what else was seen along it is tracked afresh. */
    private void cut(DetectionCluster cluster) {
        List<TraceDetection> run = cluster.detections();
        background.learn(run);
        List<TraceDetection> layer = run.stream()
                .filter(seen -> TraceDetection.in(seen.source(), background) == null)
                .toList();
        Long id = cluster.id;
        if (id == null || 2 * layer.size() <= run.size()) {
            report(cluster);
            return;
        }
        listener.contact(contacts.fit(id, layer, layer.size()));
        MOfNConfirmation again = new MOfNConfirmation();
        for (TraceDetection seen : run) {
            TraceDetection object = TraceDetection.in(seen.source(), background);
            boolean confirmed = again.next(seen.stamp(), object != null);
            if (object != null) {
                join(object, confirmed);
            }
        }
    }

    private void alert(DetectionCluster cluster) {
        if (cluster.id == null && cluster.hasNews()) {
            cluster.id = listener.newId();
            listener.alert(contacts.alert(cluster.id, cluster.detections()));
        }
    }

    private void report(DetectionCluster cluster) {
        alert(cluster);
        Long id = cluster.id;
        if (id != null) {
            cluster.reported();
            listener.contact(contacts.fit(id, cluster.detections(), cluster.count()));
        }
    }
}
