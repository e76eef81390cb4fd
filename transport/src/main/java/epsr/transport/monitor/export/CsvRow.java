package epsr.transport.monitor.export;

import epsr.inversion.Interval;
import epsr.inversion.Position;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One line of CSV, built cell by cell. Text stays text in a spreadsheet, and an unknown value is an empty cell. */
final class CsvRow {
    /**
     * Where a spreadsheet could start a formula: at the start, and after a semicolon, which some locales split at with
     * no regard for quotes. The full-width signs count in some locales too.
     */
    private static final Pattern FORMULA = Pattern.compile("(^|;)(?=[\\s\\p{Z}\"]*[-=+@\uFF0D\uFF1D\uFF0B\uFF20])");

    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

    private final StringBuilder cells = new StringBuilder();

    CsvRow number(@Nullable Double value) {
        return plain(
                value == null || !Double.isFinite(value)
                        ? ""
                        : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
    }

    CsvRow text(@Nullable String value) {
        if (value == null) {
            return plain("");
        }
        String safe = FORMULA.matcher(CONTROL.matcher(value).replaceAll(" ")).replaceAll("$1'");
        return plain('"' + safe.replace("\"", "\"\"") + '"');
    }

    /** Latitude and longitude. */
    CsvRow position(@Nullable Position position) {
        return position == null ? plain(",") : number(position.latDeg()).number(position.lonDeg());
    }

    /** The value, its low end and its high end. */
    CsvRow interval(@Nullable Interval interval) {
        return interval == null
                ? plain(",,")
                : number(interval.value()).number(interval.low()).number(interval.high());
    }

    /** Adds what needs no quotes: a count or a flag. */
    CsvRow plain(Object value) {
        cells.append(value).append(',');
        return this;
    }

    String line() {
        return cells.substring(0, cells.length() - 1) + "\n";
    }
}
