package epsr.inversion.velocity;

import epsr.inversion.InputException;
import epsr.inversion.Signal;
import epsr.inversion.preprocess.DominantPeriod;
import epsr.inversion.preprocess.FirstArrival;
import epsr.inversion.preprocess.Radargram;
import epsr.inversion.preprocess.RadargramFilters;
import epsr.inversion.velocity.SlantStack.LinearEvent;
import epsr.inversion.velocity.VelocityEstimate.EventKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the air wave, the ground wave and reflections from a gather, in which the antennas move apart trace by trace. */
public final class GatherAnalysis {
    /** How the antennas moved, and so by how much they part for each metre in the file. */
    public enum GatherKind {
        /** Wide-angle reflection and refraction: one antenna moves. */
        WARR(1),
        /** Common midpoint: both move, and the file holds the distance of each. */
        CMP(2);

        private final double separationPerM;

        GatherKind(double separationPerM) {
            this.separationPerM = separationPerM;
        }
    }

    /** More traces are averaged down to this many, which bounds the time. */
    private static final int MAX_TRACES = 400;

    /** The air wave is light within this share, unless the geometry is wrong. */
    private static final double AIR_TOLERANCE = 0.05;

    /** A ground wave is at least this many times slower than the air wave: a permittivity of 1.7. */
    private static final double MIN_SLOWER = 1.3;

    /** The deviation of ln(eps) from a tape measure and a radar's time base: 1% in velocity. */
    private static final double SCALE_ERROR = 0.02;

    private final GatherTraces gather;
    private final List<String> warnings = new ArrayList<>();
    private @Nullable LinearEvent air;
    private @Nullable LinearEvent ground;
    private double separationPerM;
    private double scaleError = SCALE_ERROR;

    private GatherAnalysis(GatherTraces gather, GatherKind kind) {
        this.gather = gather;
        this.separationPerM = kind.separationPerM;
    }

    /**
     * Analyses a gather. In the result, places are the antennas' separations.
     *
     * @throws InputException if its traces have no distances, or are too few
     */
    public static VelocityAnalysis analyse(Radargram raw, GatherKind kind, SurveyGeometry known) {
        if (!raw.inMetres() && raw.size() > 1) {
            throw new InputException(
                    "a gather needs the antenna's step between traces, which this file lacks; give --scan-spacing M");
        }
        Radargram binned = raw.binned((raw.place(raw.size() - 1) - raw.place(0)) / MAX_TRACES);
        if (binned.size() < SlantStack.MIN_TRACES) {
            throw new InputException("the gather has traces at " + binned.size() + " separations; record at least "
                    + SlantStack.MIN_TRACES);
        }
        double periodNs = DominantPeriod.ns(binned);
        RadargramFilters.dewow(binned, periodNs);
        GatherAnalysis analysis =
                new GatherAnalysis(new GatherTraces(new AnalyticTraces(nearestFirst(binned), periodNs)), kind);
        // A direct wave that stands still shows that the antennas did not part.
        if (FirstArrival.find(binned, periodNs) == null) {
            analysis.findDirectWaves();
        }
        analysis.checkGeometry(kind);
        return analysis.result(known, Math.abs(raw.place(0)));
    }

    /** Puts the strongest end first, for the antennas may have been brought together. Places then count from it. */
    private static Radargram nearestFirst(Radargram line) {
        int last = line.size() - 1;
        boolean reversed = strongestSample(line, last) + strongestSample(line, last - 1)
                        < strongestSample(line, 0) + strongestSample(line, 1)
                && energy(line.trace(last)) > energy(line.trace(0));
        float[][] traces = new float[line.size()][];
        double[] places = new double[line.size()];
        Arrays.setAll(traces, i -> line.trace(reversed ? last - i : i));
        Arrays.setAll(places, i -> reversed ? line.place(last) - line.place(last - i) : line.place(i) - line.place(0));
        return new Radargram(line.timeNs(0), line.intervalNs(), traces, places, true);
    }

    private static int strongestSample(Radargram line, int index) {
        float[] trace = line.trace(index);
        return IntStream.range(0, trace.length).reduce(0, (a, b) -> Math.abs(trace[b]) > Math.abs(trace[a]) ? b : a);
    }

    private static double energy(float[] trace) {
        return IntStream.range(0, trace.length)
                .mapToDouble(k -> (double) trace[k] * trace[k])
                .sum();
    }

    /** The air wave comes first. The ground wave is the strongest of the slower events that start with it. */
    private void findDirectWaves() {
        Radargram line = gather.data.radargram;
        double periodNs = gather.data.periodNs;
        List<LinearEvent> events = SlantStack.find(gather);
        double middleM = line.place(line.size() / 3);
        LinearEvent first = events.stream()
                .min(Comparator.comparingDouble(event -> event.timeNs(middleM)))
                .orElse(null);
        if (first == null) {
            return;
        }
        LinearEvent slower = events.stream()
                .filter(event -> event.slownessNsPerM() > MIN_SLOWER * first.slownessNsPerM())
                .filter(event -> event.interceptNs() > first.interceptNs() - periodNs)
                .max(Comparator.comparingDouble(this::nearStrength))
                .orElse(null);
        if (slower != null) {
            air = SlantStack.refit(gather, first, List.of(slower));
            ground = SlantStack.refit(gather, slower, List.of(first));
        } else if (velocity(first) * MIN_SLOWER > Signal.LIGHT_M_PER_NS) {
            air = first;
        } else {
            ground = first;
        }
    }

    /** An event's strength on the nearest third of the traces, where the ground wave outdoes any reflection. */
    private double nearStrength(LinearEvent event) {
        return IntStream.range(0, gather.size() / 3)
                .mapToDouble(i -> gather.strength(i, event.timeNs(gather.data.radargram.place(i))))
                .sum();
    }

    private void checkGeometry(GatherKind kind) {
        if (air == null) {
            warnings.add(
                    ground == null
                            ? "no air wave or ground wave was found, so there is no velocity; check that the antennas move apart in this file"
                            : "no air wave was found, so the geometry is unchecked; make sure of the step between traces");
            return;
        }
        double ratio = velocity(air) / Signal.LIGHT_M_PER_NS;
        String finding = String.format(
                Locale.ROOT, "the air wave travels at %.3f m/ns, not at the speed of light, 0.300", velocity(air));
        if (kind == GatherKind.CMP && Math.abs(ratio / 2 - 1) <= AIR_TOLERANCE) {
            separationPerM = 1;
            warnings.add(finding
                    + ", if each antenna moved the file's distance; that was taken as their separation instead");
        } else if (Math.abs(ratio - 1) > AIR_TOLERANCE) {
            scaleError = Math.hypot(SCALE_ERROR, 2 * Math.log(ratio) / 1.5);
            warnings.add(
                    finding + ", so every velocity is probably wrong by that factor; check the step between traces,"
                            + " the sampling interval, and --gather warr against cmp");
        }
    }

    private double velocity(LinearEvent event) {
        return separationPerM / event.slownessNsPerM();
    }

    private VelocityAnalysis result(SurveyGeometry known, double firstDistanceM) {
        Radargram line = gather.data.radargram;
        Double givenM = known.offsetM();
        double firstM = givenM != null ? givenM : separationPerM * firstDistanceM;
        if (givenM == null && air != null && ground != null) {
            // Files seldom record the first separation. Both waves leave at time zero, so their lines meet at none.
            firstM = Math.max(
                    0,
                    separationPerM
                            * (ground.interceptNs() - air.interceptNs())
                            / (ground.slownessNsPerM() - air.slownessNsPerM()));
        }
        double offsetM = firstM;
        double[] separationM = new double[line.size()];
        Arrays.setAll(separationM, i -> offsetM + separationPerM * line.place(i));
        List<LinearEvent> direct =
                Stream.concat(Stream.ofNullable(air), Stream.ofNullable(ground)).toList();
        Double givenNs = known.timeZeroNs();
        double timeZeroNs =
                givenNs != null ? givenNs : direct.isEmpty() ? 0 : direct.get(0).timeNs(-offsetM / separationPerM);
        List<VelocityEstimate> estimates = new ArrayList<>();
        if (air != null) {
            estimates.add(estimate(EventKind.AIR_WAVE, air, separationM, SCALE_ERROR));
        }
        if (ground != null) {
            estimates.add(estimate(EventKind.GROUND_WAVE, ground, separationM, scaleError));
        }
        if (!direct.isEmpty()) {
            estimates.addAll(new GatherReflections(gather, separationM, timeZeroNs, direct).estimates(scaleError));
        }
        float[][] traces = IntStream.range(0, line.size()).mapToObj(line::trace).toArray(float[][]::new);
        Radargram shown = new Radargram(line.timeNs(0), line.intervalNs(), traces, separationM, true);
        return new VelocityAnalysis(estimates, warnings, shown, timeZeroNs, gather.data.periodNs, offsetM);
    }

    private VelocityEstimate estimate(EventKind kind, LinearEvent event, double[] separationM, double logEpsError) {
        int[] traces = event.traces();
        return new VelocityEstimate(
                kind,
                VelocityEstimate.interval(
                        VelocityEstimate.epsOf(velocity(event)), Math.hypot(2 * event.relativeError(), logEpsError)),
                null,
                null,
                null,
                IntStream.range(0, traces.length)
                        .mapToObj(n -> new VelocityEstimate.Pick(
                                separationM[traces[n]],
                                event.picksNs()[n],
                                event.timeNs(gather.data.radargram.place(traces[n]))))
                        .toList());
    }
}
