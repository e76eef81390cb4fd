package epsr.inversion.model.body;

import epsr.inversion.optim.VectorOps;
import epsr.inversion.sensor.ComplexSpectrum;
import java.util.Arrays;

/** The traces and the times at which a body's echo is fitted. A data vector holds them trace after trace. Immutable. */
public final class EchoSampling {
    private final EchoBand band;
    private final AntennaPlace[] places;
    private final double startNs;
    private final int samples;
    private final double[][] cosines;
    private final double[][] sines;

    /** Times count from the surface's echo, in steps of {@link EchoBand#sampleNs}. */
    public EchoSampling(EchoBand band, AntennaPlace[] places, double startNs, int samples) {
        this.band = band;
        this.places = places.clone();
        this.startNs = startNs;
        this.samples = samples;
        cosines = new double[band.size()][samples];
        sines = new double[band.size()][samples];
        for (int k = 0; k < band.size(); k++) {
            for (int n = 0; n < samples; n++) {
                cosines[k][n] = band.wavelet(k) * Math.cos(band.omega(k) * timeNs(n));
                sines[k][n] = -band.wavelet(k) * Math.sin(band.omega(k) * timeNs(n));
            }
        }
    }

    public EchoBand band() {
        return band;
    }

    public int traces() {
        return places.length;
    }

    public AntennaPlace place(int trace) {
        return places[trace];
    }

    public double meanHeightM() {
        return Arrays.stream(places)
                .mapToDouble(AntennaPlace::heightM)
                .average()
                .orElseThrow();
    }

    /** In each trace. */
    public int samples() {
        return samples;
    }

    public int size() {
        return samples * places.length;
    }

    public double timeNs(int sample) {
        return startNs + sample * band.sampleNs();
    }

    /** The factor by which each trace's echo differs from that on the axis. */
    public ComplexSpectrum[] ratios(OffAxisResponse response) {
        return response.at(band, places);
    }

    /** One trace of a spectrum. */
    public double[] trace(ComplexSpectrum spectrum) {
        double[] trace = new double[samples];
        for (int k = 0; k < band.size(); k++) {
            VectorOps.add(trace, spectrum.re[k], cosines[k], spectrum.im[k], sines[k]);
        }
        return trace;
    }

    /** Writes the data vector of an echo on the axis. */
    public void render(ComplexSpectrum echo, ComplexSpectrum[] ratios, double[] data) {
        ComplexSpectrum seen = new ComplexSpectrum(band.size());
        for (int j = 0; j < places.length; j++) {
            seen.set(echo);
            seen.multiply(ratios[j]);
            System.arraycopy(trace(seen), 0, data, j * samples, samples);
        }
    }
}
