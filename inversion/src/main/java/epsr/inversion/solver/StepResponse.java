package epsr.inversion.solver;

/**
 * What every global solver is given: the plane-wave step response of a lossless medium, already denoised by the
 * deconvolution. Time is two-way and in metres of light travel; the medium is air above the origin.
 *
 * <p>{@code rho[j]} is the sum of all echoes up to and including time {@code j * stepM}, and {@code rho[0] = 0}. The
 * origin lies a few steps above the first echo. A workspace: the fields are overwritten for each trace.
 */
public final class StepResponse {
    /** The most samples that a solver is ever given. */
    public static final int MAX_SAMPLES = 2048;

    public final double[] rho;

    /** How many samples are in use: at least 8. */
    public int count;

    public double stepM;

    /** The time from which on no further echo was found. The record may go on, flat, long after it. */
    public double lastEchoM;

    /** The band that was measured, as wavenumbers (radians per metre). Outside it the response rests on the prior. */
    public double lowPerM;

    public double highPerM;

    /** How deep below the origin the user wants to see; infinite for all that the record covers. */
    public double depthM = Double.POSITIVE_INFINITY;

    /** The bounds on the permittivity. They always include 1. */
    public double epsMin = 1;

    public double epsMax = 90;

    public StepResponse(int capacity) {
        rho = new double[capacity];
    }
}
