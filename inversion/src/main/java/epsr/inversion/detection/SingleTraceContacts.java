package epsr.inversion.detection;

import epsr.inversion.Interval;
import epsr.inversion.Layer;
import epsr.inversion.Signal;
import epsr.inversion.Status;
import epsr.inversion.classification.Materials;
import epsr.inversion.classification.ObjectEchoes;
import epsr.inversion.classification.ObjectEchoes.PlacedTrace;
import epsr.inversion.model.body.AntennaPlace;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Makes alerts and contacts of single-trace detections. The 1D estimates of the middle traces describe the object, if
 * they agree. Where the radar is one that the full-wave model covers, a small object's middle trace is fitted as well.
 */
record SingleTraceContacts(
        AlignedChannels channels, ChannelLayout array, Materials materials, SearchObserver observer) {
    private static final int MIDDLE_TRACES = 3;

    /** From the side, the edge of metal looks like a thin void. So this many traces must agree on an object's sign. */
    private static final int AGREEING_TRACES = 8;

    /** An object that is seen over less than this is not much wider than the beam. */
    private static final double SMALL_M = 1.5;

    /** A small object's echo grows with its unknown area, so a layer's ln(contrast) may be off by this factor for it. */
    private static final double SIZE_FACTOR = 1.5;

    /** The permittivity of water, and a little more. */
    private static final double HIGHEST_EPS = 90;

    /** The fit's window is laid around the echo that follows the top's by this many cycles. */
    private static final double PEAK_CYCLES = 0.5;

    Alert alert(long id, List<TraceDetection> detections) {
        ClusterPlace place = new ClusterPlace(detections, array);
        Double distanceM = place.distanceM();
        Double nowM = place.last().distanceM();
        Double aheadM = distanceM == null || nowM == null ? null : distanceM - nowM;
        return new Alert(id, place.last(), place.position(), distanceM, place.acrossM(), aheadM);
    }

    /** Takes detections in the order in which they were taken, and how many traces they stand for. */
    ContactFit fit(long id, List<TraceDetection> detections, int traces) {
        ClusterPlace place = new ClusterPlace(detections, array);
        List<TraceDetection> middle =
                place.nearestFirst.stream().limit(MIDDLE_TRACES).toList();
        boolean small = place.seenForM() < SMALL_M;
        boolean metal = 2 * middle.stream().filter(TraceDetection::metal).count() > middle.size();
        Layer.Dielectric layer = metal ? null : agreedLayer(middle, place.nearestFirst);
        Interval eps = layer == null ? null : small ? widened(layer.eps(), middle) : layer.eps();
        Contact contact = new Contact(
                id,
                place.centre(),
                place.position(),
                place.distanceM(),
                place.acrossM(),
                place.nearestFirst.stream()
                        .map(TraceDetection::depthM)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null),
                layer == null ? null : layer.thicknessM(),
                null,
                place.lengthM(),
                place.widthM(),
                detections.stream()
                        .map(detection -> detection.stamp().channel())
                        .distinct()
                        .sorted()
                        .toList(),
                traces,
                metal ? Contact.Nature.METAL : eps == null ? Contact.Nature.UNEXPLAINED : Contact.Nature.DIELECTRIC,
                eps,
                detections.stream()
                        .anyMatch(detection -> detection.source().estimate().apparent()),
                eps == null ? List.of() : materials.overlapping(eps),
                null);
        ObjectEchoes echoes = small && !metal ? echoes(middle.get(0)) : null;
        return echoes == null
                ? ContactFit.done(contact)
                : new BodyContactFit(contact, echoes, channels.classifier(), materials, observer);
    }

    /** The median of the middle traces' targets, if most have one and the traces around lie on one side of their host. */
    private static Layer.@Nullable Dielectric agreedLayer(
            List<TraceDetection> middle, List<TraceDetection> nearestFirst) {
        List<Layer.Dielectric> layers = middle.stream()
                .map(TraceDetection::layer)
                .filter(Layer.Dielectric.class::isInstance)
                .map(Layer.Dielectric.class::cast)
                .sorted(Comparator.comparingDouble(layer -> layer.eps().value()))
                .toList();
        long sides = nearestFirst.stream()
                .limit(AGREEING_TRACES)
                .map(TraceDetection::contrast)
                .filter(Objects::nonNull)
                .map(contrast -> contrast > 1)
                .distinct()
                .count();
        boolean agreed = 2 * layers.size() > middle.size()
                && sides == 1
                && middle.stream().noneMatch(TraceDetection::metal);
        return agreed ? layers.get(layers.size() / 2) : null;
    }

    private static Interval widened(Interval eps, List<TraceDetection> middle) {
        double host = middle.stream()
                .map(TraceDetection::hostEps)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
        double low = host * Math.pow(eps.low() / host, eps.low() < host ? SIZE_FACTOR : 1 / SIZE_FACTOR);
        double high = host * Math.pow(eps.high() / host, eps.high() > host ? SIZE_FACTOR : 1 / SIZE_FACTOR);
        return new Interval(
                eps.value(), Math.max(low, Math.min(1, eps.low())), Math.min(high, Math.max(HIGHEST_EPS, eps.high())));
    }

    /** One trace for the full-wave fit, with the soil, the height and the start from its 1D estimate; or null. */
    private @Nullable ObjectEchoes echoes(TraceDetection detection) {
        EstimatedTrace source = detection.source();
        List<Layer> layers = source.estimate().layers();
        SurfaceAligner aligner = channels.aligner(source.stamp().channel(), source.estimate());
        // Only a buried object can be fitted, since it takes bare ground around one to tell its top from the surface.
        if (aligner == null
                || layers.size() < 2
                || (Objects.equals(detection.depthM(), 0.0) && source.estimate().status() == Status.CONVERGED)
                || !(layers.get(0) instanceof Layer.Dielectric soil)) {
            return null;
        }
        double surfaceEcho = SurfaceAligner.surfaceEcho(soil.eps().value());
        AlignedTrace aligned = aligner.align(source.trace().signal(), soil.topM(), surfaceEcho);
        if (aligned == null) {
            return null;
        }
        PulseBand band = channels.band();
        double topNs =
                2 * (layers.get(1).topM() - soil.topM()) * Math.sqrt(soil.eps().value()) / Signal.LIGHT_M_PER_NS;
        return new ObjectEchoes(
                List.of(new PlacedTrace(
                        new AntennaPlace(0, 0, aligned.heightM()), band.waveform(aligned.samples()), null)),
                List.of(),
                surfaceEcho,
                0,
                0,
                0,
                false,
                Math.max(0, topNs - PEAK_CYCLES * band.cycleNs()),
                topNs + PEAK_CYCLES * band.cycleNs());
    }
}
