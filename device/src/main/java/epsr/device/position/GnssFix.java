package epsr.device.position;

import epsr.inversion.Position;
import java.time.LocalTime;
import org.jspecify.annotations.Nullable;

/**
 * One report of a satellite receiver.
 *
 * @param timeUtc when the receiver was at that place
 * @param position null if the receiver has no fix; its heading is known only while the receiver moves
 */
public record GnssFix(
        @Nullable LocalTime timeUtc,
        @Nullable Position position,
        @Nullable Double speedMPerS) {
    /** Below this speed a receiver's course is noise. */
    static final double MIN_SPEED_M_PER_S = 0.3;

    static GnssFix none(@Nullable LocalTime timeUtc) {
        return new GnssFix(timeUtc, null, null);
    }

    static GnssFix at(
            @Nullable LocalTime timeUtc,
            double latDeg,
            double lonDeg,
            @Nullable Double courseDeg,
            @Nullable Double speedMPerS) {
        // Receivers with no fix often report latitude and longitude zero, which is open sea.
        if (!(Math.abs(latDeg) <= 90 && Math.abs(lonDeg) <= 180) || (latDeg == 0 && lonDeg == 0)) {
            return none(timeUtc);
        }
        Double headingDeg = null;
        if (courseDeg != null && speedMPerS != null && speedMPerS >= MIN_SPEED_M_PER_S) {
            headingDeg = (courseDeg % 360 + 360) % 360;
        }
        return new GnssFix(timeUtc, new Position(latDeg, lonDeg, headingDeg), speedMPerS);
    }
}
