package epsr.deploy.cli;

import epsr.deploy.bench.Bench;
import epsr.deploy.bench.BenchPart;
import epsr.deploy.bench.BenchTable;
import epsr.deploy.bench.LoadTrial;
import epsr.deploy.bench.Workload;
import epsr.device.file.RadarFile;
import epsr.device.recorder.TraceFiles;
import epsr.device.text.MessageText;
import epsr.inversion.InputException;
import epsr.transport.link.BrokerOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "bench", sortOptions = false, description = "Measures speed on this machine.")
final class BenchCommand implements Callable<Integer> {
    private static final long USUAL_DEADLINE_NS = 5_000_000;

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "FILE",
            arity = "0..1",
            description = "Your own traces, with the options of 'epsr invert' (default: simulated layered ground).")
    private @Nullable Path file;

    @Option(
            names = "--only",
            paramLabel = "PART",
            split = ",",
            description = "Some of chain, stages, file, threads, length, solvers, search, fdtd, focusing, methods,"
                    + " deadline, allocation and appliance (default: all that apply).")
    private List<String> only = new ArrayList<>();

    @Option(names = "--json", description = "Print one JSON object for each row, and nothing else.")
    private boolean json;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            description = "The least time for each row, once warm (default: 1). The appliance runs 15 times as long.")
    private double seconds = 1;

    @Option(
            names = "--rate",
            paramLabel = "TRACES_PER_S",
            description = "The appliance's load, over its 16 channels (default: 1000). It also gets ten times this.")
    private double tracesPerS = 1000;

    @Option(
            names = "--broker",
            paramLabel = "URL",
            description = "A broker that needs no login, for the appliance's simulated records (default: embedded).")
    private @Nullable String broker;

    @Mixin
    private final InversionOptions inversion = new InversionOptions();

    @Override
    public Integer call() throws IOException {
        List<BenchPart> parts = parts();
        checkOptions(parts);
        Bench bench = new Bench(
                file == null ? null : read(file, parts),
                Duration.ofNanos(Math.round(seconds * 1e9)),
                Objects.requireNonNullElse(inversion.deadlineNs(), USUAL_DEADLINE_NS),
                new LoadTrial(Main.class, broker == null ? null : reachable(broker), tracesPerS));
        try (GracefulShutdown shutdown = GracefulShutdown.onSignal(Thread.currentThread()::interrupt)) {
            print(Bench.machine());
            for (BenchPart part : parts) {
                print(bench.measure(part));
            }
        } catch (InterruptedException stopped) {
            spec.commandLine().getErr().println("epsr: stopped before the last part was measured");
            return 1;
        }
        return 0;
    }

    private List<BenchPart> parts() {
        List<String> known =
                Arrays.stream(BenchPart.values()).map(BenchPart::label).toList();
        for (String name : only) {
            if (!known.contains(name)) {
                throw new InputException(
                        "there is no part " + MessageText.quote(name) + "; " + MessageText.suggestion(name, known));
            }
        }
        return Arrays.stream(BenchPart.values())
                .filter(part -> only.isEmpty() ? file == null || part.takesFile() : only.contains(part.label()))
                .toList();
    }

    /** An option that would have no effect is refused, lest the figures be taken for what they are not. */
    private void checkOptions(List<BenchPart> parts) {
        requireWithin("--seconds", seconds, 0.001, 600);
        requireWithin("--rate", tracesPerS, 1, 100_000);
        for (BenchPart part : parts) {
            if (file != null && !part.takesFile()) {
                throw new InputException("the part " + part.label() + " brings its own traces; leave out the file");
            }
        }
        List<OptionSpec> inverting =
                Objects.requireNonNull(spec.mixins().get("inversion")).options();
        for (OptionSpec option : spec.commandLine().getParseResult().matchedOptions()) {
            String name = option.longestName();
            switch (name) {
                case "--rate", "--broker" -> requirePart(parts, BenchPart.APPLIANCE, name);
                case "--deadline" -> requirePart(parts, BenchPart.DEADLINE, name);
                default -> {
                    if (file == null && inverting.contains(option)) {
                        throw new InputException(name + " is for your own traces; give their FILE, or leave it out");
                    }
                }
            }
        }
        if (inversion.allMethods()) {
            throw new InputException("only 'epsr invert' takes --method all; give --only methods");
        }
    }

    private static void requirePart(List<BenchPart> parts, BenchPart part, String option) {
        if (!parts.contains(part)) {
            throw new InputException(
                    option + " is for the part " + part.label() + ", which is not being measured; leave it out");
        }
    }

    private static void requireWithin(String option, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new InputException(option + " is " + MessageText.number(value) + "; give " + MessageText.number(least)
                    + " to " + MessageText.number(most));
        }
    }

    private Workload read(Path traces, List<BenchPart> parts) throws IOException {
        try (RadarFile in = TraceFiles.open(traces, inversion.fileOptions())) {
            Workload workload = Workload.of(in, inversion.settingsFor(in.info()));
            if (!parts.contains(BenchPart.METHODS)) {
                inversion.requireParametersOf(workload.settings().method());
            }
            in.info().warnings().forEach(warning -> spec.commandLine().getErr().println("epsr: warning: " + warning));
            return workload;
        }
    }

    /** The appliance is measured last, and a wrong broker should not take that long to show. */
    private static BrokerOptions reachable(String url) throws IOException {
        BrokerOptions options = BrokerOptions.of(url);
        String fault = options.check();
        if (fault != null) {
            throw new IOException(fault);
        }
        return options;
    }

    private void print(BenchTable table) {
        PrintWriter out = spec.commandLine().getOut();
        out.print(json ? table.json() : table.text());
        out.flush();
    }
}
