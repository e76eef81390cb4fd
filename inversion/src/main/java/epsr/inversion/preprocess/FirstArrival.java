package epsr.inversion.preprocess;

import epsr.inversion.Signal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The direct wave from transmitter to receiver in a common-offset radargram, from which time zero is taken. */
public final class FirstArrival {
    /**
     * How far the centre of a pulse lies behind its first strong peak, in periods. This is exact for a Ricker wavelet.
     * It is 0.25 for a pulse of two lobes, and up to 0.7 for dipoles on soil, where the air and ground waves overlap.
     */
    private static final double CENTRE_LAG_PERIODS = 0.5;

    /** The standard deviation of that lag, and so of time zero. */
    public static final double DOUBT_PERIODS = 0.17;

    private static final int MAX_TRACES = 255;

    /** The direct wave begins where a trace first reaches this share of its maximum, which gain may put later. */
    private static final double ONSET = 0.2;

    /** A lobe is strong if it reaches this share of the direct wave's highest. */
    private static final double STRONG_LOBE = 0.3;

    /** It is a direct wave if it is this many times its own median variation from trace to trace. */
    private static final double MIN_STEADINESS = 2.5;

    /** And this many times the lower quartile of the median trace's size, which is 4.5 deviations of noise. */
    private static final double MIN_OVER_QUIET = 14;

    /** And if, on all but a few traces, nothing before it reaches this share of it. */
    private static final double MAX_EARLIER = 0.5;

    /** A trace whose direct wave correlates less with the median one is not shifted. */
    private static final double MIN_CORRELATION = 0.9;

    /** Enough for one period, however finely it is sampled. */
    private static final int CORRELATION_POINTS = 24;

    private final double[] median;
    private final double peakSample;
    private final double peakNs;
    private final double periodNs;

    private FirstArrival(double[] median, double peakSample, double peakNs, double periodNs) {
        this.median = median;
        this.peakSample = peakSample;
        this.peakNs = peakNs;
        this.periodNs = periodNs;
    }

    /** Finds it in a dewowed radargram; null if the traces share none, as in noise or after background removal. */
    public static @Nullable FirstArrival find(Radargram radargram, double periodNs) {
        List<float[]> traces = radargram.sample(0, radargram.size(), MAX_TRACES);
        double[] median = Quantiles.medianTrace(traces);
        double[] size = Arrays.stream(median).map(Math::abs).toArray();
        double largest = Arrays.stream(size).max().orElseThrow();
        int period = (int) Math.ceil(periodNs / radargram.intervalNs());
        int onset = 0;
        while (size[onset] < ONSET * largest) {
            onset++;
        }
        int top = onset;
        for (int k = onset; k < Math.min(size.length, onset + 3 * period / 2); k++) {
            top = size[k] > size[top] ? k : top;
        }
        int highest = top;
        double variation = Quantiles.median(traces.stream()
                .mapToDouble(trace -> Math.abs(trace[highest] - median[highest]))
                .toArray());
        if (!(size[top] > Math.max(MIN_STEADINESS * variation, MIN_OVER_QUIET * Quantiles.of(size.clone(), 0.25)))) {
            return null;
        }
        // A flat layer with echoes above it is not the direct wave, which has then been removed.
        int quietEnd = Math.max(0, onset - period);
        double[] earlier = traces.stream()
                .mapToDouble(trace -> IntStream.range(0, quietEnd)
                        .mapToDouble(k -> Math.abs(trace[k]))
                        .max()
                        .orElse(0))
                .toArray();
        if (Quantiles.of(earlier, 0.97) > MAX_EARLIER * size[top]) {
            return null;
        }
        int peak = Math.max(0, onset - period / 2);
        while (size[peak] < STRONG_LOBE * size[top]) {
            peak++;
        }
        peak = lobeTop(median, peak);
        int next = peak;
        while (next < size.length - 1 && median[next] * median[peak] >= 0) {
            next++;
        }
        next = lobeTop(median, next);
        double peakSample = peak + vertex(size, peak);
        double lobesNs = 2 * (next + vertex(size, next) - peakSample) * radargram.intervalNs();
        return new FirstArrival(
                median,
                peakSample,
                radargram.timeNs(peakSample),
                Math.max(periodNs / 2, Math.min(2 * periodNs, lobesNs)));
    }

    /** The largest sample from one on, before the sign changes. */
    private static int lobeTop(double[] trace, int from) {
        int top = from;
        for (int k = from; k < trace.length && trace[k] * trace[from] > 0; k++) {
            top = Math.abs(trace[k]) > Math.abs(trace[top]) ? k : top;
        }
        return top;
    }

    /** The offset, within half a sample, of the parabola's top through a local maximum and its neighbours. */
    public static double vertex(double[] values, int at) {
        if (at == 0 || at == values.length - 1) {
            return 0;
        }
        double curvature = values[at - 1] - 2 * values[at] + values[at + 1];
        return curvature < 0 ? Math.max(-0.5, Math.min(0.5, (values[at - 1] - values[at + 1]) / (2 * curvature))) : 0;
    }

    /** The time of the first strong peak. */
    public double peakNs() {
        return peakNs;
    }

    /** Twice the time from that peak to the next of opposite sign. */
    public double periodNs() {
        return periodNs;
    }

    /** When the centre of the pulse left the transmitter, for antennas so far apart. */
    public double timeZeroNs(double offsetM) {
        return peakNs + CENTRE_LAG_PERIODS * periodNs - offsetM / Signal.LIGHT_M_PER_NS;
    }

    /** Shifts each trace, by less than a period, so that its direct wave meets the median one. This removes drift. */
    public void align(Radargram radargram) {
        double period = periodNs / radargram.intervalNs();
        // Only the front of the wave is matched, since shallow echoes overlap the rest.
        int from = (int) Math.max(0, peakSample - 0.75 * period);
        int to = (int) Math.min(median.length - 1, Math.ceil(peakSample + 0.3 * period));
        int reach = (int) Math.ceil(0.6 * period);
        double[] correlation = new double[2 * reach + 1];
        for (int i = 0; i < radargram.size(); i++) {
            float[] trace = radargram.trace(i);
            int best = reach;
            Arrays.setAll(correlation, lag -> correlation(trace, from, to, lag - reach));
            for (int lag = 0; lag < correlation.length; lag++) {
                best = correlation[lag] > correlation[best] ? lag : best;
            }
            if (correlation[best] >= MIN_CORRELATION) {
                RadargramFilters.advance(trace, refinedLag(trace, from, to, best - reach));
            }
        }
    }

    private double correlation(float[] trace, int from, int to, int lag) {
        double cross = 0;
        double own = 0;
        double other = 0;
        for (int k = from; k <= to; k += 1 + (to - from) / CORRELATION_POINTS) {
            double value = RadargramFilters.at(trace, k + lag);
            cross += value * median[k];
            own += value * value;
            other += median[k] * median[k];
        }
        return own > 0 ? cross / Math.sqrt(own * other) : 0;
    }

    /** Fits trace(k + lag) = a median(k) + b median'(k); the trace is then -b / a samples later still. */
    private double refinedLag(float[] trace, int from, int to, int lag) {
        double mm = 0;
        double md = 0;
        double dd = 0;
        double tm = 0;
        double td = 0;
        for (int k = Math.max(1, from); k <= Math.min(to, median.length - 2); k++) {
            double slope = (median[k + 1] - median[k - 1]) / 2;
            double value = RadargramFilters.at(trace, k + lag);
            mm += median[k] * median[k];
            md += median[k] * slope;
            dd += slope * slope;
            tm += value * median[k];
            td += value * slope;
        }
        double late = -(td * mm - tm * md) / (tm * dd - td * md);
        return Math.abs(late) < 1 ? lag + late : lag;
    }
}
