package example;

import epsr.inversion.model.ForwardModel;
import epsr.inversion.optim.ParameterList;
import epsr.inversion.sensor.ComplexSpectrum;
import epsr.inversion.sensor.Sensor;
import org.apache.commons.math3.complex.Complex;

/** A half-space with a constant loss tangent, under air. */
record LossyHalfSpace(Sensor sensor) implements ForwardModel {
    @Override
    public ParameterList parameters() {
        return new ParameterList(3).add("height_m", 0, 2).add("eps", 1, 90).add("loss_tangent", 0, 1);
    }

    @Override
    public void predict(double[] values, double[] data) {
        Complex index = new Complex(1, -values[2]).multiply(values[1]).sqrt();
        Complex fresnel = Complex.ONE.subtract(index).divide(index.add(1));
        ComplexSpectrum reflection = new ComplexSpectrum(sensor.grid().size());
        sensor.grid().delay(2 * values[0], 1, reflection);
        for (int k = 0; k < reflection.re.length; k++) {
            reflection.set(k, fresnel.multiply(new Complex(reflection.re[k], reflection.im[k])));
        }
        sensor.render(reflection, data);
    }
}
