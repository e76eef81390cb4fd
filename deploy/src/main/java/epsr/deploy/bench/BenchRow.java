package epsr.deploy.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Named figures, in the order of their columns. Null stands for one that could not be measured. */
final class BenchRow {
    private static final MathContext DIGITS = new MathContext(3);

    private final Map<String, @Nullable Object> cells = new LinkedHashMap<>();

    /** Takes text, a flag or a count. */
    BenchRow with(String name, @Nullable Object value) {
        cells.put(name, value);
        return this;
    }

    /** Takes a measurement, to three digits. */
    BenchRow measured(String name, double value) {
        return with(name, Double.isFinite(value) ? rounded(value) : null);
    }

    BenchRow ms(String name, double ns) {
        return measured(name + "_ms", ns / 1e6);
    }

    /** Takes a share, to a hundredth of a percent. */
    BenchRow percent(String name, long some, long all) {
        return with(name + "_percent", all == 0 ? null : Math.round(1e4 * some / all) / 100.0);
    }

    Map<String, @Nullable Object> cells() {
        return cells;
    }

    private static BigDecimal rounded(double value) {
        return new BigDecimal(new BigDecimal(value, DIGITS).toPlainString());
    }
}
