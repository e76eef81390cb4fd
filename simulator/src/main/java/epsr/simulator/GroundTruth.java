package epsr.simulator;

import epsr.simulator.scene.SceneObject;
import epsr.simulator.wave.Medium;
import epsr.simulator.wave.Stratum;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What lay under the beam when one trace was taken.
 *
 * @param heightM of the antenna above the ground
 * @param layers the ground without objects, at depths from its surface
 * @param object the one that the beam's axis meets, if any
 */
public record GroundTruth(
        double heightM, List<Stratum> layers, @Nullable SceneObject object) {
    public GroundTruth {
        layers = List.copyOf(layers);
    }

    /** The relative permittivity just under the surface; null for metal. */
    public @Nullable Double groundEps() {
        return layers.get(0).medium() instanceof Medium.LossyDielectric soil ? Double.valueOf(soil.epsTop()) : null;
    }
}
