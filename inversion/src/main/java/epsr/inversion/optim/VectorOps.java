package epsr.inversion.optim;

/**
 * Arithmetic on arrays, or over their first {@code n} entries. Java 17 vectorises a loop only if all its arrays share one
 * index, so a shift in time is a copy, and a sum over many rows is kept entry by entry and added up once.
 */
public final class VectorOps {
    /** As fine as a 16-bit digitiser. */
    private static final int MEDIAN_HALVINGS = 16;

    private static final double GAUSSIAN_MEDIAN_MAGNITUDE = 0.6745;

    private VectorOps() {}

    /** y += a x */
    public static void add(double[] y, double a, double[] x) {
        for (int i = 0; i < y.length; i++) {
            y[i] += a * x[i];
        }
    }

    /** y += the sum of the first rows, each times its weight. Four at a time read and write y once. */
    public static void addRows(double[] y, double[] weights, double[][] rows, int count) {
        int j = 0;
        for (; j + 3 < count; j += 4) {
            add(y, weights, rows, j);
        }
        if (j + 1 < count) {
            add(y, weights[j], rows[j], weights[j + 1], rows[j + 1]);
            j += 2;
        }
        if (j < count) {
            add(y, weights[j], rows[j]);
        }
    }

    private static void add(double[] y, double[] weights, double[][] rows, int from) {
        double a = weights[from];
        double b = weights[from + 1];
        double c = weights[from + 2];
        double d = weights[from + 3];
        double[] first = rows[from];
        double[] second = rows[from + 1];
        double[] third = rows[from + 2];
        double[] fourth = rows[from + 3];
        for (int i = 0; i < y.length; i++) {
            y[i] += a * first[i] + b * second[i] + c * third[i] + d * fourth[i];
        }
    }

    /** y += a x + b z, which reads and writes y once for both. */
    public static void add(double[] y, double a, double[] x, double b, double[] z) {
        for (int i = 0; i < y.length; i++) {
            y[i] += a * x[i] + b * z[i];
        }
    }

    public static void scale(double[] y, double a) {
        for (int i = 0; i < y.length; i++) {
            y[i] *= a;
        }
    }

    public static double dot(double[] x, double[] y) {
        return dot(x, y, x.length);
    }

    /** Four sums run side by side, since the JIT may not reorder one. */
    public static double dot(double[] x, double[] y, int n) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i + 3 < n; i += 4) {
            a += x[i] * y[i];
            b += x[i + 1] * y[i + 1];
            c += x[i + 2] * y[i + 2];
            d += x[i + 3] * y[i + 3];
        }
        for (; i < n; i++) {
            a += x[i] * y[i];
        }
        return (a + b) + (c + d);
    }

    /**
     * The dot products of two vectors with each of the first rows. Eight sums at a time share their loads, which makes
     * this twice as fast as taking them one by one.
     */
    public static void dots(double[] x, double[] y, double[][] rows, int count, double[] ofX, double[] ofY) {
        for (int from = 0; from < count; from += 4) {
            int second = Math.min(from + 1, count - 1);
            int third = Math.min(from + 2, count - 1);
            int fourth = Math.min(from + 3, count - 1);
            double[] a = rows[from];
            double[] b = rows[second];
            double[] c = rows[third];
            double[] d = rows[fourth];
            double xa = 0;
            double xb = 0;
            double xc = 0;
            double xd = 0;
            double ya = 0;
            double yb = 0;
            double yc = 0;
            double yd = 0;
            for (int j = 0; j < x.length; j++) {
                xa += x[j] * a[j];
                ya += y[j] * a[j];
                xb += x[j] * b[j];
                yb += y[j] * b[j];
                xc += x[j] * c[j];
                yc += y[j] * c[j];
                xd += x[j] * d[j];
                yd += y[j] * d[j];
            }
            ofX[from] = xa;
            ofX[second] = xb;
            ofX[third] = xc;
            ofX[fourth] = xd;
            ofY[from] = ya;
            ofY[second] = yb;
            ofY[third] = yc;
            ofY[fourth] = yd;
        }
    }

    /** {@code out = a x + b y} */
    public static void combine(double[] out, double a, double[] x, double b, double[] y, int n) {
        for (int j = 0; j < n; j++) {
            out[j] = a * x[j] + b * y[j];
        }
    }

    /** {@code out = a x + b y + c z} */
    public static void combine(double[] out, double a, double[] x, double b, double[] y, double c, double[] z) {
        for (int j = 0; j < out.length; j++) {
            out[j] = a * x[j] + b * y[j] + c * z[j];
        }
    }

    /** {@code out = x - y} */
    public static void subtract(double[] out, double[] x, double[] y, int n) {
        for (int j = 0; j < n; j++) {
            out[j] = x[j] - y[j];
        }
    }

    /** {@code sums += a x^2} */
    public static void addSquares(double[] sums, double a, double[] x, int n) {
        for (int j = 0; j < n; j++) {
            sums[j] += a * x[j] * x[j];
        }
    }

    public static double sum(double[] x, int n) {
        double sum = 0;
        for (int j = 0; j < n; j++) {
            sum += x[j];
        }
        return sum;
    }

    /** The lag, up to {@code most} either way, that maximises the sum over {@code j < n} of template[j] data[j + lag]. */
    public static int bestLag(double[] template, int n, double[] data, int most) {
        int best = 0;
        double highest = 0;
        for (int lag = -most; lag <= most; lag++) {
            double match = 0;
            for (int j = Math.max(0, -lag); j < n && j + lag < data.length; j++) {
                match += template[j] * data[j + lag];
            }
            if (match > highest) {
                highest = match;
                best = lag;
            }
        }
        return best;
    }

    /**
     * The standard deviation of Gaussian noise, from the median magnitude, so that a few large values do not count. The
     * median is found by bisection, which needs no sorted copy.
     */
    public static double robustDeviation(double[] x) {
        double low = 0;
        double high = 0;
        for (double value : x) {
            high = Math.max(high, Math.abs(value));
        }
        for (int halving = 0; halving < MEDIAN_HALVINGS; halving++) {
            int below = 0;
            for (double value : x) {
                below += 2 * Math.abs(value) < low + high ? 1 : 0;
            }
            if (2 * below > x.length) {
                high = (low + high) / 2;
            } else {
                low = (low + high) / 2;
            }
        }
        return high / GAUSSIAN_MEDIAN_MAGNITUDE;
    }

    public static double clamp(double value, double least, double most) {
        return value < least ? least : value > most ? most : value;
    }
}
