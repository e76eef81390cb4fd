package epsr.inversion.preprocess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * A radargram made ready to look at, with no calibration.
 *
 * @param timeZeroNs to be subtracted from its times
 * @param clip the amplitude that should be drawn as full white
 * @param applied the steps that were asked for and could be done
 */
public record RadargramDisplay(Radargram radargram, double timeZeroNs, double clip, List<ProcessingStep> applied) {
    /** The steps, in the order in which they are done. */
    public enum ProcessingStep {
        DEWOW,
        TIME_ZERO,
        BACKGROUND_REMOVAL,
        GAIN
    }

    /** With fewer traces the median trace is the signal itself. */
    private static final int MIN_TRACES_FOR_BACKGROUND = 8;

    private static final int BACKGROUND_TRACES = 1000;
    private static final double CLIP_QUANTILE = 0.995;

    /** Processes a radargram in place. Time zero is the direct wave's first strong peak, as is usual for display. */
    public static RadargramDisplay of(Radargram radargram, Set<ProcessingStep> steps) {
        List<ProcessingStep> applied = new ArrayList<>();
        double periodNs = DominantPeriod.ns(radargram);
        Radargram dewowed = steps.contains(ProcessingStep.DEWOW) ? radargram : radargram.copy();
        RadargramFilters.dewow(dewowed, periodNs);
        if (steps.contains(ProcessingStep.DEWOW)) {
            applied.add(ProcessingStep.DEWOW);
        }
        FirstArrival direct = steps.contains(ProcessingStep.TIME_ZERO) ? FirstArrival.find(dewowed, periodNs) : null;
        if (direct != null) {
            direct.align(radargram);
            applied.add(ProcessingStep.TIME_ZERO);
        }
        if (steps.contains(ProcessingStep.BACKGROUND_REMOVAL) && radargram.size() >= MIN_TRACES_FOR_BACKGROUND) {
            RadargramFilters.removeBackground(radargram, BACKGROUND_TRACES * radargram.spacing());
            applied.add(ProcessingStep.BACKGROUND_REMOVAL);
        }
        if (steps.contains(ProcessingStep.GAIN)) {
            RadargramFilters.gain(radargram, periodNs);
            applied.add(ProcessingStep.GAIN);
        }
        return new RadargramDisplay(radargram, direct == null ? 0 : direct.peakNs(), clip(radargram), applied);
    }

    /** The amplitude that all but the strongest few samples stay within. */
    public static double clip(Radargram radargram) {
        int samples = radargram.samples();
        List<float[]> traces = radargram.sample(0, radargram.size(), Math.max(1, 1_000_000 / samples));
        double[] sizes = new double[traces.size() * samples];
        Arrays.setAll(sizes, n -> Math.abs(traces.get(n / samples)[n % samples]));
        double clip = Quantiles.of(sizes, CLIP_QUANTILE);
        return clip > 0
                ? clip
                : Math.max(Float.MIN_NORMAL, Arrays.stream(sizes).max().orElseThrow());
    }
}
