package epsr.inversion.sensor;

import epsr.inversion.Waveform;
import epsr.inversion.optim.VectorOps;
import java.util.Arrays;

/**
 * The wave that goes straight from transmitter to receiver. It does not depend on the ground, so fitting
 *
 * <pre>trace(t) = gain air(t - shift) + drift</pre>
 *
 * on its early part gives the gain and the timing of each trace.
 */
final class DirectWave {
    /** A wave weaker than this share of its calibrated size means that the radar is not transmitting. */
    static final double MIN_GAIN = 0.2;

    /** Table entries for each raw sample. */
    private static final int FINE = 8;

    /** Samples on either side that the interpolation uses: its error is then below a 16-bit digitiser's. */
    private static final int TAPS = 10;

    /** Gauss-Newton on the shift needs three or four from the nearest sample. */
    private static final int MAX_ITERATIONS = 8;

    /** A step of this share of a sample ends the fit, and one of more than half a sample is cut to that. */
    private static final double MIN_CHANGE = 1e-4;

    private static final double MAX_CHANGE = 0.5;

    /** The fewest samples that give a gain and a shift with some to spare. */
    private static final int MIN_EARLY = 4;

    /** The most jitter that is searched for, in samples: no radar's is near it. */
    private static final int MAX_LAG = 32;

    /** The first arrival begins at this share of the recording's peak. */
    private static final double ARRIVAL_SHARE = 0.3;

    /** The share of the wave's energy that the fit uses; echoes of near ground overlap the rest. */
    private static final double EARLY_SHARE = 0.9;

    double gain = 1;
    double shiftM;

    private final Decimation decimation;
    private final NuisanceProjection drift;
    private final double[] table;
    private final int early;
    private final int maxLag;
    private final double[] level;
    private final double[] wave;
    private final double[] slope;

    DirectWave(Waveform air, Decimation decimation) {
        this.decimation = decimation;
        int size = decimation.size();
        drift = NuisanceProjection.drift(size);
        table = tabulate(air.samples(), decimation);
        wave = new double[size];
        slope = new double[size];
        level = new double[size];
        decimation.reduce(air, level);
        drift.remove(level);
        double energy = VectorOps.dot(level, level);
        int end = 0;
        int start = 0;
        for (double sum = 0; end < size && sum < EARLY_SHARE * energy; end++) {
            sum += level[end] * level[end];
            start = sum < (1 - EARLY_SHARE) * energy ? end : start;
        }
        early = Math.max(end, MIN_EARLY);
        maxLag = Math.min(end - start + 1, MAX_LAG);
    }

    DirectWave(DirectWave other) {
        decimation = other.decimation;
        drift = other.drift;
        table = other.table;
        early = other.early;
        maxLag = other.maxLag;
        level = other.level;
        wave = new double[level.length];
        slope = new double[level.length];
    }

    /** The working sample that would start at each fine position, by windowed sinc interpolation. */
    private static double[] tabulate(double[] air, Decimation decimation) {
        int factor = decimation.factor();
        int last = Math.min(air.length - factor, decimation.size() * factor);
        double[] means = new double[last + 1];
        Arrays.setAll(means, i -> Arrays.stream(air, i, i + factor).sum() / factor);
        double[] table = new double[last * FINE + 1];
        for (int phase = 0; phase < FINE; phase++) {
            double[] weights = new double[2 * TAPS];
            for (int tap = 0; tap < weights.length; tap++) {
                double x = Math.PI * (tap - TAPS + 1 - phase / (double) FINE);
                weights[tap] = x == 0 ? 1 : Math.sin(x) / x * Math.pow(Math.cos(x / (2 * TAPS)), 4);
            }
            VectorOps.scale(weights, 1 / Arrays.stream(weights).sum());
            for (int i = 0; i * FINE + phase < table.length; i++) {
                for (int tap = 0; tap < weights.length; tap++) {
                    // Reflecting through each end point continues the slope.
                    int at = i + tap - TAPS + 1;
                    int edge = (int) VectorOps.clamp(at, 0, last);
                    double value = 2 * means[edge] - means[(int) VectorOps.clamp(2 * edge - at, 0, last)];
                    table[i * FINE + phase] += weights[tap] * value;
                }
            }
        }
        return table;
    }

    /** Adds the wave and its slope to the shapes that are ignored, since the fit leaves a little of each. */
    NuisanceProjection ignored() {
        sample(0);
        return drift.with(wave).with(slope);
    }

    /** The peak of the wave last fitted, at unit gain. */
    double peak() {
        double peak = 0;
        for (double sample : wave) {
            peak = Math.max(peak, Math.abs(sample));
        }
        return peak;
    }

    /** The working sample at which its first two lobes have passed. */
    int end() {
        double peak = peak();
        int i = 0;
        while (Math.abs(wave[i]) < ARRIVAL_SHARE * peak) {
            i++;
        }
        for (int crossings = 0; crossings < 2 && i + 1 < wave.length; i++) {
            crossings += wave[i] * wave[i + 1] < 0 ? 1 : 0;
        }
        return i;
    }

    /** The variance of the fitted gain for unit noise. */
    double gainVariance() {
        return 1 / (EARLY_SHARE * VectorOps.dot(level, level));
    }

    /** Fits gain and shift, and subtracts the wave from working samples. */
    void remove(double[] data) {
        int lag = bestLag(data);
        double shift = lag;
        for (int iteration = 1; ; iteration++) {
            sample(shift);
            double change = fit(data, Math.min(data.length, Math.max(MIN_EARLY, early + lag)));
            if (Math.abs(change) < MIN_CHANGE || iteration == MAX_ITERATIONS) {
                break;
            }
            shift += change;
        }
        shiftM = shift * decimation.stepM();
        sample(shift);
        VectorOps.add(data, -gain, wave);
    }

    /** Writes what is left of a trace without the wave that was last fitted, at unit gain and with its drift. */
    void subtract(Waveform trace, double[] data) {
        decimation.reduce(trace, data);
        VectorOps.scale(data, 1 / gain);
        VectorOps.add(data, -1, wave);
    }

    private int bestLag(double[] data) {
        System.arraycopy(data, 0, wave, 0, data.length);
        drift.remove(wave);
        return VectorOps.bestLag(level, early, wave, maxLag);
    }

    /** Solves data = gain (wave - change slope) on the early samples, with the drift taken from the whole trace. */
    private double fit(double[] data, int end) {
        drift.remove(data);
        drift.remove(wave);
        drift.remove(slope);
        double ww = 0;
        double ws = 0;
        double ss = 0;
        double wd = 0;
        double sd = 0;
        for (int j = 0; j < end; j++) {
            ww += wave[j] * wave[j];
            ws += wave[j] * slope[j];
            ss += slope[j] * slope[j];
            wd += wave[j] * data[j];
            sd += slope[j] * data[j];
        }
        double determinant = ww * ss - ws * ws;
        gain = determinant > 0 ? (wd * ss - sd * ws) / determinant : 0;
        return gain > 0 ? VectorOps.clamp((wd * ws - sd * ww) / (determinant * gain), -MAX_CHANGE, MAX_CHANGE) : 0;
    }

    /** The wave delayed by some working samples, and its slope per working sample, by Catmull-Rom interpolation. */
    private void sample(double shift) {
        int stride = FINE * decimation.factor();
        int first = (int) Math.floor(-shift * stride);
        double u = -shift * stride - first;
        for (int j = 0, at = first; j < wave.length; j++, at += stride) {
            double before = entry(at - 1);
            double here = entry(at);
            double next = entry(at + 1);
            double linear = (next - before) / 2;
            double cubic = (entry(at + 2) - before) / 2 + 1.5 * (here - next);
            double square = next - here - linear - cubic;
            wave[j] = here + u * (linear + u * (square + u * cubic));
            slope[j] = stride * (linear + u * (2 * square + 3 * u * cubic));
        }
    }

    private double entry(int at) {
        return table[Math.max(0, Math.min(at, table.length - 1))];
    }
}
