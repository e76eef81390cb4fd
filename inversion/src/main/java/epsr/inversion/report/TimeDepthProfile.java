package epsr.inversion.report;

import epsr.inversion.model.LayeredModel;
import epsr.inversion.model.ObliqueIncidence;
import epsr.inversion.refine.NormalTail;
import java.util.Arrays;

/** The log admittance of a ground as a function of time, and the depth that a time stands for. */
final class TimeDepthProfile {
    /** A gradient is taken to begin and end at this quantile, beyond which lies 0.1% of it. */
    private static final double TAIL = 3;

    /** Beyond this quantile the Gaussian is below rounding error. */
    private static final double FAR = 8;

    /** The step in quantile by which a gradient is integrated: its thickness is then right to 0.1%. */
    private static final double KNOT = 0.25;

    private final ObliqueIncidence incidence;

    TimeDepthProfile(ObliqueIncidence incidence) {
        this.incidence = incidence;
    }

    /** logAdmittance(t) = sum of jump Phi(quantile(t)); a sharp transition counts from its own time on. */
    double logAdmittance(LayeredModel ground, double timeM) {
        double logAdmittance = 0;
        for (int i = 0; i < ground.count; i++) {
            logAdmittance += ground.jump(i) * done(ground, i, timeM);
        }
        return logAdmittance;
    }

    /** Writes the gradient of the log admittance at a time by the unknowns. */
    void gradient(LayeredModel ground, double timeM, double[] gradient) {
        Arrays.fill(gradient, 0);
        for (int i = 0; i < ground.count; i++) {
            double done = done(ground, i, timeM);
            add(gradient, ground.admittanceAt[i], done);
            add(gradient, ground.aboveAt(i), -done);
            double u = ground.quantile(i, timeM);
            if (Math.abs(u) < FAR) {
                double slope =
                        ground.jump(i) * NormalTail.density(u) / (ground.widthM[i] * Math.exp(ground.skew(i) * u));
                add(gradient, ground.timeAt[i], -slope);
                add(gradient, ground.widthAt[i], -slope * ground.offsetM(i, u) / ground.widthM[i]);
                add(gradient, ground.skewnessAt[i], -slope * ground.offsetBySkewnessM(i, u));
            }
        }
    }

    private static void add(double[] gradient, int at, double value) {
        if (at >= 0) {
            gradient[at] += value;
        }
    }

    private static double done(LayeredModel ground, int i, double timeM) {
        double u = ground.quantile(i, timeM);
        return u > FAR ? 1 : u < -FAR ? 0 : NormalTail.cumulative(u);
    }

    /** The distance from the antenna, at right angles to the layers: the integral of dt / 2q, after a slant in air. */
    double depthM(LayeredModel ground, double shiftM, double timeM) {
        double startM = timeM;
        for (int i = 0; i < ground.count; i++) {
            startM = Math.min(startM, ground.timeM[i] + ground.offsetM(i, -TAIL));
        }
        return Math.max(0, (startM - shiftM) * incidence.cos / 2 + thicknessM(ground, startM, timeM));
    }

    /** The thickness between two times. */
    double thicknessM(LayeredModel ground, double fromM, double toM) {
        double thicknessM = 0;
        for (double atM = fromM; atM < toM; ) {
            double nextM = Math.min(toM, nextKnotM(ground, atM));
            double middleM = (atM + nextM) / 2;
            double slant = ground.count == 0 || middleM < ground.timeM[0] ? incidence.cos * incidence.cos : 1;
            double logAdmittance = logAdmittance(ground, middleM);
            double q = slant < 1 ? incidence.cos * Math.exp(logAdmittance) : incidence.q(logAdmittance);
            thicknessM += slant * (nextM - atM) / (2 * q);
            atM = nextM;
        }
        return thicknessM;
    }

    /** The next time up to which the admittance is nearly constant. */
    double nextKnotM(LayeredModel ground, double atM) {
        double nextM = Double.POSITIVE_INFINITY;
        for (int i = 0; i < ground.count; i++) {
            double beginM = ground.timeM[i] + ground.offsetM(i, -TAIL);
            if (atM < beginM) {
                nextM = Math.min(nextM, beginM);
            } else if (atM < ground.timeM[i] + ground.offsetM(i, TAIL)) {
                nextM = Math.min(nextM, ground.timeM[i] + ground.offsetM(i, ground.quantile(i, atM) + KNOT));
            }
        }
        return nextM;
    }
}
