package epsr.inversion.sensor;

import epsr.inversion.Calibration;
import epsr.inversion.InputException;
import epsr.inversion.Signal;
import epsr.inversion.Waveform;
import epsr.inversion.optim.VectorOps;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.jspecify.annotations.Nullable;

/** The radar's pulse, cut out of a plate recording, and its band. */
public final class PlateEcho {
    /** A direct wave weaker than this share of the plate's echo gives a gain too noisy to use. */
    private static final double MIN_DIRECT_SHARE = 0.1;

    /** An echo below this share of the recording is what rounding left of the direct wave. */
    private static final double ROUNDING = 1e-9;

    /** The direct wave comes a whole plate delay early. A pulse beyond this share of it is no ringing. */
    private static final double SECOND_PULSE_DELAY = 0.7;

    /** Nor is one beyond this many widths of the main lobe. */
    private static final int SECOND_PULSE_LOBES = 6;

    /** A multiple between the plate and the antenna stays below this share of the echo. */
    private static final double SECOND_PULSE_SHARE = 0.35;

    /** The echo ends where it stays within this many deviations of the noise. */
    private static final int QUIET_NOISES = 4;

    /** Or, without noise, below this share of its peak. */
    private static final double QUIET_SHARE = 1e-4;

    /** A quiet gap of up to this many lobe widths lies within the echo, as before a reflection in a cable. */
    private static final int GAP_LOBES = 3;

    /** The spectrum has this many bins or more, and is padded enough to place the band's edges to 2%. */
    private static final int MIN_SPECTRUM = 256;

    /** The echo is padded to this many times its length, rounded down to a power of two. */
    private static final int PADDING = 8;

    /** However noisy the recording, the spectrum above this share of its peak is the pulse. */
    private static final double MAX_NOISE_FLOOR = 0.2;

    /** A bin of noise stays below this many deviations. */
    private static final int FLOOR_NOISES = 3;

    /** A direct wave under this share of the air recording, or over its inverse, is not the same wave. */
    private static final double MIN_GAIN = 0.5;

    /** The main band is sought from the last bin above this share of the peak. */
    private static final double MAIN_BAND = 0.25;

    /** A notch ends the band only if it is wider than this ratio of wavenumbers. */
    private static final double NOTCH = 1.25;

    /** The centre is taken over the spectrum above this share of its peak. */
    private static final double CENTRE_EDGE = 0.01;

    /** The least ratio of an echo's peak to the noise. */
    private static final double MIN_PEAK = 10;

    /** The peak, in the recording's units. */
    public final double peak;

    /** The time from the first sample to the peak. */
    public final double peakM;

    /** The time from the start of the echo to its end. */
    public final double lengthM;

    /** The delay that this echo stands for. */
    public final double delayM;

    /** The variance of the echo's relative size. */
    final double gainVariance;

    /** Whether the air recording has a direct wave that is strong enough to align traces on. */
    final boolean aligned;

    private final double[] echo;
    private final double stepM;
    private final int first;
    private final int last;
    private final double[] amplitude;
    private final double binPerM;
    private final double noiseFloor;

    public PlateEcho(Calibration.Plate calibration, @Nullable Double fullScale) {
        Waveform plate = (Waveform) calibration.plate();
        Waveform air = (Waveform) calibration.air();
        requireUnclipped(plate, fullScale, "plate");
        stepM = plate.intervalNs() * Signal.LIGHT_M_PER_NS;
        echo = plate.samples();
        double shiftM = 0;
        if (air == null) {
            aligned = false;
        } else {
            requireUnclipped(air, fullScale, "air");
            double[] direct = centred(air.samples());
            VectorOps.add(echo, -1, direct);
            aligned = standsOut(air) && largest(direct) > MIN_DIRECT_SHARE * largest(centred(echo));
            if (aligned) {
                shiftM = align(plate, air);
            }
        }
        delayM = 2 * calibration.distanceM() + shiftM;
        peak = largest(centred(echo));
        double noise = noise(echo);
        if (!(peak > MIN_PEAK * noise) || peak < ROUNDING * largest(plate.samples())) {
            throw new InputException(
                    "the plate recording holds no echo above its noise; record it with the plate in the beam");
        }
        gainVariance = noise * noise / VectorOps.dot(echo, echo);
        int top = IntStream.range(0, echo.length)
                .filter(i -> Math.abs(echo[i]) == peak)
                .findFirst()
                .orElseThrow();
        peakM = top * stepM;
        int lobe = edge(top, 1, 0.5 * peak, 0) - edge(top, -1, 0.5 * peak, 0) + 1;
        if (air == null) {
            requireOneEcho(top, (int) Math.max(SECOND_PULSE_DELAY * delayM / stepM, SECOND_PULSE_LOBES * lobe));
        }
        // Noise outside the echo would be convolved into every model trace.
        double quiet = Math.max(QUIET_NOISES * noise, QUIET_SHARE * peak);
        first = Math.max(0, edge(top, -1, quiet, GAP_LOBES * lobe) - lobe);
        last = Math.min(echo.length - 1, edge(top, 1, quiet, GAP_LOBES * lobe) + lobe);
        lengthM = (last - first + 1) * stepM;
        int padded = Integer.highestOneBit(Math.max(MIN_SPECTRUM, PADDING * (last - first)));
        Complex[] bins = new FastFourierTransformer(DftNormalization.STANDARD)
                .transform(Arrays.copyOf(Arrays.copyOfRange(echo, first, last + 1), padded), TransformType.FORWARD);
        amplitude =
                Arrays.stream(bins, 0, padded / 2 + 1).mapToDouble(Complex::abs).toArray();
        double highest = largest(amplitude);
        VectorOps.scale(amplitude, 1 / highest);
        binPerM = 2 * Math.PI / (padded * stepM);
        noiseFloor = Math.min(MAX_NOISE_FLOOR, FLOOR_NOISES * noise * Math.sqrt(last - first + 1) / highest);
    }

    /** Whether a recording holds a pulse well above its noise. */
    static boolean standsOut(Waveform recording) {
        double[] samples = centred(recording.samples());
        return largest(samples) > MIN_PEAK * noise(samples);
    }

    private static void requireUnclipped(Waveform recording, @Nullable Double fullScale, String name) {
        if (ClippingDetector.clipped(recording, fullScale)) {
            throw new InputException("the " + name + " recording is clipped; lower the gain and record it again");
        }
    }

    /** Takes the direct wave out of the plate recording, at the gain of the air recording. */
    private double align(Waveform plate, Waveform air) {
        DirectWave direct = new DirectWave(air, new Decimation(air, 1, air.size()));
        direct.remove(plate.samples());
        if (!(direct.gain > MIN_GAIN && direct.gain < 1 / MIN_GAIN)) {
            throw new InputException("the plate recording does not hold the direct wave of the air recording;"
                    + " record both with the same radar settings, and subtract nothing from either");
        }
        direct.subtract(plate, echo);
        return direct.shiftM;
    }

    private void requireOneEcho(int top, int reach) {
        double far = IntStream.range(0, echo.length)
                .filter(i -> Math.abs(i - top) > reach)
                .mapToDouble(i -> Math.abs(echo[i]))
                .max()
                .orElse(0);
        if (far > SECOND_PULSE_SHARE * peak) {
            throw new InputException("the plate recording holds two pulses, probably the direct wave and the echo;"
                    + " give a recording of empty sky with --air");
        }
    }

    /** The last sample above a level, going out from the peak across gaps up to a length. */
    private int edge(int top, int direction, double level, int gap) {
        int edge = top;
        for (int i = top; i >= 0 && i < echo.length && Math.abs(i - edge) <= gap + 1; i += direction) {
            edge = Math.abs(echo[i]) > level ? i : edge;
        }
        return edge;
    }

    private static double[] centred(double[] samples) {
        double offset = StatUtils.percentile(samples, 50);
        Arrays.setAll(samples, i -> samples[i] - offset);
        return samples;
    }

    private static double largest(double[] samples) {
        return Arrays.stream(samples).map(Math::abs).max().orElseThrow();
    }

    /** From the quietest third of the samples, since a pulse may fill half of a short trace. A third of a Gaussian lies within 0.426. */
    private static double noise(double[] centred) {
        return StatUtils.percentile(Arrays.stream(centred).map(Math::abs).toArray(), 33) / 0.426;
    }

    /** The highest wavenumber of the main band at which the spectrum exceeds both a share of its peak and the noise. */
    public double highPerM(double share) {
        int bin = amplitude.length - 1;
        while (amplitude[bin] < Math.max(MAIN_BAND, share)) {
            bin--;
        }
        int edge = bin;
        // A notch in the spectrum is not its end.
        for (; bin < amplitude.length && bin < NOTCH * edge + 2; bin++) {
            edge = amplitude[bin] > Math.max(share, noiseFloor) ? bin : edge;
        }
        return Math.min(edge + 1, amplitude.length - 1) * binPerM;
    }

    /** The lowest wavenumber at which the spectrum reaches a share of its peak. */
    public double lowPerM(double share) {
        int bin = 0;
        while (amplitude[bin] < share) {
            bin++;
        }
        return bin * binPerM;
    }

    /** The root mean square wavenumber. */
    double centrePerM() {
        double power = 0;
        double moment = 0;
        for (int bin = (int) Math.round(highPerM(CENTRE_EDGE) / binPerM); bin >= 0; bin--) {
            power += amplitude[bin] * amplitude[bin];
            moment += amplitude[bin] * amplitude[bin] * bin * bin;
        }
        return Math.sqrt(moment / power) * binPerM;
    }

    /** The transform of the echo that a reflection of +1 at no delay would give: -plate(s) exp(s delay) / peak. */
    public Complex kernel(Complex s) {
        Complex turn = s.multiply(-stepM).exp();
        Complex sum = Complex.ZERO;
        for (int i = last; i >= first; i--) {
            sum = sum.multiply(turn).add(echo[i]);
        }
        return sum.multiply(s.multiply(delayM - first * stepM).exp()).multiply(-stepM / peak);
    }
}
