package epsr.inversion.velocity;

import org.jspecify.annotations.Nullable;

/**
 * What the user knows of a survey. Whatever is null is estimated or assumed, and its doubt widens the intervals.
 *
 * @param offsetM between transmitter and receiver; in a gather, at its first trace
 * @param radiusM of the pipes or bars
 * @param timeZeroNs when the centre of the pulse left the transmitter, on the file's time axis
 */
public record SurveyGeometry(
        @Nullable Double offsetM,
        @Nullable Double radiusM,
        @Nullable Double timeZeroNs) {}
