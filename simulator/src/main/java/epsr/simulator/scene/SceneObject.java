package epsr.simulator.scene;

import epsr.simulator.wave.Medium;
import epsr.simulator.wave.Stratum;
import org.jspecify.annotations.Nullable;

/**
 * An object on or in the ground, as a flat disc.
 *
 * @param alongM from the start of the lap to its centre
 * @param acrossM to the right of the lane's middle
 * @param body its depths and what it is made of
 */
public record SceneObject(String name, double alongM, double acrossM, double diameterM, Stratum body) {
    /** The relative permittivity at its middle; null for metal. */
    public @Nullable Double eps() {
        return body.medium() instanceof Medium.Dielectric medium ? Double.valueOf(medium.eps(0.5)) : null;
    }
}
