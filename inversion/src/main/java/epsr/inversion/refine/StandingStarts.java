package epsr.inversion.refine;

import epsr.inversion.deconvolution.EchoDictionary;
import epsr.inversion.model.LayeredModel;
import epsr.inversion.model.ObliqueIncidence;
import epsr.inversion.optim.VectorOps;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * First guesses for an object that stands on the ground. The surface then echoes twice, through the object and beside it,
 * and the echo from beside it is a strong one. Each guess pairs a top with such an echo and a permittivity.
 */
final class StandingStarts {
    /** From a permittivity of 1.6 to 27, then metal. A first scan takes every third. */
    private static final double[] LEVELS = IntStream.range(0, 25)
            .mapToDouble(i -> i < 24 ? 0.25 + 0.06 * i : LayeredModel.METAL)
            .toArray();

    private static final int ECHOES = 2;

    private static final double SOIL_LEVEL = 0.9;

    private final LevenbergMarquardt marquardt;
    private final ObliqueIncidence optics;
    private final double stepM;
    private final EchoDictionary dictionary;
    private final double[] data;
    private final double radiusM;
    private final double[] match;
    private final double[] residual;
    private final LayeredModel ground = new LayeredModel();

    /** For each level, the best start so far. */
    private final double[] energy = new double[LEVELS.length];

    private final double[] topM = new double[LEVELS.length];
    private final double[] bottomM = new double[LEVELS.length];
    private double scale;
    private double soilLevel;

    StandingStarts(
            LevenbergMarquardt marquardt,
            ObliqueIncidence optics,
            EchoDictionary dictionary,
            double[] data,
            double radiusM) {
        this.marquardt = marquardt;
        this.optics = optics;
        this.dictionary = dictionary;
        this.data = data;
        this.radiusM = radiusM;
        stepM = dictionary.timeM[1] - dictionary.timeM[0];
        match = new double[dictionary.size];
        residual = new double[data.length];
    }

    /** What the strongest single echo leaves of the data's energy. */
    double bareEnergy() {
        dictionary.correlate(data, match);
        double strongest = 0;
        for (double value : match) {
            strongest = Math.min(strongest, value);
        }
        return VectorOps.dot(data, data) - strongest * strongest;
    }

    void scan(LayeredModel wide, double sizeScale) {
        scale = sizeScale;
        soilLevel = SOIL_LEVEL;
        Arrays.fill(energy, Double.POSITIVE_INFINITY);
        dictionary.correlate(data, match);

        for (int echo = 0; echo < ECHOES; echo++) {
            double echoM = takeEchoM(wide.timeM[0] + 2 * stepM);
            for (int top = 0; top < 3; top++) {
                // A small face's echo comes early, by up to a quarter period; and the first interface may be a phantom.
                double fromM = top == 2 ? wide.timeM[1] : wide.timeM[0] + 2 * top * stepM;
                // The wave that passes beside the object is late by a^2 / L.
                double gapM = echoM - 2 * Math.pow(scale * radiusM, 2) / Math.max(fromM, stepM) - fromM;
                for (int choice = 0; choice < LEVELS.length; choice += 3) {
                    consider(choice, fromM, fromM + gapM * slowing(LEVELS[choice]));
                }
            }
        }
    }

    /** Scans every permittivity at a fit's place and height, since the echo through the object is easily missed. */
    void rescan(LayeredModel fitted) {
        Arrays.fill(energy, Double.POSITIVE_INFINITY);
        soilLevel = fitted.level[1];
        double gapM = (fitted.timeM[1] - fitted.timeM[0]) / slowing(fitted.level[0]);
        for (int choice = 0; choice < LEVELS.length; choice++) {
            consider(choice, fitted.timeM[0], fitted.timeM[0] + gapM * slowing(LEVELS[choice]));
        }
    }

    private double slowing(double level) {
        return level == LayeredModel.METAL ? 1 : optics.q(level) / optics.cos;
    }

    /** The time of the strongest echo of a denser medium after a time, which is then struck out. */
    private double takeEchoM(double afterM) {
        int best = dictionary.sharp - 1;
        for (int n = 0; n < dictionary.sharp; n++) {
            best = dictionary.timeM[n] > afterM && match[n] < match[best] ? n : best;
        }
        Arrays.fill(match, Math.max(0, best - 3), Math.min(dictionary.sharp, best + 4), 0);
        return dictionary.timeM[best];
    }

    private void consider(int choice, double fromM, double toM) {
        if (toM > fromM + stepM) {
            build(ground, choice, fromM, toM);
            double left = marquardt.residual(ground, residual);
            if (left < energy[choice]) {
                energy[choice] = left;
                topM[choice] = fromM;
                bottomM[choice] = toM;
            }
        }
    }

    /** Writes the best start that has not been taken, if there is one. */
    boolean take(LayeredModel start) {
        int best = 0;
        for (int choice = 1; choice < LEVELS.length; choice++) {
            best = energy[choice] < energy[best] ? choice : best;
        }
        if (energy[best] == Double.POSITIVE_INFINITY) {
            return false;
        }
        energy[best] = Double.POSITIVE_INFINITY;
        build(start, best, topM[best], bottomM[best]);
        return true;
    }

    private void build(LayeredModel start, int choice, double fromM, double toM) {
        start.clear();
        start.disc = start.insert(fromM, 0, 0);
        start.insert(toM, soilLevel, 0);
        start.level[0] = LEVELS[choice];
        start.standing = true;
        start.discScale = scale;
    }
}
