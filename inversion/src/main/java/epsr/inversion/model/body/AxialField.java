package epsr.inversion.model.body;

import java.util.Arrays;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * One field of an {@link AxialFdtd} in one block of its columns, updated as {@code value = keep value + drive (curl +
 * integral)}. Java 17 vectorises a loop only if it is short and all its arrays share one index, so each update runs over
 * the whole block, and a neighbour is read from a shifted copy.
 */
final class AxialField {
    static final int ARRAYS = 5;

    final float[] value;
    private float[] keep;
    private final float[] drive;

    /** A field at right angles to an absorbing layer is driven by the curl's integral too. */
    private final float[] integral;

    private float[] gather;

    /** The start and the end of each run of nodes that may have an integral. */
    private final int[] runs;

    private final int nodes;

    /** Takes {@link #ARRAYS} arrays, which may be longer than it needs. */
    AxialField(int nodes, int[] runs, Iterator<float[]> arrays) {
        this.nodes = nodes;
        value = arrays.next();
        keep = arrays.next();
        drive = arrays.next();
        integral = arrays.next();
        gather = arrays.next();
        this.runs = runs;
    }

    /** Takes the losses of the absorbing layers that the field lies along, and across. */
    void set(int node, double scale, double eps, double loss, double along, double across) {
        double damping = loss + eps * along / 2;
        keep[node] = (float) ((eps - damping) / (eps + damping));
        drive[node] = (float) (AxialFdtd.COURANT * scale * (1 + across / 2) / (eps + damping));
        gather[node] = (float) (across / (1 + across / 2));
    }

    /** For a field that lies along both layers: where they meet, it is held back by its own integral. */
    void setAzimuthal(int node, double scale, double eps, double loss, double end, double rim) {
        set(node, scale, eps, loss + eps * end * rim / 4, end + rim, 0);
        gather[node] = (float) (end * rim * (1 + keep[node]) / 2);
    }

    /** Takes over another block's weights where they are the same, as in flat ground, so that the cache holds them once. */
    void shareWeights(AxialField other) {
        keep = Arrays.equals(keep, other.keep) ? other.keep : keep;
        gather = Arrays.equals(gather, other.gather) ? other.gather : gather;
    }

    /**
     * Copies the values from some nodes further on, or further back. Without the block that lies that way, one end is left
     * unwritten: it must lie on a wall or the axis, where nothing is driven.
     */
    float[] shifted(int by, @Nullable AxialField beyond, float[] into) {
        int kept = nodes - Math.abs(by);
        System.arraycopy(value, Math.max(by, 0), into, Math.max(-by, 0), kept);
        if (beyond != null && by > 0) {
            System.arraycopy(beyond.value, 0, into, kept, by);
        } else if (beyond != null) {
            System.arraycopy(beyond.value, beyond.nodes + by, into, 0, -by);
        }
        return into;
    }

    /** For a curl of a - b + c. It overwrites a. */
    void update(float[] a, float[] b, float[] c) {
        for (int r = 0; r < runs.length; r += 2) {
            addIntegral(a, b, c, runs[r], runs[r + 1]);
        }
        advance(value, keep, drive, a, b, c, nodes);
    }

    /** For an azimuthal field, whose curl is a - b + c - d. Its one run, if any, ends with the block. */
    void update(float[] a, float[] b, float[] c, float[] d) {
        int from = runs.length == 0 ? nodes : runs[0];
        addProduct(integral, gather, value, from, nodes);
        advance(value, keep, drive, a, b, c, d, nodes);
        for (int n = from; n < nodes; n++) {
            value[n] -= integral[n];
        }
    }

    private static void addProduct(float[] sums, float[] a, float[] b, int from, int to) {
        for (int n = from; n < to; n++) {
            sums[n] += a[n] * b[n];
        }
    }

    private void addIntegral(float[] a, float[] b, float[] c, int from, int to) {
        float[] sums = integral;
        float[] weights = gather;
        for (int n = from; n < to; n++) {
            float first = a[n];
            float before = sums[n];
            sums[n] = before + weights[n] * (first - b[n] + c[n]);
            a[n] = first + before;
        }
    }

    private static void advance(
            float[] value, float[] keep, float[] drive, float[] a, float[] b, float[] c, int nodes) {
        for (int n = 0; n < nodes; n++) {
            value[n] = keep[n] * value[n] + drive[n] * (a[n] - b[n] + c[n]);
        }
    }

    private static void advance(
            float[] value, float[] keep, float[] drive, float[] a, float[] b, float[] c, float[] d, int nodes) {
        for (int n = 0; n < nodes; n++) {
            value[n] = keep[n] * value[n] + drive[n] * (a[n] - b[n] + c[n] - d[n]);
        }
    }
}
