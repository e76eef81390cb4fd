package epsr.inversion.sensor;

import epsr.inversion.optim.VectorOps;

/** A conditioned signal, in units of a total reflector's peak echo. A workspace, overwritten for each trace. */
public final class ConditionedSignal {
    /** The model's error as a share of the amplitude. Less lets phantom layers into three-dimensional simulations of a dipole, and into a coaxial line's sweep. */
    private static final double RADAR_SHARE = 0.04;

    public final double[] data;

    /** The energy of what flat layers cannot be expected to explain: no weaker echo is taken for an interface. */
    public double modelError;

    /** The variance, along any one direction of the data, of errors that look like echoes and so leave no residual. */
    public double systematicVariance;

    /** How late the radar's clock ran for this trace: a delay in the data, less this, is a delay in the world. */
    public double shiftM;

    /** The variance of the relative gain that was taken out, per unit of the data's noise variance. */
    public double gainVariance;

    /** The variance of the relative gain that comes from the noise in the plate recording. */
    public double plateVariance;

    /** Whether the signal is that of a cable and probe, and not of ground under air. */
    public boolean probe;

    public ConditionedSignal(int size) {
        data = new double[size];
    }

    void setModelError() {
        modelError = RADAR_SHARE * RADAR_SHARE * VectorOps.dot(data, data);
    }
}
