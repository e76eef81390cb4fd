package epsr.inversion.velocity;

import epsr.inversion.Signal;
import epsr.inversion.preprocess.Radargram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;

/** Finds the straight events that start near a gather's first arrival, by summing along every line. */
final class SlantStack {
    /**
     * The line t = intercept + slowness * place, as picked on some traces.
     *
     * @param relativeError the standard deviation of the slowness, over the slowness
     */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    record LinearEvent(
            double interceptNs, double slownessNsPerM, double relativeError, int[] traces, double[] picksNs) {
        double timeNs(double placeM) {
            return interceptNs + slownessNsPerM * placeM;
        }
    }

    /** From light, with distances three times too long, to water, with distances half of what they are. */
    private static final double MIN_SLOWNESS = 0.3 / Signal.LIGHT_M_PER_NS;

    private static final double MAX_SLOWNESS = 18 / Signal.LIGHT_M_PER_NS;
    private static final int MAX_SLOWNESSES = 3000;
    private static final int STEPS_PER_PERIOD = 5;

    /** On the nearest trace, the direct waves lie within this many periods of its strongest echo. */
    private static final double INTERCEPT_PERIODS = 4;

    /** The air wave, the ground wave, and the ringing of each. */
    private static final int MAX_EVENTS = 5;

    static final int MIN_TRACES = 8;

    /** Over fewer periods of delay, a line's slope means little. */
    private static final double MIN_MOVEOUT_PERIODS = 0.7;

    /** |sum|^2 / n, which for noise is exponentially distributed about 1 and reaches 12 among the lines tried. */
    private static final double MIN_SCORE = 17;

    /** Picks that leave the slowness more doubtful than this do not follow a straight event. */
    private static final double MAX_RELATIVE_ERROR = 0.15;

    /** Independent picks in an event, and the drift of a wavelet's shape from end to end of one, in periods. */
    private static final double INDEPENDENT_PICKS = 6;

    private static final double SHAPE_DRIFT_PERIODS = 0.06;

    private final GatherTraces gather;
    private final Radargram line;
    private final double periodNs;
    private final List<LinearEvent> events = new ArrayList<>();

    private SlantStack(GatherTraces gather) {
        this.gather = gather;
        this.line = gather.data.radargram;
        this.periodNs = gather.data.periodNs;
    }

    /** The events, most coherent first. Places count from the nearest trace. */
    static List<LinearEvent> find(GatherTraces gather) {
        SlantStack stack = new SlantStack(gather);
        while (stack.events.size() < MAX_EVENTS) {
            LinearEvent best = stack.best();
            if (best == null) {
                break;
            }
            stack.events.add(best);
        }
        return stack.events.stream()
                .filter(event -> event.slownessNsPerM() >= MIN_SLOWNESS && event.relativeError() < MAX_RELATIVE_ERROR)
                .toList();
    }

    /** A ground wave dies away, so each line is summed from the nearest trace only as far as its score grows. */
    private @Nullable LinearEvent best() {
        double[] envelope = gather.data.envelope(0);
        int strongest = IntStream.range(0, envelope.length).reduce(0, (a, b) -> envelope[b] > envelope[a] ? b : a);
        double centreNs = gather.data.timeNs(strongest);
        double stepNs = periodNs / STEPS_PER_PERIOD;
        double slownessStep = Math.max(stepNs / line.place(line.size() - 1), MAX_SLOWNESS / MAX_SLOWNESSES);
        double bestScore = MIN_SCORE;
        double[] best = null;
        for (double slowness = MIN_SLOWNESS; slowness < MAX_SLOWNESS; slowness += slownessStep) {
            for (double lag = -INTERCEPT_PERIODS * periodNs; lag < INTERCEPT_PERIODS * periodNs; lag += stepNs) {
                double re = 0;
                double im = 0;
                int count = 0;
                for (int i = 0; i < line.size(); i++) {
                    double timeNs = centreNs + lag + slowness * line.place(i);
                    if (timeNs > line.endNs()) {
                        break;
                    }
                    if (isClear(events, line.place(i), timeNs, periodNs)) {
                        Complex z = gather.at(i, timeNs);
                        re += z.getReal();
                        im += z.getImaginary();
                        count++;
                    }
                    if (count >= MIN_TRACES
                            && re * re + im * im > bestScore * count
                            && slowness * line.place(i) > MIN_MOVEOUT_PERIODS * periodNs) {
                        bestScore = (re * re + im * im) / count;
                        best = new double[] {centreNs + lag, slowness, i};
                    }
                }
            }
        }
        if (best == null) {
            return null;
        }
        int[] traces = IntStream.rangeClosed(0, (int) best[2]).toArray();
        return refit(gather, new LinearEvent(best[0], best[1], 0, traces, new double[0]), events);
    }

    /** Whether a point is more than a period from each of some events. */
    static boolean isClear(List<LinearEvent> events, double placeM, double timeNs, double periodNs) {
        for (LinearEvent event : events) {
            if (Math.abs(timeNs - event.timeNs(placeM)) < periodNs) {
                return false;
            }
        }
        return true;
    }

    /** Picks an event and fits its line, where it is clear of others if that leaves enough traces. */
    static LinearEvent refit(GatherTraces gather, LinearEvent start, List<LinearEvent> others) {
        Radargram line = gather.data.radargram;
        double periodNs = gather.data.periodNs;
        int[] clear = Arrays.stream(start.traces())
                .filter(i -> isClear(others, line.place(i), start.timeNs(line.place(i)), periodNs))
                .toArray();
        int[] traces = clear.length >= MIN_TRACES ? clear : start.traces();
        LinearEvent event = start;
        for (int round = 0; round < 3; round++) {
            LinearEvent guide = event;
            double[] picksNs = gather.pick(traces, i -> guide.timeNs(line.place(i)));
            SimpleRegression fit = new SimpleRegression();
            for (int n = 0; n < traces.length; n++) {
                fit.addData(line.place(traces[n]), picksNs[n]);
            }
            double lengthM = line.place(traces[traces.length - 1]) - line.place(traces[0]);
            double error = Math.hypot(
                    fit.getSlopeStdErr() * Math.sqrt(Math.max(1, traces.length / INDEPENDENT_PICKS)),
                    SHAPE_DRIFT_PERIODS * periodNs / lengthM);
            event = new LinearEvent(
                    fit.getIntercept(), fit.getSlope(), error / Math.abs(fit.getSlope()), traces, picksNs);
        }
        return event;
    }
}
