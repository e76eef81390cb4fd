package epsr.inversion.detection;

import epsr.inversion.Signal;
import epsr.inversion.model.body.AntennaPlace;
import epsr.inversion.optim.FftPlans;
import epsr.inversion.optim.VectorOps;
import epsr.inversion.sensor.ComplexSpectrum;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Focuses scans on the ground under one of them, by delay and sum along the hyperbola of a shallow point, along the track
 * and across it. The antenna is well above the ground, so one hyperbola serves all depths. For one thread.
 */
final class HyperbolaFocus {
    /** The aperture's radius over the antenna's height: 32 degrees, where a dipole's echo has fallen to half. */
    private static final double APERTURE_OVER_HEIGHT = 0.66;

    private static final double MIN_APERTURE_M = 0.12;
    private static final double MAX_APERTURE_M = 0.5;

    /** How far under the surface an object 6 cm deep in common soil seems to lie. */
    private static final double APPARENT_DEPTH_M = 0.025;

    /** No echo is sought within this many cycles of the antenna, or of the end of the record. */
    private static final double BLIND_CYCLES = 1;

    private static final double ABOVE_GROUND_CYCLES = 0.35;

    /** Delays are rounded to this share of a cycle, which turns an echo by a third of a degree at most. */
    private static final double DELAY_STEP_CYCLES = 1.0 / 512;

    final double apertureM;

    /** The time between the points of a focused scan. */
    final double stepNs;

    final int points;

    private final PulseBand band;
    private final ChannelLayout array;
    private final BandTransform transform;
    private final DoubleFFT_1D envelopePlan;
    private final double[] analytic;
    private final double[] matched;
    private final ComplexSpectrum bins;
    private final FloatSpectrum sum;
    private final double delayStepsPerNs;

    /** The phasors of each step of delay, made when first needed. */
    private final @Nullable FloatSpectrum[] advances;

    private final double scanM;
    private final int firstPoint;

    /** No trace of a scan lies further than {@code scanM} from its first. */
    HyperbolaFocus(PulseBand band, ChannelLayout array, double heightM, double scanM) {
        this.scanM = scanM;
        this.band = band;
        this.array = array;
        apertureM = VectorOps.clamp(APERTURE_OVER_HEIGHT * heightM, MIN_APERTURE_M, MAX_APERTURE_M);
        transform = band.transform();
        int size = 4 * Integer.highestOneBit(band.spectrum.length);
        envelopePlan = FftPlans.of(size);
        analytic = new double[2 * size];
        stepNs = band.periodNs() / size;
        matched = band.matchedFilter();
        bins = new ComplexSpectrum(matched.length);
        sum = new FloatSpectrum(matched.length);
        delayStepsPerNs = 1 / (DELAY_STEP_CYCLES * band.cycleNs());
        advances = new FloatSpectrum[(int) (AntennaPlace.moveoutNs(0, apertureM) * delayStepsPerNs) + 2];
        double blindNs = BLIND_CYCLES * band.cycleNs();
        double antennaNs = -2 * heightM / Signal.LIGHT_M_PER_NS;
        double fromNs = Math.min(0, Math.max(band.timeNs(0), antennaNs) + blindNs);
        firstPoint = (int) ((fromNs - band.timeNs(0)) / stepNs);
        points = Math.max(1, (int) ((band.timeNs(band.samples) - blindNs - fromNs) / stepNs));
    }

    /** Of a point of a focused scan, from the surface's echo. */
    double timeNs(int point) {
        return band.timeNs(0) + (firstPoint + point) * stepNs;
    }

    /** Whether a point is clearly earlier than the surface's echo. */
    boolean aboveGround(int point) {
        return timeNs(point) < -ABOVE_GROUND_CYCLES * band.cycleNs();
    }

    /** The spectrum of a residual, under the filter that is matched to the wavelet. */
    FloatSpectrum spectrum(double[] residual) {
        transform.forward(residual, bins);
        for (int k = 0; k < matched.length; k++) {
            bins.re[k] *= matched[k];
            bins.im[k] *= matched[k];
        }
        return FloatSpectrum.of(bins);
    }

    /** The envelope under one scan, as a share of a plate's echo, from all others around it that have a residual. */
    double[] focus(ChannelScan centre, List<TrackScan> around) {
        sum.clear();
        double weights = 0;
        for (int j = 0; j < around.size(); j++) {
            TrackScan scan = around.get(j);
            if (Math.abs(scan.startM() - centre.alongM()) <= apertureM + scanM) {
                weights += addAbreast(centre, scan);
            }
        }
        return envelope(1 / weights);
    }

    /** Adds a scan's channels that lie within the aperture to the sum, and returns their weight. */
    private double addAbreast(ChannelScan centre, TrackScan scan) {
        double spacingM = array.spacingM();
        int reach = array.spacingKnown() ? (int) (apertureM / spacingM) : 0;
        List<ChannelScan> channels = scan.channels();
        double weights = 0;
        for (int j = scan.indexFrom(centre.channel() - reach); j < channels.size(); j++) {
            ChannelScan other = channels.get(j);
            if (other.channel() - centre.channel() > reach) {
                break;
            }
            double alongM = other.alongM() - centre.alongM();
            double acrossM = (other.channel() - centre.channel()) * spacingM;
            double offsetM = Math.sqrt(alongM * alongM + acrossM * acrossM);
            if (offsetM <= apertureM && other.residual != null) {
                double weight = Math.exp(-offsetM * offsetM / (apertureM * apertureM));
                double lateNs = AntennaPlace.moveoutNs(other.heightM() + APPARENT_DEPTH_M, offsetM);
                sum.addProduct((float) weight, other.residual, advance(lateNs));
                weights += weight;
            }
        }
        return weights;
    }

    private FloatSpectrum advance(double earlierNs) {
        int steps = (int) (earlierNs * delayStepsPerNs + 0.5);
        FloatSpectrum advance = advances[steps];
        if (advance == null) {
            band.phasors(steps / delayStepsPerNs, bins);
            advance = FloatSpectrum.of(bins);
            advances[steps] = advance;
        }
        return advance;
    }

    /** The magnitude of the sum's analytic signal, scaled. */
    private double[] envelope(double scale) {
        for (int k = 0; k < matched.length; k++) {
            analytic[2 * k] = scale * sum.re[k];
            analytic[2 * k + 1] = scale * sum.im[k];
        }
        Arrays.fill(analytic, 2 * matched.length, analytic.length, 0);
        envelopePlan.complexInverse(analytic, false);
        double[] envelope = new double[points];
        for (int n = 0; n < points; n++) {
            double re = analytic[2 * (firstPoint + n)];
            double im = analytic[2 * (firstPoint + n) + 1];
            envelope[n] = Math.sqrt(re * re + im * im);
        }
        return envelope;
    }
}
