package epsr.inversion.detection;

import epsr.inversion.optim.VectorOps;
import java.util.ArrayList;
import java.util.List;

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

    /** A ring, whose oldest scan is at {@code next} once it is full. */
    private final ChannelScan[] scans = new ChannelScan[REMEMBERED_SCANS];

    private final double[] surfaceEchoes = new double[REMEMBERED_SCANS];
    private final double[] strays = new double[REMEMBERED_SCANS];
    private final RankSelector selector = new RankSelector(REMEMBERED_SCANS);
    private final ColumnQuantiles medianTrace;
    private final ColumnQuantiles clutterLevels;
    private final double waveletEnergy;
    private final double slopeEnergy;
    private int size;
    private int next;
    private double[] background;
    private double surfaceTolerance;
    private double[] clutter = new double[0];

    /** Takes the number of points in a focused scan. */
    GroundHistory(PulseBand band, int points) {
        this.band = band;
        medianTrace = new ColumnQuantiles(REMEMBERED_SCANS, band.samples, 0.5);
        clutterLevels = new ColumnQuantiles(REMEMBERED_SCANS, points, CLUTTER_QUANTILE);
        background = new double[band.samples];
        waveletEnergy = VectorOps.dot(band.wavelet, band.wavelet);
        slopeEnergy = VectorOps.dot(band.waveletSlope, band.waveletSlope);
    }

    /** Takes a scan that is complete. */
    void add(ChannelScan scan) {
        scans[next] = scan;
        surfaceEchoes[next] = surfaceEcho(scan.samples());
        next = (next + 1) % REMEMBERED_SCANS;
        size = Math.min(size + 1, REMEMBERED_SCANS);
    }

    /** The scans of bare ground, the oldest first. */
    List<ChannelScan> quiet() {
        boolean all = allCount();
        List<ChannelScan> quiet = new ArrayList<>(size);
        for (int j = 0; j < size; j++) {
            ChannelScan scan = scans[(next + j) % size];
            if (all || !scan.nearObject) {
                quiet.add(scan);
            }
        }
        return quiet;
    }

    private boolean allCount() {
        int clear = 0;
        for (int j = 0; j < size; j++) {
            clear += scans[j].nearObject ? 0 : 1;
        }
        return clear < MIN_QUIET_SHARE * size;
    }

    /** Takes the median trace anew. */
    void updateBackground() {
        boolean all = allCount();
        for (int j = 0; j < size; j++) {
            medianTrace.set(j, all || !scans[j].nearObject ? scans[j].samples() : null);
        }
        background = medianTrace.select();
        double usual = surfaceEcho(background);
        int count = 0;
        for (int j = 0; j < size; j++) {
            if (all || !scans[j].nearObject) {
                strays[count++] = Math.abs(surfaceEchoes[j] - usual);
            }
        }
        double deviation = selector.select(strays, count, count / 2) / MEDIAN_DEVIATIONS;
        surfaceTolerance = Math.max(SURFACE_DEVIATIONS * deviation, SURFACE_SHARE * usual);
    }

    /**
     * Writes a scan less the background, and less the usual changes in the surface's strength and timing. A greater change is
     * left in, since what lies flush with the surface shows in no other way.
     */
    void residual(ChannelScan scan, double[] residual) {
        VectorOps.subtract(residual, scan.samples(), background, residual.length);
        double stronger = VectorOps.clamp(surfaceEcho(residual), -surfaceTolerance, surfaceTolerance);
        double earlierNs = VectorOps.dot(residual, band.waveletSlope) / slopeEnergy;
        VectorOps.add(residual, -stronger, band.wavelet, -earlierNs, band.waveletSlope);
    }

    /** The multiple of the wavelet that some samples hold. */
    double surfaceEcho(double[] samples) {
        return VectorOps.dot(samples, band.wavelet) / waveletEnergy;
    }

    /** Takes the clutter's level anew, smoothed over some points either way, and no less than a floor. */
    void updateClutter(int reach, double floor) {
        boolean all = allCount();
        for (int j = 0; j < size; j++) {
            clutterLevels.set(j, all || !scans[j].nearObject ? scans[j].focused : null);
        }
        if (clutterLevels.count() < (clutter.length == 0 ? 1 : MIN_FOCUSED_SCANS)) {
            return;
        }
        double[] raw = clutterLevels.select();
        // Few scans give a level that is too low at some times by chance. The receiver's noise is the same at all
        // times.
        double noise = Math.max(floor, new RankSelector(raw.length).select(raw, raw.length, raw.length / 2));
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
