package epsr.inversion.focus;

/** The mean power of the clutter in each column of an image that grows row by row: the reference cells of a CFAR. */
final class ClutterLevel {
    /** The level is that of about this much ground before a point, and to each side of it. */
    private static final double MEMORY_M = 2;

    private static final double SIDE_M = 0.7;

    /** A pixel counts as at most this many times the level, so that one object does not hide the next. */
    private static final float MAX_RATIO = 5;

    /** The level is too rough to limit pixels by until it rests on this many rows. */
    private static final int SETTLED_ROWS = 10;

    private final int memoryRows;
    private final int sideColumns;
    private final float[] mean;
    private final int[] rows;
    private final float[] level;

    ClutterLevel(int columns, double columnStepM, double rowStepM) {
        memoryRows = (int) (MEMORY_M / rowStepM);
        sideColumns = (int) (SIDE_M / columnStepM);
        mean = new float[columns];
        rows = new int[columns];
        level = new float[columns];
        update();
    }

    /** Takes a row of powers, in which zero stands for a pixel that was not seen. */
    void learn(float[] power) {
        for (int column = 0; column < mean.length; column++) {
            float most = MAX_RATIO * level[column];
            float counted = rows[column] >= SETTLED_ROWS && power[column] > most ? most : power[column];
            if (power[column] > 0) {
                rows[column] = Math.min(memoryRows, rows[column] + 1);
                mean[column] += (counted - mean[column]) / rows[column];
            }
        }
    }

    /** Brings the levels up to date with the rows so far. */
    void update() {
        for (int column = 0; column < level.length; column++) {
            float total = 0;
            int count = 0;
            int last = Math.min(level.length - 1, column + sideColumns);
            for (int other = Math.max(0, column - sideColumns); other <= last; other++) {
                total += mean[other] * rows[other];
                count += rows[other];
            }
            level[column] = total / count;
        }
    }

    /** NaN where nothing has been seen. */
    float at(int column) {
        return level[column];
    }
}
