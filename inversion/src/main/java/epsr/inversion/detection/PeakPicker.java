package epsr.inversion.detection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;

/**
 * Groups the focused echoes that pass the threshold into one detection for each object. A detection opens at its first
 * echo and follows its peak, and it closes once the track has left that peak behind.
 */
final class PeakPicker {
    /** Echoes within this many apertures of a peak are the same object's. */
    private static final double REACH_APERTURES = 1.4;

    /** Beyond this many reaches an object's flank is under a hundredth of its peak. */
    private static final double FORGOTTEN_REACHES = 5;

    /** The flank of a focused object falls at least with this power of the cosine of the angle to it. */
    private static final double FLANK_POWER = 2.5;

    final double reachM;
    private final ChannelLayout array;
    private final ToLongFunction<FocusedEcho> opened;
    private final Consumer<FocusedDetection> closed;
    private final List<FocusedDetection> open = new ArrayList<>();
    private final List<FocusedEcho> pastPeaks = new ArrayList<>();

    /** The first function raises an alert and returns its id. */
    PeakPicker(
            double apertureM,
            ChannelLayout array,
            ToLongFunction<FocusedEcho> opened,
            Consumer<FocusedDetection> closed) {
        reachM = REACH_APERTURES * apertureM;
        this.array = array;
        this.opened = opened;
        this.closed = closed;
    }

    /** Takes the echoes that pass the threshold in one scan, if any, with the scan's place. */
    void next(double alongM, List<FocusedEcho> passed) {
        for (FocusedDetection detection : List.copyOf(open)) {
            if (Math.abs(alongM - detection.peak().scan().alongM()) > reachM) {
                close(detection);
            }
        }
        pastPeaks.removeIf(peak -> Math.abs(alongM - peak.scan().alongM()) > FORGOTTEN_REACHES * reachM);
        passed.stream()
                .sorted(Comparator.comparingDouble(echo -> -echo.strength()))
                .forEach(echo -> add(echo, passed));
    }

    /** Closes every detection. Their flanks still raise no new one. */
    void closeAll() {
        List.copyOf(open).forEach(this::close);
    }

    private void add(FocusedEcho echo, List<FocusedEcho> abreast) {
        FocusedDetection nearest = open.stream()
                .min(Comparator.comparingDouble(detection -> acrossM(detection.peak(), echo)))
                .filter(detection -> acrossM(detection.peak(), echo) <= Math.max(reachM, array.spacingM()))
                .orElse(null);
        if (nearest != null) {
            nearest.add(echo);
        } else if (abreast.stream().noneMatch(other -> outshines(other, echo))
                && open.stream().noneMatch(detection -> onFlank(detection.peak(), echo))
                && pastPeaks.stream().noneMatch(peak -> onFlank(peak, echo))) {
            open.add(new FocusedDetection(opened.applyAsLong(echo), echo));
        }
    }

    private boolean outshines(FocusedEcho other, FocusedEcho echo) {
        return other.strength() > echo.strength() && acrossM(other, echo) <= Math.max(reachM, array.spacingM());
    }

    /** Whether an echo is no stronger than what an object leaves, out of focus, at its distance. */
    private boolean onFlank(FocusedEcho peak, FocusedEcho echo) {
        double apartM = Math.hypot(peak.scan().alongM() - echo.scan().alongM(), acrossM(peak, echo));
        double rangeM = Math.max(reachM, peak.scan().heightM());
        double beyondM = Math.max(0, apartM - reachM / 3);
        return echo.strength() <= peak.strength() * Math.pow(rangeM / Math.hypot(rangeM, beyondM), FLANK_POWER);
    }

    private double acrossM(FocusedEcho one, FocusedEcho other) {
        return Math.abs(one.scan().channel() - other.scan().channel()) * array.spacingM();
    }

    private void close(FocusedDetection detection) {
        open.remove(detection);
        pastPeaks.add(detection.peak());
        closed.accept(detection);
    }
}
