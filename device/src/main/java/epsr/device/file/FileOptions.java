package epsr.device.file;

import epsr.device.text.MessageText;
import epsr.inversion.InputException;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a file where the file itself is silent. What a file does state always wins.
 *
 * @param timeUnit of a table whose header names none, or of a SEG-Y file's sample interval
 * @param component a gprMax field such as Ez, a Touchstone parameter such as S21, or a line of a GPZ project
 * @param intervalNs between the samples of a table that has no time column, or one that only counts its rows
 * @param tracesIn which way the traces lie in a table without times; null to tell by the samples
 * @param scanSpacingM between the scans of a file that carries no distances; the first scan is at 0
 * @param channels of an array whose file names no channel, and so holds scan after scan, each with all channels
 */
public record FileOptions(
        @Nullable TimeUnit timeUnit,
        @Nullable String component,
        @Nullable Double intervalNs,
        @Nullable TracesIn tracesIn,
        @Nullable Double scanSpacingM,
        int channels) {
    public static final FileOptions DEFAULT = new FileOptions(null, null);

    public static final double MIN_INTERVAL_NS = 1e-6;
    public static final double MAX_INTERVAL_NS = 1e12;
    public static final double MIN_SCAN_SPACING_M = 1e-6;
    public static final double MAX_SCAN_SPACING_M = 1e3;

    /** Whether each trace of a table is a column or a row. */
    public enum TracesIn {
        COLUMNS,
        ROWS
    }

    public FileOptions {
        check("--interval-ns", intervalNs, MIN_INTERVAL_NS, MAX_INTERVAL_NS, "nanoseconds between samples");
        check("--scan-spacing", scanSpacingM, MIN_SCAN_SPACING_M, MAX_SCAN_SPACING_M, "metres between scans");
        if (channels < 1 || channels > ReaderDiagnostics.MAX_CHANNELS) {
            throw new InputException("the array has " + channels + " channels; give 1 to "
                    + ReaderDiagnostics.MAX_CHANNELS + ", and split a larger array's recording");
        }
    }

    public FileOptions(@Nullable TimeUnit timeUnit, @Nullable String component) {
        this(timeUnit, component, null, null, null, 1);
    }

    public FileOptions withIntervalNs(@Nullable Double value) {
        return new FileOptions(timeUnit, component, value, tracesIn, scanSpacingM, channels);
    }

    public FileOptions withTracesIn(@Nullable TracesIn value) {
        return new FileOptions(timeUnit, component, intervalNs, value, scanSpacingM, channels);
    }

    public FileOptions withScanSpacingM(@Nullable Double value) {
        return new FileOptions(timeUnit, component, intervalNs, tracesIn, value, channels);
    }

    /** For the survey's file, and not for a plate's, which one channel may record for all. */
    public FileOptions withChannels(int value) {
        return new FileOptions(timeUnit, component, intervalNs, tracesIn, scanSpacingM, value);
    }

    private static void check(String option, @Nullable Double value, double min, double max, String what) {
        if (value != null && !(value >= min && value <= max)) {
            throw new InputException(option + " is " + MessageText.number(value) + "; give the " + what + ", from "
                    + MessageText.number(min) + " to " + MessageText.number(max));
        }
    }
}
