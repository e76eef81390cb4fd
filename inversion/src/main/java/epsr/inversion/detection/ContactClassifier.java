package epsr.inversion.detection;

import epsr.inversion.Interval;
import epsr.inversion.Layer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What an object is made of, as far as its traces agree. One trace can misread an object that is off its axis or not of
 * the stated size: the edge of metal looks like a thin void. So a permittivity is given only if nothing speaks against it.
 */
record ContactClassifier(
        Contact.Nature nature,
        @Nullable Interval eps,
        @Nullable Double thicknessM) {
    private static final ContactClassifier METAL = new ContactClassifier(Contact.Nature.METAL, null, null);
    private static final ContactClassifier UNEXPLAINED = new ContactClassifier(Contact.Nature.UNEXPLAINED, null, null);

    /** This many traces nearest the middle must agree on whether the object is above or below its host. */
    private static final int WITNESSES = 8;

    /** The middle may fit this many times worse than the fringe does, and as badly as the small misfit in any case. */
    private static final double WORSE = 3;

    private static final double SMALL_MISFIT = 0.008;

    /** A small object's echo grows with its unknown area, so ln(contrast) may be off by this factor either way. */
    private static final double SIZE_DOUBT = 1.5;

    /** A small object whose top reflects less may as well be a far smaller one of any material. */
    private static final double FAINT = 0.07;

    private static final double HIGHEST_EPS = 90;

    /**
     * Judges an object.
     *
     * @param all its sightings, those nearest its middle first
     * @param core the first few of them
     */
    static ContactClassifier of(List<TraceDetection> all, List<TraceDetection> core, boolean small) {
        List<TraceDetection> witnesses = all.subList(0, Math.min(WITNESSES, all.size()));
        if (witnesses.stream().anyMatch(TraceDetection::metal)) {
            // In air, a small body of high permittivity can focus as strong an echo as metal gives.
            boolean exposed = witnesses.stream().anyMatch(sighting -> sighting.metal() && sighting.exposed());
            return exposed && 2 * all.stream().filter(TraceDetection::metal).count() <= all.size()
                    ? UNEXPLAINED
                    : METAL;
        }
        List<Layer.Dielectric> bodies = new ArrayList<>();
        double hostEps = 1;
        for (TraceDetection sighting : core) {
            Double contrast = sighting.contrast();
            if (contrast != null && sighting.layer() instanceof Layer.Dielectric body) {
                bodies.add(body);
                hostEps = body.eps().value() / contrast;
            }
        }
        if (2 * bodies.size() <= core.size() || (small && doubtful(all, witnesses, core))) {
            return UNEXPLAINED;
        }
        // Neighbouring traces err alike, so their interval is not averaged down.
        Interval eps = new Interval(
                median(bodies, Interval::value), median(bodies, Interval::low), median(bodies, Interval::high));
        return new ContactClassifier(
                Contact.Nature.DIELECTRIC,
                small ? widened(eps, hostEps) : eps,
                ContactSummary.median(bodies.stream()
                        .map(Layer.Dielectric::thicknessM)
                        .filter(Objects::nonNull)
                        .mapToDouble(Double::doubleValue)));
    }

    private static double median(List<Layer.Dielectric> bodies, ToDoubleFunction<Interval> part) {
        return Objects.requireNonNull(
                ContactSummary.median(bodies.stream().map(Layer.Dielectric::eps).mapToDouble(part)));
    }

    private static boolean doubtful(
            List<TraceDetection> all, List<TraceDetection> witnesses, List<TraceDetection> core) {
        long senses = witnesses.stream()
                .map(TraceDetection::contrast)
                .filter(Objects::nonNull)
                .map(contrast -> contrast > 1)
                .distinct()
                .count();
        double fringe =
                all.stream().mapToDouble(ContactClassifier::misfit).min().orElseThrow();
        double middle =
                core.stream().mapToDouble(ContactClassifier::misfit).max().orElseThrow();
        return senses > 1
                || core.stream().allMatch(sighting -> sighting.strength() < FAINT)
                || middle > Math.max(SMALL_MISFIT, WORSE * fringe);
    }

    private static double misfit(TraceDetection sighting) {
        return sighting.report().estimate().misfit();
    }

    private static Interval widened(Interval eps, double hostEps) {
        double low = eps.low() / hostEps;
        double high = eps.high() / hostEps;
        low = hostEps * Math.pow(low, low < 1 ? SIZE_DOUBT : 1 / SIZE_DOUBT);
        high = hostEps * Math.pow(high, high > 1 ? SIZE_DOUBT : 1 / SIZE_DOUBT);
        return new Interval(
                eps.value(), Math.max(low, Math.min(1, eps.low())), Math.min(high, Math.max(HIGHEST_EPS, eps.high())));
    }
}
