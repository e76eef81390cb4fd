package epsr.inversion;

import org.apache.commons.math3.complex.Complex;

/**
 * A reflectometer's 50-ohm cable, a handle and open-ended rods, from the input impedance of transmission lines.
 *
 * @param airOhm the rods' impedance in air
 */
record TdrProbe(double rodsM, double airOhm, double handleOhm) {
    /** One-way, in metres of light travel. */
    private static final double CABLE_M = 0.3;

    private static final double HANDLE_M = 0.07;

    /** The step response with the rods in a sample. */
    Waveform in(double eps, double conductivitySPerM, Bench sampling) {
        return sampling.step(omega -> {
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
            return input.subtract(50)
                    .divide(input.add(50))
                    .multiply(s.multiply(-2 * CABLE_M).exp());
        });
    }
}
