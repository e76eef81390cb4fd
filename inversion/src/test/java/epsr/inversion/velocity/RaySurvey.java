package epsr.inversion.velocity;

import epsr.inversion.Signal;
import epsr.inversion.preprocess.Radargram;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** A made-up survey: 500 MHz Ricker wavelets laid along travel-time curves, with time zero at 5 ns. */
public final class RaySurvey {
    public static final double GHZ = 0.5;
    public static final double ZERO_NS = 5;
    public static final double INTERVAL_NS = 0.125;
    static final double OFFSET_M = 0.12;

    private final float[][] traces;
    private final double[] placesM;

    public RaySurvey(int count, double spacingM, int samples) {
        traces = new float[count][samples];
        placesM = new double[count];
        Arrays.setAll(placesM, i -> i * spacingM);
    }

    /** Adds an event, whose travel time and amplitude are functions of the place. */
    public RaySurvey event(DoubleUnaryOperator travelNs, DoubleUnaryOperator amplitude) {
        for (int i = 0; i < traces.length; i++) {
            double centre = (ZERO_NS + travelNs.applyAsDouble(placesM[i])) / INTERVAL_NS;
            double size = centre < traces[i].length + 24 ? amplitude.applyAsDouble(placesM[i]) : 0;
            for (int k = (int) Math.max(0, centre - 24);
                    size != 0 && k < Math.min(traces[i].length, centre + 24);
                    k++) {
                double u = Math.pow(Math.PI * GHZ * (k - centre) * INTERVAL_NS, 2);
                traces[i][k] += (float) (size * (1 - 2 * u) * Math.exp(-u));
            }
        }
        return this;
    }

    public RaySurvey flat(double travelNs, double amplitude) {
        return event(x -> travelNs, x -> amplitude);
    }

    public RaySurvey directWave() {
        return flat(OFFSET_M / Signal.LIGHT_M_PER_NS, 10);
    }

    RaySurvey point(double atM, double depthM, double eps, double amplitude) {
        return event(
                x -> (Math.hypot(x - atM - OFFSET_M / 2, depthM) + Math.hypot(x - atM + OFFSET_M / 2, depthM))
                        / speed(eps),
                x -> amplitude * Math.pow(depthM / Math.hypot(x - atM, depthM), 3));
    }

    /** Adds white noise, averaged over so many neighbouring traces as a radar's stacking does. */
    public RaySurvey noise(double deviation, int smoothing, long seed) {
        Random random = new Random(seed);
        double keep = 1 - 1.0 / smoothing;
        double[] last = new double[traces[0].length];
        for (float[] trace : traces) {
            for (int k = 0; k < trace.length; k++) {
                last[k] = keep * last[k] + Math.sqrt(1 - keep * keep) * random.nextGaussian();
                trace[k] += (float) (deviation * last[k]);
            }
        }
        return this;
    }

    public Radargram radargram() {
        return new Radargram(0, INTERVAL_NS, traces, placesM, true);
    }

    static double speed(double eps) {
        return Signal.LIGHT_M_PER_NS / Math.sqrt(eps);
    }
}
