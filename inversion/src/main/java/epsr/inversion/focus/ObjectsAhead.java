package epsr.inversion.focus;

import epsr.inversion.detection.ObjectListener;
import epsr.inversion.focus.SearchLine.Candidate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Decides which candidates are new objects, alerts at once, and gives each its contact when the nearest looks are in.
 * A candidate is an object if its focused trace matches the reference echoes, or is strong whatever its shape.
 */
final class ObjectsAhead {
    /** Clutter reaches this log likelihood ratio in under one test in 3000. */
    private static final double MIN_EVIDENCE = 8;

    /** The echo's power over the clutter's. Clutter, with about 10 degrees of freedom, reaches it once in 10^10. */
    private static final double STRONG_POWER = 7;

    /** An echo's sidelobes and its late ringing are weaker than this share of its power. */
    private static final double SIDELOBE_SHARE = 0.15;

    /** Two beam widths from an echo, its low frequencies still give up to this share. */
    private static final double SHOULDER_SHARE = 0.4;

    /** Candidates within these distances of an object are that object. Its ringing lies behind it. */
    private static final double SAME_SIDE_M = 0.5;

    private static final double SAME_BEFORE_M = 0.5;
    private static final double SAME_BEHIND_M = 1;

    /** Within these distances, a much weaker candidate is the object's sidelobe or ringing. */
    private static final double SIDELOBE_BEFORE_M = 1;

    private static final double SIDELOBE_BEHIND_M = 2;

    /** The contact's trace is taken this far behind the object, where a candidate would be. */
    private static final double ECHO_MIDDLE_M = SearchLine.ECHO_LENGTH_M / 2;

    /** An object that has had its alert. */
    private static final class KnownObject {
        final long id;
        Pose place;
        double ratio;
        double clutterPower;
        final Pose firstPoint;
        final FocusedTrace firstTrace;
        boolean reported;

        KnownObject(long id, Pose place, Candidate candidate, FocusedTrace trace) {
            this.id = id;
            this.place = place;
            ratio = candidate.ratio();
            clutterPower = candidate.clutterPower();
            firstPoint = candidate.place();
            firstTrace = trace;
        }
    }

    private final LookAheadPlan plan;
    private final ObjectListener listener;
    private final List<KnownObject> known = new ArrayList<>();

    ObjectsAhead(LookAheadPlan plan, ObjectListener listener) {
        this.plan = plan;
        this.listener = listener;
    }

    /** Takes the candidates of one scan, strongest first so that their sidelobes are known for what they are. */
    void consider(List<Candidate> candidates, List<ScanImage> looks, Viewpoint view) {
        candidates.sort(Comparator.comparingDouble(Candidate::ratio).reversed());
        List<Pose> refused = new ArrayList<>();
        for (Candidate candidate : candidates) {
            if (claimed(candidate) || refused.stream().anyMatch(other -> sameEcho(other, candidate.place()))) {
                continue;
            }
            FocusedTrace trace = FocusedTrace.at(plan, looks, view, candidate.place(), candidate.clutterPower());
            if (trace == null || trace.nearbyRatio * SIDELOBE_SHARE > 1 || trace.shoulderRatio * SHOULDER_SHARE > 1) {
                continue;
            }
            ReferenceMatch match = new ReferenceMatch(trace, plan.passband());
            Pose place = view.behind(candidate.place(), match.behindM());
            // In a rough patch, the evidence of clutter grows faster than its power.
            double rougher = Math.max(1, trace.patchRatio);
            // An echo that starts behind the candidate is not what raised it, and will raise its own.
            boolean matched = match.evidence >= rougher * rougher * MIN_EVIDENCE && match.behindM() < ECHO_MIDDLE_M / 2;
            if (!matched && trace.echoPower() < rougher * STRONG_POWER) {
                refused.add(candidate.place());
            } else if (!joins(place)) {
                KnownObject found = new KnownObject(listener.newId(), place, candidate, trace);
                known.add(found);
                listener.alert(view.alert(found.id, place));
            }
        }
    }

    /** Gives the contacts of the objects that no later look will show better; with {@code all}, of every object. */
    void report(List<ScanImage> looks, Viewpoint view, boolean all) {
        double nearEnoughM = plan.grid().lastSearchM - SIDELOBE_BEFORE_M;
        for (KnownObject object : known) {
            if (!object.reported && (all || view.vehicle().sees(object.place).yM() < nearEnoughM)) {
                object.reported = true;
                Pose middle = view.behind(object.place, ECHO_MIDDLE_M);
                FocusedTrace trace = FocusedTrace.at(plan, looks, view, middle, object.clutterPower);
                listener.contact(new FocusedContactFit(
                        plan,
                        view,
                        view.alert(object.id, object.place),
                        trace == null ? object.firstPoint : middle,
                        trace == null ? object.firstTrace : trace));
            }
        }
        known.removeIf(object ->
                object.reported && view.underArray().sees(object.place).yM() < 0);
    }

    /** Whether a candidate belongs to a known object, whose place across the track its strongest candidate sets. */
    private boolean claimed(Candidate candidate) {
        for (KnownObject object : known) {
            Pose seen = object.place.sees(candidate.place());
            if (same(object.place, candidate.place())) {
                object.clutterPower = Math.min(object.clutterPower, candidate.clutterPower());
                if (candidate.ratio() > object.ratio) {
                    object.ratio = candidate.ratio();
                    object.place = object.place.moved(seen.xM(), 0);
                }
                return true;
            }
            if (seen.yM() > -SIDELOBE_BEFORE_M
                    && seen.yM() < SIDELOBE_BEHIND_M
                    && candidate.ratio() < SIDELOBE_SHARE * object.ratio) {
                return true;
            }
        }
        return false;
    }

    /** Whether a new echo is a known object's. One just before an object is its first echo, and so its true place. */
    private boolean joins(Pose place) {
        for (KnownObject object : known) {
            if (same(object.place, place)) {
                return true;
            }
            if (!object.reported && same(place, object.place)) {
                object.place = place;
                return true;
            }
        }
        return false;
    }

    private static boolean same(Pose object, Pose other) {
        Pose seen = object.sees(other);
        return Math.abs(seen.xM()) < SAME_SIDE_M && seen.yM() > -SAME_BEFORE_M && seen.yM() < SAME_BEHIND_M;
    }

    /** One test of a trace covers every start within it, so a second peak on the same line of sight needs none. */
    private static boolean sameEcho(Pose tested, Pose other) {
        Pose seen = tested.sees(other);
        return Math.abs(seen.xM()) < SAME_SIDE_M / 5 && Math.abs(seen.yM()) < ECHO_MIDDLE_M;
    }
}
