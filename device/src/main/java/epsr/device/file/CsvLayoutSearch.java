package epsr.device.file;

import epsr.device.file.CsvLayout.AxisColumn;
import epsr.device.file.CsvLayout.Quantity;
import epsr.device.file.CsvLayout.TextLine;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Looks for a table at each of a CSV file's first lines, in the forms that people and instruments save. */
record CsvLayoutSearch(List<TextLine> head, ReaderDiagnostics diagnostics) {
    /** Enough cells to tell a row of numbers from a line of text. */
    private static final int SNIFFED_CELLS = 16;
    /** A header may have a row of units and a comment or two under it. */
    private static final int HEADER_REACH = 4;

    private static final Pattern STATED_UNIT =
            Pattern.compile("(?i)\\W*(?:horizontal|time|x)[ _-]?units?\\W+(\\p{L}+)(?:\\W.*)?");

    /** Older Tektronix oscilloscopes put their settings in the first three columns, beside the samples. */
    @Nullable
    CsvLayout tektronix() {
        List<String> first = cells(0, ',');
        if (first.size() < 5
                || !first.get(0).equals("Record Length")
                || !NumberParser.isNumber(first.get(3))
                || !NumberParser.isNumber(first.get(4))) {
            return null;
        }
        return new CsvLayout(',', null, 0, 3, time(3, Quantity.TIME, statedUnit(head.size()), 0));
    }

    @Nullable
    CsvLayout underHeader(int row) {
        char separator = CellSplitter.separatorOf(head.get(row).text());
        if (!isSamples(row, separator)) {
            return null;
        }
        for (int above = row - 1; above >= Math.max(0, row - HEADER_REACH); above--) {
            List<String> names =
                    new CellSplitter(separator).split(header(above, separator)).texts(Integer.MAX_VALUE);
            if (names.contains("Increment") && cells(above + 1, separator).contains("Sequence")) {
                return rigol(above, names, separator);
            }
            int axis = axisColumn(names);
            boolean unitsRow = above > 0 && axisColumn(cells(above - 1, separator)) == axis && isUnits(names, axis);
            if (axis >= 0 && !unitsRow && hasNumber(row, axis, separator)) {
                return headed(above, row, names, axis, separator);
            }
        }
        return null;
    }

    /** A table whose header, if it has one, names no axis. It may start with a column of labels. */
    @Nullable
    CsvLayout unnamed(int row, int firstColumn, int minCells) {
        char separator = CellSplitter.separatorOf(head.get(row).text());
        boolean samples = minCells == 1 ? !head.get(row).isComment() : isSamples(row, separator);
        if (!samples || !hasNumber(row, firstColumn, separator) || !hasNumber(row + 1, firstColumn, separator)) {
            return null;
        }
        int first = firstColumn == 0 && isNumericHeader(row, separator) ? row + 1 : row;
        first = firstColumn == 0 && first == row && row > 0 && isDamagedRow(row - 1, separator) ? row - 1 : first;
        AxisColumn axis = time(firstColumn, Quantity.UNNAMED, statedUnit(first), first);
        return new CsvLayout(separator, fittingHeader(first, separator), first, firstColumn, axis);
    }

    /** The line above a row, if it has a cell for each column, or for each but the first. */
    private @Nullable String fittingHeader(int row, char separator) {
        if (row == 0) {
            return null;
        }
        String header = header(row - 1, separator);
        int lacking = split(row, separator).filled()
                - new CellSplitter(separator).split(header).filled();
        return lacking == 0 ? header : lacking == 1 ? "\"\"" + separator + header : null;
    }

    /** Whether a line is a row whose first cell is no number. To take it for a header would shift every time. */
    private boolean isDamagedRow(int row, char separator) {
        double[] cells = numbers(row, separator);
        if (!isSamples(row, separator) || cells.length != numbers(row + 1, separator).length) {
            return false;
        }
        String first = split(row, separator).text(0);
        return Arrays.stream(cells).skip(1).allMatch(Double::isFinite)
                && ((!first.isEmpty() && NumberParser.isMissing(first))
                        || IntStream.range(2, cells.length).anyMatch(k -> cells[k] < cells[k - 1]));
    }

    /** Whether a row of numbers is a header of positions, times or column numbers. */
    private boolean isNumericHeader(int row, char separator) {
        if (row + 2 >= head.size()) {
            return false;
        }
        int width = split(row + 1, separator).filled();
        int own = split(row, separator).filled();
        if (own != width) {
            return own == width - 1 && split(row + 2, separator).filled() == width;
        }
        double[] down = IntStream.range(row, Math.min(head.size(), row + SNIFFED_CELLS))
                .mapToDouble(line -> NumberParser.lone(split(line, separator).text(0)))
                .toArray();
        double[] across = numbers(row, separator);
        if (Progressions.isAxisLike(Arrays.copyOfRange(down, 1, down.length))) {
            // Over a time column, the corner holds a filler such as 0 or the number of columns.
            return width > 3
                    && !Progressions.isEven(Arrays.copyOf(down, 3))
                    && Progressions.isEven(Arrays.copyOfRange(across, 1, across.length));
        }
        double[] below = numbers(row + 1, separator);
        return width > 2
                ? Progressions.isEven(across) && !Progressions.isEven(below)
                : across[0] == 0 && across[width - 1] == width - 1 && !Progressions.areWhole(below);
    }

    private double[] numbers(int row, char separator) {
        CellSplitter cells = split(row, separator);
        return cells.texts(Math.min(SNIFFED_CELLS, cells.filled())).stream()
                .mapToDouble(NumberParser::lone)
                .toArray();
    }

    private CsvLayout headed(int above, int row, List<String> names, int axis, char separator) {
        AxisHeading heading = new AxisHeading(names.get(axis));
        TimeUnit stated = heading.timeUnit();
        Double hertz = heading.hertz();
        int first = above + 1;
        for (; first < row && (head.get(first).isComment() || countNumbers(first, separator) == 0); first++) {
            AxisHeading units = new AxisHeading(split(first, separator).text(axis));
            stated = stated == null ? units.timeUnit() : stated;
            hertz = hertz == null ? units.hertz() : hertz;
        }
        // Under a header split at spaces, "Trace 1" is two cells.
        boolean unmatched = separator == CellSplitter.SPACES
                && axis == 0
                && names.size() > split(row, separator).count();
        String header = unmatched ? null : header(above, separator);
        if (hertz == null && heading.namesFrequency()) {
            throw diagnostics.refuse(head.get(above).number(), "the frequency has no unit; name it frequency_hz");
        }
        AxisColumn column = hertz != null
                ? new AxisColumn(
                        axis, Quantity.FREQUENCY, hertz, 0, head.get(above).number())
                : time(axis, Quantity.TIME, stated == null ? statedUnit(above) : stated, above);
        return new CsvLayout(separator, header, first, 0, column);
    }

    /** Rigol oscilloscopes number the samples, and give the start and the step in seconds under the header. */
    private @Nullable CsvLayout rigol(int above, List<String> names, char separator) {
        CellSplitter units = split(above + 1, separator);
        int step = names.indexOf("Increment");
        double startS = NumberParser.lone(units.text(Math.max(0, step - 1)));
        double stepS = NumberParser.lone(units.text(step));
        AxisColumn axis = new AxisColumn(
                0, Quantity.TIME, stepS * 1e9, startS * 1e9, head.get(above).number());
        return Double.isFinite(startS + stepS) ? new CsvLayout(separator, null, above + 2, 0, axis) : null;
    }

    private AxisColumn time(int column, Quantity quantity, @Nullable TimeUnit unit, int row) {
        Double scale = unit == null ? null : Double.valueOf(unit.nanoseconds());
        return new AxisColumn(column, quantity, scale, 0, head.get(row).number());
    }

    /** From a line of an oscilloscope's preamble, such as "Horizontal Units,s". */
    private @Nullable TimeUnit statedUnit(int before) {
        for (TextLine line : head.subList(0, before)) {
            Matcher stated = STATED_UNIT.matcher(line.text());
            if (stated.matches()) {
                return TimeUnit.named(stated.group(1).toLowerCase(Locale.ROOT));
            }
        }
        return null;
    }

    private static int axisColumn(List<String> names) {
        if (names.isEmpty()) {
            return -1;
        }
        AxisHeading first = new AxisHeading(names.get(0));
        if (first.timeUnit() != null || first.hertz() != null) {
            return 0;
        }
        for (int column = 0; column < names.size(); column++) {
            String name = names.get(column);
            if (!name.isEmpty() && Character.isLetter(name.charAt(0)) && new AxisHeading(name).namesAxis()) {
                return column;
            }
        }
        return -1;
    }

    private static boolean isUnits(List<String> names, int axis) {
        return axis >= 0
                && !new AxisHeading(names.get(axis)).namesAxis()
                && names.get(axis).matches("\\W*\\p{L}+\\W*");
    }

    private boolean isSamples(int row, char separator) {
        List<String> cells = cells(row, separator);
        long numbers = countNumbers(row, separator);
        return !head.get(row).isComment()
                && numbers > 0
                && numbers + cells.stream().filter(NumberParser::isMissing).count() >= 2
                && axisColumn(cells) < 0;
    }

    private boolean hasNumber(int row, int column, char separator) {
        return row >= head.size() || NumberParser.isNumber(split(row, separator).text(column));
    }

    private long countNumbers(int row, char separator) {
        return cells(row, separator).stream().filter(NumberParser::isNumber).count();
    }

    private String header(int row, char separator) {
        Matcher comment = CsvLayout.COMMENT.matcher(head.get(row).text());
        String text = head.get(row).text().substring(comment.lookingAt() ? comment.end() : 0);
        return separator == CellSplitter.SPACES ? text.replaceAll("(?<=\\S) (?=[(\\[])", "") : text;
    }

    private List<String> cells(int row, char separator) {
        return split(row, separator).texts(SNIFFED_CELLS);
    }

    private CellSplitter split(int row, char separator) {
        return new CellSplitter(separator).split(head.get(row).text());
    }
}
