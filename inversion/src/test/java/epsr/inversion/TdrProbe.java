package epsr.inversion;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * A reflectometer's 50-ohm cable, a handle and open-ended rods, from the input impedance of transmission lines.
 *
 * @param airOhm the rods' impedance in air
 */
record TdrProbe(double rodsM, double airOhm, double handleOhm) {
    private static final int SAMPLES = 500;
    private static final int PERIOD = 8192;
    private static final double INTERVAL_NS = 0.05;
    private static final double EDGE_DEVIATION_M = 0.02;

    /** One-way, in metres of light travel. */
    private static final double CABLE_M = 0.6;

    private static final double HANDLE_M = 0.07;

    /** The step response with the rods in a sample. */
    Waveform in(double eps, double conductivitySPerM) {
        Complex[] bins = new Complex[PERIOD];
        Arrays.fill(bins, Complex.ZERO);
        for (int k = 0; k < PERIOD / 2; k++) {
            double omega = 2 * Math.PI * Math.max(k, 1e-6) / (PERIOD * INTERVAL_NS * Signal.LIGHT_M_PER_NS);
            Complex s = new Complex(0, omega);
            Complex index =
                    s.reciprocal().multiply(376.73 * conductivitySPerM).add(eps).sqrt();
            Complex rods = index.multiply(s.multiply(index).multiply(rodsM).tanh())
                    .reciprocal()
                    .multiply(airOhm);
            Complex turn = s.multiply(HANDLE_M).tanh();
            Complex input = rods.add(turn.multiply(handleOhm))
                    .divide(rods.multiply(turn).add(handleOhm))
                    .multiply(handleOhm);
            bins[k] = input.subtract(50)
                    .divide(input.add(50))
                    .multiply(s.multiply(-2 * CABLE_M).exp())
                    .multiply((k == 0 ? 1 : 2) * Math.exp(-Math.pow(omega * EDGE_DEVIATION_M, 2) / 2));
        }
        Complex[] impulse =
                new FastFourierTransformer(DftNormalization.STANDARD).transform(bins, TransformType.INVERSE);
        double[] step = new double[SAMPLES];
        Arrays.setAll(step, i -> impulse[i].getReal());
        Arrays.parallelPrefix(step, Double::sum);
        return new Waveform(0, INTERVAL_NS, step);
    }
}
