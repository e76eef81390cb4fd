package epsr.inversion.detection;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A quantile of each column of a table whose rows are replaced a few at a time. A quantile then moves by a few ranks, so
 * it is first sought among the values near the last one. The result is exact to single precision. For one thread.
 */
final class ColumnQuantiles {
    /** A column's bracket is kept about wide enough for this many values. */
    private static final int NEAR = 10;

    private static final float WIDENING = 1.2f;

    private final double quantile;
    private final double[] @Nullable [] held;

    /** A missing row is infinite here, so that it ranks last. */
    private final float[][] columns;

    private final float[] halfWidths;
    private final double[] quantiles;
    private final double[] near;
    private final RankSelector selector;

    ColumnQuantiles(int rows, int columns, double quantile) {
        this.quantile = quantile;
        held = new double[rows][];
        this.columns = new float[columns][rows];
        for (float[] column : this.columns) {
            Arrays.fill(column, Float.POSITIVE_INFINITY);
        }
        halfWidths = new float[columns];
        quantiles = new double[columns];
        near = new double[rows];
        selector = new RankSelector(rows);
    }

    /** Puts values in a row, or empties it. The array must never change, since it is known by its identity. */
    void set(int row, double @Nullable [] values) {
        if (held[row] != values) {
            held[row] = values;
            for (int n = 0; n < columns.length; n++) {
                columns[n][row] = values == null ? Float.POSITIVE_INFINITY : (float) values[n];
            }
        }
    }

    /** The rows that are not empty. */
    int count() {
        int count = 0;
        for (double[] row : held) {
            count += row == null ? 0 : 1;
        }
        return count;
    }

    /** Takes the quantiles anew, of one row or more. They are valid until the next call, and must not be changed. */
    double[] select() {
        int rank = (int) (quantile * count());
        for (int n = 0; n < columns.length; n++) {
            quantiles[n] = select(n, rank);
        }
        return quantiles;
    }

    private double select(int n, int rank) {
        float[] column = columns[n];
        float low = (float) quantiles[n] - halfWidths[n];
        float high = Math.nextUp((float) quantiles[n] + halfWidths[n]);
        if (Float.isFinite(high - low)) {
            // The signs of differences count without a branch, which noise would defeat.
            int belowLow = 0;
            int belowHigh = 0;
            for (float value : column) {
                near[belowHigh - belowLow] = value;
                belowLow += Float.floatToRawIntBits(value - low) >>> 31;
                belowHigh += Float.floatToRawIntBits(value - high) >>> 31;
            }
            if (belowLow <= rank && rank < belowHigh) {
                halfWidths[n] *= belowHigh - belowLow < NEAR ? WIDENING : 1 / WIDENING;
                return selector.select(near, belowHigh - belowLow, rank - belowLow);
            }
        }
        for (int row = 0; row < column.length; row++) {
            near[row] = column[row];
        }
        double selected = selector.select(near, column.length, rank);
        halfWidths[n] = WIDENING * (float) Math.abs(selected - quantiles[n]);
        return selected;
    }
}
