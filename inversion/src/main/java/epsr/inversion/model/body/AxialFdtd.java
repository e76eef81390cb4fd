package epsr.inversion.model.body;

import java.util.Arrays;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * Maxwell's equations by finite differences in time, for a medium that is symmetric about the vertical axis
 * (body-of-revolution FDTD). It holds the first azimuthal mode, the only one that a horizontal dipole on the axis
 * excites. With lengths in cells, H scaled by the impedance of free space, P = r Ephi and Q = r Hphi:
 *
 * <pre>
 * Hr' = (dP/dz + Ez) / r      Q' = r (dEz/dr - dEr/dz)        Hz' = -(dP/dr + Er) / r
 * eps Er' = (Hz - dQ/dz) / r  eps P' = r (dHr/dz - dHz/dr)    eps Ez' = (dQ/dr - Hr) / r</pre>
 *
 * Uniaxial absorbing layers line the top, the bottom and the rim. They have no frequency shift, so a static field grows in
 * them over thousands of steps: this is for the length of an echo, and no longer. The grid is stepped in blocks of
 * columns, from the axis outward, so that a block's E is updated while its H is still in the cache.
 */
final class AxialFdtd {
    /** Light's travel in one step, in cells. This mode is stable up to 0.62. */
    static final double COURANT = 0.6;

    /** Loss in one step at the back of an absorbing layer: the usual optimum for a cubic grading, between air and soil. */
    private static final double MAX_ABSORPTION = 1.0;

    /** Fields start from this and not from zero, which keeps them out of the slow subnormal range. */
    private static final float FLOOR = 1e-20f;

    /** About the most nodes in a block. With this many, what one update reads is still in the nearest cache for the next. */
    private static final int BLOCK_NODES = 850;

    /** A grid with more nodes comes from main memory, which is only fetched ahead in the longer runs of larger blocks. */
    private static final int LARGE_GRID_NODES = 100_000;

    private static final int LARGE_BLOCK_NODES = 8000;

    /** Fewer rows between the absorbing layers take less time to sweep than to skip. */
    private static final int MIN_SKIPPED_ROWS = 200;

    /** With its header, an array fills whole cache lines if it has this many floats beyond a multiple of a line's. */
    private static final int SPARE_FLOATS = 12;

    private static final int LINE_FLOATS = 16;

    /** A component of the electric field, with its offset in the cell. */
    enum FieldComponent {
        RADIAL(0.5, 0),
        AZIMUTHAL(0, 0),
        VERTICAL(0, 0.5);

        final double outward;
        final double downward;

        FieldComponent(double outward, double downward) {
            this.outward = outward;
            this.downward = downward;
        }
    }

    /**
     * In {@code d(r F)/dr = r dF/dr + F}, the rim's layer must stretch the first term alone, or it reflects a few percent
     * of each wave back to a focus on the axis. This adds the integral of F that undoes the stretch of the second.
     */
    private final class RimCurvature {
        final float[] integral;
        final float[] halfGather;
        final int rimNode;

        RimCurvature(int firstColumn, int nodes, int rimNode, double outward, int sign) {
            this.rimNode = rimNode;
            integral = new float[nodes];
            halfGather = new float[nodes];
            for (int node = rimNode; node < nodes; node++) {
                int column = firstColumn + node / rows;
                double radius = column + outward;
                halfGather[node] = column == 0 ? 0 : (float) (sign * rimLoss(radius) / (4 * radius));
            }
        }

        /** Takes r F on the two sides of each node, and returns the first with the correction added. */
        float[] correct(float[] a, float[] b) {
            float[] sums = integral;
            float[] weights = halfGather;
            for (int n = rimNode; n < sums.length; n++) {
                float first = a[n];
                float half = weights[n] * (first + b[n]);
                float middle = sums[n] + half;
                sums[n] = middle + half;
                a[n] = first + middle;
            }
            return a;
        }
    }

    /** The six fields in a run of columns. */
    private final class AxialBlock {
        final AxialField er;
        final AxialField p;
        final AxialField ez;
        final AxialField hr;
        final AxialField q;
        final AxialField hz;
        final RimCurvature hzCurvature;
        final RimCurvature ezCurvature;

        AxialBlock(int firstColumn, Iterator<float[]> arrays) {
            int nodes = Math.min(blockColumns, columns - firstColumn) * rows;
            int rimNode = Math.max(0, Math.min(nodes, (columns - 1 - absorbing - firstColumn) * rows));
            int[] rim = rimNode < nodes ? new int[] {rimNode, nodes} : new int[0];
            int[] ends = endRuns(nodes);
            er = new AxialField(nodes, rim, arrays);
            p = new AxialField(nodes, rim, arrays);
            ez = new AxialField(nodes, ends, arrays);
            hr = new AxialField(nodes, rim, arrays);
            q = new AxialField(nodes, rim, arrays);
            hz = new AxialField(nodes, ends, arrays);
            hzCurvature = new RimCurvature(firstColumn, nodes, rimNode, 0.5, 1);
            ezCurvature = new RimCurvature(firstColumn, nodes, rimNode, 0, -1);
        }

        /** The bottom layer of one column and the top layer of the next are one run. */
        private int[] endRuns(int nodes) {
            if (rows < 2 * absorbing + MIN_SKIPPED_ROWS) {
                return new int[] {0, nodes};
            }
            int[] runs = new int[2 * (nodes / rows + 1)];
            for (int top = 0, r = 0; top <= nodes; top += rows) {
                runs[r++] = Math.max(0, top - 1 - absorbing);
                runs[r++] = Math.min(nodes, top + absorbing);
            }
            return runs;
        }

        void shareWeights(AxialBlock other) {
            er.shareWeights(other.er);
            p.shareWeights(other.p);
            ez.shareWeights(other.ez);
            hr.shareWeights(other.hr);
            q.shareWeights(other.q);
            hz.shareWeights(other.hz);
        }

        /** The outer block must not have been stepped yet. */
        void stepMagnetic(@Nullable AxialBlock outer) {
            hr.update(p.shifted(1, null, first), p.value, ez.value);
            p.shifted(rows, outer == null ? null : outer.p, first);
            hz.update(hzCurvature.correct(first, p.value), p.value, er.value);
            ez.shifted(rows, outer == null ? null : outer.ez, first);
            q.update(first, ez.value, er.value, er.shifted(1, null, second));
        }

        /** The inner block must have been stepped. */
        void stepElectric(@Nullable AxialBlock inner) {
            er.update(q.shifted(-1, null, first), q.value, hz.value);
            q.shifted(-rows, inner == null ? null : inner.q, first);
            ez.update(ezCurvature.correct(first, q.value), q.value, hr.value);
            hz.shifted(-rows, inner == null ? null : inner.hz, second);
            p.update(hr.value, hr.shifted(-1, null, first), second, hz.value);
        }
    }

    /** Each run of this many columns, from the axis, shares its arrays. */
    final int blockColumns;

    private final int columns;
    private final int rows;
    private final int absorbing;
    private final AxialBlock[] blocks;

    private boolean started;

    // Room for shifted copies.
    private final float[] first;
    private final float[] second;

    /** A grid of air. Columns count outward from the axis and rows downward, both with their absorbing cells. */
    AxialFdtd(int columns, int rows, int absorbing) {
        this.columns = columns;
        this.rows = rows;
        this.absorbing = absorbing;
        double nodes = (double) columns * rows;
        double wantedBlocks = Math.ceil(nodes / (nodes > LARGE_GRID_NODES ? LARGE_BLOCK_NODES : BLOCK_NODES));
        blockColumns = (int) Math.ceil(columns / wantedBlocks);
        blocks = new AxialBlock[(columns + blockColumns - 1) / blockColumns];
        Iterator<float[]> arrays = alignedArrays(6 * AxialField.ARRAYS * blocks.length + 2, blockColumns * rows);
        first = arrays.next();
        second = arrays.next();
        for (int b = 0; b < blocks.length; b++) {
            blocks[b] = new AxialBlock(b * blockColumns, arrays);
        }
        for (int i = 0; i < columns - 1; i++) {
            AxialBlock block = blocks[i / blockColumns];
            for (int k = 0; k < rows - 1; k++) {
                int node = node(i, k);
                block.hr.set(node, i == 0 ? 0 : 1.0 / i, 1, 0, endLoss(k + 0.5), rimLoss(i));
                block.q.setAzimuthal(node, i + 0.5, 1, 0, endLoss(k + 0.5), rimLoss(i + 0.5));
                block.hz.set(node, -1 / (i + 0.5), 1, 0, rimLoss(i + 0.5), endLoss(k));
                block.er.value[node] = FLOOR * ((i * rows + k) % 3 - 1);
            }
        }
    }

    /** Arrays that are made in a row then start at the same place in a cache line, and fewer vectors straddle two. */
    private static Iterator<float[]> alignedArrays(int count, int length) {
        int padded = length + Math.floorMod(SPARE_FLOATS - length, LINE_FLOATS);
        return Arrays.asList(new float[count][padded]).iterator();
    }

    /** The index of a node in the {@link #field} of its column. */
    int node(int column, int row) {
        return column % blockColumns * rows + row;
    }

    /** The field itself in the block of a column, which sources write to. The azimuthal one is multiplied by the radius. */
    float[] field(FieldComponent component, int column) {
        AxialBlock block = blocks[column / blockColumns];
        return switch (component) {
            case RADIAL -> block.er.value;
            case AZIMUTHAL -> block.p.value;
            case VERTICAL -> block.ez.value;
        };
    }

    /** Sets the medium at one node. The loss is {@code sigma dt / (2 eps0)}. The grid's walls stay conductors. */
    void setMedium(FieldComponent component, int i, int k, double eps, double loss) {
        if (started) {
            throw new IllegalStateException("the medium must be set before the first step");
        }
        if (i == columns - 1 || k == 0 || k == rows - 1) {
            return;
        }
        AxialBlock block = blocks[i / blockColumns];
        int node = node(i, k);
        switch (component) {
            case RADIAL -> block.er.set(node, 1 / (i + 0.5), eps, loss, endLoss(k), rimLoss(i + 0.5));
            case AZIMUTHAL -> block.p.setAzimuthal(node, i, eps, loss, endLoss(k), rimLoss(i));
            case VERTICAL -> block.ez.set(node, i == 0 ? 0 : -1.0 / i, eps, loss, rimLoss(i), endLoss(k + 0.5));
        }
    }

    /** Fills the grid with air, and with soil from a row down. The row may lie outside the grid. */
    void setGround(int surfaceRow, double eps, double loss) {
        for (FieldComponent component : FieldComponent.values()) {
            for (int k = 0; k < rows; k++) {
                double soil = soilShare(component, k - surfaceRow);
                for (int i = 0; i < columns; i++) {
                    setMedium(component, i, k, 1 + (eps - 1) * soil, loss * soil);
                }
            }
        }
    }

    /** The share of soil in the cell around a node that lies this many rows under the surface. */
    static double soilShare(FieldComponent component, int row) {
        return Math.max(0, Math.min(1, row + component.downward + 0.5));
    }

    private double rimLoss(double column) {
        return graded(column - (columns - 1 - absorbing));
    }

    private double endLoss(double row) {
        return graded(Math.max(absorbing - row, row - (rows - 1 - absorbing)));
    }

    private double graded(double cellsIn) {
        double share = Math.max(0, cellsIn) / absorbing;
        return MAX_ABSORPTION * share * share * share;
    }

    /** Advances H and then E by one step. */
    void step() {
        if (!started) {
            started = true;
            for (int b = 1; b < blocks.length; b++) {
                blocks[b].shareWeights(blocks[b - 1]);
            }
        }
        for (int b = 0; b < blocks.length; b++) {
            blocks[b].stepMagnetic(b + 1 < blocks.length ? blocks[b + 1] : null);
            blocks[b].stepElectric(b > 0 ? blocks[b - 1] : null);
        }
    }
}
