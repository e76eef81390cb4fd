package epsr.device.file;

import epsr.device.file.CsvLayout.TextLine;
import epsr.device.text.MessageText;
import epsr.inversion.InputException;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a CSV table into its axis column and its other columns of numbers. */
final class CsvRows {
    /** A table with a row for each sample of each trace has this many for 16,000 traces of 512 samples. */
    private static final int MAX_ROWS = 1 << 23;

    private final CsvLayout layout;
    private final ReaderDiagnostics diagnostics;
    private final CellSplitter cells;
    private final CellSplitter names;
    private final NumberParser numbers;
    private final NumberParser axisNumbers;
    private final int width;
    private final int[] columns;
    private final DoubleStream.Builder places = DoubleStream.builder();
    private final IntStream.Builder lines = IntStream.builder();
    private final boolean[] rose;
    private final boolean[] fell;
    private final Transposer table;
    /** Why the last line was no row. That is an error only if rows follow it. */
    private @Nullable InputException stray;

    private int strayLine;
    /** Whether the only line under the table is the END with which a network analyser closes it. */
    private boolean closingWord;

    private double[] lastRow = {};
    private double[] axis = {};
    private int[] lineNumbers = {};

    /** The first rows show which columns hold samples, and the decimal mark. */
    CsvRows(CsvLayout layout, List<TextLine> firstRows, ReaderDiagnostics diagnostics) {
        this.layout = layout;
        this.diagnostics = diagnostics;
        String header = layout.header();
        cells = new CellSplitter(layout.separator());
        names = new CellSplitter(layout.separator()).split(header == null ? "" : header);
        numbers = new NumberParser(layout.separator());
        axisNumbers = new NumberParser(layout.separator());
        BitSet numeric = new BitSet();
        BitSet wordy = new BitSet();
        int filled = 0;
        for (TextLine line : firstRows) {
            cells.split(line.text());
            if (!line.isComment()
                    && NumberParser.isNumber(cells.text(layout.axis().index()))) {
                filled = filled == 0 ? cells.filled() : filled;
                survey(numeric, wordy);
            }
        }
        width = header == null ? filled : Math.max(names.filled(), Math.min(filled, names.count()));
        numbers.fallBackOn(axisNumbers);
        axisNumbers.fallBackOn(numbers);
        wordy.andNot(numeric);
        columns = IntStream.range(layout.firstColumn(), width)
                .filter(column -> column != layout.axis().index() && !isIndex(column))
                .filter(column -> !wordy.get(column) || leaveOut(column))
                .toArray();
        rose = new boolean[columns.length];
        fell = new boolean[columns.length];
        table = new Transposer(columns.length);
    }

    int columns() {
        return columns.length;
    }

    /** The name of a column of samples; empty if it has none. */
    String name(int index) {
        return names.text(columns[index]);
    }

    /** The name of the axis column; empty if it has none. */
    String axisName() {
        return names.text(layout.axis().index());
    }

    String cornerName() {
        return names.text(0);
    }

    /** Where a column of samples stands in the file, counted from 1. */
    int place(int index) {
        return columns[index] + 1;
    }

    /** The samples, which the caller must close. */
    Transposer table() {
        return table;
    }

    void add(TextLine line) throws IOException {
        if (line.isComment() || cells.split(line.text()).filled() == 0) {
            return;
        }
        double place = axisValue(line);
        if (Double.isNaN(place)) {
            return;
        }
        if (stray != null) {
            throw stray;
        }
        if (cells.count() < width && !line.ended()) {
            diagnostics.warn("line " + line.number() + " was cut short, as by a power loss; the traces end before it");
            return;
        }
        if (cells.count() < width || cells.filled() > width) {
            throw diagnostics.refuse(
                    line.number(),
                    "the row has " + cells.filled() + " values where " + width + " are expected; give every row one"
                            + " for each column, and separate them with semicolons if they have decimal commas");
        }
        if (table.rows() == MAX_ROWS) {
            throw diagnostics.refuse("has over " + MAX_ROWS + " rows; split it, or keep only the echo's part");
        }
        double[] row = new double[columns.length];
        for (int k = 0; k < row.length; k++) {
            row[k] = number(line, columns[k]);
        }
        for (int k = 0; k < lastRow.length; k++) {
            if (!(rose[k] && fell[k])) {
                rose[k] |= row[k] > lastRow[k];
                fell[k] |= row[k] < lastRow[k];
            }
        }
        lastRow = row;
        table.add(row);
        places.add(place);
        lines.add(line.number());
    }

    /** Ends the table, after its last row. */
    void finish() {
        if (table.rows() < 2 && stray != null) {
            throw stray;
        }
        if (stray != null && !closingWord) {
            diagnostics.warn("the text from line " + strayLine + " on is not part of the table and was left out");
        }
        axis = places.build().toArray();
        lineNumbers = lines.build().toArray();
    }

    /** The axis column's numbers as they are written. The caller may not change them. */
    double[] axis() {
        return axis;
    }

    /** Whether a column only rises or only falls, as an axis does and an echo does not. */
    boolean isMonotonic(int index) {
        return rose[index] != fell[index];
    }

    int line(int row) {
        return lineNumbers[row];
    }

    /** The row's place on the axis, or NaN if the line is no row. */
    private double axisValue(TextLine line) {
        int column = layout.axis().index();
        String text = cells.text(column);
        double place = NumberParser.isNumber(text) ? number(line, column) : Double.NaN;
        if (Double.isFinite(place)) {
            return place;
        }
        closingWord = stray == null && text.equals("END");
        if (stray == null) {
            strayLine = line.number();
            stray = diagnostics.refuse(
                    line.number(),
                    MessageText.quote(text) + " in column " + (column + 1) + " is not a "
                            + layout.axis().quantity().noun() + "; correct the row or remove it");
        }
        return Double.NaN;
    }

    private double number(TextLine line, int column) {
        try {
            return cells.number(column, numbersOf(column));
        } catch (NumberFormatException error) {
            throw diagnostics.refuse(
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
        return column == layout.axis().index() ? axisNumbers : numbers;
    }

    private boolean isIndex(int column) {
        return column < layout.axis().index() && new AxisHeading(names.text(column)).namesIndex();
    }

    private boolean leaveOut(int column) {
        diagnostics.warn("column " + (column + 1) + " holds text and was left out");
        return false;
    }
}
