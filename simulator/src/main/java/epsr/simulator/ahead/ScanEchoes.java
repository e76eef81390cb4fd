package epsr.simulator.ahead;

import epsr.inversion.Signal;
import epsr.simulator.ahead.ForwardScene.AheadRadar;
import epsr.simulator.ahead.ForwardScene.PlacedObject;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * What the ground sends back to each channel in one scan. Rays carry every scatterer's amplitude f between the antennas:
 *
 * <pre>echo = pulse f g(tx) g(rx) exp(-i k (R(tx) + R(rx))),  g = T cos^2(azimuth) / R</pre>
 *
 * T is the Fresnel transmission of a horizontal field into the soil. Scatterers do not shade or light each other.
 */
final class ScanEchoes {
    /** A flat plate at a distance D echoes with this over 2 D. */
    private static final double COUNT_METRES = 1e6;

    /** The record is computed from this long before its start to this long after its end, for echoes that straddle. */
    private static final double MARGIN_NS = 12;

    /** The surface's echoes are gathered on a grid that is this much finer than the samples. */
    private static final int OVERSAMPLING = 2;

    /** The antennas' beams have all but ended this far to each side. */
    private static final double SIDE_M = 6;

    /** Above this multiple of its centre frequency, a Ricker pulse has under 0.1% of its peak. */
    private static final double TOP_RATIO = 3.2;

    private final ForwardScene scene;
    private final AheadRadar radar;
    private final SurfaceScatterers surface;
    private final int lead;
    private final int period;
    private final int bins;
    private final double binGhz;
    private final double startPathM;
    private final double reachM;
    private final DoubleFFT_1D fineTransform;
    private final DoubleFFT_1D transform;
    private final Map<StoredEcho, List<double[]>> spectra = new HashMap<>();

    /** Transmitters and then receivers: their places, and the range and g of the scatterer at hand. */
    private final double[] antennasM;

    private final double[] rangesM;
    private final double[] gains;

    ScanEchoes(ForwardScene scene, long seed) {
        this.scene = scene;
        radar = scene.radar();
        surface = new SurfaceScatterers(scene.ground(), seed);
        lead = (int) (MARGIN_NS / radar.intervalNs());
        period = Integer.highestOneBit(2 * (radar.samples() + 3 * lead) - 1);
        binGhz = 1 / (period * radar.intervalNs());
        bins = Math.min(period / 2, (int) (TOP_RATIO * radar.centreGhz() / binGhz));
        startPathM = (radar.startNs() - lead * radar.intervalNs()) * Signal.LIGHT_M_PER_NS;
        reachM = (radar.startNs() + radar.samples() * radar.intervalNs()) * Signal.LIGHT_M_PER_NS / 2;
        fineTransform = new DoubleFFT_1D((long) OVERSAMPLING * period);
        transform = new DoubleFFT_1D(period);
        antennasM = Stream.concat(radar.transmittersM().stream(), radar.receiversM().stream())
                .mapToDouble(Double::doubleValue)
                .toArray();
        rangesM = new double[antennasM.length];
        gains = new double[antennasM.length];
    }

    /** The echo of a flat metal plate, seen face on. */
    double[] plate(double distanceM) {
        double[] spectrum = new double[period];
        double[] mirror = new double[2 * bins];
        Arrays.setAll(mirror, i -> i % 2 == 0 ? -1 : 0);
        addDelayed(spectrum, mirror, 1 / (2 * distanceM), 2 * distanceM);
        return received(spectrum);
    }

    /** Each channel's samples, with the antennas at this height and the vehicle this far along its route. */
    double[][] scan(double distanceM, double heightM) {
        RoutePose vehicle = RoutePose.along(scene.route(), distanceM);
        double[][] echoes = surfaceSpectra(vehicle, heightM);
        double lapM = scene.route().lapM();
        for (long lap = (long) (distanceM / lapM); lap * lapM < distanceM + 2 * reachM; lap++) {
            for (PlacedObject object : scene.objects()) {
                double alongM = lap * lapM + object.alongM();
                if (alongM > distanceM && alongM < distanceM + 2 * reachM) {
                    RoutePose place = RoutePose.along(scene.route(), alongM).offset(object.acrossM(), 0);
                    addObject(echoes, object.body(), vehicle.inverse().then(place), heightM);
                }
            }
        }
        return Arrays.stream(echoes).map(this::received).toArray(double[][]::new);
    }

    private double[][] surfaceSpectra(RoutePose vehicle, double heightM) {
        double[][] fine = new double[radar.channels()][OVERSAMPLING * period];
        double perPathM = OVERSAMPLING / (radar.intervalNs() * Signal.LIGHT_M_PER_NS);
        int transmitters = radar.transmittersM().size();
        int end = OVERSAMPLING * (lead + radar.samples());
        surface.visit(vehicle, reachM, SIDE_M, (rightM, aheadM, sizeM) -> {
            trace(rightM, aheadM, heightM);
            int channel = 0;
            for (int tx = 0; tx < transmitters; tx++) {
                for (int rx = transmitters; rx < antennasM.length; rx++, channel++) {
                    double place = (rangesM[tx] + rangesM[rx] - startPathM) * perPathM;
                    if (place >= 0 && place < end) {
                        int at = (int) place;
                        double size = sizeM * gains[tx] * gains[rx];
                        fine[channel][at] += size * (1 - (place - at));
                        fine[channel][at + 1] += size * (place - at);
                    }
                }
            }
        });
        double[] filter = new double[bins];
        for (int k = 1; k < bins; k++) {
            // Sharing a point between two samples dims it by sinc^2.
            double angle = Math.PI * k / (OVERSAMPLING * period);
            filter[k] = surface.amplitude(wavenumberPerM(k)) * Math.pow(angle / Math.sin(angle), 2);
        }
        double[][] echoes = new double[fine.length][period];
        for (int channel = 0; channel < fine.length; channel++) {
            fineTransform.realForward(fine[channel]);
            for (int i = 2; i < 2 * bins; i++) {
                echoes[channel][i] = fine[channel][i] * filter[i / 2];
            }
        }
        return echoes;
    }

    private void addObject(double[][] echoes, StoredEcho body, RoutePose seen, double heightM) {
        int side = StoredEcho.PARTS_A_SIDE;
        List<double[]> parts = spectra.computeIfAbsent(
                body,
                key -> IntStream.range(0, side * side)
                        .mapToObj(part -> key.spectrum(part, binGhz, bins))
                        .toList());
        int transmitters = radar.transmittersM().size();
        for (int part = 0; part < parts.size(); part++) {
            int right = part % side - side / 2;
            int ahead = part / side - side / 2;
            RoutePose place = seen.offset(right * body.pitchM, ahead * body.pitchM);
            trace(place.xM(), place.yM(), heightM);
            int channel = 0;
            for (int tx = 0; tx < transmitters; tx++) {
                for (int rx = transmitters; rx < antennasM.length; rx++, channel++) {
                    double pathM = rangesM[tx] + rangesM[rx];
                    if (pathM > startPathM && pathM < 2 * reachM) {
                        addDelayed(echoes[channel], parts.get(part), gains[tx] * gains[rx], pathM);
                    }
                }
            }
        }
    }

    /** Traces a ray from each antenna to a point on the surface. */
    private void trace(double rightM, double aheadM, double heightM) {
        double eps = scene.ground().soil().eps;
        for (int i = 0; i < antennasM.length; i++) {
            double groundSquared = (rightM - antennasM[i]) * (rightM - antennasM[i]) + aheadM * aheadM;
            rangesM[i] = Math.sqrt(groundSquared + heightM * heightM);
            double cos = heightM / rangesM[i];
            double transmission = 2 * cos / (cos + Math.sqrt(eps - 1 + cos * cos));
            gains[i] = aheadM > 0 ? transmission * aheadM * aheadM / (groundSquared * rangesM[i]) : 0;
        }
    }

    private void addDelayed(double[] sum, double[] spectrum, double size, double pathM) {
        double angle = -wavenumberPerM(1) * (pathM - startPathM);
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        double re = size;
        double im = 0;
        for (int k = 1; k < bins; k++) {
            double turned = re * cos - im * sin;
            im = re * sin + im * cos;
            re = turned;
            sum[2 * k] += re * spectrum[2 * k] - im * spectrum[2 * k + 1];
            sum[2 * k + 1] += re * spectrum[2 * k + 1] + im * spectrum[2 * k];
        }
    }

    /** Applies a Ricker pulse of unit peak, whose transform is 2 x^2 exp(-x^2) / (sqrt(pi) f0) at x = f / f0. */
    private double[] received(double[] spectrum) {
        double scale = COUNT_METRES * 2 / (Math.sqrt(Math.PI) * radar.centreGhz() * radar.intervalNs());
        for (int k = 1; k < bins; k++) {
            double squared = Math.pow(k * binGhz / radar.centreGhz(), 2);
            double pulse = scale * squared * Math.exp(-squared);
            spectrum[2 * k] *= pulse;
            spectrum[2 * k + 1] *= pulse;
        }
        transform.realInverse(spectrum, true);
        return Arrays.copyOfRange(spectrum, lead, lead + radar.samples());
    }

    private double wavenumberPerM(int bin) {
        return 2 * Math.PI * bin * binGhz / Signal.LIGHT_M_PER_NS;
    }
}
