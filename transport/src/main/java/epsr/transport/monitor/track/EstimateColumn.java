package epsr.transport.monitor.track;

import epsr.inversion.Interval;
import epsr.transport.monitor.feed.ReceivedMessage;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the radargram needs of one estimate, packed small: hundreds of thousands are kept. */
final class EstimateColumn {
    private static final int MAX_LAYERS = 16;
    private static final int PER_LAYER = 4;
    private static final float METAL = Float.POSITIVE_INFINITY;

    final int channel;
    final long seq;
    final String status;
    final boolean examined;
    final boolean apparent;
    final float reachM;

    /** Along the run's axis: metres, or the trace's number where there is no distance. */
    final double place;

    /** The width of the cell of track that this column stands for since its neighbours were dropped; else zero. */
    float cellWidth;

    /** How far the target stands out, |ln contrast|: zero with none, and less if the trace shows nothing at all. */
    final float prominence;

    /** The target's place in {@link #layers}, which ends with it; negative if there is none. */
    private final int target;

    /** For each layer its top, permittivity, low and high. */
    private final float[] layers;

    EstimateColumn(ReceivedMessage.EstimateMessage estimate) {
        channel = estimate.channel();
        seq = estimate.seq();
        status = estimate.status().intern();
        examined = estimate.examined();
        apparent = estimate.apparent();
        place = estimate.distanceM() == null ? estimate.seq() : estimate.distanceM();
        List<ReceivedMessage.ReportedLayer> all = estimate.layers();
        int kept = Math.min(all.size(), MAX_LAYERS);
        reachM = (float) (kept < all.size() ? Math.min(all.get(kept).topM(), estimate.reachM()) : estimate.reachM());
        ReceivedMessage.ReportedLayer found = estimate.target();
        target = found == null ? -1 : kept;
        layers = new float[PER_LAYER * (found == null ? kept : kept + 1)];
        for (int k = 0; k < kept; k++) {
            pack(k, all.get(k));
        }
        if (found != null) {
            pack(target, found);
        }
        prominence = prominence(estimate);
    }

    private static float prominence(ReceivedMessage.EstimateMessage estimate) {
        ReceivedMessage.ReportedLayer target = estimate.target();
        if (target == null) {
            return estimate.examined()
                    ? 0
                    : estimate.reachM() > 0 && !estimate.layers().isEmpty() ? -1 : -2;
        }
        Double contrast = target.contrast();
        return contrast == null || contrast <= 0 ? METAL : (float) (1e-3 + Math.abs(Math.log(contrast)));
    }

    private void pack(int index, ReceivedMessage.ReportedLayer layer) {
        Interval eps = layer.eps();
        int at = PER_LAYER * index;
        layers[at] = (float) layer.topM();
        layers[at + 1] = layer.metal() ? METAL : eps == null ? Float.NaN : (float) eps.value();
        layers[at + 2] = eps == null ? Float.NaN : (float) eps.low();
        layers[at + 3] = eps == null ? Float.NaN : (float) eps.high();
    }

    boolean hasTarget() {
        return target >= 0;
    }

    /** Whether the trace gave anything to draw. */
    boolean shows() {
        return prominence > -2;
    }

    List<SectionTrace.SectionLayer> layers() {
        List<SectionTrace.SectionLayer> unpacked = new ArrayList<>();
        for (int k = 0; k < (target < 0 ? layers.length / PER_LAYER : target); k++) {
            unpacked.add(layer(k));
        }
        return unpacked;
    }

    SectionTrace.@Nullable SectionLayer target() {
        return target < 0 ? null : layer(target);
    }

    private SectionTrace.SectionLayer layer(int index) {
        int at = PER_LAYER * index;
        return new SectionTrace.SectionLayer(
                layers[at],
                finite(layers[at + 1]),
                finite(layers[at + 2]),
                finite(layers[at + 3]),
                layers[at + 1] == METAL);
    }

    private static @Nullable Float finite(float value) {
        return Float.isFinite(value) ? value : null;
    }
}
