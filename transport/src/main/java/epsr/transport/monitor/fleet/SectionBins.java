package epsr.transport.monitor.fleet;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The last traces of a run, in bins. A bin is never an average, which would wash out a small object: it shows the trace
 * whose target stands out most, and counts as examined only if all of its traces were.
 *
 * @param firstSeq the first trace of the first bin
 * @param bins how many fit the window; the lists are shorter while the run has not filled it
 * @param slices the ground from the side, under one channel or all
 * @param plan the ground from above, a row for each channel
 */
public record SectionBins(long firstSeq, int tracesPerBin, int bins, List<Slice> slices, List<Row> plan) {
    static final int MAX_BINS = 512;

    /** A layer; a value that is unknown is null. */
    public record Layer(
            float topM,
            @Nullable Float eps,
            @Nullable Float low,
            @Nullable Float high,
            boolean metal) {}

    public record Trace(
            int channel,
            long seq,
            String status,
            boolean apparent,
            @Nullable Double distanceM,
            float reachM,
            List<Layer> layers,
            @Nullable Layer target) {
        static Trace of(EstimateColumn column) {
            return new Trace(
                    column.channel,
                    column.seq,
                    column.status,
                    column.apparent,
                    Double.isNaN(column.distanceM) ? null : column.distanceM,
                    column.reachM,
                    column.layers(),
                    column.target());
        }
    }

    /**
     * One bin.
     *
     * @param reachM the least reach of its traces that show anything
     * @param trace null if no record has come
     */
    public record Slice(
            ExaminedShare coverage, float reachM, @Nullable Trace trace) {}

    public record Row(int channel, List<ExaminedShare> coverage, List<@Nullable Layer> targets) {}

    private static final class Bin {
        private @Nullable EstimateColumn shown;
        private long examined;
        private float reachM = Float.MAX_VALUE;

        void add(EstimateColumn column) {
            if (shown == null || column.prominence > shown.prominence) {
                shown = column;
            }
            examined += column.examined ? 1 : 0;
            if (column.shows()) {
                reachM = Math.min(reachM, column.reachM);
            }
        }

        ExaminedShare coverage(long due) {
            return shown == null || !shown.shows()
                    ? ExaminedShare.NONE
                    : examined >= due ? ExaminedShare.FULL : ExaminedShare.PARTIAL;
        }

        Slice slice(long due) {
            ExaminedShare coverage = coverage(due);
            return new Slice(
                    coverage, coverage == ExaminedShare.NONE ? 0 : reachM, shown == null ? null : Trace.of(shown));
        }
    }

    /** All channels share one head, so that a channel that has fallen silent shows as unexamined ground. */
    static SectionBins of(RunState run, @Nullable Integer channel, int traces) {
        int perBin = (traces + MAX_BINS - 1) / MAX_BINS;
        int bins = traces / perBin;
        long head = run.lanes.values().stream()
                .mapToLong(lane -> lane.latest().seq)
                .max()
                .orElse(0);
        long first = Math.max(0, head / perBin - bins + 1) * perBin;
        int filled = (int) ((head - first) / perBin) + 1;
        long[] due = new long[filled];
        for (int k = 0; k < filled; k++) {
            due[k] = Math.min(perBin, head + 1 - first - (long) k * perBin);
        }
        List<Bin> side = Stream.generate(Bin::new).limit(filled).toList();
        List<Row> plan = new ArrayList<>();
        run.lanes.forEach((number, lane) -> {
            List<Bin> row = Stream.generate(Bin::new).limit(filled).toList();
            for (EstimateColumn column : lane.from(first)) {
                int k = (int) ((column.seq - first) / perBin);
                row.get(k).add(column);
                if (channel == null || channel.equals(number)) {
                    side.get(k).add(column);
                }
            }
            plan.add(row(number, row, due));
        });
        List<Slice> slices = new ArrayList<>();
        for (int k = 0; k < filled; k++) {
            slices.add(side.get(k).slice(due[k] * (channel == null ? run.lanes.size() : 1)));
        }
        return new SectionBins(first, perBin, bins, slices, plan);
    }

    private static Row row(int channel, List<Bin> bins, long[] due) {
        List<ExaminedShare> coverage = new ArrayList<>();
        List<@Nullable Layer> targets = new ArrayList<>();
        for (int k = 0; k < due.length; k++) {
            Bin bin = bins.get(k);
            coverage.add(bin.coverage(due[k]));
            targets.add(bin.shown == null ? null : bin.shown.target());
        }
        return new Row(channel, coverage, targets);
    }
}
