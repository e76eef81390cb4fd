package epsr.inversion.detection;

import epsr.inversion.Position;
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
}
