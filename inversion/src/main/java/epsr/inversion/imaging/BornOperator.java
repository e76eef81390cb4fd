package epsr.inversion.imaging;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The distorted Born approximation: a linear map from a real contrast c to complex data, held as the real parts and then
 * the imaginary ones.
 *
 * <pre>(J c)[m][n] = strength * sum over cells of fields[m] c probes[n]</pre>
 */
final class BornOperator {
    /** Columns are kept for reuse up to 64 MB. */
    private static final int MAX_KEPT_VALUES = 1 << 24;

    private final ComplexVector[] fields;
    private final ComplexVector[] probes;
    private final float strength;
    private final Map<Integer, float[]> columns = new HashMap<>();

    BornOperator(ComplexVector[] fields, ComplexVector[] probes, double strength) {
        this.fields = fields;
        this.probes = probes;
        this.strength = (float) strength;
    }

    /** The number of complex data. */
    int pairs() {
        return fields.length * probes.length;
    }

    static float[] pack(ComplexVector[] rows) {
        int width = rows[0].size();
        float[] packed = new float[2 * rows.length * width];
        for (int m = 0; m < rows.length; m++) {
            System.arraycopy(rows[m].re, 0, packed, m * width, width);
            System.arraycopy(rows[m].im, 0, packed, (rows.length + m) * width, width);
        }
        return packed;
    }

    ComplexVector[] unpack(float[] packed) {
        ComplexVector[] rows = ComplexVector.zeros(fields.length, probes.length);
        for (int m = 0; m < rows.length; m++) {
            System.arraycopy(packed, m * probes.length, rows[m].re, 0, probes.length);
            System.arraycopy(packed, pairs() + m * probes.length, rows[m].im, 0, probes.length);
        }
        return rows;
    }

    /** J c. It is quick where c is mostly zero. */
    float[] apply(float[] contrast) {
        float[] data = new float[2 * pairs()];
        for (int cell = 0; cell < contrast.length; cell++) {
            if (contrast[cell] != 0) {
                add(data, contrast[cell], column(cell));
            }
        }
        return data;
    }

    /** J' d. */
    float[] transposed(float[] data) {
        ComplexVector[] rows = unpack(data);
        float[] result = new float[fields[0].size()];
        for (int m = 0; m < fields.length; m++) {
            ComplexVector back = new ComplexVector(result.length);
            for (int n = 0; n < probes.length; n++) {
                back.add(rows[m].re[n], -rows[m].im[n], probes[n]);
            }
            add(result, strength, back.times(fields[m]).re);
        }
        return result;
    }

    /** Adds weight times J'J, which is the product, entry by entry, of the fields' Gram matrix and the probes'. */
    void addNormal(float[][] normal, double weight, ImagingClock clock) {
        float scale = (float) (weight * strength * strength);
        for (int cell = 0; cell < normal.length; cell++) {
            clock.check();
            add(normal[cell], scale, gramRow(fields, cell).times(gramRow(probes, cell)).re);
        }
    }

    /** y += a x. */
    static void add(float[] y, float a, float[] x) {
        for (int i = 0; i < y.length; i++) {
            y[i] += a * x[i];
        }
    }

    static double energy(float[] values) {
        double sum = 0;
        for (float value : values) {
            sum += (double) value * value;
        }
        return sum;
    }

    private static ComplexVector gramRow(ComplexVector[] vectors, int cell) {
        ComplexVector row = new ComplexVector(vectors[0].size());
        Arrays.stream(vectors).forEach(vector -> row.add(vector.re[cell], -vector.im[cell], vector));
        return row;
    }

    private float[] column(int cell) {
        float[] column = columns.get(cell);
        if (column == null) {
            column = new float[2 * pairs()];
            for (int n = 0; n < probes.length; n++) {
                float a = strength * probes[n].re[cell];
                float b = strength * probes[n].im[cell];
                for (int m = 0; m < fields.length; m++) {
                    column[m * probes.length + n] = a * fields[m].re[cell] - b * fields[m].im[cell];
                    column[pairs() + m * probes.length + n] = a * fields[m].im[cell] + b * fields[m].re[cell];
                }
            }
            if ((long) columns.size() * column.length < MAX_KEPT_VALUES) {
                columns.put(cell, column);
            }
        }
        return column;
    }
}
