package epsr.inversion.model.body;

import epsr.inversion.Signal;
import epsr.inversion.sensor.ComplexSpectrum;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The frequencies at which a body's echo is modelled, and the radar's wavelet at each. A spectrum on them is an echo over
 * that of a metal plate that lies on the ground, so time counts from the surface's echo. Immutable.
 */
public final class EchoBand {
    /** How long a body is followed after the echo of its top: there and back through 8 cm of permittivity 25, and a pulse. */
    private static final double RINGING_NS = 3.6;

    private static final double MIN_RINGING_CYCLES = 3;

    /** The spectrum repeats after this many ringing times, which holds a fit's whole window. */
    private static final double PERIOD_OVER_RINGING = 2.8;

    private final double stepGHz;
    private final int first;
    private final double[] wavelet;
    private final double centreGHz;
    private final double ringingNs;

    /** Takes the amplitude spectrum of a zero-phase wavelet, against GHz, with its band and its centre of power. */
    public EchoBand(DoubleUnaryOperator amplitude, double lowGHz, double centreGHz, double highGHz) {
        this.centreGHz = centreGHz;
        ringingNs = Math.max(RINGING_NS, MIN_RINGING_CYCLES / centreGHz);
        stepGHz = 1 / (PERIOD_OVER_RINGING * ringingNs);
        first = Math.max(1, (int) Math.ceil(lowGHz / stepGHz));
        double[] raw = IntStream.rangeClosed(first, Math.max(first, (int) (highGHz / stepGHz)))
                .mapToDouble(k -> amplitude.applyAsDouble(k * stepGHz))
                .toArray();
        double sum = Arrays.stream(raw).sum();
        wavelet = Arrays.stream(raw).map(value -> value / sum).toArray();
    }

    public int size() {
        return wavelet.length;
    }

    /** In radians a nanosecond. */
    public double omega(int k) {
        return 2 * Math.PI * (first + k) * stepGHz;
    }

    /** The values add up to one, the peak of a plate's echo. */
    public double wavelet(int k) {
        return wavelet[k];
    }

    public double cycleNs() {
        return 1 / centreGHz;
    }

    public double wavelengthM() {
        return Signal.LIGHT_M_PER_NS / centreGHz;
    }

    public double highGHz() {
        return (first + wavelet.length - 1) * stepGHz;
    }

    public double ringingNs() {
        return ringingNs;
    }

    /** The time between samples that just resolves the band. */
    public double sampleNs() {
        return 1 / (2 * (highGHz() + stepGHz));
    }

    /** The Fourier transform of samples, the first of which is at a given time. */
    ComplexSpectrum transform(double[] samples, double startNs, double stepNs) {
        ComplexSpectrum spectrum = new ComplexSpectrum(size());
        for (int k = 0; k < size(); k++) {
            double cos = Math.cos(omega(k) * stepNs);
            double sin = -Math.sin(omega(k) * stepNs);
            double re = 0;
            double im = 0;
            for (int n = samples.length - 1; n >= 0; n--) {
                double turned = re * cos - im * sin + samples[n];
                im = re * sin + im * cos;
                re = turned;
            }
            spectrum.re[k] = re;
            spectrum.im[k] = im;
        }
        return delayed(spectrum, startNs);
    }

    /** A copy of a spectrum, later in time. */
    public ComplexSpectrum delayed(ComplexSpectrum spectrum, double delayNs) {
        ComplexSpectrum moved = new ComplexSpectrum(size());
        double turnCos = Math.cos(2 * Math.PI * stepGHz * delayNs);
        double turnSin = -Math.sin(2 * Math.PI * stepGHz * delayNs);
        double cos = Math.cos(omega(0) * delayNs);
        double sin = -Math.sin(omega(0) * delayNs);
        for (int k = 0; k < size(); k++) {
            moved.re[k] = spectrum.re[k] * cos - spectrum.im[k] * sin;
            moved.im[k] = spectrum.re[k] * sin + spectrum.im[k] * cos;
            double next = cos * turnCos - sin * turnSin;
            sin = cos * turnSin + sin * turnCos;
            cos = next;
        }
        return moved;
    }

    static ComplexSpectrum ratio(ComplexSpectrum above, ComplexSpectrum below) {
        ComplexSpectrum ratio = new ComplexSpectrum(above.re.length);
        for (int k = 0; k < ratio.re.length; k++) {
            double power = below.re[k] * below.re[k] + below.im[k] * below.im[k];
            ratio.re[k] = (above.re[k] * below.re[k] + above.im[k] * below.im[k]) / power;
            ratio.im[k] = (above.im[k] * below.re[k] - above.re[k] * below.im[k]) / power;
        }
        return ratio;
    }
}
