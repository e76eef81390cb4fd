package epsr.inversion.solver.galerkin;

/** Cells on {@code 0 < x < b} that widen with depth, as resolution falls. Lengths are in the {@link EchoWindow}'s unit. */
public final class DepthGrid {
    /** The depth b. A wave reaches 1/2 and returns in the window's duration. */
    static final double DEPTH = 0.8;

    /** The last cell is about this many times as wide as the first. */
    private static final double WIDENING = 3;

    public final int maxCells;

    private final double[] depth;
    private int cells;

    DepthGrid(int maxCells) {
        this.maxCells = maxCells;
        depth = new double[maxCells + 1];
    }

    void divide(int count) {
        cells = count;
        for (int i = 1; i <= cells; i++) {
            depth[i] = DEPTH * (Math.pow(WIDENING, (double) i / cells) - 1) / (WIDENING - 1);
        }
    }

    public int cells() {
        return cells;
    }

    /** Copies the coefficients at every point in use. */
    public void copy(double[][] from, double[][] to) {
        for (int i = 0; i <= cells; i++) {
            System.arraycopy(from[i], 0, to[i], 0, from[i].length);
        }
    }

    double depth(int point) {
        return depth[point];
    }

    public double width(int cell) {
        return depth[cell + 1] - depth[cell];
    }
}
