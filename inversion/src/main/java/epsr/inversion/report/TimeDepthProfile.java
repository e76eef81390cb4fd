package epsr.inversion.report;

import epsr.inversion.model.LayeredModel;
import epsr.inversion.model.ObliqueIncidence;
import epsr.inversion.refine.NormalTail;
import java.util.Arrays;

/** The level of a ground as a function of time, and the depth that a time stands for. */
final class TimeDepthProfile {
    private static final double TAIL = 3;

    private final ObliqueIncidence optics;

    TimeDepthProfile(ObliqueIncidence optics) {
        this.optics = optics;
    }

    /** level(t) = sum of jump Phi(quantile(t)); a sharp transition counts from its own time on. */
    double level(LayeredModel ground, double timeM) {
        double level = 0;
        for (int i = 0; i < ground.count; i++) {
            level += ground.jump(i) * done(ground, i, timeM);
        }
        return level;
    }

    /** Writes the gradient of the level at a time by the unknowns. */
    void gradient(LayeredModel ground, double timeM, double[] gradient) {
        Arrays.fill(gradient, 0);
        for (int i = 0; i < ground.count; i++) {
            double done = done(ground, i, timeM);
            add(gradient, ground.levelAt[i], done);
            add(gradient, ground.aboveAt(i), -done);
            double u = ground.quantile(i, timeM);
            if (Math.abs(u) < 6) {
                double slope =
                        ground.jump(i) * NormalTail.density(u) / (ground.widthM[i] * Math.exp(ground.skew(i) * u));
                add(gradient, ground.timeAt[i], -slope);
                add(gradient, ground.widthAt[i], -slope * ground.offsetM(i, u) / ground.widthM[i]);
                add(gradient, ground.leanAt[i], -slope * ground.offsetByLeanM(i, u));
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
        return u > 8 ? 1 : u < -8 ? 0 : NormalTail.cumulative(u);
    }

    /** The distance from the antenna, at right angles to the layers: the integral of dt / 2q, after a slant in air. */
    double depthM(LayeredModel ground, double shiftM, double timeM) {
        double startM = timeM;
        for (int i = 0; i < ground.count; i++) {
            startM = Math.min(startM, ground.timeM[i] + ground.offsetM(i, -TAIL));
        }
        return Math.max(0, (startM - shiftM) * optics.cos / 2 + thicknessM(ground, startM, timeM));
    }

    /** The thickness between two times. */
    double thicknessM(LayeredModel ground, double fromM, double toM) {
        double thicknessM = 0;
        for (double atM = fromM; atM < toM; ) {
            double nextM = Math.min(toM, nextKnotM(ground, atM));
            double middleM = (atM + nextM) / 2;
            double slant = ground.count == 0 || middleM < ground.timeM[0] ? optics.cos * optics.cos : 1;
            double level = level(ground, middleM);
            double q = slant < 1 ? optics.cos * Math.exp(level) : optics.q(level);
            thicknessM += slant * (nextM - atM) / (2 * q);
            atM = nextM;
        }
        return thicknessM;
    }

    /** The next time up to which the level is nearly constant. */
    double nextKnotM(LayeredModel ground, double atM) {
        double nextM = Double.POSITIVE_INFINITY;
        for (int i = 0; i < ground.count; i++) {
            double beginM = ground.timeM[i] + ground.offsetM(i, -TAIL);
            if (atM < beginM) {
                nextM = Math.min(nextM, beginM);
            } else if (atM < ground.timeM[i] + ground.offsetM(i, TAIL)) {
                nextM = Math.min(nextM, ground.timeM[i] + ground.offsetM(i, ground.quantile(i, atM) + 0.25));
            }
        }
        return nextM;
    }
}
