package epsr.device.file;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Splits lines into cells, without their quotes or surrounding spaces. It makes no string for a cell unless asked. */
public final class CellSplitter {
    /** Stands for any run of spaces and tabs. */
    static final char SPACES = ' ';

    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    private static final Pattern SPACED_NUMBERS = Pattern.compile("[\\d\"] ++[-+−.]?[\\d\"]");
    private static final Pattern COMMA_BESIDE_GAP = Pattern.compile(",[^\\d]|[^\\d],|,$");
    private static final int SNIFFED_CHARS = 4096;

    private final char separator;
    private char[] chars = new char[0];
    private int[] bounds = new int[64];
    private int count;

    public CellSplitter(char separator) {
        this.separator = separator;
    }

    /** The separator of a row of numbers. A comma comes last, since it may be a decimal mark. */
    public static char separatorOf(String row) {
        String bare = QUOTED.matcher(
                        row.substring(0, Math.min(row.length(), SNIFFED_CHARS)).strip())
                .replaceAll("\"\"");
        for (char separator : new char[] {';', '|'}) {
            if (bare.indexOf(separator) >= 0) {
                return separator;
            }
        }
        if (COMMA_BESIDE_GAP.matcher(bare).find()) {
            return bare.indexOf('\t') >= 0 && !bare.contains(",\t") ? '\t' : ',';
        }
        if (bare.indexOf('\t') >= 0) {
            return '\t';
        }
        return bare.indexOf(',') < 0 || SPACED_NUMBERS.matcher(bare).find() ? SPACES : ',';
    }

    public CellSplitter split(String line) {
        int end = line.length();
        if (chars.length < end) {
            chars = new char[end + end / 4];
        }
        line.getChars(0, end, chars, 0);
        count = 0;
        for (int at = 0; at <= end; at++) {
            while (at < end && isPadding(chars[at])) {
                at++;
            }
            if (at == end && separator == SPACES) {
                break;
            }
            int from = at;
            at = from < end && chars[from] == '"' ? quotedEnd(from, end) : plainEnd(from, end);
            add(from, at);
        }
        return this;
    }

    private int plainEnd(int from, int end) {
        int at = from;
        while (at < end && !isSeparator(chars[at])) {
            at++;
        }
        return at;
    }

    private int quotedEnd(int from, int end) {
        int at = from;
        for (boolean quoted = false; at < end && (quoted || !isSeparator(chars[at])); at++) {
            quoted ^= chars[at] == '"';
        }
        return at;
    }

    public int count() {
        return count;
    }

    /** The count without empty cells at the end. */
    public int filled() {
        int filled = count;
        while (filled > 0 && isEmpty(filled - 1)) {
            filled--;
        }
        return filled;
    }

    boolean isEmpty(int index) {
        return index >= count || bounds[2 * index] == bounds[2 * index + 1];
    }

    /** Whether the cell is nothing but digits and a sign: a quick test for the commonest kind of number. */
    boolean isWhole(int index) {
        int from = bounds[2 * index];
        int to = bounds[2 * index + 1];
        int at = from + 1 < to && chars[from] == '-' ? from + 1 : from;
        while (at < to && chars[at] >= '0' && chars[at] <= '9') {
            at++;
        }
        return at == to && to > from;
    }

    /** Empty beyond the last cell. */
    public String text(int index) {
        return isEmpty(index) ? "" : new String(chars, bounds[2 * index], bounds[2 * index + 1] - bounds[2 * index]);
    }

    List<String> texts(int most) {
        return IntStream.range(0, Math.min(count, most)).mapToObj(this::text).toList();
    }

    public double number(int index, NumberParser numbers) {
        return numbers.parse(chars, bounds[2 * index], bounds[2 * index + 1]);
    }

    private void add(int start, int end) {
        int from = start;
        int to = end;
        while (from < to && (chars[from] == '"' || isPadding(chars[from]))) {
            from++;
        }
        while (from < to && (chars[to - 1] == '"' || isPadding(chars[to - 1]))) {
            to--;
        }
        if (2 * count == bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        }
        bounds[2 * count] = from;
        bounds[2 * count + 1] = to;
        count++;
    }

    private boolean isSeparator(char c) {
        return c == separator || (separator == SPACES && c == '\t');
    }

    private boolean isPadding(char c) {
        return c == ' ' || c == '\u00a0' || (c == '\t' && separator != '\t');
    }
}
