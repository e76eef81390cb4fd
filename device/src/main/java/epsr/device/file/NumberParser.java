package epsr.device.file;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/**
 * Reads the numbers of some columns of text. Whether their decimal mark is a point or a comma is learnt from the first number
 * that shows it; the other mark can then only group thousands.
 */
public final class NumberParser {
    private static final int LONGEST = 400;

    /** A double holds every whole number of this many digits. */
    private static final int EXACT_DIGITS = 15;

    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> 10 * power).limit(EXACT_DIGITS).toArray();

    private static final Pattern MISSING =
            Pattern.compile("(?i)|[-+]?(nan|inf|infinity|∞|1\\.#(qnan|ind|inf)\\d*)|-+|n/?a|null|none|#[a-z/0]+[!?]?");
    private static final Pattern DIGITS_AND_MARKS = Pattern.compile("[-+]?[.,]?\\d[\\d.,]*([eE][-+]?\\d{1,4})?");
    private static final Pattern SPACED = Pattern.compile("[-+]?[1-9]\\d{0,2}([ '’]\\d{3})+([.,]\\d*)?");
    private static final Pattern COMMAS_GROUP = Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d*)?");
    private static final Pattern POINTS_GROUP = Pattern.compile("[-+]?[1-9]\\d{0,2}(\\.\\d{3})+(,\\d*)?");

    private final boolean pointsMayGroup;
    private char decimalMark;

    /** Semicolons between cells are a sign of a country where 1.234 may be over a thousand. */
    public NumberParser(char separator) {
        pointsMayGroup = separator == ';';
    }

    /** Whether the text is a number under either decimal mark. */
    public static boolean isNumber(String text) {
        return text.length() <= LONGEST && DIGITS_AND_MARKS.matcher(tidy(text)).matches();
    }

    /** Whether the text stands for a value that is absent or not finite. */
    public static boolean isMissing(String text) {
        return MISSING.matcher(text).matches();
    }

    /** Reads a number by itself, whose one mark is decimal; NaN if it is none. */
    static double lone(String text) {
        String plain = tidy(text.strip()).replace(',', '.');
        return isNumber(plain) && plain.indexOf('.') == plain.lastIndexOf('.') ? Double.parseDouble(plain) : Double.NaN;
    }

    /** Drops what a change of unit or of precision leaves in the last digits. */
    static double rounded(double value, int digits) {
        return Double.isFinite(value) ? new BigDecimal(value, new MathContext(digits)).doubleValue() : value;
    }

    /** The shortest text that reads back as the same value. */
    static String exact(double value) {
        return value == (int) value ? Integer.toString((int) value) : NumberOutput.toString(value, true);
    }

    /** Learns the decimal mark from a cell, if it shows it. */
    public void learn(String cell) {
        if (decimalMark != 0 || !isNumber(cell)) {
            return;
        }
        String text = tidy(cell);
        int point = text.lastIndexOf('.');
        int comma = text.lastIndexOf(',');
        char last = point > comma ? '.' : ',';
        if (point >= 0 && comma >= 0) {
            decimalMark = last;
        } else if (point >= 0 || comma >= 0) {
            if (!(last == '.' ? POINTS_GROUP : COMMAS_GROUP).matcher(text).matches()) {
                decimalMark = last;
            } else if (text.indexOf(last) != text.lastIndexOf(last)) {
                decimalMark = last == '.' ? ',' : '.';
            }
        }
    }

    /** Takes another column's decimal mark, if nothing here has shown one. */
    void fallBackOn(NumberParser other) {
        decimalMark = decimalMark == 0 ? other.decimalMark : decimalMark;
    }

    boolean markKnown() {
        return decimalMark != 0;
    }

    /**
     * Reads a cell; a missing value is NaN.
     *
     * @throws NumberFormatException with a message that follows the cell's text
     */
    double parse(char[] line, int from, int to) {
        double value = shortDecimal(line, from, to);
        return Double.isNaN(value) ? parseAny(line, from, to) : value;
    }

    /**
     * The commonest cell, in one pass; NaN for any other. Its digits and its power of ten are both exact, so their
     * quotient is rounded correctly. Through the general parser, a large file took three times as long to read.
     */
    private double shortDecimal(char[] line, int from, int to) {
        int first = from < to && line[from] == '-' ? from + 1 : from;
        if (first == to || to - first > EXACT_DIGITS) {
            return Double.NaN;
        }
        long digits = 0;
        int decimals = 0;
        for (int at = first; at < to; at++) {
            int digit = line[at] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = 10 * digits + digit;
            } else if (line[at] == '.' && decimalMark == '.' && decimals == 0 && at + 1 < to) {
                decimals = to - at - 1;
            } else {
                return Double.NaN;
            }
        }
        return (1 - 2 * (first - from)) * (digits / POWERS_OF_TEN[decimals]);
    }

    private double parseAny(char[] line, int from, int to) {
        boolean plain = to > from && to - from <= LONGEST && line[to - 1] >= '0' && line[to - 1] <= '9';
        for (int at = from; plain && at < to; at++) {
            char c = line[at];
            plain = (c >= '0' && c <= '9')
                    || (c == '.' && decimalMark == '.')
                    || c == '-'
                    || c == 'e'
                    || c == 'E'
                    || c == '+';
        }
        return plain ? plain(line, from, to) : parse(new String(line, from, to - from));
    }

    private double parse(String cell) {
        if (!isNumber(cell)) {
            if (isMissing(cell)) {
                return Double.NaN;
            }
            throw notANumber();
        }
        learn(cell);
        String text = tidy(cell);
        if (decimalMark == 0 && (text.contains(",") || (pointsMayGroup && text.contains(".")))) {
            throw new NumberFormatException(
                    "could have a decimal mark or a thousands mark; save the file with commas between plain numbers");
        }
        if (decimalMark == 0 && text.contains(".")) {
            decimalMark = '.';
        }
        String other = decimalMark == ',' ? "." : ",";
        if (text.contains(other)
                && !(decimalMark == ',' ? POINTS_GROUP : COMMAS_GROUP)
                        .matcher(text)
                        .matches()) {
            throw new NumberFormatException(
                    "has another decimal mark than the numbers before it; use points or commas throughout");
        }
        char[] plain = text.replace(other, "").replace(',', '.').toCharArray();
        return plain(plain, 0, plain.length);
    }

    private static double plain(char[] text, int from, int to) {
        try {
            return NumberInput.parseDouble(text, from, to - from, true);
        } catch (NumberFormatException error) {
            throw notANumber();
        }
    }

    private static NumberFormatException notANumber() {
        return new NumberFormatException("is not a number; correct it, or write NaN for a missing value");
    }

    /** Undoes typography: wide digits, spaces between thousands, and minus signs of other shapes or places. */
    private static String tidy(String cell) {
        String text = Normalizer.normalize(cell, Normalizer.Form.NFKC).replace('−', '-');
        if (text.length() > 2 && text.startsWith("(") && text.endsWith(")")) {
            text = "-" + text.substring(1, text.length() - 1);
        } else if (text.length() > 1 && text.endsWith("-")) {
            text = "-" + text.substring(0, text.length() - 1);
        }
        return text.length() <= LONGEST && SPACED.matcher(text).matches() ? text.replaceAll("[ '’]", "") : text;
    }
}
