package epsr.inversion.focus;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The picture of the ground ahead, for people. Each row is as the nearest search line to have passed it saw it. */
final class GroundMap {
    /** Finer than an object, and coarse enough to send several times a second. */
    private static final double ROW_STEP_M = 0.1;

    /** Whole decibels from zero up, made once, since a strip holds thousands of them. */
    private static final Float[] LEVELS_DB = new Float[100];

    private static final Float UNSEEN = Float.NaN;

    /** The least ratio that rounds to more than each level. */
    private static final float[] ABOVE = new float[LEVELS_DB.length];

    static {
        for (int level = 0; level < ABOVE.length; level++) {
            LEVELS_DB[level] = (float) level;
            ABOVE[level] = (float) Math.pow(10, (level + 0.5) / 10);
        }
    }

    private final NavigableMap<Long, Float[]> rows = new TreeMap<>();
    private final int columns;
    private final double columnStepM;
    private final double rowStepM;
    private final Float[] unseen;

    /** Search lines give rows this far apart. */
    GroundMap(int columns, double columnStepM, double rowStepM) {
        this.columns = columns;
        this.columnStepM = columnStepM;
        this.rowStepM = rowStepM;
        unseen = new Float[columns];
        Arrays.fill(unseen, UNSEEN);
    }

    /** Ground that was not examined is left blank, so that it cannot pass for clear. */
    void draw(double alongM, float[] ratios, boolean examined) {
        // An echo starts at its object and fills the rows behind it.
        double placeM = alongM + SearchLine.ECHO_LENGTH_M / 4;
        long row = (long) Math.floor(placeM / ROW_STEP_M);
        if (row == (long) Math.floor((placeM - rowStepM) / ROW_STEP_M)) {
            return;
        }
        Float[] levels = new Float[columns];
        Arrays.setAll(levels, column -> levelDb(ratios[column]));
        rows.put(row, examined ? levels : unseen);
    }

    /** All the rows from the vehicle on. Those behind it are forgotten. */
    GroundStrip strip(double vehicleM) {
        long first = (long) Math.floor(vehicleM / ROW_STEP_M);
        rows.headMap(first).clear();
        long last = rows.isEmpty() ? first : rows.lastKey();
        Float[] levels = new Float[(int) (last - first + 1) * columns];
        for (long row = first; row <= last; row++) {
            System.arraycopy(rows.getOrDefault(row, unseen), 0, levels, (int) (row - first) * columns, columns);
        }
        return new GroundStrip(
                vehicleM,
                first * ROW_STEP_M,
                ROW_STEP_M,
                -(columns / 2) * columnStepM,
                columnStepM,
                columns,
                List.of(levels));
    }

    private static Float levelDb(float ratio) {
        int level = 0;
        while (level < ABOVE.length - 1 && ratio >= ABOVE[level]) {
            level++;
        }
        return Float.isNaN(ratio) ? UNSEEN : LEVELS_DB[level];
    }
}
