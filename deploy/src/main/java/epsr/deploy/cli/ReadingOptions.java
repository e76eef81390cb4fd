package epsr.deploy.cli;

import epsr.device.file.FileOptions;
import epsr.device.file.TimeUnit;
import epsr.device.text.TomlSection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for what a file may leave open. */
final class ReadingOptions {
    @Option(
            names = "--time-unit",
            paramLabel = "s|ms|us|ns|ps",
            description = "The unit of a CSV's times where its header names none, or of a SEG-Y file's interval.")
    private @Nullable TimeUnit timeUnit;

    @Option(
            names = "--component",
            paramLabel = "NAME",
            description = "What to read: a gprMax field (default: the strongest of Ex, Ey, Ez), a Touchstone"
                    + " parameter (default: S11), or a line of a GPZ project (default: all).")
    private @Nullable String component;

    @Option(
            names = "--interval-ns",
            paramLabel = "T",
            description = "The time between samples, where a table has no time column or only counts its rows.")
    private @Nullable Double intervalNs;

    @Option(
            names = "--traces-in",
            paramLabel = "columns|rows",
            description = "Which way the traces lie in a table without times (default: told by the samples).")
    private FileOptions.@Nullable TracesIn tracesIn;

    @Option(
            names = "--scan-spacing",
            paramLabel = "M",
            description = "Metres between scans, where the data carry no distance. The first scan is at 0.")
    private @Nullable Double scanSpacingM;

    /** Takes from a configuration whatever the command line left out. */
    void fillFrom(TomlSection table) {
        timeUnit = InversionOptions.either(timeUnit, table.choice("time_unit", TimeUnit.class));
        component = InversionOptions.either(component, table.text("component"));
        intervalNs = InversionOptions.either(
                intervalNs, table.number("interval_ns", FileOptions.MIN_INTERVAL_NS, FileOptions.MAX_INTERVAL_NS));
        tracesIn = InversionOptions.either(tracesIn, table.choice("traces_in", FileOptions.TracesIn.class));
        scanSpacingM = InversionOptions.either(
                scanSpacingM,
                table.number("scan_spacing_m", FileOptions.MIN_SCAN_SPACING_M, FileOptions.MAX_SCAN_SPACING_M));
    }

    FileOptions fileOptions() {
        return new FileOptions(timeUnit, component, intervalNs, tracesIn, scanSpacingM, 1);
    }
}
