package epsr.deploy.bench;

import com.sun.management.ThreadMXBean;
import epsr.inversion.Inverter;
import epsr.inversion.chain.StageClock;
import java.lang.management.ManagementFactory;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;

/** Shares out the growth of a counter, such as time or allocated bytes, among the stages of the chain. */
final class StageMeter implements StageClock {
    private final LongSupplier counter;
    private final Map<Stage, Sum> sums = new EnumMap<>(Stage.class);
    private long mark;
    private long total;

    /** Adding to it allocates nothing. */
    private static final class Sum {
        private long value;
    }

    private StageMeter(LongSupplier counter) {
        this.counter = counter;
    }

    static BenchRow microseconds(Workload workload, Stopwatch stopwatch) throws InterruptedException {
        BenchRow row = new BenchRow().with("scene", workload.scene()).with("samples", workload.samples());
        return new StageMeter(System::nanoTime).measure(workload, stopwatch, row, "_us", 1e-3);
    }

    static BenchRow bytes(Workload workload, Stopwatch stopwatch) throws InterruptedException {
        ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
        BenchRow row = new BenchRow()
                .with("method", workload.settings().method().label())
                .with("samples", workload.samples());
        return new StageMeter(threads::getCurrentThreadAllocatedBytes).measure(workload, stopwatch, row, "_bytes", 1);
    }

    private BenchRow measure(Workload workload, Stopwatch stopwatch, BenchRow row, String unit, double scale)
            throws InterruptedException {
        Inverter inverter = workload.inverter(this);
        IntConsumer invert = k -> {
            long start = counter.getAsLong();
            mark = start;
            inverter.invert(workload.signals().get(k));
            total += counter.getAsLong() - start;
        };
        stopwatch.warm(workload.size(), invert);
        sums.values().forEach(sum -> sum.value = 0);
        total = 0;
        double share = scale / stopwatch.time(workload.size(), invert).getTotalCount();
        for (Stage stage : Stage.values()) {
            Sum sum = sums.get(stage);
            row.measured(stage.name().toLowerCase(Locale.ROOT) + unit, sum == null ? Double.NaN : share * sum.value);
        }
        return row.measured("total" + unit, share * total);
    }

    @Override
    public long getAsLong() {
        return System.nanoTime();
    }

    @Override
    public void finished(Stage stage) {
        long now = counter.getAsLong();
        sums.computeIfAbsent(stage, first -> new Sum()).value += now - mark;
        mark = now;
    }
}
