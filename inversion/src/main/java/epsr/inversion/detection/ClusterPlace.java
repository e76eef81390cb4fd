package epsr.inversion.detection;

import epsr.inversion.Position;
import epsr.inversion.Stamp;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Where the object of some single-trace detections lies: at their middle, weighted by the power of their echoes. */
final class ClusterPlace {
    /** The detections, those nearest the middle first. From the side an object looks deeper and fainter than it is. */
    final List<TraceDetection> nearestFirst;

    private final ChannelLayout array;
    private final Stamp first;
    private final Stamp last;
    private final double middleChannel;

    /** From the nearest trace to the object. */
    private final double aheadM;

    /** Takes detections in the order in which they were taken. */
    ClusterPlace(List<TraceDetection> detections, ChannelLayout array) {
        this.array = array;
        first = detections.get(0).stamp();
        last = detections.get(detections.size() - 1).stamp();
        double middleM = mean(detections, this::alongM);
        double channel = mean(detections, detection -> detection.stamp().channel());
        middleChannel = channel;
        nearestFirst = detections.stream()
                .sorted(Comparator.comparingDouble(detection -> Math.hypot(
                        alongM(detection) - middleM, (detection.stamp().channel() - channel) * array.spacingM())))
                .toList();
        // A tilted beam meets the ground h tan(angle) ahead of the antenna.
        double[] heightsM = detections.stream()
                .map(TraceDetection::heightM)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
        double heightM = heightsM.length == 0 ? 0 : heightsM[heightsM.length / 2];
        aheadM = middleM
                - alongM(nearestFirst.get(0))
                + heightM * Math.tan(Math.toRadians(array.mount.look().angleDeg()));
    }

    Stamp centre() {
        return nearestFirst.get(0).stamp();
    }

    Stamp last() {
        return last;
    }

    @Nullable
    Position position() {
        return ChannelLayout.position(centre(), aheadM, array.acrossM(middleChannel));
    }

    @Nullable
    Double distanceM() {
        Double distanceM = centre().distanceM();
        return distanceM == null ? null : distanceM + aheadM;
    }

    @Nullable
    Double acrossM() {
        return array.spacingKnown() ? array.acrossM(middleChannel) : null;
    }

    /** From the first detection to the last, counting traces where nothing measures it. */
    double seenForM() {
        return TraceSpacing.betweenM(first, last);
    }

    /** The span of the strong detections, and one step more, since each trace stands for a step of ground. */
    @Nullable
    Double lengthM() {
        return TraceSpacing.measuredM(first, last) == null
                ? null
                : span(this::alongM) + seenForM() / Math.max(1, last.seq() - first.seq());
    }

    @Nullable
    Double widthM() {
        return array.spacingKnown()
                ? array.spacingM() * (span(detection -> detection.stamp().channel()) + 1)
                : null;
    }

    /** The range of a coordinate over the detections at least half as strong as the middle one. */
    private double span(ToDoubleFunction<TraceDetection> coordinate) {
        DoubleSummaryStatistics range = nearestFirst.stream()
                .filter(detection -> detection.strength() >= nearestFirst.get(0).strength() / 2)
                .mapToDouble(coordinate)
                .summaryStatistics();
        return range.getMax() - range.getMin();
    }

    private static double mean(List<TraceDetection> detections, ToDoubleFunction<TraceDetection> coordinate) {
        double sum = 0;
        double weights = 0;
        for (TraceDetection detection : detections) {
            double weight = detection.strength() * detection.strength();
            sum += weight * coordinate.applyAsDouble(detection);
            weights += weight;
        }
        return sum / weights;
    }

    private double alongM(TraceDetection detection) {
        Double fromM = first.distanceM();
        Double toM = detection.stamp().distanceM();
        return fromM == null || toM == null ? TraceSpacing.betweenM(first, detection.stamp()) : toM - fromM;
    }
}
