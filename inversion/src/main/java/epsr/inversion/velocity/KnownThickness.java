package epsr.inversion.velocity;

import epsr.inversion.Interval;
import epsr.inversion.Signal;
import epsr.inversion.preprocess.DominantPeriod;
import epsr.inversion.preprocess.FirstArrival;
import epsr.inversion.preprocess.Quantiles;
import epsr.inversion.preprocess.Radargram;
import epsr.inversion.velocity.VelocityEstimate.Pick;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The permittivity of a layer of known thickness d under antennas a apart, from the time t of its bottom echo:
 *
 * <pre>eps = (c (t - t0))^2 / (4 d^2 + a^2)</pre>
 *
 * The bottom echo is the strongest after the direct wave in the median trace, in which bars and stones vanish.
 */
public final class KnownThickness {
    /** Anything faster is the direct wave's own tail. */
    private static final double MIN_EPS = 1.5;

    /** An echo rises this many times above the dip before it; ripples on the direct wave's tail do not. */
    private static final double MIN_PROMINENCE = 2;

    /** And this many times above the envelope's lower quartile, which for noise is 4.5 deviations. */
    private static final double MIN_OVER_QUIET = 6;

    /** And above this share of the direct wave, which is what the filters' own ripple can reach. */
    private static final double MIN_OVER_DIRECT = 0.01;

    /** Another echo that reaches this share of the strongest could as well be the bottom. */
    private static final double RIVAL = 0.7;

    /** The deviation of a thickness that was measured with a rule, as a share of it. */
    private static final double THICKNESS_ERROR = 0.02;

    private static final int MAX_TRACES = 255;

    private KnownThickness() {}

    public static VelocityAnalysis analyse(Radargram raw, double thicknessM, SurveyGeometry known) {
        Radargram line = raw.copy();
        double periodNs = DominantPeriod.ns(line);
        CommonOffsetLine setup = CommonOffsetLine.prepare(line, periodNs, known);
        List<String> warnings = new ArrayList<>();
        List<VelocityEstimate> estimates = new ArrayList<>();
        double pathM = Math.hypot(2 * thicknessM, setup.offsetM());
        if (setup.direct() == null && known.timeZeroNs() == null) {
            warnings.add(
                    "the traces share no direct wave to give time zero, so there is no velocity; give --time-zero-ns");
        } else {
            List<Double> echoesNs = echoesNs(line, periodNs, setup, pathM);
            if (echoesNs.isEmpty()) {
                warnings.add(
                        "no bottom echo stands clear of the direct wave and the noise, so there is no velocity; check"
                                + " --thickness, or lay metal under the layer");
            } else {
                estimates.add(estimate(new AnalyticTraces(line, periodNs), setup, thicknessM, echoesNs, warnings));
            }
        }
        return new VelocityAnalysis(estimates, warnings, line, setup.timeZeroNs(), periodNs, setup.offsetM());
    }

    /** The time of the strongest echo that could be the bottom's, then those of its rivals. */
    private static List<Double> echoesNs(Radargram line, double periodNs, CommonOffsetLine setup, double pathM) {
        double[] median = Quantiles.medianTrace(line.sample(0, line.size(), MAX_TRACES));
        float[][] one = new float[1][median.length];
        IntStream.range(0, median.length).forEach(k -> one[0][k] = (float) median[k]);
        AnalyticTraces data = new AnalyticTraces(
                new Radargram(line.timeNs(0), line.intervalNs(), one, new double[1], false), periodNs);
        double[] envelope = data.envelope(0);
        double floor = Math.max(
                MIN_OVER_QUIET * Quantiles.of(envelope.clone(), 0.25),
                MIN_OVER_DIRECT * Arrays.stream(envelope).max().orElseThrow());
        FirstArrival direct = setup.direct();
        List<Integer> peaks = new ArrayList<>();
        double dip = Double.POSITIVE_INFINITY;
        for (int k = (int) Math.max(
                        1, data.sampleAt(direct == null ? setup.timeZeroNs() : direct.peakNs() + periodNs / 2));
                k < envelope.length - 1 && data.timeNs(k) < line.endNs() - periodNs / 2;
                k++) {
            dip = Math.min(dip, envelope[k]);
            double eps = eps(data.timeNs(k) - setup.timeZeroNs(), pathM);
            if (envelope[k] > envelope[k - 1]
                    && envelope[k] >= envelope[k + 1]
                    && envelope[k] > Math.max(floor, MIN_PROMINENCE * dip)
                    && eps >= MIN_EPS
                    && eps <= VelocityEstimate.MAX_EPS) {
                peaks.add(k);
            }
        }
        peaks.sort(Comparator.comparingDouble(k -> -envelope[k]));
        return peaks.stream()
                .filter(k -> k.equals(peaks.get(0))
                        || (envelope[k] >= RIVAL * envelope[peaks.get(0)]
                                && Math.abs(k - peaks.get(0)) * data.stepNs > periodNs))
                .map(k -> data.timeNs(k + FirstArrival.vertex(envelope, k)))
                .toList();
    }

    private static VelocityEstimate estimate(
            AnalyticTraces data,
            CommonOffsetLine setup,
            double thicknessM,
            List<Double> echoesNs,
            List<String> warnings) {
        double echoNs = echoesNs.get(0);
        List<Pick> picks = IntStream.iterate(0, i -> i < data.size(), i -> i + 1 + data.size() / MAX_TRACES)
                .mapToObj(i -> new Pick(
                        data.radargram.place(i),
                        echoNs
                                + PhasePicks.envelopePeakNs(
                                        lag -> data.at(i, echoNs + lag).abs(), data.periodNs),
                        echoNs))
                .toList();
        double scatterNs = Quantiles.SIGMA_PER_MAD
                * Quantiles.median(picks.stream()
                        .mapToDouble(pick -> Math.abs(pick.timeNs() - echoNs))
                        .toArray());
        double pathM = Math.hypot(2 * thicknessM, setup.offsetM());
        double travelNs = echoNs - setup.timeZeroNs();
        double pathError = Math.hypot(THICKNESS_ERROR, setup.offsetM() * setup.offsetDoubtM() / (pathM * pathM));
        Interval eps = VelocityEstimate.interval(
                eps(travelNs, pathM),
                2 * Math.hypot(Math.hypot(setup.timeZeroDoubtNs(), scatterNs) / travelNs, pathError));
        double low = eps.value();
        double high = eps.value();
        for (double rivalNs : echoesNs.subList(1, echoesNs.size())) {
            low = Math.min(low, eps(rivalNs - setup.timeZeroNs(), pathM));
            high = Math.max(high, eps(rivalNs - setup.timeZeroNs(), pathM));
        }
        if (low < high) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "other echoes are nearly as strong as the one taken for the bottom, and give %.1f to %.1f; see --plot",
                    low,
                    high));
        }
        Interval widened = new Interval(eps.value(), eps.low() * low / eps.value(), eps.high() * high / eps.value());
        return new VelocityEstimate(VelocityEstimate.EventKind.LAYER, widened, null, 0.0, thicknessM, picks);
    }

    private static double eps(double travelNs, double pathM) {
        return Math.pow(Signal.LIGHT_M_PER_NS * Math.max(0, travelNs) / pathM, 2);
    }
}
