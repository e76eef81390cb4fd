package epsr.inversion.optim;

import org.jtransforms.fft.DoubleFFT_1D;
import pl.edu.icm.jlargearrays.ConcurrencyUtils;

/** Makes JTransforms' Fourier transforms, set to run on the caller's thread: left alone, long ones start their own. */
public final class FftPlans {
    static {
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private FftPlans() {}

    /** Any size works. A power of two is fastest, and allocates nothing for a transform. */
    public static DoubleFFT_1D of(int size) {
        return new DoubleFFT_1D(size);
    }
}
