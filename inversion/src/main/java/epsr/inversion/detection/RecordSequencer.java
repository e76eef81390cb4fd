package epsr.inversion.detection;

import epsr.inversion.report.ResultRecord;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Consumer;

/** Puts reports from parallel workers back in order. It waits only so long for one that may have been lost. */
final class RecordSequencer {
    private static final int MAX_HELD = 1024;
    private static final long MAX_WAIT_NS = 300_000_000;

    private record Held(ResultRecord report, long sinceNs) {}

    private final PriorityQueue<Held> held = new PriorityQueue<>(
            Comparator.comparingLong((Held entry) -> entry.report().stamp().seq())
                    .thenComparingInt(entry -> entry.report().stamp().channel()));
    private final Map<Integer, Long> expected = new HashMap<>();
    private final Consumer<ResultRecord> out;

    RecordSequencer(Consumer<ResultRecord> out) {
        this.out = out;
    }

    void add(ResultRecord report, long nowNs) {
        held.add(new Held(report, nowNs));
        release(nowNs);
    }

    void release(long nowNs) {
        while (!held.isEmpty() && (held.size() > MAX_HELD || due(held.element(), nowNs))) {
            pass();
        }
    }

    void flush() {
        while (!held.isEmpty()) {
            pass();
        }
    }

    private boolean due(Held first, long nowNs) {
        return first.report().stamp().seq()
                        <= expected.getOrDefault(first.report().stamp().channel(), 0L)
                || nowNs - first.sinceNs() > MAX_WAIT_NS;
    }

    private void pass() {
        ResultRecord report = held.remove().report();
        expected.merge(report.stamp().channel(), report.stamp().seq() + 1, Math::max);
        out.accept(report);
    }
}
