package epsr.inversion.refine;

import epsr.inversion.model.LayeredModel;
import epsr.inversion.optim.LeastSquaresFit;

/** A layered ground with how well it fits a signal. A workspace. */
public final class WaveformFit {
    public final LayeredModel ground = new LayeredModel();

    /** The prediction less the data. */
    public final double[] residual;

    final LeastSquaresFit squares;

    WaveformFit(int samples) {
        squares = new LeastSquaresFit(LayeredModel.MAX_UNKNOWNS, samples);
        residual = squares.residual;
    }

    void set(WaveformFit other) {
        ground.set(other.ground);
        squares.set(other.squares);
    }

    /** The residual sum of squares. */
    public double rss() {
        return squares.rss();
    }

    double noiseVariance() {
        return squares.noiseVariance();
    }
}
