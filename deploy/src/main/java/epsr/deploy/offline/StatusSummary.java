package epsr.deploy.offline;

import epsr.inversion.Diagnosis;
import epsr.inversion.Estimate;
import epsr.inversion.Layer;
import epsr.inversion.Method;
import epsr.inversion.Status;
import epsr.inversion.coverage.CoverageTracker;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Counts how each method's traces ended, so that no unexamined trace is lost in a long table. */
public final class StatusSummary {
    /** For when most traces have a {@link #metalSurface}. */
    public static final String METAL_SURFACE = "the surface reads as metal in most traces; if it is not metal, bare"
            + " ground was recorded as the plate or the gain has risen, so calibrate again";

    private final Map<Method, Counts> methods = new EnumMap<>(Method.class);
    private final Map<Diagnosis, Long> diagnoses = new EnumMap<>(Diagnosis.class);
    private long results;
    private long unexamined;
    private long metalSurfaces;

    public static boolean metalSurface(Estimate estimate) {
        return !estimate.layers().isEmpty() && estimate.layers().get(0) instanceof Layer.Metal;
    }

    public void add(Estimate estimate) {
        results++;
        unexamined += CoverageTracker.examines(estimate) || estimate.status() == Status.FOCUSED ? 0 : 1;
        if (estimate.diagnosis() != null) {
            diagnoses.merge(estimate.diagnosis(), 1L, Long::sum);
        }
        metalSurfaces += metalSurface(estimate) ? 1 : 0;
        Counts counts = methods.computeIfAbsent(estimate.method(), method -> new Counts());
        counts.statuses.merge(estimate.status(), 1L, Long::sum);
        counts.traces++;
        counts.targets += estimate.target() == null ? 0 : 1;
        counts.solveUs += estimate.solveUs();
    }

    /** A line for each reason for a poor fit, with its remedy. */
    public List<String> diagnoses() {
        return diagnoses.entrySet().stream()
                .map(count -> count.getValue() + " of " + results + " results are poor_fit: "
                        + count.getKey().message())
                .toList();
    }

    public boolean mostlyMetal() {
        return 2 * metalSurfaces > results;
    }

    public boolean isEmpty() {
        return methods.isEmpty();
    }

    /** How many results were not fully examined. */
    public long unexamined() {
        return unexamined;
    }

    public long count(Status status) {
        return methods.values().stream()
                .mapToLong(counts -> counts.statuses.getOrDefault(status, 0L))
                .sum();
    }

    /** A line for each method. */
    public String text() {
        StringBuilder lines = new StringBuilder();
        methods.forEach((method, counts) -> lines.append(String.format(
                Locale.ROOT,
                "%s: %d %s (%s), %d with a target, %.2f ms a trace\n",
                method.label(),
                counts.traces,
                counts.traces == 1 ? "trace" : "traces",
                counts.statuses.entrySet().stream()
                        .map(count -> count.getValue() + " " + count.getKey().label())
                        .collect(Collectors.joining(", ")),
                counts.targets,
                counts.solveUs / 1000.0 / counts.traces)));
        return lines.toString();
    }

    private static final class Counts {
        private final Map<Status, Long> statuses = new EnumMap<>(Status.class);
        private long traces;
        private long targets;
        private long solveUs;
    }
}
