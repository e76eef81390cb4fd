package epsr.inversion.detection;

import epsr.inversion.Position;
import epsr.inversion.Stamp;
import org.jspecify.annotations.Nullable;

/** How far apart two traces were taken. */
final class TraceSpacing {
    /** What a step from one trace to the next is taken to be when nothing measures it. */
    private static final double ASSUMED_STEP_M = 0.05;

    private TraceSpacing() {}

    /** By the distance travelled, or else by position; null if the two have neither. */
    static @Nullable Double measuredM(Stamp first, Stamp second) {
        Double fromM = first.distanceM();
        Double toM = second.distanceM();
        if (fromM != null && toM != null) {
            return Math.abs(toM - fromM);
        }
        Position from = first.position();
        Position to = second.position();
        return from == null || to == null ? null : Geodesy.metresBetween(from, to);
    }

    /** As measured, or else by counting traces. */
    static double betweenM(Stamp first, Stamp second) {
        Double measuredM = measuredM(first, second);
        return measuredM == null ? ASSUMED_STEP_M * Math.abs(second.seq() - first.seq()) : measuredM;
    }
}
