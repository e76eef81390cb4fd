package epsr.inversion.detection;

import epsr.inversion.Position;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A length of one channel's track, and whether its ground was examined.
 *
 * @param toM not less than {@code fromM}; equal to it for a gap of unknown length, as across a restart
 * @param reason why it was not examined; null if it was
 */
public record Stretch(
        int channel,
        double fromM,
        double toM,
        @Nullable String reason,
        @Nullable Position from,
        @Nullable Position to) {
    public boolean examined() {
        return reason == null;
    }

    /** Whether the two touch or overlap, and say the same of one channel. */
    public boolean joins(Stretch other) {
        return channel == other.channel
                && Objects.equals(reason, other.reason)
                && fromM <= other.toM
                && other.fromM <= toM;
    }

    /** The stretch that spans this and one that it joins. */
    public Stretch with(Stretch other) {
        Stretch first = fromM <= other.fromM ? this : other;
        Stretch last = toM >= other.toM ? this : other;
        return new Stretch(channel, first.fromM, last.toM, reason, first.from, last.to);
    }

    /** The same ground under another channel. */
    public Stretch ofChannel(int other) {
        return new Stretch(other, fromM, toM, reason, from, to);
    }
}
