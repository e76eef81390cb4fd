package epsr.simulator.scene;

import epsr.simulator.wave.GroundColumn;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A radar on a vehicle, and the lane that it drives along.
 *
 * @param seed fixes all that is random
 * @param objects what is there to be found, in order along the lane
 * @param stones clutter
 * @param objectDiameterM the size that an inversion is told to seek; null for wide layers
 * @param fdtd null unless the 3D solver computes the echoes
 */
public record Scene(
        long seed,
        SceneRadar radar,
        ReceiverImperfections receiver,
        Lane lane,
        GroundColumn ground,
        List<SceneObject> objects,
        List<SceneObject> stones,
        @Nullable Double objectDiameterM,
        @Nullable FdtdSettings fdtd) {
    public Scene {
        objects = List.copyOf(objects);
        stones = List.copyOf(stones);
    }
}
