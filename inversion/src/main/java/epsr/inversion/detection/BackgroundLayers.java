package epsr.inversion.detection;

import epsr.inversion.Layer;
import epsr.inversion.Stamp;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Layers that go on and on, such as subsoil or a road's surfacing. Once learnt they count as ground, so that they do
 * not swallow the objects in them. Metal is never ground.
 */
final class BackgroundLayers {
    /** A layer that has not been seen for this far has ended. A faint one comes and goes. */
    private static final double LAPSE_M = 20;

    private static final double DEPTH_TOLERANCE_M = 0.03;
    private static final double EPS_TOLERANCE = 0.25;

    /** A layer changes slowly along the track, and is followed over about this length. */
    private static final double FOLLOW_M = 1;

    /** The traces of a run in which layers are sought, and the most layers that are kept. */
    private static final int TRIED = 16;

    private static final int MAX_KNOWN = 32;

    private record KnownLayer(double depthM, double eps, Stamp last) {
        /** Metal gets a permittivity that is like no other, nor like itself. */
        static KnownLayer of(EstimatedTrace source, int index) {
            List<Layer> layers = source.estimate().layers();
            return new KnownLayer(
                    layers.get(index).topM() - layers.get(0).topM(),
                    layers.get(index) instanceof Layer.Dielectric layer
                            ? layer.eps().value()
                            : Double.NaN,
                    source.stamp());
        }

        boolean like(KnownLayer other) {
            return Math.abs(other.depthM - depthM) <= DEPTH_TOLERANCE_M
                    && Math.abs(Math.log(other.eps / eps)) <= EPS_TOLERANCE;
        }

        KnownLayer toward(KnownLayer other) {
            double share = Math.min(0.25, TraceSpacing.betweenM(last, other.last) / FOLLOW_M);
            return new KnownLayer(
                    depthM + share * (other.depthM - depthM), eps + share * (other.eps - eps), other.last);
        }
    }

    private final List<KnownLayer> known = new ArrayList<>();
    private @Nullable KnownLayer surface;

    /** Notes what the surface is like from a trace that shows nothing but ground. */
    void bare(EstimatedTrace source) {
        if (!source.estimate().layers().isEmpty()) {
            surface = KnownLayer.of(source, 0);
        }
    }

    boolean knowsSurface() {
        return surface != null;
    }

    /** Whether a trace's layer of this index is a known one, which is then followed. */
    boolean explain(EstimatedTrace source, int index) {
        known.removeIf(layer -> TraceSpacing.betweenM(layer.last(), source.stamp()) > LAPSE_M);
        KnownLayer seen = KnownLayer.of(source, index);
        for (int k = 0; k < known.size(); k++) {
            if (known.get(k).like(seen)) {
                known.set(k, known.get(k).toward(seen));
                return true;
            }
        }
        return index == 0 && surface != null && surface.like(seen);
    }

    /** Learns the layers that most of a long run of detections show. */
    void learn(List<TraceDetection> run) {
        List<KnownLayer> seen = new ArrayList<>();
        for (TraceDetection detection : run) {
            for (int k = 0; k < detection.source().estimate().layers().size(); k++) {
                seen.add(KnownLayer.of(detection.source(), k));
            }
        }
        for (int tried = 0; tried < TRIED; tried++) {
            EstimatedTrace source = run.get(tried * run.size() / TRIED).source();
            for (int k = 0; k < source.estimate().layers().size() && known.size() < MAX_KNOWN; k++) {
                List<KnownLayer> alike =
                        seen.stream().filter(KnownLayer.of(source, k)::like).toList();
                if (2 * alike.size() > run.size()) {
                    KnownLayer mean = new KnownLayer(
                            alike.stream()
                                    .mapToDouble(KnownLayer::depthM)
                                    .average()
                                    .orElseThrow(),
                            alike.stream()
                                    .mapToDouble(KnownLayer::eps)
                                    .average()
                                    .orElseThrow(),
                            source.stamp());
                    if (known.stream().noneMatch(mean::like)) {
                        known.add(mean);
                    }
                }
            }
        }
    }
}
