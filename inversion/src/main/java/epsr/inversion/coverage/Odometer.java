package epsr.inversion.coverage;

import epsr.inversion.Position;
import epsr.inversion.Stamp;
import epsr.inversion.detection.Geodesy;
import org.jspecify.annotations.Nullable;

/**
 * Gives traces a distance along the track that runs on through a restart of the radar. It takes the trace's own
 * distance, or else the scan spacing, or else the path of its satellite positions. For one thread, in source order.
 */
public final class Odometer {
    /** Positions are joined in chords at least this long, so that a standing receiver's wander does not add up. */
    private static final double CHORD_M = 0.5;
    /** Stands for a gap that nothing measured: wide enough to see on a map, and never to be focused across. */
    private static final double MIN_UNKNOWN_GAP_M = 0.5;

    /** What the distances come from. */
    public enum Basis {
        MEASURED,
        SCAN_SPACING,
        POSITIONS
    }

    private final @Nullable Double scanSpacingM;
    private @Nullable Basis basis;
    private @Nullable Position chordStart;
    private double chordStartM;
    private double offsetM;
    private @Nullable Stamp last;
    private @Nullable Double unmeasuredM;

    public Odometer(@Nullable Double scanSpacingM) {
        this.scanSpacingM = scanSpacingM;
    }

    /** Null until a trace has had a distance. */
    public @Nullable Basis basis() {
        return basis;
    }

    /**
     * Says that the radar restarted before the next trace, so that its own count of distance may begin again.
     *
     * @param travelledM how far the vehicle probably went meanwhile; satellite positions overrule it
     */
    public void radarRestarted(double travelledM) {
        unmeasuredM = travelledM;
    }

    /** The stamp with its distance on this run's axis, or unchanged if nothing gives one. */
    public Stamp place(Stamp stamp) {
        Double countedM = countedM(stamp);
        if (countedM == null) {
            return stamp;
        }
        if (unmeasuredM != null && last != null && last.distanceM() != null) {
            // A count that went on through the restart is trusted; one that fell back, or stood still, is joined on.
            if (basis == Basis.SCAN_SPACING || (basis == Basis.MEASURED && countedM + offsetM < last.distanceM())) {
                double gapM = last.position() == null || stamp.position() == null
                        ? unmeasuredM
                        : Geodesy.metresBetween(last.position(), stamp.position());
                offsetM = last.distanceM() + Math.max(gapM, MIN_UNKNOWN_GAP_M) - countedM;
            }
        }
        unmeasuredM = null;
        last = new Stamp(stamp.channel(), stamp.seq(), stamp.time(), stamp.position(), countedM + offsetM);
        return last;
    }

    private @Nullable Double countedM(Stamp stamp) {
        if (stamp.distanceM() != null) {
            basis = Basis.MEASURED;
            return stamp.distanceM();
        }
        // Two ways of counting have different origins, so one never stands in for the other.
        if (basis == Basis.MEASURED) {
            return null;
        }
        if (scanSpacingM != null) {
            basis = Basis.SCAN_SPACING;
            return stamp.seq() * scanSpacingM;
        }
        Position position = stamp.position();
        if (position == null) {
            return null;
        }
        basis = Basis.POSITIONS;
        double chordM = chordStart == null ? 0 : Geodesy.metresBetween(chordStart, position);
        double distanceM = chordStartM + chordM;
        if (chordStart == null || chordM >= CHORD_M) {
            chordStart = position;
            chordStartM = distanceM;
        }
        return distanceM;
    }
}
