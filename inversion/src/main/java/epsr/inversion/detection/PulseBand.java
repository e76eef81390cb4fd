package epsr.inversion.detection;

import epsr.inversion.Signal;
import epsr.inversion.Waveform;
import epsr.inversion.model.body.EchoBand;
import epsr.inversion.optim.VectorOps;
import epsr.inversion.sensor.ComplexSpectrum;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The form that every channel's traces are brought to before they are focused: one time axis, counted from the surface's
 * echo, and one zero-phase wavelet with the amplitude spectrum of the radar's pulse. Immutable.
 */
final class PulseBand {
    /** The band is where the pulse's spectrum exceeds this share of its peak; notches above the second share are bridged. */
    private static final double EDGE_SHARE = 0.03;

    private static final double SOLID_SHARE = 0.15;

    /** The wavelet's spectrum is tapered off around this share, where noise takes over. */
    private static final double TAPER_SHARE = 0.05;

    /** The axis begins this far above the ground, and this many cycles more for the wavelet. */
    private static final double ABOVE_GROUND_M = 0.3;

    private static final double LEAD_CYCLES = 2;

    /** The length of a transform, which leaves room to shift a trace without wrapping it. */
    final int size;

    final double stepNs;

    /** The samples of an aligned trace, and how many of them precede the surface. */
    final int samples;

    final int before;

    /** The band's first bin. */
    final int firstBin;

    /** The wavelet's spectrum. It adds up to one, which is the wavelet's peak. */
    final double[] spectrum;

    final double centreGHz;

    /** The wavelet and its slope on the time axis. */
    final double[] wavelet;

    final double[] waveletSlope;

    /** Takes the plate's echo, and the time by which the record outlasts the earliest surface echo. */
    PulseBand(Waveform pulse, double roughCentreGHz, double afterNs) {
        stepNs = pulse.intervalNs();
        before = (int) ((2 * ABOVE_GROUND_M / Signal.LIGHT_M_PER_NS + LEAD_CYCLES / roughCentreGHz) / stepNs);
        samples = before + (int) VectorOps.clamp(afterNs / stepNs, 1, pulse.size());
        size = 2 * Integer.highestOneBit(5 * pulse.size() / 4 + before);
        ComplexSpectrum bins = new BandTransform(size, 0, size / 2).forward(pulse.samples());
        double[] amplitude = new double[size / 2];
        Arrays.setAll(amplitude, k -> k == 0 ? 0 : Math.hypot(bins.re[k], bins.im[k]));
        VectorOps.scale(amplitude, 1 / Arrays.stream(amplitude).max().orElseThrow());
        int[] solid = IntStream.range(0, amplitude.length)
                .filter(k -> amplitude[k] > SOLID_SHARE)
                .toArray();
        int first = solid[0];
        int last = solid[solid.length - 1];
        while (amplitude[first - 1] > EDGE_SHARE) {
            first--;
        }
        while (last + 1 < amplitude.length && amplitude[last + 1] > EDGE_SHARE) {
            last++;
        }
        firstBin = first;
        spectrum = Arrays.stream(amplitude, first, last + 1)
                .map(a -> a * a * a / (a * a + TAPER_SHARE * TAPER_SHARE))
                .toArray();
        VectorOps.scale(spectrum, 1 / VectorOps.sum(spectrum, spectrum.length));
        centreGHz = IntStream.range(0, spectrum.length)
                        .mapToDouble(k -> spectrum[k] * spectrum[k] * omega(k) / (2 * Math.PI))
                        .sum()
                / VectorOps.dot(spectrum, spectrum);
        wavelet = new double[samples];
        waveletSlope = new double[samples];
        for (int k = 0; k < spectrum.length; k++) {
            for (int n = 0; n < samples; n++) {
                wavelet[n] += spectrum[k] * Math.cos(omega(k) * timeNs(n));
                waveletSlope[n] -= spectrum[k] * omega(k) * Math.sin(omega(k) * timeNs(n));
            }
        }
    }

    /** Of a bin of the band, in radians a nanosecond. */
    double omega(int k) {
        return 2 * Math.PI * (firstBin + k) / periodNs();
    }

    double periodNs() {
        return size * stepNs;
    }

    double cycleNs() {
        return 1 / centreGHz;
    }

    double wavelengthM() {
        return Signal.LIGHT_M_PER_NS / centreGHz;
    }

    double timeNs(int sample) {
        return (sample - before) * stepNs;
    }

    Waveform waveform(double[] aligned) {
        return new Waveform(timeNs(0), stepNs, aligned);
    }

    BandTransform transform() {
        return new BandTransform(size, firstBin, spectrum.length);
    }

    /** The filter that is matched to the wavelet, and leaves its peak at one. */
    double[] matchedFilter() {
        double[] filter = spectrum.clone();
        VectorOps.scale(filter, 1 / VectorOps.dot(spectrum, spectrum));
        return filter;
    }

    /** Writes exp(i omega t) for each bin: the factor that makes a spectrum earlier by that time. */
    void phasors(double earlierNs, ComplexSpectrum phasors) {
        double[] re = phasors.re;
        double[] im = phasors.im;
        double turn = 2 * Math.PI * earlierNs / periodNs();
        double cos = Math.cos(turn);
        double sin = Math.sin(turn);
        re[0] = Math.cos(firstBin * turn);
        im[0] = Math.sin(firstBin * turn);
        // Each round doubles the bins that are known, so that no product waits for the one before it.
        for (int known = 1; known < re.length; known *= 2) {
            for (int k = 0; k < Math.min(known, re.length - known); k++) {
                re[known + k] = re[k] * cos - im[k] * sin;
                im[known + k] = re[k] * sin + im[k] * cos;
            }
            double doubledCos = cos * cos - sin * sin;
            sin = 2 * cos * sin;
            cos = doubledCos;
        }
    }

    /** The same wavelet, for the model of a body. */
    EchoBand echoBand() {
        double lowGHz = firstBin / periodNs();
        return new EchoBand(
                gHz -> {
                    double at = VectorOps.clamp((gHz - lowGHz) * periodNs(), 0, spectrum.length - 1);
                    int below = (int) at;
                    int above = Math.min(below + 1, spectrum.length - 1);
                    return spectrum[below] + (at - below) * (spectrum[above] - spectrum[below]);
                },
                lowGHz,
                centreGHz,
                lowGHz + (spectrum.length - 1) / periodNs());
    }
}
