package epsr.inversion.focus;

import epsr.inversion.Interval;
import epsr.inversion.Look;
import epsr.inversion.Settings;
import epsr.inversion.detection.Alert;
import epsr.inversion.detection.Contact;
import epsr.inversion.detection.Contact.Nature;
import epsr.inversion.detection.ContactFit;
import epsr.inversion.focus.ReferenceEcho.EchoClass;
import epsr.inversion.optim.VectorOps;
import epsr.inversion.solver.Budget;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** From an object's focused trace to its contact: the contrast from the 1D solver, then the class and the interval. */
final class FocusedContactFit implements ContactFit {
    /** An object is called metal from this probability on. Below it, the interval reaches the upper bound. */
    private static final double SURE = 0.95;

    /** A class that is less likely than this is left out of a 95% interval. */
    private static final double UNLIKELY = 0.025;

    /** If the best reference accounts for less of the echo, or only at a larger gain, the object is like none of them. */
    private static final double MIN_EXPLAINED = 0.25;

    private static final double MAX_GAIN = 3;

    private final LookAheadPlan plan;
    private final Alert place;
    private final FocusedTrace trace;
    private final ReferenceMatch match;

    /** The place is the object's alert, brought up to date. */
    FocusedContactFit(LookAheadPlan plan, Alert place, FocusedTrace trace, ReferenceMatch match) {
        this.plan = plan;
        this.place = place;
        this.trace = trace;
        this.match = match;
    }

    @Override
    public Contact unfitted() {
        return contact(Nature.UNEXPLAINED, null, null);
    }

    @Override
    public Contact run(Budget budget) {
        // The references have a horizontal field, and their echoes differ in a vertical one.
        if (match.explained < MIN_EXPLAINED
                || match.gain > MAX_GAIN
                || plan.settings().look().polarisation() != Look.Polarisation.HORIZONTAL) {
            return unfitted();
        }
        Interval contrast = new FirstEchoInversion(plan.settings(), plan.passband()).contrast(trace, match, budget);
        if (budget.cutShort()) {
            return unfitted().lacking("the contrast");
        }
        Interval soil = plan.backgroundEps();
        if (soil == null) {
            return contact(Nature.UNEXPLAINED, null, contrast.value());
        }
        if (match.probability(EchoClass.METAL) >= SURE) {
            return contact(Nature.METAL, null, contrast.value());
        }
        boolean above = match.best.echoClass != EchoClass.BELOW_SOIL;
        double belowChance = match.probability(EchoClass.BELOW_SOIL);
        boolean mayBeLower = above && belowChance > UNLIKELY;
        boolean mayBeHigher = (above ? match.probability(EchoClass.METAL) : 1 - belowChance) > UNLIKELY;
        Interval eps = new Interval(
                bounded(soil.value() * contrast.value()),
                bounded(mayBeLower ? 0 : soil.low() * contrast.low()),
                bounded(mayBeHigher ? Double.MAX_VALUE : soil.high() * contrast.high()));
        return contact(Nature.DIELECTRIC, eps, contrast.value());
    }

    private double bounded(double eps) {
        Settings settings = plan.settings();
        return VectorOps.clamp(eps, settings.epsMin(), settings.epsMax());
    }

    private Contact contact(Nature nature, @Nullable Interval eps, @Nullable Double contrast) {
        int channels = plan.array().channels();
        Contact contact = new Contact(
                place.id(),
                place.trace(),
                place.position(),
                place.distanceM(),
                place.acrossM(),
                null,
                null,
                null,
                null,
                null,
                IntStream.range(0, channels).boxed().toList(),
                channels * trace.looks,
                nature,
                eps,
                true,
                eps == null ? List.of() : plan.materials().overlapping(eps),
                null);
        return contact.withContrast(contrast);
    }
}
