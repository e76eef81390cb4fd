package epsr.inversion.detection;

import epsr.inversion.optim.VectorOps;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;

/**
 * What one channel's last few metres of ground looked like: the background to subtract, and the clutter against which a
 * focused echo is judged (an ordered-statistic CFAR detector). Scans near detections are left out of both.
 */
final class GroundHistory {
    private static final int REMEMBERED_SCANS = 72;

    /** Where fewer than this share of the scans are clear of detections, those are the clutter, and all count. */
    private static final double MIN_QUIET_SHARE = 0.3;

    /** With fewer focused scans, as after a stretch of sparse ones, the clutter's old level is the better guess. */
    private static final int MIN_FOCUSED_SCANS = 8;

    /** This quantile of a noise's envelope is its standard deviation, and it stays low while objects fill half the track. */
    private static final double CLUTTER_QUANTILE = 0.4;

    /** Power above the noise counts this much more, since clutter comes in patches and is known from fewer samples. */
    private static final double CLUTTER_MARGIN = 1.6;

    /** The surface's strength may stray by this many deviations, and by this share, before that counts as an echo. */
    private static final double SURFACE_DEVIATIONS = 5;

    private static final double SURFACE_SHARE = 0.3;

    /** The median of a Gaussian's absolute value. */
    private static final double MEDIAN_DEVIATIONS = 0.6745;

    private final PulseBand band;
    private final Deque<ChannelScan> scans = new ArrayDeque<>();
    private final double[] column = new double[REMEMBERED_SCANS];
    private final double[] background;
    private double surfaceTolerance;
    private double[] clutter = new double[0];

    GroundHistory(PulseBand band) {
        this.band = band;
        background = new double[band.samples];
    }

    void add(ChannelScan scan) {
        scans.addLast(scan);
        if (scans.size() > REMEMBERED_SCANS) {
            scans.removeFirst();
        }
    }

    int size() {
        return scans.size();
    }

    /** The scans of bare ground. */
    List<ChannelScan> quiet() {
        List<ChannelScan> quiet =
                scans.stream().filter(scan -> !scan.nearObject).toList();
        return quiet.size() < MIN_QUIET_SHARE * scans.size() ? List.copyOf(scans) : quiet;
    }

    /** Takes the median trace anew. */
    void updateBackground() {
        List<ChannelScan> quiet = quiet();
        for (int n = 0; n < background.length; n++) {
            for (int j = 0; j < quiet.size(); j++) {
                column[j] = quiet.get(j).samples()[n];
            }
            background[n] = RecentValues.select(column, quiet.size(), quiet.size() / 2);
        }
        double usual = share(background, band.wavelet);
        for (int j = 0; j < quiet.size(); j++) {
            column[j] = Math.abs(share(quiet.get(j).samples(), band.wavelet) - usual);
        }
        double deviation = RecentValues.select(column, quiet.size(), quiet.size() / 2) / MEDIAN_DEVIATIONS;
        surfaceTolerance = Math.max(SURFACE_DEVIATIONS * deviation, SURFACE_SHARE * usual);
    }

    /**
     * A scan less the background, and less the usual changes in the surface's strength and timing. A greater change is
     * left in, since what lies flush with the surface shows in no other way.
     */
    double[] residual(ChannelScan scan) {
        double[] residual = scan.samples().clone();
        VectorOps.add(residual, -1, background);
        double stronger = VectorOps.clamp(share(residual, band.wavelet), -surfaceTolerance, surfaceTolerance);
        VectorOps.add(residual, -stronger, band.wavelet, -share(residual, band.waveletSlope), band.waveletSlope);
        return residual;
    }

    /** The multiple of a shape that some samples hold. */
    static double share(double[] samples, double[] shape) {
        return VectorOps.dot(samples, shape) / VectorOps.dot(shape, shape);
    }

    /** Takes the clutter's level anew, smoothed over some points either way, and no less than a floor. */
    void updateClutter(int reach, double floor) {
        double[][] images = quiet().stream()
                .map(scan -> scan.focused)
                .filter(Objects::nonNull)
                .toArray(double[][]::new);
        if (images.length < (clutter.length == 0 ? 1 : MIN_FOCUSED_SCANS)) {
            return;
        }
        double[] raw = new double[images[0].length];
        for (int n = 0; n < raw.length; n++) {
            for (int j = 0; j < images.length; j++) {
                column[j] = images[j][n];
            }
            raw[n] = RecentValues.select(column, images.length, (int) (CLUTTER_QUANTILE * images.length));
        }
        // Few scans give a level that is too low at some times by chance. The receiver's noise is the same at all
        // times.
        double noise = Math.max(floor, RecentValues.select(raw.clone(), raw.length, raw.length / 2));
        clutter = new double[raw.length];
        for (int n = 0; n < raw.length; n++) {
            double sum = 0;
            double weights = 0;
            for (int m = Math.max(0, n - reach); m <= Math.min(raw.length - 1, n + reach); m++) {
                double weight = reach + 1 - Math.abs(n - m);
                sum += weight * raw[m] * raw[m];
                weights += weight;
            }
            clutter[n] = Math.sqrt(noise * noise + CLUTTER_MARGIN * Math.max(0, sum / weights - noise * noise));
        }
    }

    /** The clutter's standard deviation at each point of a focused scan. Empty before any scan was focused. */
    double[] clutter() {
        return clutter;
    }
}
