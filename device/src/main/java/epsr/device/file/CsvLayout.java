package epsr.device.file;

import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where the table is in a CSV file, and what its header says of its axis.
 *
 * @param header the line of column names, without a comment mark; null if they cannot be matched with the columns
 * @param firstRow the index, among the first lines, of the first row of samples
 * @param firstColumn columns before this one are not part of the table
 */
record CsvLayout(char separator, @Nullable String header, int firstRow, int firstColumn, AxisColumn axis) {
    static final Pattern COMMENT = Pattern.compile("\\s*(?:#(?![A-Z/0]+[!?]|N/A)|%|//){1,8}");

    /** A line that is not blank, with its number in the file. */
    record TextLine(int number, String text, boolean ended) {
        boolean isComment() {
            return COMMENT.matcher(text).lookingAt();
        }
    }

    /** What a header says that a column holds. */
    enum Quantity {
        TIME,
        FREQUENCY,
        UNNAMED;

        String noun() {
            return this == UNNAMED ? "number" : name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * The column that the header names as the axis, or else the first, which may turn out to hold samples.
     *
     * @param scale nanoseconds or hertz for each of its units; null if the file states no unit
     * @param offsetNs to add to its times
     * @param line where the file should have stated the unit
     */
    record AxisColumn(
            int index, Quantity quantity, @Nullable Double scale, double offsetNs, int line) {}

    /** Finds the table among the first lines of a file; null if there is none. */
    static @Nullable CsvLayout find(List<TextLine> head, ReaderDiagnostics diagnostics) {
        CsvLayoutSearch search = new CsvLayoutSearch(head, diagnostics);
        CsvLayout layout = search.tektronix();
        // From the surest form to the least sure, since a title may hold numbers too.
        List<IntFunction<@Nullable CsvLayout>> forms = List.of(
                search::underHeader,
                row -> search.unnamed(row, 0, 2),
                row -> search.unnamed(row, 0, 1),
                row -> search.unnamed(row, 1, 2));
        for (IntFunction<@Nullable CsvLayout> form : forms) {
            for (int row = 0; layout == null && row < head.size(); row++) {
                layout = form.apply(row);
            }
        }
        return layout;
    }
}
