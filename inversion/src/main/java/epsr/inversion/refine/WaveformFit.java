package epsr.inversion.refine;

import epsr.inversion.model.LayeredModel;

/** A ground with how well it fits: its residual, and the normal equations about it. A workspace. */
public final class WaveformFit {
    public final LayeredModel ground = new LayeredModel();

    /** The data less the prediction. */
    public final double[] residual;

    /** The residual's energy. */
    public double energy;

    /** J'J in the lower triangle, and J' residual. */
    final double[][] normal = new double[LayeredModel.MAX_UNKNOWNS][LayeredModel.MAX_UNKNOWNS];

    final double[] gradient = new double[LayeredModel.MAX_UNKNOWNS];

    WaveformFit(int size) {
        residual = new double[size];
    }

    void set(WaveformFit other) {
        ground.set(other.ground);
        System.arraycopy(other.residual, 0, residual, 0, residual.length);
        energy = other.energy;
        System.arraycopy(other.gradient, 0, gradient, 0, ground.unknowns);
        for (int p = 0; p < ground.unknowns; p++) {
            System.arraycopy(other.normal[p], 0, normal[p], 0, p + 1);
        }
    }

    double noiseVariance() {
        return Math.max(1e-18, energy / Math.max(1, residual.length - ground.unknowns));
    }
}
