package epsr.inversion.detection;

import epsr.inversion.Interval;
import epsr.inversion.Position;
import epsr.inversion.Stamp;
import epsr.inversion.classification.Materials;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Sums up an object's sightings as a contact. All of them place it. Only those nearest its middle describe it, since
 * from the side an object looks deeper and fainter than it is.
 */
final class ContactSummary {
    private static final int CORE_TRACES = 3;
    private static final double ASSUMED_SPACING_M = 0.15;

    /** An object seen over less than this is not much wider than the beam. */
    private static final double SMALL_M = 1.5;

    private final List<TraceDetection> sightings;
    private final AntennaMount mount;
    private final Stamp first;
    private final Stamp last;
    private final double middleM;
    private final double middleChannel;
    private final List<TraceDetection> core;
    private final ContactClassifier verdict;

    /** Takes sightings in the order in which they were taken. */
    ContactSummary(List<TraceDetection> sightings, AntennaMount mount) {
        this.sightings = sightings;
        this.mount = mount;
        first = sightings.get(0).stamp();
        last = sightings.get(sightings.size() - 1).stamp();
        middleM = mean(this::alongM);
        middleChannel = mean(sighting -> sighting.stamp().channel());
        List<TraceDetection> nearestFirst = sightings.stream()
                .sorted(Comparator.comparingDouble(this::offsetM))
                .toList();
        core = nearestFirst.subList(0, Math.min(CORE_TRACES, sightings.size()));
        verdict = ContactClassifier.of(nearestFirst, core, TraceSpacing.betweenM(first, last) < SMALL_M);
    }

    /** Makes the contact, for an array of this many channels. */
    Contact contact(long id, int traces, int channels, Materials materials) {
        Interval eps = verdict.eps();
        Stamp centre = core.get(0).stamp();
        double aheadM = middleM - alongM(core.get(0)) + lookAheadM();
        Double spacingM = mount.channelSpacingM();
        double rightM = spacingM == null ? 0 : (middleChannel - (channels - 1) / 2.0) * spacingM;
        Position position = centre.position();
        Double distanceM = centre.distanceM();
        return new Contact(
                id,
                centre,
                position == null ? null : position.moved(aheadM, rightM),
                distanceM == null ? null : distanceM + aheadM,
                spacingM == null ? null : rightM,
                depthM(),
                verdict.thicknessM(),
                null,
                TraceSpacing.measuredM(first, centre) == null ? null : lengthM(),
                spacingM == null
                        ? null
                        : spacingM * (span(sighting -> sighting.stamp().channel()) + 1),
                sightings.stream()
                        .map(sighting -> sighting.stamp().channel())
                        .distinct()
                        .sorted()
                        .toList(),
                traces,
                verdict.nature(),
                eps,
                sightings.stream()
                        .anyMatch(sighting -> sighting.report().estimate().apparent()),
                eps == null ? List.of() : materials.overlapping(eps),
                null);
    }

    private @Nullable Double depthM() {
        boolean metal = verdict.nature() == Contact.Nature.METAL;
        return median(sightings.stream()
                .filter(sighting -> !metal || sighting.metal())
                .sorted(Comparator.comparingDouble(this::offsetM))
                .map(TraceDetection::depthM)
                .filter(Objects::nonNull)
                .limit(CORE_TRACES)
                .mapToDouble(Double::doubleValue));
    }

    private double offsetM(TraceDetection sighting) {
        double spacingM = Objects.requireNonNullElse(mount.channelSpacingM(), ASSUMED_SPACING_M);
        return Math.hypot(alongM(sighting) - middleM, (sighting.stamp().channel() - middleChannel) * spacingM);
    }

    /** A tilted beam meets the ground h tan(angle) ahead of the antenna. */
    private double lookAheadM() {
        Double heightM = median(sightings.stream()
                .map(TraceDetection::heightM)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue));
        return heightM == null
                ? 0
                : heightM * Math.tan(Math.toRadians(mount.look().angleDeg()));
    }

    /** The span of the strong sightings, and one step more, since each trace stands for a step of ground. */
    private double lengthM() {
        return span(this::alongM) + TraceSpacing.betweenM(first, last) / Math.max(1, last.seq() - first.seq());
    }

    /** The range of a coordinate over the sightings at least half as strong as the core. */
    private double span(ToDoubleFunction<TraceDetection> coordinate) {
        double strength = Objects.requireNonNull(median(core.stream().mapToDouble(TraceDetection::strength)));
        DoubleSummaryStatistics range = sightings.stream()
                .filter(sighting -> sighting.strength() >= strength / 2)
                .mapToDouble(coordinate)
                .summaryStatistics();
        return range.getMax() - range.getMin();
    }

    private double mean(ToDoubleFunction<TraceDetection> coordinate) {
        double sum = 0;
        double weights = 0;
        for (TraceDetection sighting : sightings) {
            double weight = sighting.strength() * sighting.strength();
            sum += weight * coordinate.applyAsDouble(sighting);
            weights += weight;
        }
        return sum / weights;
    }

    private double alongM(TraceDetection sighting) {
        Double fromM = first.distanceM();
        Double toM = sighting.stamp().distanceM();
        return fromM == null || toM == null ? TraceSpacing.betweenM(first, sighting.stamp()) : toM - fromM;
    }

    static @Nullable Double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? null : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
