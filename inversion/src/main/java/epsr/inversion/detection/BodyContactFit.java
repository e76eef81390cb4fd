package epsr.inversion.detection;

import epsr.inversion.Interval;
import epsr.inversion.Position;
import epsr.inversion.classification.BodyClassifier;
import epsr.inversion.classification.BodyEstimate;
import epsr.inversion.classification.Materials;
import epsr.inversion.classification.ObjectEchoes;
import epsr.inversion.model.body.RoundBody;
import epsr.inversion.solver.Budget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes a contact by fitting a round body to an object's traces.
 *
 * @param unfitted the contact if the fit is not run, or no body explains the echo
 */
record BodyContactFit(
        Contact unfitted, ObjectEchoes echoes, BodyClassifier classifier, Materials materials, SearchObserver observer)
        implements ContactFit {
    @Override
    public Contact run(Budget budget) {
        BodyEstimate estimate = classifier.classify(echoes, budget);
        if (budget.cutShort()) {
            // With some rivals unheard, the interval would be too narrow.
            return unfitted.lacking("the fit ran out of time");
        }
        if (estimate == null) {
            return unfitted;
        }
        Interval asLayer = unfitted.eps();
        Contact contact =
                !estimate.explained() ? unfitted : asLayer == null ? fitted(estimate) : widened(asLayer, estimate);
        observer.fitted(contact, estimate.measured(), estimate.fitted());
        return contact;
    }

    /** One trace that a wide layer explains as well as a body does may be either, so its interval holds both. */
    private Contact widened(Interval asLayer, BodyEstimate estimate) {
        Interval asBody = estimate.eps();
        Interval eps = new Interval(
                asLayer.value(),
                asBody == null ? asLayer.low() : Math.min(asLayer.low(), asBody.low()),
                Math.max(asLayer.high(), asBody == null ? classifier.epsMax() : asBody.high()));
        return contact(0, 0, unfitted.depthM(), unfitted.thicknessM(), null, eps);
    }

    private Contact fitted(BodyEstimate estimate) {
        RoundBody body = estimate.body();
        boolean hidesBottom = body.metal() && body.topM() >= 0;
        return contact(
                estimate.alongM() - echoes.alongM(),
                estimate.acrossM() - echoes.acrossM(),
                Math.max(0, body.topM()),
                hidesBottom ? null : body.thicknessM(),
                2 * body.radiusM(),
                estimate.eps());
    }

    /** The unfitted contact, moved and with values. With no permittivity it is metal. */
    private Contact contact(
            double aheadM,
            double rightM,
            @Nullable Double depthM,
            @Nullable Double thicknessM,
            @Nullable Double diameterM,
            @Nullable Interval eps) {
        Position position = unfitted.position();
        Double distanceM = unfitted.distanceM();
        Double acrossM = unfitted.acrossM();
        return new Contact(
                unfitted.id(),
                unfitted.centre(),
                position == null ? null : position.moved(aheadM, rightM),
                distanceM == null ? null : distanceM + aheadM,
                acrossM == null ? null : acrossM + rightM,
                depthM,
                thicknessM,
                diameterM,
                unfitted.lengthM(),
                unfitted.widthM(),
                unfitted.channels(),
                unfitted.traces(),
                eps == null ? Contact.Nature.METAL : Contact.Nature.DIELECTRIC,
                eps,
                false,
                eps == null ? List.of() : materials.overlapping(eps),
                null);
    }
}
