package epsr.transport.monitor.track;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A window of a run's radargram and coverage. A bin is never an average, which would wash out a small object: it shows
 * the trace whose target stands out most. It counts as examined only where the unit has said so.
 *
 * @param slices the ground from the side, under one channel or all
 * @param plan the ground from above, a row for each channel
 */
public record SectionBins(TrackWindow window, List<SectionSlice> slices, List<PlanRow> plan) {
    /** In examined ground a trace is drawn this far to each side, where no other is nearer. */
    private static final double EXAMINED_HALF_WIDTH_M = 0.15;

    /** In other ground it is drawn just wide enough to be seen. */
    private static final double LONE_HALF_WIDTH_M = 0.025;

    /**
     * One bin.
     *
     * @param reason why some of it was not examined, if the unit has said
     * @param reachM the least reach of its traces that show anything
     * @param trace null if the monitor has none for it
     */
    public record SectionSlice(
            ExaminedShare coverage,
            @Nullable String reason,
            float reachM,
            @Nullable SectionTrace trace) {}

    /**
     * One channel.
     *
     * @param coverage for each bin, the first letter of its {@link ExaminedShare}
     * @param targets by bin
     */
    public record PlanRow(int channel, String coverage, Map<Integer, SectionTrace.SectionLayer> targets) {}

    /** The choice of one channel's trace for one bin. */
    private static final class TraceChoice {
        private @Nullable EstimateColumn shown;
        private double distance = Double.POSITIVE_INFINITY;
        private float reachM = Float.MAX_VALUE;
        private int converged;

        /** Offers a column from so far outside the bin. */
        void offer(EstimateColumn column, double away) {
            if (away < distance) {
                reachM = Float.MAX_VALUE;
            }
            if (shown == null || away < distance || (away == distance && column.prominence > shown.prominence)) {
                shown = column;
                distance = away;
            }
            if (away == distance && column.shows()) {
                reachM = Math.min(reachM, column.reachM);
            }
            converged += away == 0 && column.examined ? 1 : 0;
        }
    }

    /** One channel's bins. With no distance there is no coverage, and a bin is whole if all its traces converged. */
    private static final class ChannelBins {
        private final TrackWindow window;
        private final boolean metres;
        private final RunCoverage.CoverageRow coverage;
        private final List<TraceChoice> choices;

        ChannelBins(TrackWindow window, boolean metres, RunCoverage.CoverageRow coverage) {
            this.window = window;
            this.metres = metres;
            this.coverage = coverage;
            choices = Stream.generate(TraceChoice::new).limit(window.bins()).toList();
        }

        void add(EstimateColumn column) {
            double from = column.place - (metres ? EXAMINED_HALF_WIDTH_M : 0);
            double to = column.place + (metres ? EXAMINED_HALF_WIDTH_M : 0);
            if (column.cellWidth > 0 && !column.hasTarget()) {
                // No trace that was dropped from this cell stood out more. A target, though, is never drawn wider.
                double cellStart = Math.floor(column.place / column.cellWidth) * column.cellWidth;
                from = Math.min(from, cellStart);
                to = Math.max(to, Math.nextDown(cellStart + column.cellWidth));
            }
            int own = window.binAt(column.place);
            for (int bin = window.firstBin(from); bin <= window.lastBin(to); bin++) {
                double away = bin == own ? 0 : Math.abs(window.edge(bin) + window.binWidth() / 2 - column.place);
                if (!metres || away <= LONE_HALF_WIDTH_M || coverage.share(bin) != ExaminedShare.NONE) {
                    choices.get(bin).offer(column, away);
                }
            }
        }

        ExaminedShare share(int bin) {
            int converged = choices.get(bin).converged;
            if (metres) {
                return coverage.share(bin);
            }
            return converged == 0
                    ? ExaminedShare.NONE
                    : converged >= window.binWidth() ? ExaminedShare.FULL : ExaminedShare.PARTIAL;
        }

        PlanRow row(int channel) {
            var shares = new StringBuilder();
            Map<Integer, SectionTrace.SectionLayer> targets = new TreeMap<>();
            for (int bin = 0; bin < window.bins(); bin++) {
                shares.append(share(bin).name().charAt(0));
                EstimateColumn shown = choices.get(bin).shown;
                SectionTrace.SectionLayer target = shown == null ? null : shown.target();
                if (target != null) {
                    targets.put(bin, target);
                }
            }
            return new PlanRow(channel, shares.toString(), targets);
        }
    }

    /** The slices are of one channel, or of all if {@code channel} is null. */
    static SectionBins of(
            TrackWindow window,
            boolean metres,
            ColumnStore columns,
            Map<Integer, RunCoverage.CoverageRow> coverage,
            @Nullable Integer channel) {
        Map<Integer, ChannelBins> channels = new TreeMap<>();
        coverage.forEach((number, row) -> channels.put(number, new ChannelBins(window, metres, row)));
        columns.forEach(
                window.from() - EXAMINED_HALF_WIDTH_M,
                window.to() + EXAMINED_HALF_WIDTH_M,
                column -> Objects.requireNonNull(channels.get(column.channel)).add(column));
        List<ChannelBins> sliced = channels.entrySet().stream()
                .filter(entry -> channel == null || channel.equals(entry.getKey()))
                .map(Map.Entry::getValue)
                .toList();
        return new SectionBins(
                window,
                IntStream.range(0, window.bins())
                        .mapToObj(bin -> slice(sliced, bin))
                        .toList(),
                channels.entrySet().stream()
                        .map(entry -> entry.getValue().row(entry.getKey()))
                        .toList());
    }

    private static SectionSlice slice(List<ChannelBins> channels, int bin) {
        ExaminedShare share = channels.stream()
                .map(bins -> bins.share(bin))
                .reduce(ExaminedShare::and)
                .orElse(ExaminedShare.NONE);
        EstimateColumn shown = null;
        String reason = null;
        float reachM = Float.MAX_VALUE;
        for (ChannelBins bins : channels) {
            TraceChoice choice = bins.choices.get(bin);
            if (choice.shown != null && (shown == null || choice.shown.prominence > shown.prominence)) {
                shown = choice.shown;
            }
            reachM = Math.min(reachM, choice.reachM);
            reason = reason == null ? bins.coverage.reasons[bin] : reason;
        }
        return new SectionSlice(
                share, reason, reachM == Float.MAX_VALUE ? 0 : reachM, shown == null ? null : SectionTrace.of(shown));
    }
}
