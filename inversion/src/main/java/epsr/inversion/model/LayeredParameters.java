package epsr.inversion.model;

import epsr.inversion.optim.ParameterList;
import epsr.inversion.sensor.SensorRange;

/** The unknowns of a layered ground: their bounds and priors, and their places in the optimiser's vector. */
final class LayeredParameters {
    /** The least time between transitions, and the narrowest gradient, in grid steps: closer ones act as one. */
    private static final double MIN_GAP_STEPS = 0.3;

    /** The widest gradient as a share of the record, which then just holds its tails. */
    private static final double MAX_WIDTH_SHARE = 0.2;

    /** One iteration narrows a gradient by this factor at most: near zero width the data no longer pull it back. */
    private static final double MAX_NARROWING = 3;

    /** A reflection saturates as tanh(jump / 2), so a linear step beyond this overshoots. */
    private static final double MAX_ADMITTANCE_STEP = 1;

    /** Beyond this a gradient's short side is a sharp edge. */
    private static final double MAX_SKEWNESS = 1.2;

    /** As lossy as ground gets before it reflects like a metal. */
    private static final double MAX_CONDUCTIVITY_S_PER_M = 1;

    /** The priors' widths, each about half of the unknown's range. They keep the covariance finite, and no more. */
    private static final double ADMITTANCE_SPREAD = 2;

    private static final double SKEWNESS_SPREAD = 0.5;
    private static final double CONDUCTIVITY_SPREAD_S_PER_M = 0.27;

    final ParameterList list = new ParameterList(LayeredModel.MAX_UNKNOWNS);

    private final ObliqueIncidence incidence;
    private final double earliestM;
    private final double latestM;
    private final double spanM;
    private final double minGapM;
    private final double lossPerSiemens;

    LayeredParameters(SensorRange range, ObliqueIncidence incidence) {
        this.incidence = incidence;
        earliestM = range.earliestM() - range.resolutionM();
        latestM = range.latestM() + range.resolutionM();
        spanM = range.latestM() - range.earliestM();
        minGapM = MIN_GAP_STEPS * range.stepM();
        lossPerSiemens = ObliqueIncidence.VACUUM_OHM * range.conductivityScale();
    }

    /** Lists a ground's unknowns, in the order of {@link LayeredModel#number()}. */
    void list(LayeredModel ground) {
        list.clear();
        for (int i = 0; i < ground.count; i++) {
            if (ground.timeAt[i] >= 0) {
                list.add("time_m", earliestM, latestM).withSpread(spanM);
            }
            if (ownsAdmittance(ground, i)) {
                list.add("log_admittance", incidence.minLogAdmittance, incidence.maxLogAdmittance)
                        .withSpread(ADMITTANCE_SPREAD)
                        .withMaxStep(MAX_ADMITTANCE_STEP);
            }
            if (ground.widthAt[i] >= 0) {
                list.add("width_m", minGapM, MAX_WIDTH_SHARE * spanM).withSpread(spanM);
                list.add("skewness", 0, MAX_SKEWNESS).withSpread(SKEWNESS_SPREAD);
            }
        }
        if (ground.lossy) {
            list.add("loss_per_m", 0, MAX_CONDUCTIVITY_S_PER_M * lossPerSiemens)
                    .withSpread(CONDUCTIVITY_SPREAD_S_PER_M * lossPerSiemens);
        }
    }

    private static boolean ownsAdmittance(LayeredModel ground, int i) {
        return ground.admittanceAt[i] >= 0 && !ground.closesDisc(i);
    }

    static void pack(LayeredModel ground, double[] values) {
        for (int i = 0; i < ground.count; i++) {
            put(values, ground.timeAt[i], ground.timeM[i]);
            put(values, ownsAdmittance(ground, i) ? ground.admittanceAt[i] : -1, ground.logAdmittance[i]);
            put(values, ground.widthAt[i], ground.widthM[i]);
            put(values, ground.skewnessAt[i], ground.skewness[i]);
        }
        put(values, ground.lossAt, ground.lossPerM);
    }

    private static void put(double[] values, int at, double value) {
        if (at >= 0) {
            values[at] = value;
        }
    }

    static void unpack(double[] values, LayeredModel ground) {
        for (int i = 0; i < ground.count; i++) {
            ground.timeM[i] = ground.timeAt[i] < 0 ? ground.timeM[i - 1] : values[ground.timeAt[i]];
            if (ground.closesDisc(i)) {
                ground.logAdmittance[i] = ground.above(ground.discTop);
            } else if (!ground.metal(i)) {
                ground.logAdmittance[i] = values[ground.admittanceAt[i]];
            }
            if (ground.widthAt[i] >= 0) {
                ground.widthM[i] = values[ground.widthAt[i]];
                ground.skewness[i] = values[ground.skewnessAt[i]];
            }
        }
        ground.lossPerM = ground.lossy ? values[ground.lossAt] : ground.lossPerM;
    }

    /** Keeps the transitions in order, and a gradient from collapsing in one step. */
    void constrain(LayeredModel ground, double[] from, double[] proposed) {
        double earliest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < ground.count; i++) {
            int time = ground.timeAt[i];
            int width = ground.widthAt[i];
            if (time >= 0) {
                proposed[time] = Math.max(proposed[time], earliest);
                earliest = proposed[time] + minGapM;
            }
            if (width >= 0) {
                proposed[width] = Math.max(proposed[width], from[width] / MAX_NARROWING);
            }
        }
    }
}
