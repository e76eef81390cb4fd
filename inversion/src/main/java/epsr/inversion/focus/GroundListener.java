package epsr.inversion.focus;

import epsr.inversion.detection.Stretch;
import org.jspecify.annotations.Nullable;

/** Hears what a {@link LookAheadSearch} has seen of the ground, apart from its objects. */
public interface GroundListener {
    /** The focused image of the ground ahead, after each scan that adds to it. */
    void strip(GroundStrip strip);

    /** The next length of track, in order and without gaps. Channel 0 stands for the whole swath. */
    void stretch(Stretch stretch);

    /** Why the vehicle's motion is not known well enough to focus; null once it is again. Called on each change. */
    void odometry(@Nullable String problem);
}
