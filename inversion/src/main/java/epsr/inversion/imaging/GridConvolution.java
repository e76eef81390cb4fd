package epsr.inversion.imaging;

import java.util.Arrays;

/**
 * The field that a contrast source on a grid makes on that grid: a convolution with the Green's function, by FFTs.
 *
 * <p>Most of imaging's time is spent here, so the transform is written by hand. It skips the zero padding, leaves the
 * spectrum in scrambled order, and works on whole rows, which the JIT compiler vectorises. ConvolutionBenchmark times it
 * against JTransforms.
 */
final class GridConvolution {
    /** The rows of a 2D grid are too short for vector instructions, so this many fields are interleaved. */
    private static final int BATCH_2D = 8;

    private final int batch;
    private final AxisTransform[] axes;
    private final ComplexVector[] kernel;

    GridConvolution(FreeSpace space, CellGrid grid) {
        batch = grid.dimensions == 2 ? BATCH_2D : 1;
        int[] counts = new int[grid.dimensions];
        int[] lengths = new int[grid.dimensions];
        Arrays.setAll(counts, grid::count);
        Arrays.setAll(lengths, axis -> paddedLength(counts[axis]));
        axes = plan(counts, lengths, batch);
        kernel = spectrum(space, grid.stepM, lengths, batch);
    }

    ComplexVector[] apply(ComplexVector[] sources) {
        ComplexVector[] fields = new ComplexVector[sources.length];
        for (int first = 0; first < sources.length; first += batch) {
            int count = Math.min(batch, sources.length - first);
            for (int b = 0; b < batch; b++) {
                interleave(sources[first + Math.min(b, count - 1)], b, true);
            }
            ComplexVector[] spectrum = forward(axes);
            for (int row = 0; row < spectrum.length; row++) {
                multiply(spectrum[row].re, spectrum[row].im, kernel[row].re, kernel[row].im);
            }
            for (int axis = axes.length - 1; axis > 0; axis--) {
                axes[axis].backward();
                regroup(axes[axis - 1], axes[axis], false);
            }
            axes[0].backward();
            for (int b = 0; b < count; b++) {
                fields[first + b] = new ComplexVector(sources[0].size());
                interleave(fields[first + b], b, false);
            }
        }
        return fields;
    }

    /** The least length, of 1, 3, 5 or 7 times a power of two, at which an even kernel does not wrap round. */
    private static int paddedLength(int count) {
        int length = Math.max(2, 2 * count - 2);
        while (length / Integer.lowestOneBit(length) > 7) {
            length++;
        }
        return length;
    }

    private static AxisTransform[] plan(int[] counts, int[] lengths, int batch) {
        AxisTransform[] axes = new AxisTransform[counts.length];
        int later = Arrays.stream(counts).reduce(1, (a, b) -> a * b);
        int done = batch;
        for (int axis = 0; axis < axes.length; axis++) {
            later /= counts[axis];
            axes[axis] = new AxisTransform(counts[axis], lengths[axis], later, done);
            done *= lengths[axis];
        }
        return axes;
    }

    private static ComplexVector[] spectrum(FreeSpace space, double stepM, int[] lengths, int batch) {
        AxisTransform[] full = plan(lengths, lengths, 1);
        int depth = lengths.length == 3 ? lengths[2] : 1;
        ComplexVector weights =
                new ComplexVector((lengths[0] * lengths[0] + lengths[1] * lengths[1] + depth * depth) / 4 + 1);
        for (int squared = 0; squared < weights.size(); squared++) {
            space.coupling(squared, stepM, weights, squared);
        }
        weights = weights.times(space.cellStrength(stepM) / (lengths[0] * lengths[1] * depth), 0);
        for (int x = 0; x < lengths[0]; x++) {
            for (int at = 0; at < lengths[1] * depth; at++) {
                int squared = wrappedSquare(x, lengths[0])
                        + wrappedSquare(at / depth, lengths[1])
                        + wrappedSquare(at % depth, depth);
                full[0].input[x].set(at, weights.re[squared], weights.im[squared]);
            }
        }
        ComplexVector[] single = forward(full);
        ComplexVector[] repeated = ComplexVector.zeros(single.length, single[0].size() * batch);
        for (int row = 0; row < single.length; row++) {
            for (int at = 0; at < repeated[row].size(); at++) {
                repeated[row].set(at, single[row].re[at / batch], single[row].im[at / batch]);
            }
        }
        return repeated;
    }

    private static int wrappedSquare(int index, int length) {
        int offset = Math.min(index, length - index);
        return offset * offset;
    }

    private static ComplexVector[] forward(AxisTransform[] axes) {
        axes[0].forward();
        for (int axis = 1; axis < axes.length; axis++) {
            regroup(axes[axis - 1], axes[axis], true);
            axes[axis].forward();
        }
        return axes[axes.length - 1].output;
    }

    private void interleave(ComplexVector field, int slot, boolean in) {
        int width = axes[0].later;
        for (int x = 0; x < axes[0].input.length; x++) {
            ComplexVector row = axes[0].input[x];
            if (in) {
                copy(field, x * width, 1, row, slot, batch, width, 1);
            } else {
                copy(row, slot, batch, field, x * width, 1, width, 1);
            }
        }
    }

    /** Turns rows over one axis into rows over the next, or back. */
    private static void regroup(AxisTransform from, AxisTransform to, boolean forward) {
        int block = from.done;
        for (int f = 0; f < from.output.length; f++) {
            for (int j = 0; j < to.input.length; j++) {
                if (forward) {
                    copy(from.output[f], j * to.later * block, block, to.input[j], f * block, to.done, to.later, block);
                } else {
                    copy(to.input[j], f * block, to.done, from.output[f], j * to.later * block, block, to.later, block);
                }
            }
        }
    }

    private static void copy(
            ComplexVector from,
            int fromAt,
            int fromStep,
            ComplexVector to,
            int toAt,
            int toStep,
            int blocks,
            int block) {
        if (block == 1) {
            for (int b = 0; b < blocks; b++) {
                to.re[toAt + b * toStep] = from.re[fromAt + b * fromStep];
                to.im[toAt + b * toStep] = from.im[fromAt + b * fromStep];
            }
            return;
        }
        for (int b = 0; b < blocks; b++) {
            System.arraycopy(from.re, fromAt + b * fromStep, to.re, toAt + b * toStep, block);
            System.arraycopy(from.im, fromAt + b * fromStep, to.im, toAt + b * toStep, block);
        }
    }

    private static void multiply(float[] re, float[] im, float[] byRe, float[] byIm) {
        for (int i = 0; i < re.length; i++) {
            float a = re[i];
            float b = im[i];
            re[i] = a * byRe[i] - b * byIm[i];
            im[i] = a * byIm[i] + b * byRe[i];
        }
    }

    /**
     * The transform along one axis, by decimation in frequency: the odd factor directly, then radix 2. Each row holds the
     * axes still to do, then those done.
     */
    private static final class AxisTransform {
        final ComplexVector[] input;
        final ComplexVector[] output;
        final int later;
        final int done;
        private final int length;
        private final int powerOfTwo;
        private final ComplexVector roots;

        AxisTransform(int count, int length, int later, int done) {
            this.length = length;
            this.later = later;
            this.done = done;
            powerOfTwo = Integer.lowestOneBit(length);
            input = ComplexVector.zeros(count, later * done);
            output = ComplexVector.zeros(length, later * done);
            roots = new ComplexVector(length);
            for (int i = 0; i < length; i++) {
                roots.set(i, Math.cos(2 * Math.PI * i / length), -Math.sin(2 * Math.PI * i / length));
            }
        }

        void forward() {
            oddFactor(true);
            for (int half = powerOfTwo / 2; half > 0; half /= 2) {
                radixTwo(half, true);
            }
        }

        void backward() {
            for (int half = 1; half < powerOfTwo; half *= 2) {
                radixTwo(half, false);
            }
            oddFactor(false);
        }

        private void oddFactor(boolean forward) {
            for (ComplexVector row : forward ? output : input) {
                Arrays.fill(row.re, 0);
                Arrays.fill(row.im, 0);
            }
            for (int j = 0; j < input.length; j++) {
                for (int q = 0; q < length / powerOfTwo; q++) {
                    ComplexVector row = output[q * powerOfTwo + j % powerOfTwo];
                    int root = q * j % length;
                    if (forward) {
                        row.add(roots.re[root], roots.im[root], input[j]);
                    } else {
                        input[j].add(roots.re[root], -roots.im[root], row);
                    }
                }
            }
        }

        private void radixTwo(int half, boolean forward) {
            for (int row = 0; row < length; row++) {
                if ((row & half) == 0) {
                    int root = row % half * (length / (2 * half));
                    ComplexVector a = output[row];
                    ComplexVector b = output[row + half];
                    if (!forward && root > 0) {
                        turn(b.re, b.im, roots.re[root], -roots.im[root]);
                    }
                    butterfly(a.re, b.re);
                    butterfly(a.im, b.im);
                    if (forward && root > 0) {
                        turn(b.re, b.im, roots.re[root], roots.im[root]);
                    }
                }
            }
        }

        private static void butterfly(float[] a, float[] b) {
            for (int i = 0; i < a.length; i++) {
                float x = a[i];
                float y = b[i];
                a[i] = x + y;
                b[i] = x - y;
            }
        }

        private static void turn(float[] re, float[] im, float cos, float sin) {
            for (int i = 0; i < re.length; i++) {
                float x = re[i];
                float y = im[i];
                re[i] = x * cos - y * sin;
                im[i] = x * sin + y * cos;
            }
        }
    }
}
