package epsr.deploy.bench;

import epsr.inversion.Estimate;
import epsr.inversion.Inverter;
import epsr.inversion.Status;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.IntConsumer;
import org.HdrHistogram.Histogram;

/** The time from raw samples to an estimate on one warm thread, and how the estimates ended. */
final class ChainTimes {
    /** A trace is on time if it takes no more than this many deadlines. */
    private static final double GRACE = 1.5;

    private final Workload workload;
    private final long budgetNs;
    private final long setUpNs;
    private final Histogram timesNs;
    private final Map<Status, Long> endings = new EnumMap<>(Status.class);

    /** Measures. */
    ChainTimes(Workload workload, long budgetNs, Stopwatch stopwatch) throws InterruptedException {
        this.workload = workload;
        this.budgetNs = budgetNs;
        long startNs = System.nanoTime();
        Inverter inverter = workload.inverter(System::nanoTime);
        setUpNs = System.nanoTime() - startNs;
        IntConsumer invert = k -> {
            Estimate estimate = inverter.invert(workload.signals().get(k), budgetNs, false);
            endings.merge(estimate.status(), 1L, Long::sum);
        };
        stopwatch.warm(workload.size(), invert);
        endings.clear();
        timesNs = stopwatch.time(workload.size(), invert);
    }

    /** Adds the spread of the times. The share that converged shows that they are times of real work. */
    BenchRow spread(BenchRow row) {
        return row.with("samples", workload.samples())
                .ms("mean", timesNs.getMean())
                .ms("median", (double) timesNs.getValueAtPercentile(50))
                .ms("p99", (double) timesNs.getValueAtPercentile(99))
                .measured("traces_per_s", 1e9 / timesNs.getMean())
                .percent("converged", ended(Status.CONVERGED), timesNs.getTotalCount());
    }

    /** Adds the time that the tables took to build. */
    BenchRow setUp(BenchRow row) {
        return row.ms("set_up", (double) setUpNs);
    }

    /** Adds how well the deadline was kept. */
    BenchRow punctuality(BenchRow row) {
        long limitNs = Math.round(GRACE * budgetNs);
        return row.with("samples", workload.samples())
                .ms("deadline", (double) budgetNs)
                .ms("p95", (double) timesNs.getValueAtPercentile(95))
                .ms("max", (double) timesNs.getMaxValue())
                .ms("limit", (double) limitNs)
                .percent("within_limit", timesNs.getCountBetweenValues(0, limitNs), timesNs.getTotalCount())
                .percent("cut_short", ended(Status.DEADLINE), timesNs.getTotalCount());
    }

    private long ended(Status status) {
        return endings.getOrDefault(status, 0L);
    }
}
