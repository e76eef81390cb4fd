package epsr.deploy.doctor;

import epsr.deploy.offline.StatusSummary;
import epsr.deploy.pipeline.TraceSolver;
import epsr.inversion.Estimate;
import epsr.inversion.Status;
import epsr.inversion.Trace;
import epsr.inversion.coverage.CoverageTracker;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The checks that invert traces: whether the calibration explains them, and whether this machine keeps up. */
final class SolverChecks {
    private static final long BUDGET_NS = TimeUnit.SECONDS.toNanos(5);
    /** Room for publishing, recording and a processor that slows when it is hot. */
    private static final double HEADROOM = 1.5;
    /** A few traces fit poorly on any real ground, as at the edge of an object. */
    private static final double MIN_EXAMINED_SHARE = 0.8;

    private static final Map<Status, String> REMEDIES = Map.of(
            Status.POOR_FIT, "calibrate again, and check the spreading",
            Status.NO_SIGNAL, "point the antenna at the ground, and check its cables",
            Status.SATURATED, "lower the radar's gain, and calibrate again",
            Status.INVALID, "check the radar's sample format",
            Status.DEADLINE, "choose a faster method or a smaller depth");

    private SolverChecks() {}

    /** Solves the radar's own traces, as many as a few seconds allow. */
    static CheckResult fit(TraceSolver solver, List<Trace> traces, @Nullable Instant calibratedAt) {
        Map<Status, Integer> counts = new EnumMap<>(Status.class);
        SortedMap<Integer, Status> failing = new TreeMap<>();
        Set<Integer> examining = new HashSet<>();
        long startNs = System.nanoTime();
        int solved = 0;
        int metal = 0;
        int examined = 0;
        for (; solved < traces.size() && System.nanoTime() - startNs < BUDGET_NS; solved++) {
            Estimate estimate = solver.solve(traces.get(solved), BUDGET_NS, false);
            int channel = traces.get(solved).stamp().channel();
            metal += StatusSummary.metalSurface(estimate) ? 1 : 0;
            if (CoverageTracker.examines(estimate) || estimate.status() == Status.FOCUSED) {
                examined++;
                examining.add(channel);
            } else {
                counts.merge(estimate.status(), 1, Integer::sum);
                failing.put(channel, estimate.status());
            }
        }
        failing.keySet().removeAll(examining);
        String text = "explains " + examined + " of " + solved + " traces" + age(calibratedAt);
        if (2 * metal > solved) {
            return CheckResult.warn("calibration", text + "; " + StatusSummary.METAL_SURFACE);
        }
        if (examined > 0 && !failing.isEmpty()) {
            return CheckResult.warn(
                    "calibration",
                    failing.entrySet().stream()
                            .map(each -> each.getKey() + " (" + each.getValue().label() + ")")
                            .collect(Collectors.joining(
                                    ", ",
                                    text + "; no ground is examined by channel" + (failing.size() == 1 ? " " : "s "),
                                    ": check the cables, and calibrate again")));
        }
        if (examined >= MIN_EXAMINED_SHARE * solved) {
            return CheckResult.ok("calibration", text);
        }
        Status commonest =
                Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
        text += "; " + counts.get(commonest) + " are " + commonest.label() + ": "
                + REMEDIES.getOrDefault(commonest, "see the log of epsr run");
        return examined == 0 ? CheckResult.fail("calibration", text) : CheckResult.warn("calibration", text);
    }

    static String age(@Nullable Instant calibratedAt) {
        return calibratedAt == null
                ? ""
                : ", and is " + Duration.between(calibratedAt, Instant.now()).toDays() + " days old";
    }

    /** Traces a second, with every worker busy for about this long. */
    static double capacityPerS(TraceSolver solver, List<Trace> traces, int workers, Duration length)
            throws InterruptedException, ExecutionException {
        AtomicInteger taken = new AtomicInteger();
        long startNs = System.nanoTime();
        Callable<Void> work = () -> {
            do {
                solver.solve(traces.get(taken.getAndIncrement() % traces.size()), BUDGET_NS, false);
            } while (System.nanoTime() - startNs < length.toNanos());
            return null;
        };
        ExecutorService threads = Executors.newFixedThreadPool(workers);
        try {
            for (Future<Void> done : threads.invokeAll(Collections.nCopies(workers, work))) {
                done.get();
            }
        } finally {
            threads.shutdown();
        }
        return taken.get() * 1e9 / (System.nanoTime() - startNs);
    }

    static CheckResult speed(double capacityPerS, int workers, @Nullable Double ratePerS) {
        String text = String.format(
                Locale.ROOT, "%.0f traces a second on %d thread%s", capacityPerS, workers, workers == 1 ? "" : "s");
        if (ratePerS == null) {
            return CheckResult.ok("speed", text + "; give --rate to compare that with a radar's");
        }
        text += String.format(Locale.ROOT, ", %.1f times the rate of %.1f", capacityPerS / ratePerS, ratePerS);
        String remedy = "; lower the rate or the depth, or use the contraction";
        if (capacityPerS < ratePerS) {
            return CheckResult.fail("speed", text + ", so traces would be skipped" + remedy);
        }
        return capacityPerS < HEADROOM * ratePerS
                ? CheckResult.warn("speed", text + ", which leaves little room" + remedy)
                : CheckResult.ok("speed", text);
    }
}
