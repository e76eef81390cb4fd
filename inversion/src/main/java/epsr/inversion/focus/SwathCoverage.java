package epsr.inversion.focus;

import epsr.inversion.detection.Stretch;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Says which lengths of track were examined. Ground that was not is reported at once, ahead of the vehicle. Ground that
 * was is reported when the vehicle reaches it, since only then is it known that the vehicle kept to the swath.
 */
final class SwathCoverage {
    static final String FEW_LOOKS = "too few looks";
    static final String NO_ODOMETRY = "no usable odometry";
    static final String OFF_SWATH = "outside the swath in a turn";

    private record SweptRow(
            double alongM, Pose centre, @Nullable String reason) {}

    private final Deque<SweptRow> waiting = new ArrayDeque<>();
    private final Consumer<Stretch> out;
    private double reportedM;
    private @Nullable Pose reportedPlace;
    private boolean urgent;

    SwathCoverage(double fromM, Consumer<Stretch> out) {
        this.out = out;
        reportedM = fromM;
    }

    /** Takes the next row of the last search line, with the reason why it was not examined, if any. */
    void add(double alongM, Pose centre, @Nullable String reason) {
        if (alongM > reportedM) {
            waiting.addLast(new SweptRow(alongM, centre, reason));
            urgent |= reason != null;
        }
    }

    /** Reports what is settled. With {@code all}, that is every row so far. */
    void report(Viewpoint view, boolean all) {
        SweptRow last = null;
        while (!waiting.isEmpty() && (all || urgent || waiting.getFirst().alongM() <= view.distanceM())) {
            SweptRow row = waiting.removeFirst();
            double asideM = view.fromArc(row.centre()).xM();
            if (row.reason() == null && Math.abs(asideM) > FocusGrid.SIDE_MARGIN_M) {
                row = new SweptRow(row.alongM(), row.centre(), OFF_SWATH);
            }
            if (last != null && !Objects.equals(last.reason(), row.reason())) {
                reportUpTo(last, view);
            }
            last = row;
        }
        if (last != null) {
            reportUpTo(last, view);
        }
        urgent = false;
    }

    /** Reports the track up to a distance, beyond all rows, as not examined. */
    void skipTo(double toM, String reason) {
        if (toM > reportedM) {
            out.accept(new Stretch(0, reportedM, toM, reason, null, null));
            reportedM = toM;
            reportedPlace = null;
        }
    }

    double reportedM() {
        return reportedM;
    }

    private void reportUpTo(SweptRow end, Viewpoint view) {
        Pose from = reportedPlace == null ? end.centre().moved(0, reportedM - end.alongM()) : reportedPlace;
        out.accept(new Stretch(0, reportedM, end.alongM(), end.reason(), view.locate(from), view.locate(end.centre())));
        reportedM = end.alongM();
        reportedPlace = end.centre();
    }
}
