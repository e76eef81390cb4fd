package epsr.device.file;

import epsr.device.file.CsvLayout.Line;
import epsr.device.text.MessageText;
import epsr.inversion.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a CSV table into its axis and its columns of samples. */
final class CsvRows {
    private final CsvLayout layout;
    private final ReaderDiagnostics findings;
    private final CellSplitter cells;
    private final CellSplitter names;
    private final NumberParser numbers;
    private final NumberParser axisNumbers;
    private final int width;
    private final int[] columns;
    private final DoubleStream.Builder axis = DoubleStream.builder();
    private final List<Integer> lineNumbers = new ArrayList<>();
    private final Transposer table;
    /** Why the last line was no row. That is an error only if rows follow it. */
    private @Nullable InputException stray;

    private int strayLine;

    /** The first rows show which columns hold samples, and the decimal mark. */
    CsvRows(CsvLayout layout, List<Line> firstRows, ReaderDiagnostics findings) {
        this.layout = layout;
        this.findings = findings;
        String header = layout.header();
        cells = new CellSplitter(layout.separator());
        names = new CellSplitter(layout.separator()).split(header == null ? "" : header);
        numbers = new NumberParser(layout.separator());
        axisNumbers = new NumberParser(layout.separator());
        BitSet numeric = new BitSet();
        BitSet wordy = new BitSet();
        int filled = 0;
        for (Line line : firstRows) {
            cells.split(line.text());
            if (!line.isComment() && NumberParser.isNumber(cells.text(layout.axisColumn()))) {
                filled = filled == 0 ? cells.filled() : filled;
                survey(numeric, wordy);
            }
        }
        width = header == null ? filled : Math.max(names.filled(), Math.min(filled, names.count()));
        numbers.fallBackOn(axisNumbers);
        axisNumbers.fallBackOn(numbers);
        wordy.andNot(numeric);
        columns = IntStream.range(layout.firstColumn(), width)
                .filter(column -> column != layout.axisColumn() && !isIndex(column))
                .filter(column -> !wordy.get(column) || leaveOut(column))
                .toArray();
        if (columns.length == 0) {
            throw findings.refuse("has an axis and no trace; add a column of numbers for each trace");
        }
        table = new Transposer(columns.length);
    }

    int columns() {
        return columns.length;
    }

    /** The name of a column of samples; empty if it has none. */
    String name(int index) {
        return names.text(columns[index]);
    }

    /** The samples, which the caller must close. */
    Transposer table() {
        return table;
    }

    void add(Line line) throws IOException {
        if (line.isComment() || cells.split(line.text()).filled() == 0) {
            return;
        }
        double place = place(line);
        if (Double.isNaN(place)) {
            return;
        }
        if (stray != null) {
            throw stray;
        }
        if (cells.count() < width && !line.ended()) {
            findings.warn("line " + line.number() + " was cut short, as by a power loss; the traces end before it");
            return;
        }
        if (cells.count() < width || cells.filled() > width) {
            throw findings.refuse(
                    line.number(),
                    "the row has " + cells.filled() + " values where " + width + " are expected; give every row one"
                            + " for each column, and separate them with semicolons if they have decimal commas");
        }
        if (table.rows() == ReaderDiagnostics.MAX_SAMPLES) {
            throw findings.refuse(
                    "has over " + ReaderDiagnostics.MAX_SAMPLES + " samples a trace; keep only the echo's part");
        }
        double[] row = new double[columns.length];
        for (int k = 0; k < row.length; k++) {
            row[k] = number(line, columns[k]);
        }
        table.add(row);
        axis.add(place * layout.scale() + layout.offset());
        lineNumbers.add(line.number());
    }

    /** Ends the table and returns its axis, which increases, in nanoseconds or hertz. */
    double[] finish() {
        if (table.rows() < 2) {
            throw stray != null ? stray : findings.refuse("has fewer than two samples; give one row for each sample");
        }
        if (stray != null) {
            findings.warn("the text from line " + strayLine + " on is not part of the table and was left out");
        }
        double[] places = axis.build().toArray();
        for (int row = 1; row < places.length; row++) {
            if (!(places[row] > places[row - 1])) {
                throw refuse(
                        row,
                        "the " + (layout.sweeps() ? "frequency" : "time")
                                + " does not increase; sort the rows, and save the column with all its digits");
            }
        }
        return places;
    }

    InputException refuse(int row, String problem) {
        return findings.refuse(lineNumbers.get(row), problem);
    }

    /** The row's place on the axis, or NaN if the line is no row. */
    private double place(Line line) {
        int column = layout.axisColumn();
        String text = cells.text(column);
        double place = NumberParser.isNumber(text) ? number(line, column) : Double.NaN;
        if (Double.isFinite(place * layout.scale())) {
            return place;
        }
        if (stray == null) {
            strayLine = line.number();
            stray = findings.refuse(
                    line.number(),
                    MessageText.quote(text) + " in column " + (column + 1) + " is not a "
                            + (layout.sweeps() ? "frequency" : "time") + "; correct the row or remove it");
        }
        return Double.NaN;
    }

    private double number(Line line, int column) {
        try {
            return cells.number(column, numbersOf(column));
        } catch (NumberFormatException error) {
            throw findings.refuse(
                    line.number(),
                    MessageText.quote(cells.text(column)) + " in column " + (column + 1) + " " + error.getMessage());
        }
    }

    private void survey(BitSet numeric, BitSet wordy) {
        for (int column = layout.firstColumn(); column < cells.count(); column++) {
            if (numeric.get(column) && numbersOf(column).markKnown()) {
                continue;
            }
            if (cells.isWhole(column)) {
                numeric.set(column);
            } else {
                String text = cells.text(column);
                numbersOf(column).learn(text);
                if (NumberParser.isNumber(text)) {
                    numeric.set(column);
                } else if (!NumberParser.isMissing(text)) {
                    wordy.set(column);
                }
            }
        }
    }

    private NumberParser numbersOf(int column) {
        return column == layout.axisColumn() ? axisNumbers : numbers;
    }

    private boolean isIndex(int column) {
        return column < layout.axisColumn() && new AxisHeading(names.text(column)).namesIndex();
    }

    private boolean leaveOut(int column) {
        findings.warn("column " + (column + 1) + " holds text and was left out");
        return false;
    }
}
