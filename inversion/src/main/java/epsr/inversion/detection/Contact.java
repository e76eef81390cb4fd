package epsr.inversion.detection;

import epsr.inversion.Interval;
import epsr.inversion.Position;
import epsr.inversion.Stamp;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The final report of one object: where it is and what it is made of.
 *
 * @param id never repeats on a unit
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
 * @param contrast its permittivity over the soil's, where that is all that was measured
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
        @Nullable String notDone,
        @Nullable Double contrast) {
    public Contact {
        channels = List.copyOf(channels);
        materials = List.copyOf(materials);
    }

    /** With no contrast. */
    public Contact(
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
        this(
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
                notDone,
                null);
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
                work,
                contrast);
    }

    public Contact withContrast(@Nullable Double value) {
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
                notDone,
                value);
    }

    /** What kind of echo the object gave. */
    public enum Nature {
        DIELECTRIC,
        METAL,
        /** Something echoes that the model does not explain. */
        UNEXPLAINED
    }
}
