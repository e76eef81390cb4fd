package epsr.deploy.bench;

import epsr.inversion.Inverter;
import epsr.inversion.Method;
import epsr.simulator.BenchmarkGrounds;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Measures the parts on this machine, on a user's traces or else on simulated ground. */
public final class Bench {
    private static final int TRACES = 150;
    private static final int TRACES_OF_EACH_LENGTH = 10;
    private static final int USUAL_SAMPLES = 256;
    private static final int MAX_SAMPLES = 4096;

    /** The appliance runs for this many measurements' time at each load. */
    private static final int APPLIANCE_LENGTHS = 15;

    private final Duration length;
    private final Stopwatch stopwatch;
    private final long deadlineNs;
    private final LoadTrial appliance;
    private final boolean simulated;
    private final List<Workload> workloads = new ArrayList<>();

    /** Each measurement lasts at least the length. The deadline is for that part alone. */
    public Bench(@Nullable Workload own, Duration length, long deadlineNs, LoadTrial appliance) {
        this.length = length;
        this.stopwatch = new Stopwatch(length);
        this.deadlineNs = deadlineNs;
        this.appliance = appliance;
        simulated = own == null;
        if (own != null) {
            workloads.add(own);
        }
    }

    public static BenchTable machine() {
        return new BenchTable("machine", "This machine", List.of(MachineDescription.describe()));
    }

    public BenchTable measure(BenchPart part) throws IOException, InterruptedException {
        List<BenchRow> rows = switch (part) {
            case CHAIN ->
                each(
                        withHarderGround(),
                        workload -> unhurried(workload).spread(new BenchRow().with("scene", workload.scene())));
            case STAGES -> each(withHarderGround(), workload -> StageMeter.microseconds(workload, stopwatch));
            case FILE -> each(workloads(), workload -> FileTimes.measure(workload, stopwatch));
            case SEARCH -> SearchTimes.measure(stopwatch);
            case FDTD -> FdtdTimes.measure(stopwatch);
            case THREADS -> ThreadScaling.measure(longest(), stopwatch);
            case LENGTH -> lengths();
            case FOCUSING -> FocusingTimes.measure(stopwatch);
            case SOLVERS -> SolverTimes.measure(stopwatch);
            case METHODS ->
                each(byMethod(workloads()), workload -> unhurried(workload).spread(named(workload)));
            case DEADLINE ->
                each(
                        byMethod(List.of(longest())),
                        workload -> new ChainTimes(workload, deadlineNs, stopwatch).punctuality(named(workload)));
            case ALLOCATION -> each(byMethod(List.of(longest())), workload -> StageMeter.bytes(workload, stopwatch));
            case APPLIANCE -> appliance.measure(length.multipliedBy(APPLIANCE_LENGTHS));
        };
        return new BenchTable(part.label(), part.title(), rows);
    }

    /** A longer record of the same shallow layers, and then one whose layers are deeper in proportion. */
    private List<BenchRow> lengths() throws InterruptedException {
        List<BenchRow> rows = new ArrayList<>();
        for (boolean deep : new boolean[] {false, true}) {
            for (int stretch = deep ? 2 : 1; stretch * USUAL_SAMPLES <= MAX_SAMPLES; stretch *= 2) {
                ChainTimes times = unhurried(Workload.ofGrounds(
                        "layered",
                        BenchmarkGrounds.fine(stretch * USUAL_SAMPLES, deep ? stretch : 1),
                        TRACES_OF_EACH_LENGTH));
                rows.add(times.setUp(times.spread(new BenchRow().with("layers", deep ? "deep" : "shallow"))));
            }
        }
        return rows;
    }

    private List<Workload> workloads() throws InterruptedException {
        if (workloads.isEmpty()) {
            workloads.addAll(List.of(
                    Workload.ofGrounds("layered", BenchmarkGrounds.coarse(), TRACES),
                    Workload.ofGrounds("layered", BenchmarkGrounds.fine(USUAL_SAMPLES, 1), TRACES)));
        }
        return workloads;
    }

    /** Objects and smooth profiles cost more than flat layers do. */
    private List<Workload> withHarderGround() throws InterruptedException {
        List<Workload> all = new ArrayList<>(workloads());
        if (simulated) {
            all.addAll(List.of(
                    Workload.ofScene("array"),
                    Workload.overObjects("array"),
                    Workload.ofGrounds("smooth", BenchmarkGrounds.smooth(), TRACES)));
        }
        return all;
    }

    private Workload longest() throws InterruptedException {
        return workloads().get(workloads().size() - 1);
    }

    private ChainTimes unhurried(Workload workload) throws InterruptedException {
        return new ChainTimes(workload, Inverter.NO_DEADLINE, stopwatch);
    }

    private static List<Workload> byMethod(List<Workload> workloads) {
        return Stream.of(Method.values())
                .flatMap(method -> workloads.stream().map(workload -> workload.with(method)))
                .toList();
    }

    private static BenchRow named(Workload workload) {
        return new BenchRow().with("method", workload.settings().method().label());
    }

    private static List<BenchRow> each(List<Workload> workloads, Measurement measurement)
            throws IOException, InterruptedException {
        List<BenchRow> rows = new ArrayList<>();
        for (Workload workload : workloads) {
            rows.add(measurement.of(workload));
        }
        return rows;
    }

    private interface Measurement {
        BenchRow of(Workload workload) throws IOException, InterruptedException;
    }
}
