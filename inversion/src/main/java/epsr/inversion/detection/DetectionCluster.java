package epsr.inversion.detection;

import epsr.inversion.Stamp;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The detections of one object so far. Of very many, it keeps an even sample and the strongest. */
final class DetectionCluster {
    /** An object may vanish for this far and still be one object. */
    private static final double GAP_M = 0.35;

    /** A channel may be skipped, since it may be dead or its trace shed. */
    private static final int CHANNEL_GAP = 2;

    private static final int MAX_KEPT = 2048;

    /** What was reported at a halt is reported again only if it then proves this much stronger. */
    private static final double STRONGER = 1.5;

    private final List<TraceDetection> kept = new ArrayList<>();
    private final Set<Integer> channels = new HashSet<>();
    private Stamp first;
    private Stamp last;
    private int dropped;
    private boolean confirmed;
    private double peak;
    private double toldPeak;

    /** That of the alert whose contact is still owed. */
    @Nullable
    Long id;

    DetectionCluster(Stamp start) {
        first = start;
        last = start;
    }

    /** Whether a trace was taken near enough, along the track, to see the same object. */
    private boolean abreast(Stamp stamp) {
        return Math.abs(stamp.seq() - last.seq()) <= 1 || TraceSpacing.betweenM(last, stamp) <= GAP_M;
    }

    /** Whether the vehicle has passed on, so that no later trace can join. */
    boolean behind(Stamp stamp) {
        return stamp.seq() > last.seq() + 2 && !abreast(stamp);
    }

    boolean touches(Stamp stamp) {
        return channels.stream().anyMatch(channel -> Math.abs(channel - stamp.channel()) <= CHANNEL_GAP)
                && abreast(stamp);
    }

    void add(TraceDetection detection, boolean supported) {
        Stamp stamp = detection.stamp();
        first = stamp.seq() < first.seq() ? stamp : first;
        last = stamp.seq() > last.seq() ? stamp : last;
        channels.add(stamp.channel());
        confirmed |= supported;
        peak = Math.max(peak, detection.strength());
        kept.add(detection);
        if (kept.size() > MAX_KEPT) {
            thin();
        }
    }

    /** Halves the detections, keeping the stronger of each two that follow each other in a channel. */
    private void thin() {
        kept.sort(Comparator.comparingInt(detection -> detection.stamp().channel()));
        int pairs = kept.size() / 2;
        for (int k = 0; k < pairs; k++) {
            TraceDetection one = kept.get(2 * k);
            TraceDetection other = kept.get(2 * k + 1);
            kept.set(k, one.strength() >= other.strength() ? one : other);
        }
        kept.subList(pairs, 2 * pairs).clear();
        dropped = (int) Math.min(Integer.MAX_VALUE / 2, (long) dropped + pairs);
    }

    void absorb(DetectionCluster other) {
        other.kept.forEach(detection -> add(detection, other.confirmed));
        dropped += other.dropped;
        toldPeak = Math.max(toldPeak, other.toldPeak);
        id = id == null ? other.id : id;
    }

    double lengthM() {
        return TraceSpacing.betweenM(first, last);
    }

    int count() {
        return dropped + kept.size();
    }

    /** Whether there is enough for a contact that was not reported before. */
    boolean hasNews() {
        return confirmed && peak > STRONGER * toldPeak;
    }

    /** Notes that its contact has gone out. */
    void reported() {
        toldPeak = peak;
        id = null;
    }

    /** Takes it as an object although no neighbour has confirmed it. */
    void confirm() {
        confirmed = true;
    }

    /** The index of its first trace while it may yet prove to be an object. */
    long firstUndecided() {
        return confirmed ? Long.MAX_VALUE : kept.get(0).source().index();
    }

    /** In the order in which they were taken. */
    List<TraceDetection> detections() {
        return kept.stream()
                .sorted(Comparator.comparingLong(
                                (TraceDetection detection) -> detection.stamp().seq())
                        .thenComparingInt(detection -> detection.stamp().channel()))
                .toList();
    }
}
