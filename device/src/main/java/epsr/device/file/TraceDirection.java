package epsr.device.file;

import epsr.device.file.FileOptions.TracesIn;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Tells which way the traces lie in a table that has no times. The direct wave and the ground's echo come at much the
 * same time in every trace, so the mean trace is a strong, smooth curve, while every trace has much the same mean.
 */
final class TraceDirection {
    /** The mean trace must hold this share of the table's variance. A section with its background removed has less. */
    private static final double MIN_SHARE = 0.1;
    /** And this many times the share of the means taken the other way. */
    private static final double MIN_RATIO = 10;
    /** Between neighbouring samples of it. A wavelet with six samples a period has this; random offsets have none. */
    private static final double MIN_CORRELATION = 0.5;

    /** Gives a table's columns, which it is asked for in order. */
    interface ColumnReader {
        double[] read(int column) throws IOException;
    }

    private TraceDirection() {}

    /** Null if the samples do not tell. */
    static @Nullable TracesIn of(int rows, int columns, ColumnReader table) throws IOException {
        if (Math.min(rows, columns) < Progressions.MIN_TELLING_COUNT) {
            return columns < Progressions.MIN_TELLING_COUNT && rows > 1 ? TracesIn.COLUMNS : TracesIn.ROWS;
        }
        double[] rowMeans = new double[rows];
        double[] columnMeans = new double[columns];
        double withinColumns = 0;
        for (int column = 0; column < columns; column++) {
            double[] values = Arrays.stream(table.read(column))
                    .map(value -> Double.isFinite(value) ? value : 0)
                    .toArray();
            for (int row = 0; row < rows; row++) {
                rowMeans[row] += values[row] / columns;
                columnMeans[column] += values[row] / rows;
            }
            withinColumns += covariance(values, 0) / columns;
        }
        double variance = withinColumns + covariance(columnMeans, 0);
        if (isMeanTrace(rowMeans, columnMeans, variance)) {
            return TracesIn.COLUMNS;
        }
        return isMeanTrace(columnMeans, rowMeans, variance) ? TracesIn.ROWS : null;
    }

    private static boolean isMeanTrace(double[] means, double[] others, double variance) {
        double own = covariance(means, 0);
        return own > MIN_SHARE * variance
                && own > MIN_RATIO * covariance(others, 0)
                && covariance(means, 1) > MIN_CORRELATION * own;
    }

    private static double covariance(double[] values, int lag) {
        double mean = Arrays.stream(values).average().orElse(0);
        double sum = 0;
        for (int k = lag; k < values.length; k++) {
            sum += (values[k] - mean) * (values[k - lag] - mean);
        }
        return sum / values.length;
    }
}
