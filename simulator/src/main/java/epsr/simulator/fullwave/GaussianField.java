package epsr.simulator.fullwave;

import java.util.SplittableRandom;

/** A random function on a plane, with a root mean square of 1 and the correlation exp(-r^2 / length^2). */
final class GaussianField {
    /** Enough plane waves that none stands out in a patch the size of the beam. */
    private static final int WAVES = 256;

    private final double[] kx = new double[WAVES];
    private final double[] ky = new double[WAVES];
    private final double[] phase = new double[WAVES];

    GaussianField(long seed, double lengthM) {
        SplittableRandom random = new SplittableRandom(seed);
        for (int w = 0; w < WAVES; w++) {
            // One wave in each equally likely ring of the spectrum.
            double k = 2 / lengthM * Math.sqrt(-Math.log(1 - (w + random.nextDouble()) / WAVES));
            double direction = random.nextDouble(2 * Math.PI);
            kx[w] = k * Math.cos(direction);
            ky[w] = k * Math.sin(direction);
            phase[w] = random.nextDouble(2 * Math.PI);
        }
    }

    /** The values at (x + i step, y + j step), indexed by [j][i]. */
    float[][] sample(double xM, double yM, double stepM, int nx, int ny) {
        float[][] rows = new float[ny][nx];
        float[] sin = new float[nx];
        float[] cos = new float[nx];
        double amplitude = Math.sqrt(2.0 / WAVES);
        for (int w = 0; w < WAVES; w++) {
            for (int i = 0; i < nx; i++) {
                double angle = kx[w] * (xM + i * stepM) + phase[w];
                sin[i] = (float) (amplitude * Math.sin(angle));
                cos[i] = (float) (amplitude * Math.cos(angle));
            }
            for (int j = 0; j < ny; j++) {
                double angle = ky[w] * (yM + j * stepM);
                add(rows[j], sin, (float) Math.cos(angle), cos, (float) Math.sin(angle));
            }
        }
        return rows;
    }

    private static void add(float[] row, float[] first, float firstWeight, float[] second, float secondWeight) {
        for (int i = 0; i < row.length; i++) {
            row[i] += firstWeight * first[i] + secondWeight * second[i];
        }
    }
}
