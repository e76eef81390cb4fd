package epsr.deploy.cli;

import epsr.deploy.offline.VelocityFormat;
import epsr.deploy.plot.PlotFile;
import epsr.deploy.plot.VelocityFigure;
import epsr.device.file.FileInfo;
import epsr.device.file.RadarFile;
import epsr.device.recorder.TraceFiles;
import epsr.inversion.InputException;
import epsr.inversion.preprocess.Radargram;
import epsr.inversion.velocity.GatherAnalysis;
import epsr.inversion.velocity.HyperbolaSearch;
import epsr.inversion.velocity.KnownThickness;
import epsr.inversion.velocity.SurveyGeometry;
import epsr.inversion.velocity.VelocityAnalysis;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code epsr velocity}: permittivity from travel times, for antennas on the ground and no calibration. */
@Command(
        name = "velocity",
        sortOptions = false,
        description = "Estimates permittivity from travel times, for antennas on the ground. Needs no calibration.")
final class VelocityCommand implements Callable<Integer> {
    /** Thicker than any ice sheet, and so than any length in a survey. */
    private static final double MAX_LENGTH_M = 5000;

    private static final double MIN_THICKNESS_M = 0.001;

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "FILE",
            description = "A line that crosses pipes, bars or stones, unless an option says otherwise.")
    private Path file;

    @Option(
            names = "--gather",
            paramLabel = "warr|cmp",
            description = "The antennas move apart: one of them (warr), or each by the file's distance (cmp).")
    private GatherAnalysis.@Nullable GatherKind gather;

    @Option(names = "--thickness", paramLabel = "M", description = "The antennas stand on a layer this thick.")
    private @Nullable Double thicknessM;

    @Option(
            names = "--offset",
            paramLabel = "M",
            description =
                    "Between the antennas; in a gather, at its nearest trace (default: the header's, or estimated).")
    private @Nullable Double offsetM;

    @Option(names = "--radius", paramLabel = "M", description = "Of the pipes or bars (default: fitted).")
    private @Nullable Double radiusM;

    @Option(
            names = "--time-zero-ns",
            paramLabel = "T",
            description = "When the pulse's centre left, on the file's time axis (default: from the direct wave).")
    private @Nullable Double timeZeroNs;

    @Option(names = "--json", description = "Print one JSON record a line, and nothing else.")
    private boolean json;

    @Option(
            names = "--plot",
            paramLabel = "FILE",
            description = "Draw the picks and the migrated line, as .png or .svg.")
    private @Nullable Path plotFile;

    @Option(names = "--force", description = "Replace a plot that is there.")
    private boolean force;

    @Mixin
    private final RadargramOptions part = new RadargramOptions();

    @Mixin
    private final ReadingOptions reading = new ReadingOptions();

    @Override
    public Integer call() throws IOException {
        checkOptions();
        PlotFile plot = PlotFile.fromOptions(plotFile, force);
        List<String> warnings = new ArrayList<>();
        VelocityAnalysis analysis;
        try (RadarFile in = TraceFiles.open(file, reading.fileOptions())) {
            // Gain spoils amplitudes, and leaves travel times alone.
            in.info().warnings().stream()
                    .filter(text -> !text.contains("amplitudes"))
                    .forEach(warnings::add);
            analysis = analyse(part.read(in, warnings::add), in.info());
        }
        warnings.addAll(analysis.warnings());
        PrintWriter err = spec.commandLine().getErr();
        warnings.forEach(warning -> err.println("epsr: warning: " + warning));
        err.flush();
        PrintWriter out = spec.commandLine().getOut();
        out.print(json ? VelocityFormat.json(analysis) : VelocityFormat.table(analysis));
        out.flush();
        if (plot != null) {
            plot.write(VelocityFigure.of(String.valueOf(file.getFileName()), analysis, gather != null));
        }
        return 0;
    }

    private VelocityAnalysis analyse(Radargram line, FileInfo info) {
        if (timeZeroNs != null && !(timeZeroNs < line.endNs() && timeZeroNs > 2 * line.timeNs(0) - line.endNs())) {
            throw new InputException("--time-zero-ns is " + timeZeroNs + ", far from the traces, which run from "
                    + (float) line.timeNs(0) + " to " + (float) line.endNs() + " ns; give a time near their start");
        }
        if (gather != null) {
            return GatherAnalysis.analyse(line, gather, new SurveyGeometry(offsetM, null, timeZeroNs));
        }
        SurveyGeometry known = new SurveyGeometry(offsetM != null ? offsetM : headerOffsetM(info), radiusM, timeZeroNs);
        return thicknessM == null
                ? HyperbolaSearch.analyse(line, known)
                : KnownThickness.analyse(line, thicknessM, known);
    }

    /** Null where the header has none, or the zero that radars write when none was entered. */
    private static @Nullable Double headerOffsetM(FileInfo info) {
        double separationM = Double.parseDouble(info.details().getOrDefault("antenna_separation_m", "0"));
        return separationM > 0 && separationM < MAX_LENGTH_M ? Double.valueOf(separationM) : null;
    }

    private void checkOptions() {
        if (gather != null && thicknessM != null) {
            throw new InputException("--gather and --thickness are different surveys; give one of them");
        }
        if (radiusM != null && (gather != null || thicknessM != null)) {
            throw new InputException("--radius is for hyperbolas; leave it out with --gather or --thickness");
        }
        requireLength("--thickness", thicknessM, MIN_THICKNESS_M);
        requireLength("--offset", offsetM, 0);
        requireLength("--radius", radiusM, 0);
    }

    private static void requireLength(String option, @Nullable Double metres, double least) {
        if (metres != null && !(metres >= least && metres <= MAX_LENGTH_M)) {
            throw new InputException(
                    option + " is " + metres + "; give metres, from " + least + " to " + (int) MAX_LENGTH_M);
        }
    }
}
