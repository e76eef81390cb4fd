package epsr.deploy.bench;

import epsr.deploy.offline.FileInversion;
import epsr.deploy.offline.JsonFormat;
import epsr.deploy.offline.TraceRange;
import epsr.deploy.track.TraceFilters;
import epsr.deploy.track.TrackPlan;
import epsr.device.file.FileInfo;
import epsr.device.file.RadarFile;
import epsr.inversion.Estimate;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import epsr.inversion.report.ResultRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The throughput of {@code epsr invert --json} against its number of threads, with the traces already in memory. */
final class ThreadScaling {
    /** The thread counts take turns this many times, so that a passing load does not fall on one of them alone. */
    private static final int TURNS = 5;

    private final Workload workload;
    private final FileInversion batch;
    private final List<Estimate> expected = new ArrayList<>();
    private boolean identical;

    private ThreadScaling(Workload workload) {
        this.workload = workload;
        batch = new FileInversion(
                channel -> workload.settings(), List.of(workload.settings().method()), null, false);
    }

    static List<BenchRow> measure(Workload workload, Stopwatch stopwatch) throws IOException, InterruptedException {
        return new ThreadScaling(workload).measure(stopwatch);
    }

    private List<BenchRow> measure(Stopwatch stopwatch) throws IOException, InterruptedException {
        int[] threads = IntStream.of(1, 2, Math.max(2, Runtime.getRuntime().availableProcessors()))
                .distinct()
                .toArray();
        stopwatch.warm(1, k -> rehearse());
        double[][] rates = new double[threads.length][TURNS];
        boolean[] differed = new boolean[threads.length];
        for (int turn = 0; turn < TURNS; turn++) {
            for (int k = 0; k < threads.length; k++) {
                rates[k][turn] = tracesPerS(threads[k], 2 * stopwatch.lengthNs());
                differed[k] |= !identical;
            }
        }
        List<BenchRow> rows = new ArrayList<>();
        for (int k = 0; k < threads.length; k++) {
            rows.add(new BenchRow()
                    .with("samples", workload.samples())
                    .with("threads", threads[k])
                    .measured("traces_per_s", median(rates[k]))
                    .measured("speed_up", median(rates[k]) / median(rates[0]))
                    .with("identical", !differed[k]));
        }
        return rows;
    }

    private void rehearse() {
        try {
            // Two threads take paths through the locks that one never does.
            tracesPerS(2, 0);
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    private double tracesPerS(int threads, long lengthNs) throws IOException, InterruptedException {
        TraceFilters filters = new TraceFilters(TrackPlan.DEFAULT, channel -> workload.settings());
        identical = true;
        Rounds rounds = new Rounds(lengthNs);
        batch.run(
                rounds,
                TraceRange.ALL,
                filters,
                threads,
                new JsonFormat(false)::results,
                solved -> compare(solved.reports().get(0)));
        return 1e9 * rounds.read / (System.nanoTime() - rounds.startNs);
    }

    /** The first round on one thread is the standard for all others. */
    private void compare(ResultRecord report) {
        Estimate answer = untimed(report.estimate());
        if (expected.size() < workload.size()) {
            expected.add(answer);
        }
        identical &= answer.equals(expected.get((int) (report.stamp().seq() % workload.size())));
    }

    private static Estimate untimed(Estimate estimate) {
        return new Estimate(
                estimate.status(),
                estimate.method(),
                estimate.layers(),
                estimate.target(),
                estimate.reachM(),
                estimate.misfit(),
                estimate.iterations(),
                0,
                estimate.apparent(),
                estimate.detail());
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }

    /** The workload as a file, in whole rounds until the time is up. */
    private final class Rounds implements RadarFile {
        private final long startNs = System.nanoTime();
        private final long lengthNs;
        private long read;

        Rounds(long lengthNs) {
            this.lengthNs = lengthNs;
        }

        @Override
        public FileInfo info() {
            return new FileInfo("memory", 1, workload.size(), workload.samples(), null, 0, List.of(), Map.of());
        }

        @Override
        public @Nullable Trace next() {
            int k = (int) (read % workload.size());
            boolean over = k == 0 && read > 0 && System.nanoTime() - startNs >= lengthNs;
            return over
                    ? null
                    : new Trace(Stamp.of(0, read++), workload.signals().get(k));
        }

        @Override
        public void close() {}
    }
}
