package epsr.inversion.classification;

import epsr.inversion.Interval;
import epsr.inversion.classification.BodyMode.ModeEvidence;
import epsr.inversion.model.body.BodyHypothesis.BodyContrast;
import epsr.inversion.model.body.RoundBodyModel;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.special.Erf;
import org.jspecify.annotations.Nullable;

/** What all the fitted bodies together say of an object: a mixture of Gaussians, each weighted by its evidence. */
final class BodyPosterior {
    /**
     * Costs are divided by this. Boxes, stones and rough ground depart from the model in ways that are not random, so the
     * evidence overstates how much better one body fits than another.
     */
    private static final double TEMPERATURE = 1.5;

    /** Added to each mode's deviation of ln |ln(eps / soil)|, for the same reason. */
    private static final double CONTRAST_DEVIATION = 0.13;

    /** Of ln(eps) of the soil at the object, which is known only from the surface nearby. */
    private static final double SOIL_DEVIATION = 0.07;

    /** Metal is called at odds of three to one. At lower odds the interval runs to the upper bound. */
    private static final double METAL_PROBABILITY = 0.75;

    private static final double TAIL = 0.025;
    private static final int BISECTIONS = 30;

    private final List<ModeEvidence> modes;
    private final double leastCost;
    private final double soilEps;
    private final double epsMax;

    BodyPosterior(List<ModeEvidence> modes, double soilEps, double epsMax) {
        this.modes = modes;
        this.soilEps = soilEps;
        this.epsMax = epsMax;
        leastCost = modes.stream().mapToDouble(ModeEvidence::cost).min().orElseThrow();
    }

    /** The permittivity's median, if the object is a dielectric, and its 95% interval. Null for metal. */
    @Nullable
    Interval eps() {
        double dielectric = 1 - probability(BodyContrast.METAL);
        if (dielectric <= 1 - METAL_PROBABILITY) {
            return null;
        }
        return new Interval(quantile(dielectric / 2), quantile(TAIL), quantile(1 - TAIL));
    }

    /** The mode with the most evidence, of the kind that {@link #eps} reports. */
    ModeEvidence likeliest() {
        boolean below = probability(BodyContrast.BELOW) > probability(BodyContrast.ABOVE);
        BodyContrast kind = eps() == null ? BodyContrast.METAL : below ? BodyContrast.BELOW : BodyContrast.ABOVE;
        return modes.stream()
                .filter(mode -> contrast(mode) == kind)
                .min(Comparator.comparingDouble(ModeEvidence::cost))
                .orElseThrow();
    }

    private double probability(BodyContrast kind) {
        return modes.stream()
                        .filter(mode -> contrast(mode) == kind)
                        .mapToDouble(this::weight)
                        .sum()
                / modes.stream().mapToDouble(this::weight).sum();
    }

    private double weight(ModeEvidence mode) {
        return Math.exp((leastCost - mode.cost()) / (2 * TEMPERATURE));
    }

    /** Metal counts as lying above every permittivity. */
    private double quantile(double share) {
        double total = modes.stream().mapToDouble(this::weight).sum();
        double low = 1;
        double high = epsMax;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = Math.sqrt(low * high);
            double under = modes.stream()
                    .mapToDouble(mode -> weight(mode) * shareUnder(mode, middle))
                    .sum();
            if (under < share * total) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low == 1 ? low : high;
    }

    private double shareUnder(ModeEvidence mode, double eps) {
        if (contrast(mode) == BodyContrast.METAL) {
            return 0;
        }
        boolean standing = mode.mode().model.hypothesis().standing();
        double mean = mode.values()[RoundBodyModel.LN_CONTRAST];
        double soil = standing ? 0 : SOIL_DEVIATION / Math.exp(mean);
        double deviation = Math.hypot(mode.contrastDeviation(), Math.hypot(CONTRAST_DEVIATION, soil));
        double sign = contrast(mode) == BodyContrast.ABOVE ? 1 : -1;
        double contrast = sign * Math.log(eps / (standing ? 1 : soilEps));
        double weaker = contrast <= 0 ? 0 : Erf.erfc((mean - Math.log(contrast)) / (deviation * Math.sqrt(2))) / 2;
        return sign > 0 ? weaker : 1 - weaker;
    }

    private static BodyContrast contrast(ModeEvidence mode) {
        return mode.mode().model.hypothesis().contrast();
    }
}
