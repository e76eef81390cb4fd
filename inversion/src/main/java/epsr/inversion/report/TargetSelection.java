package epsr.inversion.report;

import epsr.inversion.Layer;
import epsr.inversion.Target;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Picks the layer that stands out from both its neighbours: a buried one before one at the surface. */
final class TargetSelection {
    private TargetSelection() {}

    /** A layer that was fitted as a small object comes before all others; -1 stands for none. */
    static @Nullable Target among(List<Layer> layers, int object) {
        int best = -1;
        double highest = 0;
        for (int i = 0; i < layers.size(); i++) {
            double standing = standing(layers, i);
            if (standing > highest || (standing > 0 && best == 0)) {
                best = i;
                highest = standing;
            }
        }
        best = object >= 0 && object < layers.size() ? object : best;
        if (best < 0) {
            return null;
        }
        Layer layer = layers.get(best);
        return new Target(layer, layer instanceof Layer.Metal ? null : eps(layers, best) / eps(layers, best - 1));
    }

    /** The lesser of the two steps in ln(eps), where they are of opposite sense; and otherwise zero. */
    private static double standing(List<Layer> layers, int i) {
        if (layers.get(i) instanceof Layer.Metal) {
            return Double.POSITIVE_INFINITY;
        }
        if (i + 1 == layers.size()) {
            return 0;
        }
        double down = Math.log(eps(layers, i) / eps(layers, i - 1));
        double up = Math.log(eps(layers, i) / eps(layers, i + 1));
        return down * up > 0 ? Math.min(Math.abs(down), Math.abs(up)) : 0;
    }

    private static double eps(List<Layer> layers, int i) {
        if (i < 0) {
            return 1;
        }
        return layers.get(i) instanceof Layer.Dielectric dielectric
                ? dielectric.eps().value()
                : Double.MAX_VALUE;
    }
}
