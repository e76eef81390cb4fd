package epsr.inversion.focus;

import java.util.Arrays;

/**
 * Whitens an image along the track, row by row, with the prediction-error filter of its own clutter:
 *
 * <pre>out[n] = in[n] + a[1] in[n - 1] + ... + a[p] in[n - p]</pre>
 *
 * Frequencies at which the ground is quiet then count as much as those at which it is loud.
 */
final class ClutterWhitening {
    /** Enough for a spectrum with a slope and a bend. */
    private static final int ORDER = 3;

    /** The spectrum is taken to be no lower than this share of its mean, so that what is outside the band stays out. */
    private static final double FLOOR = 0.3;

    /** Neighbouring columns hold the same clutter, so few are needed to learn it. */
    private static final int COLUMN_STEP = 3;

    /** The weight of each new row: the filter follows the last 100 or so. */
    private static final double NEWEST_WEIGHT = 0.01;

    /** The latest rows, newest first. */
    private final float[][] re;

    private final float[][] im;
    private final double[] lagRe = new double[ORDER + 1];
    private final double[] lagIm = new double[ORDER + 1];
    private final double[] tapRe = new double[ORDER + 1];
    private final double[] tapIm = new double[ORDER + 1];

    ClutterWhitening(int columns) {
        re = new float[ORDER + 1][columns];
        im = new float[ORDER + 1][columns];
    }

    /** Takes the next row, and writes its power before and after whitening. */
    void next(CoherentSum row, float[] rawPower, float[] power) {
        float[] newRe = rotate(re);
        float[] newIm = rotate(im);
        for (int column = 0; column < power.length; column++) {
            newRe[column] = row.re(column);
            newIm[column] = row.im(column);
        }
        learn();
        for (int column = 0; column < power.length; column++) {
            double outRe = newRe[column];
            double outIm = newIm[column];
            rawPower[column] = (float) (outRe * outRe + outIm * outIm);
            for (int k = 1; k <= ORDER; k++) {
                outRe += tapRe[k] * re[k][column] - tapIm[k] * im[k][column];
                outIm += tapRe[k] * im[k][column] + tapIm[k] * re[k][column];
            }
            power[column] = (float) (outRe * outRe + outIm * outIm);
        }
    }

    /** Each row's autocorrelation counts alike whatever its power, so that an object cannot set the filter. */
    private void learn() {
        double power = Double.MIN_NORMAL;
        for (int k = 0; k <= ORDER; k++) {
            for (int column = 0; column < re[0].length; column += COLUMN_STEP) {
                power += re[k][column] * re[k][column] + im[k][column] * im[k][column];
            }
        }
        for (int k = 0; k <= ORDER; k++) {
            double sumRe = 0;
            double sumIm = 0;
            for (int column = 0; column < re[0].length; column += COLUMN_STEP) {
                sumRe += re[0][column] * re[k][column] + im[0][column] * im[k][column];
                sumIm += im[0][column] * re[k][column] - re[0][column] * im[k][column];
            }
            lagRe[k] += NEWEST_WEIGHT * (sumRe / power - lagRe[k]);
            lagIm[k] += NEWEST_WEIGHT * (sumIm / power - lagIm[k]);
        }
    }

    /** Renews the filter by the Levinson-Durbin recursion. */
    void adapt() {
        Arrays.fill(tapRe, 0);
        Arrays.fill(tapIm, 0);
        tapRe[0] = 1;
        double error = (1 + FLOOR) * lagRe[0];
        for (int order = 1; order <= ORDER && error > 0; order++) {
            double kRe = 0;
            double kIm = 0;
            for (int j = 0; j < order; j++) {
                kRe -= (tapRe[j] * lagRe[order - j] - tapIm[j] * lagIm[order - j]) / error;
                kIm -= (tapRe[j] * lagIm[order - j] + tapIm[j] * lagRe[order - j]) / error;
            }
            double[] oldRe = tapRe.clone();
            double[] oldIm = tapIm.clone();
            for (int j = 1; j <= order; j++) {
                tapRe[j] += kRe * oldRe[order - j] + kIm * oldIm[order - j];
                tapIm[j] += kIm * oldRe[order - j] - kRe * oldIm[order - j];
            }
            error *= 1 - kRe * kRe - kIm * kIm;
        }
    }

    /** Moves the oldest row to the front, to be overwritten. */
    private static float[] rotate(float[][] rows) {
        float[] oldest = rows[ORDER];
        System.arraycopy(rows, 0, rows, 1, ORDER);
        rows[0] = oldest;
        return oldest;
    }
}
