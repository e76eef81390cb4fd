package epsr.inversion.detection;

import epsr.inversion.Estimate;
import epsr.inversion.Layer;
import epsr.inversion.Stamp;
import epsr.inversion.Status;
import epsr.inversion.Target;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What one trace shows of an object. A small or faint one often shows as a single interface and not as a target, so any
 * interface that does not belong to the ground counts.
 *
 * @param layer null if there is an echo but no object can be read from it
 * @param depthM from the first interface to the object's top; null if no interface shows it
 * @param strength the size of the reflection coefficient at the object's top
 */
record TraceDetection(
        EstimatedTrace source,
        @Nullable Layer layer,
        @Nullable Double depthM,
        double strength) {
    /** The strength of an echo of which nothing is known but that it is there. */
    private static final double UNKNOWN_STRENGTH = 0.1;

    private static final double MIN_STRENGTH = 0.001;

    /** Null if the trace shows nothing but known ground. */
    static @Nullable TraceDetection in(EstimatedTrace source, BackgroundLayers background) {
        Estimate estimate = source.estimate();
        List<Layer> layers = estimate.layers();
        Target target = estimate.target();
        int targetIndex = target == null ? -1 : layers.indexOf(target.layer());
        boolean unexplained = estimate.status() == Status.POOR_FIT || estimate.status() == Status.SATURATED;
        // A lone dielectric is the ground, whatever its permittivity.
        List<Integer> foreign = IntStream.range(0, layers.size())
                .filter(k -> (layers.size() > 1 || k == targetIndex) && !background.explain(source, k))
                .filter(k -> k > 0 || k == targetIndex || background.knowsSurface())
                .boxed()
                .toList();
        if (foreign.isEmpty()) {
            return unexplained ? new TraceDetection(source, null, null, UNKNOWN_STRENGTH) : null;
        }
        // What lies on the ground hides its surface, and makes all under it look misplaced.
        int chosen = foreign.get(0);
        if (chosen > 0 || !background.knowsSurface()) {
            chosen = foreign.contains(targetIndex)
                    ? targetIndex
                    : Collections.max(foreign, Comparator.comparingDouble(k -> strength(layers, k)));
        }
        return new TraceDetection(
                source,
                chosen == targetIndex && !unexplained ? layers.get(chosen) : null,
                layers.get(chosen).topM() - layers.get(0).topM(),
                strength(layers, chosen));
    }

    // |r| = |tanh(ln(eps / eps above) / 4)|
    private static double strength(List<Layer> layers, int index) {
        if (!(layers.get(index) instanceof Layer.Dielectric layer)) {
            return 1;
        }
        double above = index > 0 && layers.get(index - 1) instanceof Layer.Dielectric cover
                ? cover.eps().value()
                : 1;
        return Math.max(MIN_STRENGTH, Math.abs(Math.tanh(Math.log(layer.eps().value() / above) / 4)));
    }

    /** The object's permittivity over that of what lies above it; null unless it was read as a dielectric. */
    @Nullable
    Double contrast() {
        Target target = source.estimate().target();
        return layer == null || target == null ? null : target.contrast();
    }

    /** The permittivity of what lies above the object; null unless that was read as a dielectric. */
    @Nullable
    Double hostEps() {
        Double contrast = contrast();
        return contrast != null && layer instanceof Layer.Dielectric body
                ? body.eps().value() / contrast
                : null;
    }

    Stamp stamp() {
        return source.stamp();
    }

    /** Of the antenna above the first interface, if one was found. */
    @Nullable
    Double heightM() {
        List<Layer> layers = source.estimate().layers();
        return layers.isEmpty() ? null : layers.get(0).topM();
    }

    boolean metal() {
        return layer instanceof Layer.Metal;
    }
}
