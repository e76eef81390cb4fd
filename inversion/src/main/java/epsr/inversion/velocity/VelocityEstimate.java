package epsr.inversion.velocity;

import epsr.inversion.Interval;
import epsr.inversion.Signal;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One velocity read from travel times, as a permittivity with its 95% interval.
 *
 * @param distanceM where along the line, for a hyperbola
 * @param topM the top of a layer
 * @param depthM of an object's top, a reflector, or a layer's bottom
 * @param picks the arrivals that it rests on, for drawing
 */
public record VelocityEstimate(
        EventKind kind,
        Interval eps,
        @Nullable Double distanceM,
        @Nullable Double topM,
        @Nullable Double depthM,
        List<Pick> picks) {
    /** What was timed. */
    public enum EventKind {
        HYPERBOLA,
        AIR_WAVE,
        GROUND_WAVE,
        REFLECTION,
        LAYER;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** An arrival at a radargram's place and time, as picked and as fitted. */
    public record Pick(double place, double timeNs, double fittedNs) {}

    /** Water's permittivity, the highest that ground can have. */
    static final double MAX_EPS = 81;

    private static final double SIGMAS_FOR_95_PERCENT = 1.96;

    public double velocityMPerNs() {
        return velocityOf(eps.value());
    }

    /** The volume of water in a volume of soil; null for the air wave, and where Topp's relation does not hold. */
    public @Nullable Interval waterContent() {
        return kind == EventKind.AIR_WAVE ? null : ToppRelation.waterContent(eps);
    }

    static double velocityOf(double eps) {
        return Signal.LIGHT_M_PER_NS / Math.sqrt(eps);
    }

    static double epsOf(double velocityMPerNs) {
        return Math.pow(Signal.LIGHT_M_PER_NS / velocityMPerNs, 2);
    }

    /** The 95% interval of a permittivity whose logarithm has this standard deviation. */
    static Interval interval(double eps, double logDeviation) {
        double factor = Math.exp(SIGMAS_FOR_95_PERCENT * logDeviation);
        return new Interval(eps, eps / factor, eps * factor);
    }
}
