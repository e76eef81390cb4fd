package epsr.device.file;

import epsr.device.text.MessageText;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where the table is in a CSV file, and what its axis means.
 *
 * @param header the line of column names, without a comment mark; null if they cannot be matched with the columns
 * @param firstRow the index, among the first lines, of the first row of samples
 * @param firstColumn columns before this one are not part of the table
 * @param scale nanoseconds or hertz for each unit of the axis column
 * @param offset nanoseconds to add
 */
record CsvLayout(
        char separator,
        @Nullable String header,
        int firstRow,
        int firstColumn,
        int axisColumn,
        boolean sweeps,
        double scale,
        double offset) {
    /** Enough cells to tell a row of numbers from a line of text. */
    private static final int SNIFFED_CELLS = 16;
    /** A header may have a row of units and a comment or two under it. */
    private static final int HEADER_REACH = 4;

    private static final Pattern COMMENT = Pattern.compile("\\s*(?:#(?![A-Z/0]+[!?]|N/A)|%|//){1,8}");
    private static final Pattern STATED_UNIT =
            Pattern.compile("(?i)\\W*(?:horizontal|time|x)[ _-]?units?\\W+(\\p{L}+)(?:\\W.*)?");

    /** A line that is not blank, with its number in the file. */
    record Line(int number, String text, boolean ended) {
        boolean isComment() {
            return COMMENT.matcher(text).lookingAt();
        }
    }

    /** Finds the table among the first lines of a file. */
    static CsvLayout find(List<Line> head, FileOptions options, ReaderDiagnostics findings) {
        Search search = new Search(head, options.timeUnit(), options.intervalNs(), findings);
        CsvLayout layout = search.tektronix();
        for (int row = 1; layout == null && row < head.size(); row++) {
            layout = search.underHeader(row);
        }
        for (int row = 0; layout == null && row < head.size(); row++) {
            layout = search.bare(row);
        }
        if (layout == null) {
            throw findings.refuse("has no table of numbers; give a header such as time_ns,trace0 and then one row"
                    + " for each sample, or a radar file with its usual extension");
        }
        return layout;
    }

    private record Search(
            List<Line> head,
            @Nullable TimeUnit given,
            @Nullable Double intervalNs,
            ReaderDiagnostics findings) {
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
            return new CsvLayout(',', null, 0, 3, 3, false, unit(statedUnit(head.size()), 0), 0);
        }

        @Nullable
        CsvLayout underHeader(int row) {
            char separator = CellSplitter.separatorOf(head.get(row).text());
            if (!isSamples(row, separator)) {
                return null;
            }
            for (int above = row - 1; above >= Math.max(0, row - HEADER_REACH); above--) {
                List<String> names = new CellSplitter(separator)
                        .split(header(above, separator))
                        .texts(Integer.MAX_VALUE);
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

        @Nullable
        CsvLayout bare(int row) {
            char separator = CellSplitter.separatorOf(head.get(row).text());
            if (!isSamples(row, separator) || !hasNumber(row, 0, separator) || !hasNumber(row + 1, 0, separator)) {
                return null;
            }
            if (row + 2 < head.size() && step(row, separator) == 1 && step(row + 1, separator) == 1) {
                if (intervalNs == null) {
                    throw findings.refuse(
                            head.get(row).number(),
                            "the first column only counts the rows; give the time between samples with --interval-ns");
                }
                return new CsvLayout(separator, null, row, 0, 0, false, intervalNs, 0);
            }
            return new CsvLayout(separator, null, row, 0, 0, false, unit(statedUnit(row), row), 0);
        }

        private double step(int row, char separator) {
            return NumberParser.lone(split(row + 1, separator).text(0))
                    - NumberParser.lone(split(row, separator).text(0));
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
                throw findings.refuse(head.get(above).number(), "the frequency has no unit; name it frequency_hz");
            }
            double scale = hertz != null ? hertz : unit(stated == null ? statedUnit(above) : stated, above);
            return new CsvLayout(separator, header, first, 0, axis, hertz != null, scale, 0);
        }

        /** Rigol oscilloscopes number the samples, and give the start and the step in seconds under the header. */
        private @Nullable CsvLayout rigol(int above, List<String> names, char separator) {
            CellSplitter units = split(above + 1, separator);
            int step = names.indexOf("Increment");
            double startS = NumberParser.lone(units.text(Math.max(0, step - 1)));
            double stepS = NumberParser.lone(units.text(step));
            return Double.isFinite(startS + stepS)
                    ? new CsvLayout(separator, null, above + 2, 0, 0, false, stepS * 1e9, startS * 1e9)
                    : null;
        }

        private double unit(@Nullable TimeUnit stated, int row) {
            if (stated == null && given == null) {
                throw findings.refuse(
                        head.get(row).number(),
                        "the unit of time is not given; name the first column time_ns, time_ps or time_s,"
                                + " or give --time-unit");
            }
            if (stated != null && given != null && stated != given) {
                findings.warn("--time-unit was not used, since the file says that its times are in "
                        + MessageText.quote(stated.symbol()));
            }
            return stated != null
                    ? stated.nanoseconds()
                    : Objects.requireNonNull(given).nanoseconds();
        }

        /** From a line of an oscilloscope's preamble, such as "Horizontal Units,s". */
        private @Nullable TimeUnit statedUnit(int before) {
            for (Line line : head.subList(0, before)) {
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
            return row >= head.size()
                    || NumberParser.isNumber(split(row, separator).text(column));
        }

        private long countNumbers(int row, char separator) {
            return cells(row, separator).stream().filter(NumberParser::isNumber).count();
        }

        private String header(int row, char separator) {
            Matcher comment = COMMENT.matcher(head.get(row).text());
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
}
