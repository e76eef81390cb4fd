package epsr.device.file;

import epsr.device.file.CsvLayout.AxisColumn;
import epsr.device.file.CsvLayout.Quantity;
import epsr.device.text.MessageText;
import epsr.inversion.InputException;
import epsr.inversion.Waveform;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns a table's written times and positions into nanoseconds and metres, with the user's options where it is silent. */
record TableAxes(FileOptions options, ReaderDiagnostics diagnostics) {
    private static final int DIGITS = 12;
    /** As a share of the interval: how far a time may be off without a warning. */
    private static final double UNNOTICED = 0.02;

    /** Evenly spaced times. */
    record SampleTimes(double startNs, double intervalNs) {
        Waveform of(double[] samples) {
            return new Waveform(startNs, intervalNs, samples);
        }
    }

    /** The times of samples that have none written. */
    SampleTimes untimed(int samples) {
        checkCount(samples);
        if (options.intervalNs() == null) {
            throw diagnostics.refuse("has no column of times; give the time between samples with --interval-ns");
        }
        return new SampleTimes(0, options.intervalNs());
    }

    /** The times that some numbers stand for. The function gives the line of each. */
    SampleTimes times(double[] written, AxisColumn column, IntUnaryOperator line) {
        checkCount(written.length);
        checkRising(written, Quantity.TIME, line);
        double unevenness = Progressions.unevenness(written);
        double step = Progressions.step(written);
        if (!(unevenness <= Progressions.MAX_UNEVENNESS)) {
            throw diagnostics.refuse(
                    line.applyAsInt(oddestStep(written, step)),
                    "the times are not evenly spaced; restore any missing rows, or resample the traces evenly");
        }
        if (unevenness > UNNOTICED) {
            diagnostics.warn("the times are rounded or uneven by up to " + Math.round(100 * unevenness)
                    + "% of a step; they were taken to be evenly spaced");
        }
        Double given = options.intervalNs();
        boolean counts = Progressions.counts(written);
        Double scale = counts && column.quantity() == Quantity.UNNAMED ? null : scale(column);
        if (scale != null && !(counts && given != null && column.scale() == null)) {
            double intervalNs = diagnostics.intervalNs(NumberParser.rounded(step * scale, DIGITS));
            if (given != null && Math.abs(given / intervalNs - 1) * written.length > Progressions.MAX_UNEVENNESS) {
                diagnostics.warn("--interval-ns was not used, since the file's own times are "
                        + MessageText.number(intervalNs) + " ns apart");
            }
            return new SampleTimes(NumberParser.rounded(written[0] * scale + column.offsetNs(), DIGITS), intervalNs);
        }
        if (given == null) {
            throw unitLacking(column, counts);
        }
        // Rows are counted from 0 or from 1. Any later number means that the start was cut off.
        double stepsBefore = counts && written[0] == 1 ? 0 : written[0] / step;
        return new SampleTimes(NumberParser.rounded(stepsBefore * given, DIGITS), given);
    }

    void checkCount(int samples) {
        if (samples < 2) {
            throw diagnostics.refuse("has fewer than two samples; give one row for each sample");
        }
        if (samples > ReaderDiagnostics.MAX_SAMPLES) {
            throw diagnostics.refuse(
                    "has over " + ReaderDiagnostics.MAX_SAMPLES + " samples a trace; keep only the echo's part");
        }
    }

    void checkRising(double[] written, Quantity quantity, IntUnaryOperator line) {
        for (int k = 1; k < written.length; k++) {
            if (!(written[k] > written[k - 1])) {
                throw diagnostics.refuse(
                        line.applyAsInt(k),
                        "the " + quantity.noun()
                                + " does not increase; sort the rows, and save the column with all its digits");
            }
        }
    }

    /**
     * The distances of traces that are labelled with these numbers. Whole numbers with no unit only count the traces.
     *
     * @param unitM metres in their unit, if the file states one
     */
    IntFunction<@Nullable Double> distancesM(double[] labels, @Nullable Double unitM) {
        if (!Arrays.stream(labels).allMatch(Double::isFinite)
                || (unitM == null && (Progressions.areWhole(labels) || options.scanSpacingM() != null))) {
            return trace -> null;
        }
        if (unitM == null) {
            diagnostics.warn(
                    "the traces' positions have no unit and were taken as metres; --scan-spacing replaces them");
        }
        double scale = unitM == null ? 1 : unitM;
        return trace -> NumberParser.rounded(labels[trace] * scale, DIGITS);
    }

    private @Nullable Double scale(AxisColumn column) {
        TimeUnit given = options.timeUnit();
        Double stated = column.scale();
        if (stated == null) {
            return given == null ? null : Double.valueOf(given.nanoseconds());
        }
        if (given != null && given.nanoseconds() != stated) {
            diagnostics.warn("--time-unit was not used, since the file states the unit of its times");
        }
        return stated;
    }

    private InputException unitLacking(AxisColumn column, boolean counts) {
        if (counts && column.quantity() == Quantity.UNNAMED) {
            return diagnostics.refuse(
                    column.line(), "the samples are only numbered; give the time between them with --interval-ns");
        }
        return diagnostics.refuse(
                column.line(),
                "the unit of time is not given; name the time column time_ns, time_ps or time_s, or give --time-unit"
                        + (counts ? ", or --interval-ns if it only counts the samples" : ""));
    }

    private static int oddestStep(double[] values, double step) {
        int oddest = 1;
        for (int k = 2; k < values.length; k++) {
            if (Math.abs(values[k] - values[k - 1] - step) > Math.abs(values[oddest] - values[oddest - 1] - step)) {
                oddest = k;
            }
        }
        return oddest;
    }
}
