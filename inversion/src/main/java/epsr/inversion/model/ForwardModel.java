package epsr.inversion.model;

import epsr.inversion.optim.LeastSquaresProblem;
import epsr.inversion.optim.ParameterList;
import epsr.inversion.optim.VectorOps;

/**
 * One kind of ground or object: its unknowns, and the data that they would give. Nothing outside the model needs to
 * know what the unknowns mean; {@link #against} hands it to the optimiser.
 */
public interface ForwardModel {
    /** The unknowns, with their bounds and priors, in the order of {@code values}. */
    ParameterList parameters();

    /** Writes the data that these values would give. */
    void predict(double[] values, double[] data);

    /**
     * Writes the derivatives of the last prediction, one row for each unknown.
     *
     * @return false to have them taken by finite differences
     */
    default boolean differentiate(double[] values, double[][] rows) {
        return false;
    }

    /** Moves a proposed point to meet any constraint that joins several unknowns, such as the order of interfaces. */
    default void constrain(double[] from, double[] proposed) {}

    /** The problem of fitting this model to an array, whose contents may change between fits: prediction less data. */
    default LeastSquaresProblem against(double[] measured) {
        ForwardModel model = this;
        return new LeastSquaresProblem() {
            /** No model of a radar's data is right to 90 dB. */
            private static final double NEGLIGIBLE_SHARE = 1e-9;

            @Override
            public ParameterList parameters() {
                return model.parameters();
            }

            @Override
            public void residual(double[] values, double[] residual) {
                model.predict(values, residual);
                VectorOps.subtract(residual, residual, measured, measured.length);
            }

            @Override
            public boolean jacobian(double[] values, double[][] rows) {
                return model.differentiate(values, rows);
            }

            @Override
            public void constrain(double[] from, double[] proposed) {
                model.constrain(from, proposed);
            }

            @Override
            public double negligibleCost() {
                return NEGLIGIBLE_SHARE * VectorOps.dot(measured, measured);
            }
        };
    }
}
