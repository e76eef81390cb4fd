package epsr.device.file;

import epsr.device.file.CsvLayout.AxisColumn;
import epsr.device.file.CsvLayout.Quantity;
import epsr.device.file.FileOptions.TracesIn;
import epsr.device.file.TableAxes.SampleTimes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the traces in a table that has a row for each sample of each trace: a position, a time and an amplitude. The
 * rows go trace after trace, or time after time.
 *
 * @param traceStride rows from a trace's sample to the same sample of the next trace
 * @param sampleStride rows from a sample to the next of the same trace
 */
record LongFormTable(int traces, int samples, int traceStride, int sampleStride) {
    /** Beside the time: room for coordinates, a channel and a trace number. */
    private static final int MAX_COLUMNS = 8;

    /** Null if the table is of another shape. */
    static @Nullable TableTraces read(CsvLayout layout, CsvRows rows, TableAxes axes) throws IOException {
        if (rows.columns() > MAX_COLUMNS) {
            return null;
        }
        if (layout.axis().quantity() == Quantity.UNNAMED) {
            return rows.columns() == 2 ? unnamed(layout.axis(), rows, axes) : null;
        }
        LongFormTable shape = shapeOf(rows.axis());
        if (shape == null) {
            checkRestart(rows, axes.diagnostics());
            return null;
        }
        return shape.named(layout.axis(), rows, axes);
    }

    /** Three columns with no names: the first two span a grid, and the amplitudes say which of them is the time. */
    private static @Nullable TableTraces unnamed(AxisColumn axis, CsvRows rows, TableAxes axes) throws IOException {
        double[] first = rows.axis();
        double[] second = rows.table().column(0);
        LongFormTable byFirst = shapeOf(first);
        LongFormTable bySecond = shapeOf(second);
        if (byFirst == null || bySecond == null || !byFirst.isLabel(second) || !bySecond.isLabel(first)) {
            return null;
        }
        double[] amplitudes = rows.table().column(1);
        TracesIn told = TraceDirection.of(byFirst.samples, byFirst.traces, trace -> byFirst.along(amplitudes, trace));
        if (told == null) {
            throw axes.diagnostics()
                    .refuse("has a row for each sample, and either of its first two columns may be the time; add a"
                            + " header such as x_m,time_ns,amplitude");
        }
        LongFormTable shape = told == TracesIn.COLUMNS ? byFirst : bySecond;
        double[] times = told == TracesIn.COLUMNS ? first : second;
        double[] labels = shape.across(told == TracesIn.COLUMNS ? second : first);
        return shape.assemble(
                shape.times(times, axis, rows, axes),
                amplitudes,
                new double[shape.traces],
                axes.distancesM(labels, null));
    }

    private TableTraces named(AxisColumn axis, CsvRows rows, TableAxes axes) throws IOException {
        List<double[]> amplitudes = new ArrayList<>();
        double[] channels = new double[traces];
        IntFunction<@Nullable Double> distancesM = null;
        for (int index = 0; index < rows.columns(); index++) {
            double[] column = rows.table().column(index);
            AxisHeading heading = new AxisHeading(rows.name(index));
            boolean position = heading.mentions("x", "position", "pos", "distance", "offset");
            if (!isLabel(column)) {
                if (position && rows.columns() > 1 && index < rows.columns() - 1) {
                    throw axes.diagnostics()
                            .refuse("has a position that changes within a trace, in column " + rows.place(index)
                                    + "; give all the rows of a trace the same");
                }
                if (rows.columns() == 1 || !Progressions.isLinear(along(column, 0))) {
                    amplitudes.add(column);
                }
            } else if (heading.mentions("channel", "ch") && Progressions.areWhole(across(column))) {
                channels = across(column);
            } else if (distancesM == null && position) {
                distancesM = axes.distancesM(across(column), heading.metres());
            }
        }
        if (amplitudes.size() != 1) {
            throw axes.diagnostics()
                    .refuse("has a row for each sample of each trace, and " + amplitudes.size()
                            + " columns that may be the amplitude; keep the position, the time and one amplitude");
        }
        return assemble(
                times(rows.axis(), axis, rows, axes),
                amplitudes.get(0),
                channels,
                distancesM == null ? trace -> null : distancesM);
    }

    private SampleTimes times(double[] column, AxisColumn axis, CsvRows rows, TableAxes axes) {
        if (traces * samples < column.length) {
            axes.diagnostics()
                    .warn("the rows from line " + rows.line(traces * samples) + " on are incomplete and were left out");
        }
        return axes.times(along(column, 0), axis, sample -> rows.line(sample * sampleStride));
    }

    private TableTraces assemble(
            SampleTimes times, double[] amplitudes, double[] channels, IntFunction<@Nullable Double> distancesM) {
        return new TableTraces(
                traces,
                samples,
                times.intervalNs(),
                trace -> ColumnNames.of((long) channels[trace], distancesM.apply(trace)),
                trace -> times.of(along(amplitudes, trace)),
                () -> {});
    }

    /** The shape in which this column holds the same times for two traces or more; null if there is none. */
    private static @Nullable LongFormTable shapeOf(double[] times) {
        boolean byTime = times.length > 1 && times[1] == times[0];
        int run = 1;
        while (run < times.length && (byTime ? times[run] == times[0] : times[run] > times[run - 1])) {
            run++;
        }
        int runs = times.length / run;
        if (run < 2 || runs < 2) {
            return null;
        }
        for (int row = 0; row < times.length; row++) {
            if (times[row] != times[byTime ? row - row % run : row % run]) {
                return null;
            }
        }
        return byTime ? new LongFormTable(run, runs, 1, run) : new LongFormTable(runs, run, run, 1);
    }

    /** Sorting, which mends other times that do not rise, would mix such a table's traces. */
    private static void checkRestart(CsvRows rows, ReaderDiagnostics diagnostics) {
        double[] times = rows.axis();
        for (int row = 2; row < times.length; row++) {
            if (times[row] == times[0] && times[row - 1] > times[0]) {
                throw diagnostics.refuse(
                        rows.line(row),
                        "the time starts again, but the traces differ in their times; give each the same rows");
            }
        }
    }

    /** Whether a column keeps one value through each trace. */
    private boolean isLabel(double[] column) {
        for (int trace = 0; trace < traces; trace++) {
            for (int sample = 1; sample < samples; sample++) {
                int first = trace * traceStride;
                if (Double.compare(column[first + sample * sampleStride], column[first]) != 0) {
                    return false;
                }
            }
        }
        return true;
    }

    private double[] along(double[] column, int trace) {
        return IntStream.range(0, samples)
                .mapToDouble(sample -> column[trace * traceStride + sample * sampleStride])
                .toArray();
    }

    private double[] across(double[] column) {
        return IntStream.range(0, traces)
                .mapToDouble(trace -> column[trace * traceStride])
                .toArray();
    }
}
