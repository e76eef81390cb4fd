package epsr.device.file;

import epsr.device.file.CsvLayout.AxisColumn;
import epsr.device.file.CsvLayout.Quantity;
import epsr.device.file.FileOptions.TracesIn;
import epsr.device.file.TableAxes.SampleTimes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the time traces in a table that has one in each column, or in each row. */
final class WaveformTable {
    private final CsvLayout layout;
    private final CsvRows rows;
    private final TableAxes axes;
    private final ReaderDiagnostics diagnostics;
    /** 1 if the first column holds samples like the rest, and 0 if it holds an axis or labels. */
    private final int leading;

    private WaveformTable(CsvLayout layout, CsvRows rows, TableAxes axes) {
        this.layout = layout;
        this.rows = rows;
        this.axes = axes;
        diagnostics = axes.diagnostics();
        boolean named = layout.axis().quantity() == Quantity.TIME;
        boolean labels = Progressions.isAxisLike(rows.axis()) && rows.columns() > 0 && layout.firstColumn() == 0;
        leading = named || labels ? 0 : 1;
    }

    static TableTraces read(CsvLayout layout, CsvRows rows, TableAxes axes) throws IOException {
        WaveformTable table = new WaveformTable(layout, rows, axes);
        if (table.width() == 0) {
            throw axes.diagnostics().refuse("has an axis and no trace; add a column of numbers for each trace");
        }
        table.checkDecimalCommas();
        return table.direction() == TracesIn.ROWS ? table.inRows() : table.inColumns();
    }

    private int width() {
        return leading + rows.columns();
    }

    private double[] column(int index) throws IOException {
        return index < leading ? rows.axis() : rows.table().column(index - leading);
    }

    private String name(int index) {
        return index < leading ? rows.axisName() : rows.name(index - leading);
    }

    /** The header's cells as numbers, NaN where they are words. */
    private double[] headerNumbers() {
        return IntStream.range(0, width())
                .mapToDouble(index -> NumberParser.lone(name(index)))
                .toArray();
    }

    private void checkDecimalCommas() throws IOException {
        if (leading == 1
                && width() == 2
                && layout.separator() == ','
                && (name(0).isEmpty() || name(1).isEmpty())
                && Progressions.areWhole(column(0))
                && Arrays.stream(column(1)).allMatch(value -> value >= 0 && value == Math.rint(value))) {
            throw diagnostics.refuse(
                    "may hold two traces of whole numbers, or one with decimal commas; add a header that"
                            + " names both traces, or save the one with decimal points");
        }
    }

    private TracesIn direction() throws IOException {
        TracesIn given = axes.options().tracesIn();
        if (layout.axis().quantity() == Quantity.TIME) {
            // One --traces-in serves a survey and its plate, so it turns only a table whose header could be the times.
            return given == TracesIn.ROWS && Progressions.isEven(headerNumbers()) ? given : TracesIn.COLUMNS;
        }
        if (given != null) {
            return given;
        }
        if (layout.firstColumn() > 0 && new AxisHeading(rows.cornerName()).mentionsTime()) {
            return TracesIn.ROWS;
        }
        TracesIn told = TraceDirection.of(rows.axis().length, width(), this::column);
        if (leading == 0) {
            // A first column that rises steadily is the times, unless the samples plainly say otherwise.
            boolean plain = told == TracesIn.ROWS && width() >= Progressions.MIN_TELLING_COUNT;
            if (plain && axes.options().intervalNs() == null && !Progressions.counts(rows.axis())) {
                throw diagnostics.refuse("seems to have a trace in each row, after its position; give --interval-ns, or"
                        + " --traces-in columns if the first column is the time");
            }
            return plain ? TracesIn.ROWS : TracesIn.COLUMNS;
        }
        if (told == null) {
            throw diagnostics.refuse("has no column of times, and its traces may be its columns or its rows; give"
                    + " --traces-in" + (axes.options().intervalNs() == null ? " and --interval-ns" : ""));
        }
        return told;
    }

    private TableTraces inRows() throws IOException {
        double[] header = headerNumbers();
        TimeUnit unit = new AxisHeading(rows.cornerName()).timeUnit();
        AxisColumn heading = new AxisColumn(
                0,
                unit == null ? Quantity.UNNAMED : Quantity.TIME,
                unit == null ? null : Double.valueOf(unit.nanoseconds()),
                0,
                layout.axis().line());
        SampleTimes times = Progressions.isAxisLike(header)
                ? axes.times(header, heading, cell -> heading.line())
                : axes.untimed(width());
        int count = rows.axis().length;
        IntFunction<@Nullable Double> distancesM =
                leading == 0 ? axes.distancesM(rows.axis(), new AxisHeading(rows.axisName()).metres()) : trace -> null;
        Transposer turned = new Transposer(count);
        try {
            for (int index = 0; index < width(); index++) {
                turned.add(column(index));
            }
        } catch (IOException error) {
            turned.close();
            throw error;
        }
        diagnostics.detail("traces_in", "rows");
        return new TableTraces(
                count,
                width(),
                times.intervalNs(),
                trace -> ColumnNames.of(0, distancesM.apply(trace)),
                trace -> times.of(turned.column(trace)),
                turned);
    }

    private TableTraces inColumns() throws IOException {
        SampleTimes times = leading == 1 ? axes.untimed(rows.axis().length) : firstTimes();
        List<SampleTimes> timesOf = new ArrayList<>();
        IntStream.Builder kept = IntStream.builder();
        for (int index = 0; index < width(); index++) {
            boolean last = index == width() - 1;
            if (index < leading || (last && timesOf.isEmpty()) || !isSecondAxis(index)) {
                kept.add(index);
                timesOf.add(times);
            } else if (!last && !timesOf.isEmpty() && isOwnTimes(index)) {
                TimeUnit unit = new AxisHeading(name(index)).timeUnit();
                AxisColumn first = layout.axis();
                Double scale = unit == null ? first.scale() : Double.valueOf(unit.nanoseconds());
                times = axes.times(
                        column(index), new AxisColumn(index, first.quantity(), scale, 0, first.line()), rows::line);
            } else if (!isNamedAxis(index) && !Arrays.equals(column(index), rows.axis())) {
                diagnostics.warn(
                        "column " + rows.place(index - leading) + " is an axis, not an echo, and was left out");
            }
        }
        int[] columns = kept.build().toArray();
        double[] header = headerNumbers();
        double[] labels = Arrays.stream(columns).mapToDouble(k -> header[k]).toArray();
        IntFunction<@Nullable Double> distancesM =
                Progressions.isAxisLike(labels) ? axes.distancesM(labels, null) : trace -> null;
        return new TableTraces(
                columns.length,
                rows.axis().length,
                timesOf.get(0).intervalNs(),
                trace -> distancesM.apply(trace) == null
                        ? name(columns[trace])
                        : ColumnNames.of(0, distancesM.apply(trace)),
                trace -> timesOf.get(trace).of(column(columns[trace])),
                () -> {});
    }

    /** A data frame puts its row numbers before a time column that has no name. */
    private SampleTimes firstTimes() throws IOException {
        boolean second = layout.axis().quantity() == Quantity.UNNAMED
                && axes.options().intervalNs() == null
                && Progressions.counts(rows.axis())
                && width() > 1
                && isSecondAxis(0);
        return axes.times(second ? column(0) : rows.axis(), layout.axis(), rows::line);
    }

    /** Whether a column is another time, a depth or a row number. */
    private boolean isSecondAxis(int index) throws IOException {
        if (!rows.isMonotonic(index - leading) || name(index).startsWith("trace")) {
            return false;
        }
        return Progressions.isLinear(column(index)) || (isNamedAxis(index) && Progressions.isAxisLike(column(index)));
    }

    private boolean isNamedAxis(int index) {
        AxisHeading heading = new AxisHeading(name(index));
        return heading.mentionsTime()
                || heading.mentions("depth", "distance", "range")
                || (heading.namesIndex() && !name(index).isEmpty());
    }

    /** An oscilloscope writes a time column before each channel, and these may differ by the channels' skew. */
    private boolean isOwnTimes(int index) {
        boolean alternates = leading == 0 && index % 2 == 1 && width() % 2 == 1;
        return new AxisHeading(name(index)).mentionsTime() || (alternates && !isNamedAxis(index));
    }
}
