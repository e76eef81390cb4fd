package epsr.inversion.detection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnQuantilesTest {
    private static final int ROWS = 40;

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.4, 0.5, 0.99})
    void agreesWithSortingThroughNoiseTiesJumpsAndEmptyRows(double quantile) {
        Random random = new Random(1);
        double[][] rows = new double[ROWS][];
        ColumnQuantiles quantiles = new ColumnQuantiles(ROWS, 5, quantile);
        for (int step = 0; step < 600; step++) {
            double noise = random.nextGaussian();
            double[] values = {noise, 0, random.nextInt(3), noise + (step % 200 < 100 ? 0 : 1e6), noise * 1e39};
            rows[step % ROWS] = step > 0 && random.nextInt(4) == 0 ? null : values;
            quantiles.set(step % ROWS, rows[step % ROWS]);
            if (step % 3 == 0) {
                double[] selected = quantiles.select();
                for (int n = 0; n < selected.length; n++) {
                    double[] sorted = sortedColumn(rows, n);
                    assertThat(quantiles.count()).isEqualTo(sorted.length);
                    assertThat(selected[n]).isEqualTo(sorted[(int) (quantile * sorted.length)]);
                }
            }
        }
    }

    private static double[] sortedColumn(double[][] rows, int column) {
        return Arrays.stream(rows)
                .filter(Objects::nonNull)
                .mapToDouble(row -> (float) row[column])
                .sorted()
                .toArray();
    }
}
