package epsr.inversion.coverage;

import epsr.inversion.Stamp;
import epsr.inversion.detection.Stretch;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One channel's part of a {@link CoverageTracker}: judges the ground between each trace and the next. */
final class ChannelCoverage {
    /** About the footprint of an antenna 0.3 m above the ground. An object can lie unseen in a longer step. */
    private static final double MAX_STEP_M = 0.25;
    /** A step this many times the one before it has lost scans, unless it is too short to hide an object. */
    private static final double JUMP_RATIO = 2.5;
    /** A little more than the smallest mines are wide. */
    private static final double MIN_JUMP_M = 0.08;
    /** Distances that were written with a few decimals differ by this from what was meant. */
    private static final double ROUNDING_M = 1e-6;

    /** A channel may be a whole scan behind the others, and the vehicle may be speeding up. */
    private static final double SKEW_STEPS = 1.5;

    private static final String NO_TRACES = "no traces";

    private final int channel;
    private final Consumer<Stretch> out;
    private @Nullable Stamp last;
    private @Nullable String lastFailure;
    private double lastStepM;
    private @Nullable String interruption;
    // The ends of all the ground that has been judged.
    private @Nullable Stamp rear;
    private @Nullable Stamp front;
    private @Nullable Stretch open;

    ChannelCoverage(int channel, Consumer<Stretch> out) {
        this.channel = channel;
        this.out = out;
    }

    static double metres(Stamp stamp) {
        return Objects.requireNonNull(stamp.distanceM());
    }

    boolean started() {
        return last != null;
    }

    /** Whether the distance fell further than reversing explains, as when a counter starts again. */
    boolean jumpsBack(Stamp stamp) {
        return last != null && metres(last) - metres(stamp) > Math.max(MAX_STEP_M, JUMP_RATIO * lastStepM) + ROUNDING_M;
    }

    /** Forgets the ground judged so far, and marks a gap of unknown length before this trace. */
    void startAgain(Stamp stamp) {
        out.accept(new Stretch(
                channel,
                metres(stamp),
                metres(stamp),
                "the distance jumped back",
                last == null ? null : last.position(),
                stamp.position()));
        last = null;
        rear = null;
        front = null;
        lastStepM = 0;
    }

    void interrupt(String reason) {
        interruption = reason;
    }

    /** The failure is why the trace itself examines nothing; null if it does. */
    void accept(Stamp stamp, @Nullable String failure) {
        if (last != null) {
            double stepM = Math.abs(metres(stamp) - metres(last));
            String reason = whyNotExamined(last, stamp, failure, stepM);
            boolean forward = metres(stamp) >= metres(last);
            if (reason == null) {
                add(forward ? last : stamp, forward ? stamp : last, null);
            } else if (stepM == 0 && interruption != null) {
                report();
                out.accept(
                        new Stretch(channel, metres(stamp), metres(stamp), reason, last.position(), stamp.position()));
            } else {
                extendTo(stamp, reason);
            }
            lastStepM = stepM > 0 ? stepM : lastStepM;
        } else {
            extendTo(stamp, NO_TRACES);
        }
        rear = rear == null || metres(stamp) < metres(rear) ? stamp : rear;
        front = front == null || metres(stamp) > metres(front) ? stamp : front;
        last = stamp;
        lastFailure = failure;
        interruption = null;
    }

    /** Judges whatever is left between these two traces of other channels as having had no traces. */
    void span(Stamp from, Stamp to) {
        double toleranceM = Math.min(MAX_STEP_M, Math.max(MIN_JUMP_M, SKEW_STEPS * lastStepM)) + ROUNDING_M;
        if (rear == null || front == null) {
            if (metres(to) - metres(from) <= toleranceM) {
                return;
            }
            rear = from;
            front = from;
        }
        Stamp rearNow = rear;
        if (metres(to) - metres(front) > toleranceM) {
            extendTo(to, NO_TRACES);
        }
        if (metres(rearNow) - metres(from) > toleranceM) {
            extendTo(from, NO_TRACES);
        }
    }

    void reportExamined() {
        if (open != null && open.examined()) {
            report();
        }
    }

    void report() {
        if (open != null) {
            out.accept(open);
            open = null;
        }
    }

    private @Nullable String whyNotExamined(Stamp before, Stamp stamp, @Nullable String failure, double stepM) {
        if (interruption != null) {
            return interruption;
        }
        boolean jump = lastStepM > 0 && stepM > Math.max(MIN_JUMP_M, JUMP_RATIO * lastStepM);
        if (stamp.seq() != before.seq() + 1 || jump || stepM > MAX_STEP_M + ROUNDING_M) {
            return NO_TRACES;
        }
        return failure == null ? lastFailure : failure;
    }

    /** Marks the new ground up to this trace as not examined. Ground that an earlier pass examined stays examined. */
    private void extendTo(Stamp stamp, String reason) {
        if (front != null && metres(stamp) > metres(front)) {
            add(front, stamp, reason);
            front = stamp;
        } else if (rear != null && metres(stamp) < metres(rear)) {
            add(stamp, rear, reason);
            rear = stamp;
        }
    }

    private void add(Stamp from, Stamp to, @Nullable String reason) {
        if (metres(from) == metres(to)) {
            return;
        }
        Stretch step = new Stretch(channel, metres(from), metres(to), reason, from.position(), to.position());
        if (open != null && open.joins(step)) {
            open = open.with(step);
        } else {
            report();
            open = step;
        }
    }
}
