package epsr.inversion.detection;

import epsr.inversion.Position;
import epsr.inversion.Stamp;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an object from being reported again when the vehicle halts over it, reverses or comes back. It is known by its
 * place. Two detections on one pass are two objects, however close they lie. For one thread at a time.
 */
public final class RepeatedObjectFilter implements ObjectListener {
    /** The largest mines' diameter: two places closer than this may be one object seen from two sides. */
    public static final double SAME_PLACE_M = 0.3;
    /** Less movement than this is the odometer's jitter. */
    private static final double MOVED_M = 0.05;
    /** The time without movement after which a search reports what it holds. */
    private static final long HALT_NS = 900_000_000;
    /** A step back of this many forward steps, and more than an object's size, is a counter that started again. */
    private static final double JUMP_STEPS = 3;
    /** After this much travel the driver needs the alarm again. */
    private static final double ALERT_AGAIN_M = 10;
    /** How far a receiver without corrections may wander between two passes. */
    private static final double MAX_FIX_ERROR_M = 2;
    /** Bounds the memory and the time to search it. */
    private static final int MAX_KNOWN = 5000;

    /** The state of the drive when an object was detected. The axis changes when the distance jumps back. */
    private record Visit(int axis, int pass, double pathM) {}

    private record ObjectPlace(
            int channel,
            @Nullable Position position,
            @Nullable Double distanceM,
            @Nullable Double acrossM) {}

    private record Known(long id, ObjectPlace place, Visit visit) {}

    private record Open(Alert alert, Visit visit, boolean passedOn) {}

    private final ObjectListener out;
    private final Deque<Known> known = new ArrayDeque<>();
    private final Map<Long, Open> open = new HashMap<>();
    private int axis;
    private int pass;
    private double pathM;
    private @Nullable Position pathEnd;
    private double movedToM = Double.NaN;
    private double lastStepM;
    private boolean moved;
    private long movedNs;

    public RepeatedObjectFilter(ObjectListener out) {
        this.out = out;
    }

    /** Follows the vehicle. Call it for each trace, after the search has had it. */
    public void advance(Stamp stamp) {
        Position position = stamp.position();
        if (position != null) {
            double chordM = pathEnd == null ? 0 : Geodesy.metresBetween(pathEnd, position);
            if (pathEnd == null || chordM > SAME_PLACE_M) {
                pathM += chordM;
                pathEnd = position;
            }
        }
        Double distanceM = stamp.distanceM();
        if (distanceM == null || Math.abs(distanceM - movedToM) < MOVED_M) {
            return;
        }
        double stepM = Double.isNaN(movedToM) ? 0 : distanceM - movedToM;
        axis += stepM < -Math.max(SAME_PLACE_M, JUMP_STEPS * Math.abs(lastStepM)) ? 1 : 0;
        pass += stepM * lastStepM < 0 ? 1 : 0;
        movedToM = distanceM;
        lastStepM = stepM;
        moved = true;
    }

    /** Tells the time on a monotonic clock, so that a halt ends a pass. */
    public void tick(long nowNs) {
        if (moved) {
            moved = false;
            movedNs = nowNs;
        } else if (nowNs - movedNs >= HALT_NS) {
            pass++;
            movedNs = nowNs;
        }
    }

    @Override
    public long newId() {
        return out.newId();
    }

    @Override
    public void alert(Alert alert) {
        Visit visit = new Visit(axis, pass, pathM);
        Known same = find(
                new ObjectPlace(alert.trace().channel(), alert.position(), alert.distanceM(), alert.acrossM()), visit);
        open.put(alert.id(), new Open(alert, visit, same == null));
        if (same == null) {
            out.alert(alert);
        } else if (pathM - same.visit().pathM() > ALERT_AGAIN_M) {
            out.alert(new Alert(
                    same.id(), alert.trace(), alert.position(), alert.distanceM(), alert.acrossM(), alert.aheadM()));
        }
    }

    @Override
    public void contact(ContactFit fit) {
        Contact contact = fit.unfitted();
        Open detection = Objects.requireNonNull(open.remove(contact.id()), "a contact follows its alert");
        ObjectPlace place =
                new ObjectPlace(contact.centre().channel(), contact.position(), contact.distanceM(), contact.acrossM());
        if (!detection.passedOn()) {
            if (find(place, detection.visit()) != null) {
                return;
            }
            // The first evidence lay near a known object, but the whole of it does not.
            out.alert(detection.alert());
        }
        known.addFirst(new Known(contact.id(), place, detection.visit()));
        if (known.size() > MAX_KNOWN) {
            known.removeLast();
        }
        out.contact(fit);
    }

    private @Nullable Known find(ObjectPlace place, Visit visit) {
        for (Known earlier : known) {
            Visit then = earlier.visit();
            boolean byDistance =
                    then.axis() == visit.axis() && then.pass() != visit.pass() && sameOnTrack(earlier.place(), place);
            // A position counts only if the vehicle has been away from it, which a frozen fix never shows.
            boolean byPosition =
                    visit.pathM() - then.pathM() > 2 * SAME_PLACE_M && samePosition(earlier.place(), place);
            if (byDistance || byPosition) {
                return earlier;
            }
        }
        return null;
    }

    private static boolean sameOnTrack(ObjectPlace one, ObjectPlace other) {
        return one.distanceM() != null
                && other.distanceM() != null
                && Math.abs(one.distanceM() - other.distanceM()) <= SAME_PLACE_M
                && sameAcross(one, other)
                // After a turn the same distance is other ground, which only the positions can tell.
                && (one.position() == null
                        || other.position() == null
                        || Geodesy.metresBetween(one.position(), other.position()) <= MAX_FIX_ERROR_M);
    }

    private static boolean samePosition(ObjectPlace one, ObjectPlace other) {
        return one.position() != null
                && other.position() != null
                && Geodesy.metresBetween(one.position(), other.position()) <= SAME_PLACE_M
                // With no place across the track, a position is that of the array's middle.
                && (one.acrossM() != null || sameAcross(one, other));
    }

    private static boolean sameAcross(ObjectPlace one, ObjectPlace other) {
        return (one.acrossM() != null && other.acrossM() != null)
                ? Math.abs(one.acrossM() - other.acrossM()) <= SAME_PLACE_M
                : Math.abs(one.channel() - other.channel()) <= 1;
    }
}
