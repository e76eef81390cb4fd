package epsr.simulator.wave;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * All that lies under the air at one place.
 *
 * @param ground from the surface down, without gaps; the last has no bottom
 * @param inclusion replaces the ground or the air over its depths
 */
public record GroundColumn(List<Stratum> ground, @Nullable Stratum inclusion) {
    /** A bare metal plate. */
    public static final GroundColumn PLATE =
            new GroundColumn(List.of(new Stratum(0, Double.POSITIVE_INFINITY, new Medium.Conductor())), null);

    public GroundColumn {
        ground = List.copyOf(ground);
    }

    public GroundColumn with(Stratum object) {
        return new GroundColumn(ground, object);
    }

    /** This column with wetter (above 1) or drier ground. */
    public GroundColumn moistened(double factor) {
        List<Stratum> changed = new ArrayList<>();
        for (Stratum layer : ground) {
            changed.add(
                    layer.medium() instanceof Medium.LossyDielectric soil
                            ? new Stratum(layer.topM(), layer.bottomM(), soil.moistened(factor))
                            : layer);
        }
        return new GroundColumn(changed, inclusion);
    }

    /** The depth of the first interface: negative if the inclusion stands above the ground. */
    public double topM() {
        return inclusion == null ? 0 : Math.min(0, inclusion.topM());
    }

    /** The column as uninterrupted pieces from its first interface down. */
    List<Piece> pieces() {
        DoubleStream cuts =
                inclusion == null ? DoubleStream.empty() : DoubleStream.of(inclusion.topM(), inclusion.bottomM());
        double[] tops = DoubleStream.concat(ground.stream().mapToDouble(Stratum::topM), cuts)
                .sorted()
                .distinct()
                .toArray();
        List<Piece> pieces = new ArrayList<>();
        for (int i = 0; i < tops.length; i++) {
            double bottomM = i + 1 < tops.length ? tops[i + 1] : Double.POSITIVE_INFINITY;
            pieces.add(new Piece(tops[i], bottomM, at(tops[i])));
        }
        return pieces;
    }

    private Stratum at(double depthM) {
        if (inclusion != null && inclusion.topM() <= depthM && depthM < inclusion.bottomM()) {
            return inclusion;
        }
        return ground.stream()
                .filter(layer -> layer.topM() <= depthM && depthM < layer.bottomM())
                .findFirst()
                .orElseGet(() -> new Stratum(topM(), 0, Medium.AIR));
    }

    /** A part of a stratum. */
    record Piece(double topM, double bottomM, Stratum whole) {
        double eps(Medium.LossyDielectric medium, double depthM) {
            return medium.graded() ? medium.eps((depthM - whole.topM()) / whole.thicknessM()) : medium.epsTop();
        }
    }
}
