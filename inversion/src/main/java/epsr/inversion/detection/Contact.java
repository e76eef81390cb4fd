package epsr.inversion.detection;

import epsr.inversion.Interval;
import epsr.inversion.Position;
import epsr.inversion.Stamp;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One object, merged from the targets of neighbouring traces and channels.
 *
 * @param id counts the contacts of a run from zero
 * @param centre the trace nearest the object's middle
 * @param position the object's own place, with the channel's offset and the look angle applied
 * @param distanceM the object's place along the track
 * @param acrossM to the right of the track
 * @param depthM from the ground's surface to the object's top; zero for an object on the surface, null if unknown
 * @param diameterM of the round body that explains its echoes
 * @param lengthM the extent along the track, if traces carry a distance or position
 * @param widthM the extent across the track, if the channels' spacing is known
 * @param channels those that saw it, in order
 * @param traces how many traces saw it
 * @param eps null for metal, or where no trace gave a value
 * @param materials those whose published range overlaps the interval
 * @param notDone what was left out for want of time, in words; null if nothing was
 */
public record Contact(
        long id,
        Stamp centre,
        @Nullable Position position,
        @Nullable Double distanceM,
        @Nullable Double acrossM,
        @Nullable Double depthM,
        @Nullable Double thicknessM,
        @Nullable Double diameterM,
        @Nullable Double lengthM,
        @Nullable Double widthM,
        List<Integer> channels,
        int traces,
        Nature nature,
        @Nullable Interval eps,
        boolean apparent,
        List<String> materials,
        @Nullable String notDone) {
    public Contact {
        channels = List.copyOf(channels);
        materials = List.copyOf(materials);
    }

    /** All that an alert says of its object. */
    public static Contact of(Alert alert) {
        return new Contact(
                alert.id(),
                alert.trace(),
                alert.position(),
                alert.distanceM(),
                alert.acrossM(),
                null,
                null,
                null,
                null,
                null,
                List.of(alert.trace().channel()),
                1,
                Nature.UNEXPLAINED,
                null,
                false,
                List.of(),
                null);
    }

    /** This contact, saying what was not done. */
    public Contact lacking(String work) {
        return new Contact(
                id,
                centre,
                position,
                distanceM,
                acrossM,
                depthM,
                thicknessM,
                diameterM,
                lengthM,
                widthM,
                channels,
                traces,
                nature,
                eps,
                apparent,
                materials,
                work);
    }

    /** What kind of echo the object gave. */
    public enum Nature {
        DIELECTRIC,
        METAL,
        /** Something echoes that the model does not explain. */
        UNEXPLAINED
    }
}
