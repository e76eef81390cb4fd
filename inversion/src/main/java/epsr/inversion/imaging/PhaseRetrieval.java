package epsr.inversion.imaging;

/**
 * Recovers the phase in a layer of receivers from magnitudes f (Le, Nguyen and Nguyen, equations 10 and 11). It starts
 * from the incident wave's phase, and minimises
 *
 * <pre>|Laplacian u / k^2 + u|^2 + (|u|^2 - f^2)^2,   with u and f in units of f's root mean square</pre>
 */
final class PhaseRetrieval {
    /** The Laplacian needs a plane on each side. */
    static final int MIN_PLANES = 3;

    private static final int STEPS = 100;

    private PhaseRetrieval() {}

    /** The total field at the receivers, for the first source. */
    static ComplexVector totalField(FrequencyData data, ReceiverPlanes planes, ImagingClock clock) {
        double unit = Math.sqrt(data.measured[0].energy() / data.receivers.count());
        float[] f = data.measured[0].times(1 / unit, 0).re;
        ComplexVector start = data.incident[0].copy();
        for (int r = 0; r < f.length; r++) {
            double scale = f[r] / Math.sqrt(start.squareAt(r));
            start.set(r, scale * start.re[r], scale * start.im[r]);
        }
        int[] strides = {planes.rows() * planes.planes(), planes.planes(), 1};
        int[] counts = {planes.columns(), planes.rows(), planes.planes()};
        float across = (float) Math.pow(data.space.k() * planes.stepM(), -2);
        float[] weights = {across, across, (float) Math.pow(data.space.k() * planes.gapM(), -2)};
        LimitedMemoryBfgs.FieldFunctional functional = (fields, gradient) -> {
            ComplexVector u = fields[0];
            double sum = 0;
            for (int r = 0; r < f.length; r++) {
                float excess = (float) u.squareAt(r) - f[r] * f[r];
                sum += excess * excess;
                gradient[0].re[r] += 2 * excess * u.re[r];
                gradient[0].im[r] += 2 * excess * u.im[r];
                boolean interior = true;
                for (int axis = 0; axis < 3; axis++) {
                    int index = r / strides[axis] % counts[axis];
                    interior &= index > 0 && index < counts[axis] - 1;
                }
                if (interior) {
                    sum += helmholtz(u.re, gradient[0].re, r, strides, weights)
                            + helmholtz(u.im, gradient[0].im, r, strides, weights);
                }
            }
            return sum;
        };
        return LimitedMemoryBfgs.minimise(functional, new ComplexVector[] {start}, STEPS, clock)[0].times(unit, 0);
    }

    /** The square of the equation's residual at one receiver. Its gradient is added. */
    private static double helmholtz(float[] u, float[] gradient, int r, int[] strides, float[] weights) {
        float residual = u[r];
        for (int axis = 0; axis < 3; axis++) {
            residual += weights[axis] * (u[r + strides[axis]] - 2 * u[r] + u[r - strides[axis]]);
        }
        gradient[r] += residual;
        for (int axis = 0; axis < 3; axis++) {
            gradient[r] -= 2 * weights[axis] * residual;
            gradient[r + strides[axis]] += weights[axis] * residual;
            gradient[r - strides[axis]] += weights[axis] * residual;
        }
        return residual * residual;
    }
}
