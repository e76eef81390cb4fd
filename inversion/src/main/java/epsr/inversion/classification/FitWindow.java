package epsr.inversion.classification;

import epsr.inversion.Waveform;
import epsr.inversion.classification.ObjectEchoes.PlacedTrace;
import epsr.inversion.model.body.AntennaPlace;
import epsr.inversion.model.body.EchoBand;
import epsr.inversion.model.body.EchoSampling;
import epsr.inversion.sensor.ComplexSpectrum;
import java.util.Arrays;

/** The stretch of time in which an object's traces are fitted, and in which its top is sought. */
final class FitWindow {
    /** The strongest echo may be the bottom's, which follows the top's by up to this share of the ringing time. */
    private static final double TOP_BEFORE_PEAK = 0.7;

    /** The top's echo may also lie this many cycles after the envelope's peak, which clutter moves. */
    private static final double TOP_AFTER_PEAK_CYCLES = 0.5;

    /** A wavelet reaches this far from its peak. */
    private static final double WAVELET_CYCLES = 1.3;

    /** Ringing is fitted for this share of the time for which the model follows it. */
    private static final double TAIL_SHARE = 0.85;

    private static final int MIN_SAMPLES = 8;
    private static final int SINC_TAPS = 10;

    final EchoSampling sampling;
    final double earliestTopNs;
    final double latestTopNs;
    private final ObjectEchoes echoes;

    FitWindow(EchoBand band, ObjectEchoes echoes) {
        this.echoes = echoes;
        earliestTopNs = Math.max(0, echoes.peakNs() - TOP_BEFORE_PEAK * band.ringingNs());
        latestTopNs = Math.max(earliestTopNs, echoes.peakNs()) + TOP_AFTER_PEAK_CYCLES * band.cycleNs();
        double onsetNs = Math.max(echoes.onsetNs(), echoes.peakNs() - TOP_BEFORE_PEAK * band.ringingNs());
        double startNs = Math.min(earliestTopNs, onsetNs) - WAVELET_CYCLES * band.cycleNs();
        Waveform record = echoes.traces().get(0).echo();
        double endNs = Math.min(
                Math.max(0, echoes.peakNs()) + TAIL_SHARE * band.ringingNs(),
                record.startNs() + (record.size() - 1) * record.intervalNs());
        AntennaPlace[] places = echoes.traces().stream().map(PlacedTrace::place).toArray(AntennaPlace[]::new);
        sampling = new EchoSampling(
                band, places, startNs, Math.max(MIN_SAMPLES, (int) ((endNs - startNs) / band.sampleNs())));
    }

    /** The traces less bare ground, which is a flat surface where none was seen. */
    double[] data() {
        ComplexSpectrum modelledSurface = new ComplexSpectrum(sampling.band().size());
        modelledSurface.fill(echoes.surfaceEcho());
        double[] data = new double[sampling.size()];
        for (int j = 0; j < sampling.traces(); j++) {
            PlacedTrace trace = echoes.traces().get(j);
            double[] echo = resampled(trace.echo(), 0);
            Waveform background = trace.background();
            double[] bare = background == null ? sampling.trace(modelledSurface) : resampled(background, 0);
            for (int n = 0; n < echo.length; n++) {
                data[j * echo.length + n] = echo[n] - bare[n];
            }
        }
        return data;
    }

    /** How one trace changes if it is a nanosecond late, to first order. */
    double[] slope(int trace) {
        double stepNs = sampling.band().sampleNs() / 100;
        double[] early = resampled(echoes.traces().get(trace).echo(), -stepNs);
        double[] late = resampled(echoes.traces().get(trace).echo(), stepNs);
        Arrays.setAll(late, n -> (early[n] - late[n]) / (2 * stepNs));
        return late;
    }

    /** A waveform at the window's times and a little later, by windowed sinc interpolation. */
    double[] resampled(Waveform waveform, double laterNs) {
        double[] values = new double[sampling.samples()];
        for (int n = 0; n < values.length; n++) {
            double at = (sampling.timeNs(n) + laterNs - waveform.startNs()) / waveform.intervalNs();
            int last = Math.min(waveform.size() - 1, (int) Math.floor(at) + SINC_TAPS);
            for (int i = Math.max(0, (int) Math.floor(at) + 1 - SINC_TAPS); i <= last; i++) {
                double x = Math.PI * (at - i);
                double taper = Math.cos(x / (2 * SINC_TAPS));
                values[n] += waveform.sample(i) * (x == 0 ? 1 : Math.sin(x) / x) * taper * taper;
            }
        }
        return values;
    }
}
