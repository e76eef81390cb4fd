package epsr.inversion.detection;

import epsr.inversion.Position;
import epsr.inversion.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * The first word of an object, before it is known what it is.
 *
 * @param id that of the contact that will follow
 * @param trace the trace that completed the evidence
 * @param position the object's own place
 * @param distanceM the object's place along the track
 * @param acrossM to the right of the track
 * @param aheadM from the antennas, at that trace, to the object; negative if they have passed it
 */
public record Alert(
        long id,
        Stamp trace,
        @Nullable Position position,
        @Nullable Double distanceM,
        @Nullable Double acrossM,
        @Nullable Double aheadM) {}
