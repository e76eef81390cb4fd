package epsr.inversion.model.body;

import epsr.inversion.Signal;
import epsr.inversion.sensor.ComplexSpectrum;
import java.util.Arrays;
import org.apache.commons.math3.special.BesselJ;

/**
 * A body's echo at an antenna beside it, over its echo straight above it. The echo comes later, weakens with the beam, and
 * loses its high frequencies as the two edges of the body fall out of phase. The last is by physical optics:
 *
 * <pre>F(q) = integral from 0 to a of J0(q r) exp(-(j k + 1 / L) r^2 / L) r dr,   q = 2 k |sin(angle) - n tilt|</pre>
 *
 * taken over F(0), for a top of radius a at a range L. Only this ratio is approximate; the echo that it scales is not.
 *
 * @param centre the body's middle; its height is the range of the body's top from the mean antenna
 * @param meanHeightM of the antennas, for which the echo on the axis was computed
 * @param beamPower the echo falls with the cosine of the angle to this power
 * @param apertureM2 the variance of the antenna's aperture, which narrows the beam at high frequencies
 * @param slopeAlong the tilt of the body's top, times the refractive index around it
 */
public record OffAxisResponse(
        AntennaPlace centre,
        double meanHeightM,
        double radiusM,
        double beamPower,
        double apertureM2,
        double slopeAlong,
        double slopeAcross) {
    private static final int RINGS = 10;

    /** Keeps the ratio finite where the rim's echo cancels the middle's, as a share of F(0) at zero frequency. */
    private static final double MIN_FORM_FACTOR = 0.15;

    private static final int J0_PER_UNIT = 32;
    private static final double[] J0 = new double[40 * J0_PER_UNIT];

    static {
        Arrays.setAll(J0, n -> BesselJ.value(0, n / (double) J0_PER_UNIT));
    }

    /** The ratio at each antenna. */
    public ComplexSpectrum[] at(EchoBand band, AntennaPlace[] places) {
        ComplexSpectrum[] rings = ringWeights(band);
        ComplexSpectrum[] ratios = new ComplexSpectrum[places.length];
        for (int j = 0; j < places.length; j++) {
            double along = places[j].alongM() - centre.alongM();
            double across = places[j].acrossM() - centre.acrossM();
            double range = centre.heightM() + places[j].heightM() - meanHeightM;
            double offset = Math.sqrt(along * along + across * across);
            double slant = Math.sqrt(range * range + offset * offset);
            double turn = 2 * Math.hypot(along / slant - slopeAlong, across / slant - slopeAcross);
            // A small body's echo falls with the square of the range, and the plate's with the range.
            double gain = Math.pow(range / slant, beamPower) * centre.heightM() / range;
            ComplexSpectrum ratio = new ComplexSpectrum(band.size());
            for (int k = 0; k < band.size(); k++) {
                double wavenumber = band.omega(k) / Signal.LIGHT_M_PER_NS;
                double sideways = wavenumber * offset / slant;
                double beam = gain / (1 + sideways * sideways * apertureM2);
                for (int ring = 0; ring < RINGS; ring++) {
                    double weight = beam * j0(wavenumber * turn * ringRadiusM(ring));
                    ratio.re[k] += weight * rings[ring].re[k];
                    ratio.im[k] += weight * rings[ring].im[k];
                }
            }
            ratios[j] = band.delayed(ratio, AntennaPlace.moveoutNs(range, offset));
        }
        return ratios;
    }

    private double ringRadiusM(int ring) {
        return radiusM * Math.sqrt((ring + 0.5) / RINGS);
    }

    /** The share of each ring of equal area in F(0). */
    private ComplexSpectrum[] ringWeights(EchoBand band) {
        double range = centre.heightM();
        ComplexSpectrum[] rings = new ComplexSpectrum[RINGS];
        ComplexSpectrum whole = new ComplexSpectrum(band.size());
        for (int ring = 0; ring < RINGS; ring++) {
            double square = ringRadiusM(ring) * ringRadiusM(ring);
            ComplexSpectrum lit = new ComplexSpectrum(band.size());
            lit.fill(Math.exp(-square / (range * range)) / RINGS);
            rings[ring] = band.delayed(lit, square / range / Signal.LIGHT_M_PER_NS);
            whole.add(1, rings[ring]);
        }
        for (int k = 0; k < band.size(); k++) {
            double power = whole.re[k] * whole.re[k] + whole.im[k] * whole.im[k];
            power = Math.max(power, MIN_FORM_FACTOR * MIN_FORM_FACTOR);
            whole.re[k] /= power;
            whole.im[k] /= -power;
        }
        for (ComplexSpectrum ring : rings) {
            ring.multiply(whole);
        }
        return rings;
    }

    private static double j0(double x) {
        double at = x * J0_PER_UNIT;
        int below = (int) at;
        return below + 1 >= J0.length ? 0 : J0[below] + (at - below) * (J0[below + 1] - J0[below]);
    }
}
