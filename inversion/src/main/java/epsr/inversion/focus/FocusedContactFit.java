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

    /**
     * Wet soil is some three times as dense as dry, and the solver reads up to twice that. Metal must read more than the
     * first contrast. From the second on it is metal if that is merely the likeliest class.
     */
    private static final double MIN_METAL_CONTRAST = 8;

    private static final double SURE_METAL_CONTRAST = 16;

    /** A class that is less likely than this is left out of a 95% interval. */
    private static final double UNLIKELY = 0.025;

    /** If the best reference accounts for less of the echo, or only at a larger gain, the object is like none of them. */
    private static final double MIN_EXPLAINED = 0.08;

    private static final double MAX_GAIN = 4;

    private final LookAheadPlan plan;
    private final Viewpoint view;
    private final Alert alert;
    private final Pose point;
    private final FocusedTrace trace;

    /** The alert has the object's place as far as it is known, and the trace is that of a point near it. */
    FocusedContactFit(LookAheadPlan plan, Viewpoint view, Alert alert, Pose point, FocusedTrace trace) {
        this.plan = plan;
        this.view = view;
        this.alert = alert;
        this.point = point;
        this.trace = trace;
    }

    @Override
    public Contact unfitted() {
        return contact(alert, Nature.UNEXPLAINED, null);
    }

    @Override
    public Contact run(Budget budget) {
        ReferenceMatch match = new ReferenceMatch(trace, plan.passband());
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
        Alert place = view.alert(alert.id(), view.behind(point, match.behindM()));
        Interval soil = plan.backgroundEps();
        if (soil == null) {
            return contact(place, Nature.UNEXPLAINED, null).withContrast(contrast.value());
        }
        boolean sure = match.probability(EchoClass.METAL) >= SURE;
        if (match.best.echoClass == EchoClass.METAL
                && contrast.value() >= (sure ? MIN_METAL_CONTRAST : SURE_METAL_CONTRAST)) {
            return contact(place, Nature.METAL, null);
        }
        boolean above = match.best.echoClass != EchoClass.BELOW_SOIL;
        double belowChance = match.probability(EchoClass.BELOW_SOIL);
        boolean mayBeLower = above && belowChance > UNLIKELY;
        boolean mayBeHigher = (above ? match.probability(EchoClass.METAL) : 1 - belowChance) > UNLIKELY;
        Interval eps = new Interval(
                bounded(soil.value() * contrast.value()),
                bounded(mayBeLower ? 0 : soil.low() * (match.best.echoClass == EchoClass.METAL ? 1 : contrast.low())),
                bounded(mayBeHigher ? Double.MAX_VALUE : soil.high() * contrast.high()));
        return contact(place, Nature.DIELECTRIC, eps).withContrast(eps.value() / soil.value());
    }

    /** A list of most of the table would say nothing. */
    private List<String> candidates(Interval eps) {
        List<String> names = plan.materials().overlapping(eps);
        return 3 * names.size() > plan.materials().table().size() ? List.of() : names;
    }

    private double bounded(double eps) {
        Settings settings = plan.settings();
        return VectorOps.clamp(eps, settings.epsMin(), settings.epsMax());
    }

    private Contact contact(Alert place, Nature nature, @Nullable Interval eps) {
        int channels = plan.array().channels();
        return new Contact(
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
                eps == null ? List.of() : candidates(eps),
                null);
    }
}
