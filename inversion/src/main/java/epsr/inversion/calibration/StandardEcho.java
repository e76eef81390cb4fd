package epsr.inversion.calibration;

import epsr.inversion.Signal;
import epsr.inversion.Sweep;
import epsr.inversion.Waveform;
import epsr.inversion.optim.VectorOps;
import epsr.inversion.preprocess.SignalSamples;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** What the calibration standard (a plate or a reference) adds to the air recording, seen in time and in frequency whichever way the radar measures. */
final class StandardEcho {
    /** The least ratio of an echo's peak to the noise. */
    private static final double MIN_PEAK = 10;

    /** A second pulse is looked for down to 50 dB below the first. */
    private static final double FAINTEST = 0.003;

    /** The band ends 20 dB down. */
    private static final double BAND_EDGE = 0.1;

    /** A direct wave below this share of the echo is too easily changed to measure the echo by. */
    private static final double MIN_DIRECT = 0.02;

    /** A difference under this share of the direct wave, and within its upper half, is the direct wave's drift. */
    private static final double MAX_DRIFT = 0.1;
    /** With under this share of the air recording's energy at the echo's time, the two recordings are swapped. */
    private static final double SWAPPED_ENERGY = 0.25;
    /** A direct wave under this share of the echo gives no reliable time zero. */
    private static final double MIN_DIRECT_FOR_TIMING = 0.1;
    /** A direct wave's gain and timing are fitted if it is this share of the signal's peak, and well above noise. */
    private static final double MIN_DIRECT_FOR_FIT = 0.3;

    private static final double MIN_DIRECT_OVER_QUIET = 25;
    /** The share of the direct wave's energy that is fitted: its tail may overlap the echo. */
    private static final double EARLY_ENERGY = 0.9;
    /** A fitted gain beyond this factor is a failed fit, not drift. */
    private static final double MAX_GAIN_DRIFT = 2;
    /** The weaker lobe of a radar pulse is at least this share of its peak. */
    private static final double MIN_SWING = 0.2;
    /** Bounds the cost of the direct transform of a sweep. */
    private static final int MAX_FREQUENCIES = 1024;

    /** The difference between the recordings. */
    final double[] values;

    final double lowHz;
    final double highHz;

    /** A pulse's peak, or the root mean square of a sweep's parts. */
    final double size;

    /** The noise of one value, going by the quiet part of the record. */
    final double noise;

    /** The sample at which a pulse is strongest. */
    final int top;

    private final Signal signal;
    private final @Nullable Signal air;
    private final double[] magnitude;
    private final double strongestHz;

    /** The signals have one axis. */
    StandardEcho(Signal signal, @Nullable Signal air) {
        this.signal = signal;
        this.air = air;
        values = air == null
                ? SignalSamples.of(signal)
                : MathArrays.ebeSubtract(SignalSamples.of(signal), direct(signal, air));
        magnitude = inTime(SignalSamples.replace(signal, values));
        top = indexOfMost(magnitude);
        // The quietest third of |Gaussian| ends at 0.426 sigma, and that of Rayleigh's distribution at 0.895.
        noise = StatUtils.percentile(magnitude, 33) / (signal instanceof Sweep ? 0.895 : 0.426);
        double[] spectrum;
        IntToDoubleFunction hertz;
        if (signal instanceof Sweep sweep) {
            int count = sweep.size();
            size = Math.sqrt(VectorOps.dot(values, values) / values.length);
            spectrum = IntStream.range(0, count)
                    .mapToDouble(k -> Math.hypot(values[k], values[count + k]))
                    .toArray();
            hertz = sweep::frequencyHz;
        } else {
            size = magnitude[top];
            spectrum = spectrum();
            double binHz = 1e9 / (2 * (spectrum.length - 1) * ((Waveform) signal).intervalNs());
            hertz = bin -> bin * binHz;
        }
        int strongest = indexOfMost(spectrum);
        strongestHz = hertz.applyAsDouble(strongest);
        lowHz = hertz.applyAsDouble(edge(spectrum, strongest, -1));
        highHz = hertz.applyAsDouble(edge(spectrum, strongest, 1));
    }

    /** Recordings that cannot be compared are left for the inverter to refuse. */
    static boolean canBeFound(Signal signal, @Nullable Signal air) {
        return signal.size() >= 2
                && (air == null || (air.getClass() == signal.getClass() && air.size() == signal.size()));
    }

    /** Whether there is more to it than noise, or than a drift of the direct wave. */
    boolean present() {
        if (!(magnitude[top] > MIN_PEAK * noise && magnitude[top] > 1e-9 * StatUtils.max(inTime(signal)))) {
            return false;
        }
        if (air == null) {
            return true;
        }
        double[] direct = inTime(air);
        double strongest = StatUtils.max(direct);
        return !(direct[top] > 0.5 * strongest && magnitude[top] < MAX_DRIFT * strongest);
    }

    /** Whether it is in the air recording, and not in the other. */
    boolean inAir() {
        return air != null && near(inTime(signal)) < SWAPPED_ENERGY * near(inTime(air));
    }

    /** Its peak over that of the direct wave, which no gain changes; null with no direct wave. */
    @Nullable
    Double overDirectWave() {
        double direct = air == null ? 0 : StatUtils.max(inTime(air));
        return direct > Math.max(MIN_DIRECT * magnitude[top], MIN_PEAK * noise) ? magnitude[top] / direct : null;
    }

    /** The range that the delay between the direct wave and a pulse's echo stands for; null with no direct wave. */
    @Nullable
    Double rangeM() {
        if (!(air instanceof Waveform waveform)) {
            return null;
        }
        double[] direct = inTime(air);
        int first = indexOfMost(direct);
        return direct[first] > Math.max(MIN_DIRECT_FOR_TIMING * size, MIN_PEAK * noise)
                ? (top - first) * waveform.intervalNs() * Signal.LIGHT_M_PER_NS / 2
                : null;
    }

    /** Whether a waveform has a second pulse, apart from this one's ringing, so many samples after it. */
    boolean followed(int least, int most) {
        double period = 1e9 / (strongestHz * ((Waveform) signal).intervalNs());
        int half = (int) Math.ceil(Math.min(values.length, period / 2));
        int from = top + Math.max(Math.min(least, values.length), 2 * half);
        int to = Math.min(values.length, top + Math.min(most, values.length));
        double[] wave = levelled(values);
        double quietest = Double.POSITIVE_INFINITY;
        for (int i = top + half; i < to; i++) {
            quietest = Math.min(quietest, StatUtils.max(magnitude, i - half, half));
            if (i >= from && magnitude[i] > Math.max(2 * quietest, Math.max(MIN_PEAK * noise, FAINTEST * size))) {
                // A pulse swings both ways, and a drift of the baseline does not.
                int count = Math.min(2 * half, values.length - i + half);
                double swing = Math.min(StatUtils.max(wave, i - half, count), -StatUtils.min(wave, i - half, count));
                if (swing > MIN_SWING * magnitude[i]) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The energy of a record where the echo is strong. */
    private double near(double[] record) {
        return IntStream.range(0, record.length)
                .filter(i -> magnitude[i] > 0.5 * magnitude[top])
                .mapToDouble(i -> record[i] * record[i])
                .sum();
    }

    /** The air recording, at the gain and the timing that the early part of its direct wave has in the other. */
    private static double[] direct(Signal signal, Signal air) {
        double[] wave = SignalSamples.of(air);
        if (!(signal instanceof Waveform waveform)) {
            return wave;
        }
        double[] level = inTime(air);
        if (StatUtils.max(level)
                < Math.max(
                        MIN_DIRECT_FOR_FIT * StatUtils.max(inTime(signal)),
                        MIN_DIRECT_OVER_QUIET * StatUtils.percentile(level, 33))) {
            return wave;
        }
        double left = EARLY_ENERGY * VectorOps.dot(level, level);
        int early = 0;
        for (; early < wave.length && (left > 0 || early < 4); early++) {
            left -= level[early] * level[early];
        }
        TimeAlignment delay = new TimeAlignment(Arrays.copyOf(wave, early));
        double late = delay.of(waveform.samples());
        double gain = delay.gain(TimeAlignment.undo(waveform.samples(), late));
        return gain > 1 / MAX_GAIN_DRIFT && gain < MAX_GAIN_DRIFT
                ? MathArrays.scale(gain, TimeAlignment.undo(wave, -late))
                : wave;
    }

    /** Magnitudes against time: of a waveform about its baseline, or of a sweep over its unambiguous range. */
    private static double[] inTime(Signal signal) {
        if (signal instanceof Waveform waveform) {
            return Arrays.stream(levelled(waveform.samples())).map(Math::abs).toArray();
        }
        // h(t) = sum of w(f) S(f) exp(2 pi i f t), with a Hann window of unit energy, which keeps the noise's size.
        Sweep sweep = (Sweep) signal;
        int stride = (sweep.size() + MAX_FREQUENCIES - 1) / MAX_FREQUENCIES;
        int count = (sweep.size() + stride - 1) / stride;
        double spanHz = sweep.frequencyHz((count - 1) * stride) - sweep.frequencyHz(0);
        double[] real = new double[2 * count];
        double[] imaginary = new double[2 * count];
        for (int k = 0; k < count; k++) {
            double weight = Math.pow(Math.sin(Math.PI * (k + 0.5) / count), 2) / Math.sqrt(0.375 * count);
            double angle =
                    Math.PI * (sweep.frequencyHz(k * stride) - sweep.frequencyHz(0)) / spanHz * (count - 1) / count;
            Complex turn = new Complex(Math.cos(angle), Math.sin(angle));
            Complex term = new Complex(weight * sweep.real(k * stride), weight * sweep.imaginary(k * stride));
            for (int j = 0; j < real.length; j++) {
                real[j] += term.getReal();
                imaginary[j] += term.getImaginary();
                term = term.multiply(turn);
            }
        }
        return IntStream.range(0, real.length)
                .mapToDouble(j -> Math.hypot(real[j], imaginary[j]))
                .toArray();
    }

    /** The amplitude spectrum of the pulse alone, since the rest of a long record would add its noise. */
    private double[] spectrum() {
        int lobe = 1;
        while (top + lobe < magnitude.length && magnitude[top + lobe] > 0.5 * size) {
            lobe++;
        }
        double[] pulse = Arrays.copyOfRange(
                levelled(values), Math.max(0, top - 16 * lobe), Math.min(values.length, top + 24 * lobe));
        int padded = Integer.highestOneBit(Math.max(4096, 4 * pulse.length));
        Complex[] bins = new FastFourierTransformer(DftNormalization.STANDARD)
                .transform(Arrays.copyOf(pulse, padded), TransformType.FORWARD);
        return Arrays.stream(bins, 0, padded / 2 + 1).mapToDouble(Complex::abs).toArray();
    }

    /** The last point in the band, going out from the strongest. A notch narrower than a tenth of the way is crossed. */
    private static int edge(double[] spectrum, int strongest, int direction) {
        int edge = strongest;
        for (int k = edge; k >= 0 && k < spectrum.length && Math.abs(k - edge) <= 2 + edge / 10; k += direction) {
            edge = spectrum[k] >= BAND_EDGE * spectrum[strongest] ? k : edge;
        }
        return edge;
    }

    private static double[] levelled(double[] samples) {
        double baseline = StatUtils.percentile(samples, 50);
        return Arrays.stream(samples).map(sample -> sample - baseline).toArray();
    }

    private static int indexOfMost(double[] values) {
        return IntStream.range(0, values.length)
                .reduce((best, k) -> values[k] > values[best] ? k : best)
                .orElseThrow();
    }
}
