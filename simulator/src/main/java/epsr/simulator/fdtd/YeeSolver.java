package epsr.simulator.fdtd;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Maxwell's equations in three dimensions, by finite differences in time on Yee's grid (FDTD), with absorbing layers
 * on all six faces. H is scaled by the impedance of free space.
 *
 * <p>Each horizontal plane is stored as strips of a few rows, so that the update of H and then E in one strip works
 * within the first-level cache. {@link WavefrontSchedule} orders the planes and steps.
 */
public final class YeeSolver {
    private static final int X = 0;
    private static final int Y = 1;
    private static final int Z = 2;
    private static final int MAGNETIC = 0;
    private static final int ELECTRIC = 1;
    /** The fields start as noise this small, since subnormal numbers ahead of a wavefront are slow on many CPUs. */
    private static final float DITHER = 1e-18f;

    /** A grid's waves have a faint precursor, which this many steps allow for. */
    private static final int PRECURSOR_STEPS = 12;

    /** Drives and reads Ex on one horizontal plane. */
    public interface FieldPort {
        /**
         * Called after each step, in order. The field is that at time (step + 1) dt. An x-directed current moment m
         * in air, taken at (step + 1/2) dt, adds -COURANT m / dx^2 to it.
         */
        void exchange(int step, float[] ex);
    }

    /** A few rows of one plane. Arrays are indexed by the kind of field first, where they have one. */
    private static final class FieldStrip {
        final float[][][] field = new float[2][3][];
        final float[][] keep = new float[3][];
        final float[][] gain = new float[3][];
        /** The absorbing layers' weights across y and z, or null outside them. */
        final @Nullable AbsorbingProfile[][] layer = new AbsorbingProfile[2][3];
        /** The absorbing layers' memory, by the field updated, the axis of the difference and the component. */
        final float[][][][] psi = new float[2][3][3][];
    }

    private final YeeGrid grid;
    private final int stripSize;
    private final FieldStrip[][] strips;
    private final float[] zeros;
    /** The least number of steps in which a wave gets from the bottom to each plane. */
    private final double[] travelSteps;

    private final AbsorbingProfile[] alongX = new AbsorbingProfile[2];

    public YeeSolver(MaterialGrid materials) {
        grid = materials.grid();
        int rows = grid.absorbingCells();
        stripSize = rows * grid.nx();
        zeros = new float[stripSize];
        strips = new FieldStrip[grid.nz()][grid.ny() / rows];
        travelSteps = new double[grid.nz()];
        for (int k = 1; k < grid.nz(); k++) {
            travelSteps[k] = travelSteps[k - 1] + materials.lowestIndex(k - 1) / YeeGrid.COURANT;
        }
        SplittableRandom random = new SplittableRandom(0);
        float[] dither = new float[2 * stripSize];
        for (int n = 0; n < dither.length; n++) {
            dither[n] = DITHER * (float) random.nextGaussian();
        }
        for (int k = 0; k < grid.nz(); k++) {
            for (int s = 0; s < strips[k].length; s++) {
                FieldStrip strip = new FieldStrip();
                strips[k][s] = strip;
                for (int c = X; c <= Z; c++) {
                    for (float[][] field : strip.field) {
                        int from = random.nextInt(stripSize);
                        field[c] = Arrays.copyOfRange(dither, from, from + stripSize);
                    }
                    float[] keep = new float[stripSize];
                    float[] gain = new float[stripSize];
                    materials.updateWeights(c, k, s * stripSize, keep, gain);
                    // Uniform ground shares its weights, which spares the cache.
                    FieldStrip last = s > 0 ? strips[k][s - 1] : strips[Math.max(0, k - 1)][0];
                    strip.keep[c] = Arrays.equals(keep, last.keep[c]) ? last.keep[c] : keep;
                    strip.gain[c] = Arrays.equals(gain, last.gain[c]) ? last.gain[c] : gain;
                }
            }
        }
        addAbsorbingLayers(MAGNETIC, 0.5);
        addAbsorbingLayers(ELECTRIC, 0);
    }

    /** Runs from rest, once. The result does not depend on the number of threads. */
    public void run(int steps, int portPlane, FieldPort port, int threads) {
        run(steps, portPlane, List.of(port), threads);
    }

    /** The same, with a port on each of several planes from the first up. Each plane's steps come in order. */
    public void run(int steps, int firstPlane, List<FieldPort> ports, int threads) {
        int lastPlane = firstPlane + ports.size() - 1;
        WavefrontSchedule.run(steps, grid.nz(), threads, () -> {
            float[] ex = new float[grid.planeSize()];
            float[] first = new float[stripSize];
            float[] second = new float[stripSize];
            return (step, k) -> {
                int portPlane = Math.max(firstPlane, Math.min(lastPlane, k));
                // A plane rests until a wave can reach it, and again once its echo would come too late.
                if (Math.min(step, steps - step) + PRECURSOR_STEPS
                        < Math.abs(travelSteps[k] - travelSteps[portPlane])) {
                    return;
                }
                for (int s = 0; s < strips[k].length; s++) {
                    advance(MAGNETIC, k, s, first, second);
                    advance(ELECTRIC, k, s, first, second);
                }
                if (k == portPlane) {
                    exchange(strips[k], ports.get(k - firstPlane), step, ex);
                }
            };
        });
    }

    private void exchange(FieldStrip[] plane, FieldPort port, int step, float[] ex) {
        for (int s = 0; s < plane.length; s++) {
            System.arraycopy(plane[s].field[ELECTRIC][X], 0, ex, s * stripSize, stripSize);
        }
        port.exchange(step, ex);
        for (int s = 0; s < plane.length; s++) {
            System.arraycopy(ex, s * stripSize, plane[s].field[ELECTRIC][X], 0, stripSize);
        }
    }

    /** Component c of the curl of F is dF_b / da - dF_a / db, where (c, a, b) is in cyclic order. */
    private void advance(int kind, int k, int s, float[] first, float[] second) {
        FieldStrip strip = strips[k][s];
        float[][] other = strip.field[1 - kind];
        for (int c = X; c <= Z; c++) {
            int a = (c + 1) % 3;
            int b = (c + 2) % 3;
            float[] alongA = neighbour(kind, k, s, a, b, first);
            float[] alongB = neighbour(kind, k, s, b, a, second);
            if (kind == MAGNETIC) {
                YeeKernels.magnetic(strip.field[kind][c], alongA, other[b], alongB, other[a]);
            } else {
                YeeKernels.electric(
                        strip.field[kind][c], strip.keep[c], strip.gain[c], alongA, other[b], alongB, other[a]);
            }
        }
    }

    /**
     * One component of the other field, a cell further along an axis: forward to update H, backward to update E. In
     * an absorbing layer it includes the layer's term. The end of a row meets the start of the next, behind two
     * absorbing layers, which spares a wall there.
     */
    private float[] neighbour(int kind, int k, int s, int axis, int component, float[] scratch) {
        FieldStrip strip = strips[k][s];
        float[] own = strip.field[1 - kind][component];
        float[] psi = strip.psi[kind][axis][component];
        int direction = kind == MAGNETIC ? 1 : -1;
        float[] neighbour = scratch;
        if (axis == X) {
            shift(own, zeros, direction, scratch);
            YeeKernels.absorbRowEnds(scratch, own, psi, alongX[kind].decay, alongX[kind].weight, grid.absorbingCells());
        } else if (axis == Y) {
            shift(own, fieldOrZeros(1 - kind, component, k, s + direction), direction * grid.nx(), scratch);
        } else {
            neighbour = fieldOrZeros(1 - kind, component, k + direction, s);
        }
        AbsorbingProfile layer = strip.layer[kind][axis];
        if (layer == null) {
            return neighbour;
        }
        YeeKernels.absorb(scratch, neighbour, own, psi, layer.decay, layer.weight);
        return scratch;
    }

    private float[] fieldOrZeros(int kind, int component, int k, int s) {
        boolean inside = k >= 0 && k < strips.length && s >= 0 && s < strips[k].length;
        return inside ? strips[k][s].field[kind][component] : zeros;
    }

    /** out[n] = own[n + by], continued into the adjoining strip. */
    private void shift(float[] own, float[] adjoining, int by, float[] out) {
        if (by > 0) {
            System.arraycopy(own, by, out, 0, stripSize - by);
            System.arraycopy(adjoining, 0, out, stripSize - by, by);
        } else {
            System.arraycopy(adjoining, stripSize + by, out, 0, -by);
            System.arraycopy(own, 0, out, -by, stripSize + by);
        }
    }

    private void addAbsorbingLayers(int kind, double offset) {
        int thickness = grid.absorbingCells();
        // The sides cross both air and ground, and must have one profile in both.
        double sideIndex = Math.sqrt(grid.groundIndex());
        alongX[kind] = AbsorbingProfile.of(grid.nx(), thickness, offset, sideIndex, sideIndex);
        AbsorbingProfile alongY = AbsorbingProfile.of(grid.ny(), thickness, offset, sideIndex, sideIndex);
        AbsorbingProfile alongZ = AbsorbingProfile.of(grid.nz(), thickness, offset, grid.groundIndex(), 1);
        AbsorbingProfile front = alongY.spread(0, thickness, grid.nx());
        AbsorbingProfile back = alongY.spread(grid.ny() - thickness, thickness, grid.nx());
        for (int k = 0; k < grid.nz(); k++) {
            AbsorbingProfile level = alongZ.weight[k] == 0 ? null : alongZ.spread(k, 1, stripSize);
            for (int s = 0; s < strips[k].length; s++) {
                FieldStrip strip = strips[k][s];
                strip.layer[kind][Y] = s == 0 ? front : s == strips[k].length - 1 ? back : null;
                strip.layer[kind][Z] = level;
                for (int axis = X; axis <= Z; axis++) {
                    int size = axis == X ? 2 * thickness * thickness : strip.layer[kind][axis] == null ? 0 : stripSize;
                    strip.psi[kind][axis][(axis + 1) % 3] = new float[size];
                    strip.psi[kind][axis][(axis + 2) % 3] = new float[size];
                }
            }
        }
    }
}
