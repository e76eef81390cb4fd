package epsr.inversion.detection;

import epsr.inversion.Estimate;
import epsr.inversion.Layer;
import epsr.inversion.Signal;
import epsr.inversion.optim.VectorOps;
import epsr.inversion.sensor.ComplexSpectrum;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Takes the antenna's bounce out of one channel's traces, by moving each surface echo to time zero. The surface is the
 * echo that is most like the first layer of recent 1D estimates, in height and strength: an object's may be stronger, or
 * come first. For one thread.
 */
final class SurfaceAligner {
    /** The estimates that are remembered, this far apart: more than twice as many as one object spoils. */
    private static final int REMEMBERED = 31;

    private static final double PLACE_M = 0.035;

    /** How far the surface's echo usually strays from what is expected, in time and as a share of its strength. */
    private static final double STRAY_CYCLES = 0.6;

    private static final double STRAY_STRENGTH = 0.3;

    /** What is expected of a surface before any estimate has shown it: a soil of permittivity 6. */
    private static final double USUAL_ECHO = 0.42;

    /** A channel's pulse is not divided by where it is weaker than this share of its peak. */
    private static final double MIN_PULSE_SHARE = 0.01;

    private static final int NEWTON_STEPS = 2;

    private final PulseBand band;
    private final PlatePulse plate;
    private final BandTransform own;
    private final BandTransform common;
    private final ComplexSpectrum filter;
    private final double[] matchedFilter;
    private final double[] omegas;
    private final ComplexSpectrum spectrum;
    private final ComplexSpectrum matched;
    private final ComplexSpectrum phasors;
    private final RecentValues heightsM = new RecentValues(REMEMBERED);
    private final RecentValues strengths = new RecentValues(REMEMBERED);
    private double expectedAtM = Double.NaN;

    SurfaceAligner(PulseBand band, PlatePulse plate) {
        this.band = band;
        this.plate = plate;
        int size = 2 * (int) Math.round(band.periodNs() / plate.pulse.intervalNs() / 2);
        own = new BandTransform(size, band.firstBin, band.spectrum.length);
        common = band.transform();
        matchedFilter = band.matchedFilter();
        omegas = new double[band.spectrum.length];
        Arrays.setAll(omegas, band::omega);
        spectrum = new ComplexSpectrum(omegas.length);
        matched = new ComplexSpectrum(omegas.length);
        phasors = new ComplexSpectrum(omegas.length);
        // filter = wavelet / pulse
        filter = own.forward(plate.pulse.samples());
        double[] power = new double[band.spectrum.length];
        Arrays.setAll(power, k -> filter.re[k] * filter.re[k] + filter.im[k] * filter.im[k]);
        double floor =
                MIN_PULSE_SHARE * MIN_PULSE_SHARE * Arrays.stream(power).max().orElseThrow();
        for (int k = 0; k < power.length; k++) {
            double scale = band.spectrum[k] / Math.max(Double.MIN_NORMAL, Math.max(power[k], floor));
            filter.re[k] *= scale;
            filter.im[k] *= -scale;
        }
    }

    /** Notes the surface of a 1D estimate. Only one at each place counts, so that a halt over an object teaches nothing. */
    void expect(Estimate estimate, double distanceM) {
        if (!(Math.abs(distanceM - expectedAtM) < PLACE_M)
                && !estimate.layers().isEmpty()
                && estimate.layers().get(0) instanceof Layer.Dielectric soil) {
            expectedAtM = distanceM;
            heightsM.add(soil.topM());
            strengths.add(surfaceEcho(soil.eps().value()));
        }
    }

    /** Fresnel's coefficient, over a plate's. */
    static double surfaceEcho(double eps) {
        return (Math.sqrt(eps) - 1) / (Math.sqrt(eps) + 1);
    }

    /** Null if the trace is clipped, dead or broken. */
    @Nullable
    AlignedTrace align(Signal signal) {
        return Double.isNaN(heightsM.median())
                ? align(signal, plate.distanceM, USUAL_ECHO)
                : align(signal, heightsM.median(), strengths.median());
    }

    /** As above, for a surface that is expected at a height and with an echo. */
    @Nullable
    AlignedTrace align(Signal signal, double expectedM, double expectedEcho) {
        double[] conditioned = plate.read(signal);
        if (conditioned == null) {
            return null;
        }
        own.forward(conditioned, spectrum);
        spectrum.multiply(filter);
        for (int k = 0; k < matchedFilter.length; k++) {
            matched.re[k] = spectrum.re[k] * matchedFilter[k];
            matched.im[k] = spectrum.im[k] * matchedFilter[k];
        }
        double lagNs = sharpened(pickNs(common.inverse(matched), expectedM, expectedEcho));
        double heightM = heightM(lagNs - plate.jitterNs());
        if (!(heightM > 0)) {
            return null;
        }
        band.phasors(lagNs + band.timeNs(0), phasors);
        spectrum.multiply(phasors, heightM / plate.distanceM);
        return new AlignedTrace(Arrays.copyOf(common.inverse(spectrum), band.samples), heightM);
    }

    private double heightM(double lagNs) {
        return plate.distanceM + lagNs * Signal.LIGHT_M_PER_NS / 2;
    }

    /** The peak of the correlation with the plate's echo that is most like the surface, as a lag behind that echo. */
    private double pickNs(double[] correlation, double expectedM, double expectedEcho) {
        double strength = Math.max(expectedEcho, STRAY_STRENGTH * USUAL_ECHO);
        int first = (int) (-2 * plate.distanceM / Signal.LIGHT_M_PER_NS / band.stepNs);
        int last = Math.min(first + band.size, (int) (plate.afterNs / band.stepNs));
        double bestNs = 2 * (expectedM - plate.distanceM) / Signal.LIGHT_M_PER_NS;
        double least = Double.POSITIVE_INFINITY;
        int wrap = band.size - 1;
        for (int lag = first; lag < last; lag++) {
            double here = correlation[lag & wrap];
            double early = correlation[(lag - 1) & wrap];
            double late = correlation[(lag + 1) & wrap];
            if (here > 0 && here > early && here >= late) {
                double lagNs = (lag + (late - early) / (2 * (2 * here - early - late))) * band.stepNs;
                double strayed = 2 * (heightM(lagNs) - expectedM) / (STRAY_CYCLES * band.wavelengthM());
                double changed = Math.log(here * heightM(lagNs) / plate.distanceM / strength) / STRAY_STRENGTH;
                // A real change of height is no less likely for being large.
                double cost = 2 * Math.log1p(strayed * strayed) + changed * changed;
                if (cost < least) {
                    least = cost;
                    bestNs = lagNs;
                }
            }
        }
        return bestNs;
    }

    /** Newton's method on the correlation, between its samples. */
    private double sharpened(double roughNs) {
        double lagNs = roughNs;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            band.phasors(lagNs, phasors);
            double slope = 0;
            double curvature = 0;
            for (int k = 0; k < omegas.length; k++) {
                double re = matched.re[k] * phasors.re[k] - matched.im[k] * phasors.im[k];
                double im = matched.re[k] * phasors.im[k] + matched.im[k] * phasors.re[k];
                slope -= omegas[k] * im;
                curvature += omegas[k] * omegas[k] * re;
            }
            lagNs += curvature > 0 ? VectorOps.clamp(slope / curvature, -band.stepNs, band.stepNs) : 0;
        }
        return lagNs;
    }
}
