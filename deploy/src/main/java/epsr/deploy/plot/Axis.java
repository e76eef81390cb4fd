package epsr.deploy.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/**
 * The label and range of a panel's axis. It may run backward, as depth does.
 *
 * @param from the value at the left or the bottom
 * @param to the value at the right or the top
 */
public record Axis(String label, double from, double to, Spacing spacing) {
    /** How values are laid along an axis. */
    public enum Spacing {
        LINEAR,
        WHOLE_NUMBERS,
        LOGARITHMIC
    }

    /** A range narrower than this share of its values is rounding error, and is widened. */
    private static final double MIN_RELATIVE_SPAN = 1e-6;

    public Axis {
        boolean logarithmic = spacing == Spacing.LOGARITHMIC;
        if (!Double.isFinite(to - from) || (logarithmic && !(from > 0 && to > 0))) {
            from = 1;
            to = 10;
        } else if (Math.abs(to - from) <= MIN_RELATIVE_SPAN * Math.abs(to) + Float.MIN_NORMAL) {
            double pad = Math.abs(to) > Float.MIN_NORMAL || logarithmic ? Math.abs(to) / 10 : 1;
            from -= pad;
            to += pad;
        }
    }

    public static Axis linear(String label, double from, double to) {
        return new Axis(label, from, to, Spacing.LINEAR);
    }

    public static Axis logarithmic(String label, double from, double to) {
        return new Axis(label, from, to, Spacing.LOGARITHMIC);
    }

    /** The linear axis that holds the finite values, with a margin that is a share of their range. */
    public static Axis around(String label, DoubleStream values, double margin) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        double pad = margin * (range.getMax() - range.getMin());
        return linear(label, range.getMin() - pad, range.getMax() + pad);
    }

    /** Where a value lies: 0 at {@code from} and 1 at {@code to}. A value beyond an end lies at that end. */
    double share(double value) {
        double share = (toChart(value) - toChart(from)) / (toChart(to) - toChart(from));
        return share > 0 ? Math.min(share, 1) : 0;
    }

    double valueAt(double share) {
        return fromChart(toChart(from) + share * (toChart(to) - toChart(from)));
    }

    /** The coordinate that XChart is given. Its axes only run forward, and its ticks fail on very small ranges. */
    double toChart(double value) {
        return (spacing == Spacing.LOGARITHMIC ? Math.log(value) : value) / chartUnit();
    }

    /** The label of a tick. XChart widens its step until the labels differ, so rounding gives whole steps. */
    String tickLabel(double chartValue) {
        double value = switch (spacing) {
            case LINEAR -> fromChart(chartValue);
            case WHOLE_NUMBERS -> Math.floor(fromChart(chartValue) + 1e-6);
            case LOGARITHMIC -> fromChart(Math.floor(chartValue + 1e-6));
        };
        if (!Double.isFinite(value)) {
            return String.valueOf(chartValue);
        }
        BigDecimal tick = new BigDecimal(value, new MathContext(12)).stripTrailingZeros();
        int exponent = tick.precision() - tick.scale() - 1;
        boolean brief = exponent >= -3 && (exponent < 6 || tick.precision() > 3);
        return brief
                ? tick.toPlainString()
                : tick.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    private double fromChart(double chartValue) {
        return spacing == Spacing.LOGARITHMIC ? Math.exp(chartValue * chartUnit()) : chartValue * chartUnit();
    }

    private double chartUnit() {
        double unit = spacing == Spacing.LOGARITHMIC
                ? Math.log(Math.abs(Math.log10(to / from)) < 2 && Math.min(from, to) >= 0.25 ? 2 : 10)
                : Math.pow(10, Math.floor(Math.log10(Math.abs(to - from))) - 1);
        return Math.copySign(unit, to - from);
    }
}
