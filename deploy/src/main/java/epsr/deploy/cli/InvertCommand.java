package epsr.deploy.cli;

import epsr.deploy.config.Config;
import epsr.deploy.offline.FileFindings;
import epsr.deploy.offline.FileInversion;
import epsr.deploy.offline.FilePlot;
import epsr.deploy.offline.JsonFormat;
import epsr.deploy.offline.OutputFormat;
import epsr.deploy.offline.ProgressPrinter;
import epsr.deploy.offline.StatusSummary;
import epsr.deploy.offline.TableFormat;
import epsr.deploy.offline.TraceRange;
import epsr.deploy.track.ChannelSettings;
import epsr.deploy.track.TraceFilters;
import epsr.deploy.track.TrackPlan;
import epsr.deploy.track.TrackProcessor;
import epsr.device.file.FileInfo;
import epsr.device.file.RadarFile;
import epsr.device.recorder.TraceFiles;
import epsr.device.text.TomlSection;
import epsr.device.text.UserFiles;
import epsr.inversion.InputException;
import epsr.inversion.Method;
import epsr.inversion.Status;
import epsr.inversion.Trace;
import epsr.inversion.detection.Contact;
import epsr.inversion.report.ResultRecord;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "invert", sortOptions = false, description = "Estimates the layers under each trace of a file.")
final class InvertCommand implements Callable<Integer> {
    private static final int MAX_THREADS = 256;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "A radar file, trace CSV, Touchstone sweep or flight recording.")
    private Path file;

    @Option(names = "--json", description = "Print one JSON record a line, and nothing else.")
    private boolean json;

    @Option(names = "--profile", description = "Add permittivity against depth to each result.")
    private boolean profile;

    @Option(names = "--contacts", description = "Print the objects found along the track, in place of the results.")
    private boolean contacts;

    @Option(
            names = "--coverage",
            description = "Print which stretches of track were examined, in place of the results.")
    private boolean coverage;

    @Option(names = "--traces", paramLabel = "A:B", description = "Only each channel's traces A to B, counted from 0.")
    private @Nullable String traces;

    @Mixin
    private final ExportOptions exports = new ExportOptions();

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the results as .png or .svg.")
    private @Nullable Path plotFile;

    @Option(names = "--force", description = "Replace a plot that is there.")
    private boolean force;

    @Option(names = "--threads", paramLabel = "N", description = "Threads to solve on (default: one a core).")
    private int threads = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "Invert as this appliance configuration does, but for its deadline. Options override it.")
    private @Nullable Path config;

    @Mixin
    private final InversionOptions inversion = new InversionOptions();

    @Mixin
    private final TrackOptions trackOptions = new TrackOptions();

    private final StatusSummary summary = new StatusSummary();

    @Override
    public Integer call() throws IOException, InterruptedException {
        checkOptions();
        TraceRange range = traces == null ? TraceRange.ALL : TraceRange.parse(traces);
        // Asked before the configuration is read, since a replay need not hurry as the appliance does.
        Long deadlineNs = inversion.deadlineNs();
        TrackPlan plan = trackOptions.over(config == null ? TrackPlan.DEFAULT : configure(config));
        try (RadarFile in = TraceFiles.open(file, inversion.fileOptions())) {
            plan = plan.withArray(in.info().channels(), null);
            ChannelSettings settings = inversion.withArray(inversion.settingsFor(in.info()), plan);
            FilePlot plot = plotFile == null
                    ? null
                    : new FilePlot(
                            plotFile, String.valueOf(file.getFileName()), settings.lookAhead() != null, contacts);
            List<Method> methods = inversion.allMethods()
                    ? List.of(Method.values())
                    : List.of(settings.any().method());
            if (methods.size() == 1) {
                inversion.requireParametersOf(methods.get(0));
            }
            solve(
                    in,
                    new FileInversion(settings, methods, deadlineNs, profile || plot != null),
                    settings,
                    plan,
                    range,
                    plot);
            if (plot != null) {
                plot.write();
            }
        }
        return 0;
    }

    private void checkOptions() {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new InputException("--threads is " + threads + "; give 1 to " + MAX_THREADS);
        }
        if (force && plotFile == null) {
            throw new InputException("--force lets --plot replace a file; give --plot FILE too, or leave it out");
        }
        if (plotFile != null && !force) {
            UserFiles.refuseToReplace(plotFile);
        }
        if (contacts && coverage) {
            throw new InputException(
                    "--contacts and --coverage each take the place of the results; give one, or --geojson for both");
        }
        if (((contacts || coverage) && profile) || (alongTrack() && inversion.allMethods())) {
            throw new InputException(
                    "contacts and coverage come from one method and have no profile; leave out --method all and --profile");
        }
    }

    private TrackPlan configure(Path toml) {
        TomlSection root = TomlSection.read(toml);
        inversion.fillFrom(root.table("inversion"));
        TrackPlan plan = TrackPlan.fromToml(root.table("track"));
        Config.finishPart(root);
        return plan;
    }

    private boolean alongTrack() {
        return contacts || coverage || exports.wantsMap();
    }

    private void solve(
            RadarFile in,
            FileInversion batch,
            ChannelSettings settings,
            TrackPlan plan,
            TraceRange range,
            @Nullable FilePlot plot)
            throws IOException, InterruptedException {
        FileInfo info = in.info();
        PrintWriter err = spec.commandLine().getErr();
        OutputFormat format =
                json ? new JsonFormat(profile) : new TableFormat(info.channels() > 1, inversion.allMethods(), profile);
        TraceFilters filters = new TraceFilters(plan, settings);
        long total = range.countOf(info.traces()) * info.channels();
        try (ExportOptions files = exports.open(contacts, coverage);
                ProgressPrinter display = new ProgressPrinter(
                        spec.commandLine().getOut(),
                        err,
                        ProgressPrinter.errorsGoToTerminal(),
                        total,
                        System::nanoTime)) {
            Consumer<Contact> onContact = contact -> {
                display.print(contacts ? format.contact(contact) : "");
                files.add(contact);
            };
            FileFindings findings = new FileFindings(
                    contacts || files.wantsMap() ? onContact : null,
                    stretch -> {
                        display.print(coverage ? format.stretch(stretch) : "");
                        files.add(stretch);
                    },
                    plot);
            TrackProcessor track =
                    alongTrack() || findings.drawsDrive() ? new TrackProcessor(plan, settings, findings) : null;
            batch.run(
                    in,
                    range,
                    filters,
                    threads,
                    reports -> contacts || coverage ? "" : format.results(reports),
                    solved -> {
                        // Held back until now, so that a refusal is the only line printed.
                        if (summary.isEmpty()) {
                            info.warnings().forEach(warning -> err.println("epsr: warning: " + warning));
                            display.print(
                                    contacts
                                            ? format.contactsHeader()
                                            : coverage ? format.coverageHeader() : format.resultsHeader());
                        }
                        display.print(solved.text());
                        solved.reports().forEach(report -> note(solved.trace(), report, track, plot));
                        display.advance();
                    });
            if (track != null) {
                track.flush();
                findings.finish();
            }
            requireOutput(info, findings);
            if (settings.lookAhead() != null && track == null) {
                display.warn("epsr: an array's traces have no layers of their own; --contacts lists the objects ahead");
            }
            display.print(json ? "" : (inversion.allMethods() ? "" : "\n") + summary.text());
            warnings(findings).forEach(warning -> display.warn("epsr: warning: " + warning));
        }
    }

    private void note(Trace trace, ResultRecord report, @Nullable TrackProcessor track, @Nullable FilePlot plot) {
        summary.add(report.estimate());
        exports.add(report);
        if (track != null) {
            track.accept(trace, report.estimate());
        }
        if (plot != null) {
            plot.add(report);
        }
    }

    /** An empty answer must not pass for clear ground. */
    private void requireOutput(FileInfo info, FileFindings findings) {
        if (traces != null && summary.isEmpty()) {
            throw new InputException("--traces " + traces + " takes none of the file's " + info.traces()
                    + " traces; they are counted from 0");
        }
        if (coverage && !findings.hasCoverage()) {
            throw new InputException(
                    "the traces span no distance, so no ground counts as examined; if the file has no distances, give --scan-spacing");
        }
    }

    private List<String> warnings(FileFindings findings) {
        List<String> warnings = new ArrayList<>();
        warnings.addAll(findings.odometryProblems());
        if (inversion.hasDepth() && summary.count(Status.NO_SIGNAL) > 0) {
            warnings.add(summary.count(Status.NO_SIGNAL) + " results have no echo within --depth;"
                    + " check that it reaches the ground, as it counts from the antenna");
        }
        if (!contacts) {
            warnings.addAll(summary.diagnoses());
        }
        if (summary.mostlyMetal() && inversion.calibrations() != null) {
            warnings.add(StatusSummary.METAL_SURFACE);
        }
        String missed = summary.unexamined() > 0
                ? summary.unexamined() + " traces"
                : findings.unexaminedM() > 0
                        ? String.format(Locale.ROOT, "%.2f m of track", findings.unexaminedM())
                        : null;
        if (contacts && missed != null) {
            warnings.add(missed + " were not fully examined, so a contact may be missing; "
                    + (findings.hasCoverage() ? "--coverage shows where" : "leave out --contacts to see which"));
        }
        return warnings;
    }
}
