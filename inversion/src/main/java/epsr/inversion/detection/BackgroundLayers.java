package epsr.inversion.detection;

import epsr.inversion.Layer;
import epsr.inversion.Stamp;
import epsr.inversion.report.ResultRecord;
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

    private record Stratum(double depthM, double eps, Stamp last) {
        /** Metal gets a permittivity that is like no other, nor like itself. */
        static Stratum of(ResultRecord report, int index) {
            List<Layer> layers = report.estimate().layers();
            return new Stratum(
                    layers.get(index).topM() - layers.get(0).topM(),
                    layers.get(index) instanceof Layer.Dielectric layer
                            ? layer.eps().value()
                            : Double.NaN,
                    report.stamp());
        }

        boolean like(Stratum other) {
            return Math.abs(other.depthM - depthM) <= DEPTH_TOLERANCE_M
                    && Math.abs(Math.log(other.eps / eps)) <= EPS_TOLERANCE;
        }

        Stratum toward(Stratum other) {
            double share = Math.min(0.25, TraceSpacing.betweenM(last, other.last) / FOLLOW_M);
            return new Stratum(depthM + share * (other.depthM - depthM), eps + share * (other.eps - eps), other.last);
        }
    }

    private final List<Stratum> known = new ArrayList<>();
    private @Nullable Stratum surface;

    /** Notes what the surface is like from a trace that shows nothing but ground. */
    void bare(ResultRecord report) {
        if (!report.estimate().layers().isEmpty()) {
            surface = Stratum.of(report, 0);
        }
    }

    boolean knowsSurface() {
        return surface != null;
    }

    /** Whether a trace's layer of this index is a known one, which is then followed. */
    boolean explain(ResultRecord report, int index) {
        known.removeIf(stratum -> TraceSpacing.betweenM(stratum.last(), report.stamp()) > LAPSE_M);
        Stratum seen = Stratum.of(report, index);
        for (int k = 0; k < known.size(); k++) {
            if (known.get(k).like(seen)) {
                known.set(k, known.get(k).toward(seen));
                return true;
            }
        }
        return index == 0 && surface != null && surface.like(seen);
    }

    /** Learns the layers that most of a long run of sightings show. */
    void learn(List<TraceDetection> run) {
        List<Stratum> seen = new ArrayList<>();
        for (TraceDetection sighting : run) {
            for (int k = 0; k < sighting.report().estimate().layers().size(); k++) {
                seen.add(Stratum.of(sighting.report(), k));
            }
        }
        for (int tried = 0; tried < TRIED; tried++) {
            ResultRecord report = run.get(tried * run.size() / TRIED).report();
            for (int k = 0; k < report.estimate().layers().size() && known.size() < MAX_KNOWN; k++) {
                List<Stratum> alike =
                        seen.stream().filter(Stratum.of(report, k)::like).toList();
                if (2 * alike.size() > run.size()) {
                    Stratum mean = new Stratum(
                            alike.stream()
                                    .mapToDouble(Stratum::depthM)
                                    .average()
                                    .orElseThrow(),
                            alike.stream().mapToDouble(Stratum::eps).average().orElseThrow(),
                            report.stamp());
                    if (known.stream().noneMatch(mean::like)) {
                        known.add(mean);
                    }
                }
            }
        }
    }
}
