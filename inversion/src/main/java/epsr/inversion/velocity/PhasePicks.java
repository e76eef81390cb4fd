package epsr.inversion.velocity;

import epsr.inversion.preprocess.FirstArrival;
import epsr.inversion.preprocess.Radargram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * Times an echo on each trace near a curve, outward from its apex, until it fades or leaves the curve. The envelope of
 * the traces near the apex gives the time there, and each trace's phase gives its delay behind that.
 */
final class PhasePicks {
    /** The echo on one trace. */
    record PhasePick(int trace, double distanceM, double timeNs, double amplitude) {}

    /** A flank ends where it falls below this share of the apex's amplitude, or to the level of its surroundings. */
    private static final double MIN_AMPLITUDE = 0.12;

    /** Or where it lies this many periods off the curve, on more than so many traces in a row. */
    private static final double MAX_DEPARTURE = 0.2;

    private static final int MAX_MISSES = 2;

    /** The traces within this many periods of the apex's time are stacked to give the echo's shape. */
    private static final double CREST_PERIODS = 0.3;

    private static final int STEPS_PER_PERIOD = 16;

    private final AnalyticTraces data;
    private final DoubleUnaryOperator curve;
    private final List<PhasePick> picks = new ArrayList<>();
    private final double lagNs;
    private final Complex crest;

    PhasePicks(
            AnalyticTraces data,
            DoubleUnaryOperator curve,
            double apexM,
            double apertureM,
            double moveoutNs,
            double surroundings) {
        this.data = data;
        this.curve = curve;
        Radargram line = data.radargram;
        double apexNs = curve.applyAsDouble(apexM);
        int[] near = IntStream.range(line.firstFrom(apexM - apertureM), line.firstFrom(apexM + apertureM))
                .filter(i -> curveNs(i) - apexNs < CREST_PERIODS * data.periodNs)
                .toArray();
        lagNs = envelopePeakNs(lag -> stack(near, lag).abs(), data.periodNs);
        crest = stack(near, lagNs);
        double floor = Math.max(MIN_AMPLITUDE * crest.abs(), surroundings);
        for (int side = -1; side <= 1 && near.length > 0; side += 2) {
            int misses = 0;
            for (int i = line.firstFrom(apexM) + Math.min(side, 0); i >= 0 && i < line.size(); i += side) {
                if (misses > MAX_MISSES
                        || Math.abs(line.place(i) - apexM) > apertureM
                        || curveNs(i) - apexNs > moveoutNs) {
                    break;
                }
                misses = pick(i, floor) ? 0 : misses + 1;
            }
        }
        picks.sort(Comparator.comparingInt(PhasePick::trace));
    }

    private boolean pick(int trace, double floor) {
        double timeNs = curveNs(trace) + lagNs;
        Complex z = data.at(trace, timeNs);
        double latePeriods = -z.multiply(crest.conjugate()).getArgument() / (2 * Math.PI);
        // An echo that the record's end cuts off has a false phase.
        if (!(z.abs() > floor)
                || Math.abs(latePeriods) > MAX_DEPARTURE
                || timeNs > data.radargram.endNs() - data.periodNs / 2) {
            return false;
        }
        picks.add(new PhasePick(trace, data.radargram.place(trace), timeNs + latePeriods * data.periodNs, z.abs()));
        return true;
    }

    /** The lag of an envelope's nearest peak, within half a period either way. */
    static double envelopePeakNs(DoubleUnaryOperator envelopeAt, double periodNs) {
        double stepNs = periodNs / STEPS_PER_PERIOD;
        double[] envelope = new double[STEPS_PER_PERIOD + 1];
        Arrays.setAll(envelope, k -> envelopeAt.applyAsDouble(k * stepNs - periodNs / 2));
        int peak = STEPS_PER_PERIOD / 2;
        int uphill = envelope[peak + 1] > envelope[peak - 1] ? 1 : -1;
        while (peak > 0 && peak < STEPS_PER_PERIOD && envelope[peak + uphill] > envelope[peak]) {
            peak += uphill;
        }
        return (peak + FirstArrival.vertex(envelope, peak)) * stepNs - periodNs / 2;
    }

    private double curveNs(int trace) {
        return curve.applyAsDouble(data.radargram.place(trace));
    }

    private Complex stack(int[] traces, double lag) {
        Complex sum = Complex.ZERO;
        for (int trace : traces) {
            sum = sum.add(data.at(trace, curveNs(trace) + lag));
        }
        return sum.divide(Math.max(1, traces.length));
    }

    /** In order along the line. */
    List<PhasePick> picks() {
        return picks;
    }

    double amplitude() {
        return crest.abs();
    }

    /**
     * How unlikely noise is to keep its phase along a curve as these traces do, as -ln(probability). For n traces
     * whose unit phasors have a mean of length r, that is about -(n - 1) ln(1 - r^2). Traces that gave no pick count.
     */
    static double significance(AnalyticTraces data, List<PhasePick> picks, DoubleUnaryOperator curve) {
        int first = picks.get(0).trace();
        int last = picks.get(picks.size() - 1).trace();
        Complex sum = Complex.ZERO;
        for (int i = first; i <= last; i++) {
            Complex z = data.at(i, curve.applyAsDouble(data.radargram.place(i)));
            sum = z.abs() > 0 ? sum.add(z.divide(z.abs())) : sum;
        }
        // Phases that agree better than to a twentieth of a period are no further evidence.
        double agreement = Math.min(0.9, AnalyticTraces.power(sum.divide(last - first + 1.0)));
        return -(last - first) * Math.log1p(-agreement);
    }
}
