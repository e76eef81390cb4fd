package epsr.simulator;

import java.util.SplittableRandom;

/** A smooth random function of distance, with a root mean square of 1 and peaks under 3.5. */
final class SmoothRandomField {
    /** Their sum cannot exceed sqrt(2 * 6) = 3.5, which {@code Lane.CREST} relies on. */
    private static final int WAVES = 6;

    private final double[] wavenumber = new double[WAVES];
    private final double[] phase = new double[WAVES];

    SmoothRandomField(SplittableRandom random, double shortestM, double longestM) {
        for (int k = 0; k < WAVES; k++) {
            wavenumber[k] =
                    2 * Math.PI / (shortestM * Math.pow(longestM / shortestM, (k + random.nextDouble()) / WAVES));
            phase[k] = 2 * Math.PI * random.nextDouble();
        }
    }

    /** A vehicle's suspension follows waves of 1 to 6 m. */
    static SmoothRandomField bounce(SplittableRandom random) {
        return new SmoothRandomField(random, 1, 6);
    }

    /** Soil moisture changes over 5 to 40 m. */
    static SmoothRandomField moisture(SplittableRandom random) {
        return new SmoothRandomField(random, 5, 40);
    }

    double at(double distanceM) {
        double sum = 0;
        for (int k = 0; k < WAVES; k++) {
            sum += Math.sin(wavenumber[k] * distanceM + phase[k]);
        }
        return sum * Math.sqrt(2.0 / WAVES);
    }
}
