package epsr.inversion.imaging;

import epsr.inversion.optim.FftPlans;
import java.util.Arrays;
import java.util.Random;
import org.jtransforms.fft.FloatFFT_3D;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * One convolution on a cube, by {@link GridConvolution} and by JTransforms. The side pads to a power of two, at which the
 * library is fastest.
 */
@State(Scope.Thread)
public class ConvolutionBenchmark {
    private static final int SIDE = 16;
    private static final int PADDED = 2 * SIDE;

    private final CellGrid grid = new CellGrid(3, 0.005, new double[3], new int[] {SIDE, SIDE, SIDE});
    private final GridConvolution convolution = new GridConvolution(new FreeSpace(3, 66), grid);
    private final ComplexVector[] source = {new ComplexVector(grid.size())};
    private final FloatFFT_3D library = new FloatFFT_3D(PADDED, PADDED, PADDED);
    private final float[] padded = new float[2 * PADDED * PADDED * PADDED];

    public ConvolutionBenchmark() {
        // This keeps the library on one thread.
        FftPlans.of(PADDED);
        Random random = new Random(1);
        for (int cell = 0; cell < grid.size(); cell++) {
            source[0].set(cell, random.nextGaussian(), random.nextGaussian());
        }
    }

    @Benchmark
    public Object convolutionByHand() {
        return convolution.apply(source);
    }

    /** Only the padding and the transforms there and back: the product with the kernel is left out, in its favour. */
    @Benchmark
    public float[] convolutionByLibrary() {
        Arrays.fill(padded, 0);
        for (int cell = 0; cell < grid.size(); cell++) {
            int at = 2 * ((cell / (SIDE * SIDE) * PADDED + cell / SIDE % SIDE) * PADDED + cell % SIDE);
            padded[at] = source[0].re[cell];
            padded[at + 1] = source[0].im[cell];
        }
        library.complexForward(padded);
        library.complexInverse(padded, false);
        return padded;
    }
}
