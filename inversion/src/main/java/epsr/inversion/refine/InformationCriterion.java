package epsr.inversion.refine;

import epsr.inversion.model.LayeredModel;

/**
 * Weighs a fit against its number of unknowns, as minus twice the log evidence:
 *
 * <pre>score = samples ln(energy + floor) + price unknowns,   price = 1.3 ln(samples)</pre>
 *
 * The floor is set so that even without noise a new interface must explain more than the model's own error.
 */
final class InformationCriterion {

    private final int samples;
    private final double price;

    private double floor;

    InformationCriterion(int samples) {
        this.samples = samples;
        this.price = 1.3 * Math.log(Math.max(samples, 64));
    }

    void begin(double modelError) {
        floor = samples * modelError / (2 * price);
    }

    double score(WaveformFit fit) {
        return score(fit.energy, fit.ground);
    }

    double score(double energy, LayeredModel ground) {
        return samples * Math.log(energy + floor) + price * priced(ground);
    }

    /** The energy below which a ground would beat a score. */
    double goal(double score, LayeredModel ground) {
        return Math.exp((score - price * priced(ground)) / samples) - floor;
    }

    /** The energy that some unknowns must explain, on top of a residual, to be worth having. */
    double worth(double energy, int unknowns) {
        return (energy + floor) * price * unknowns / samples;
    }

    /**
     * The loss and an object's size have their own tests, a lean has so narrow a range that it costs next to nothing, and an object of the size
     * that the user seeks is as likely as a wide interface.
     */
    private static int priced(LayeredModel ground) {
        int priced = 0;
        for (int i = 0; i < ground.count; i++) {
            priced += ground.closesDisc(i) ? 0 : ground.metal(i) ? 1 : ground.widthM[i] > 0 ? 3 : 2;
        }
        return priced;
    }
}
