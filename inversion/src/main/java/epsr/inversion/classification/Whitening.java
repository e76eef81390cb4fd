package epsr.inversion.classification;

import epsr.inversion.model.ForwardModel;
import epsr.inversion.optim.ParameterList;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;

/** Turns a vector whose errors have a covariance C = L L' into one whose errors are independent and of unit size. */
final class Whitening {
    /** The columns of L. */
    private final double[][] columns;

    Whitening(double[][] covariance) {
        columns = new CholeskyDecomposition(new Array2DRowRealMatrix(covariance, false), Double.MAX_VALUE, 0)
                .getLT()
                .getData();
    }

    double lnDeterminant() {
        double sum = 0;
        for (int i = 0; i < columns.length; i++) {
            sum += 2 * Math.log(columns[i][i]);
        }
        return sum;
    }

    /** Solves L y = x in place, and returns the same array. */
    double[] apply(double[] x) {
        for (int i = 0; i < x.length; i++) {
            double[] column = columns[i];
            double solved = x[i] / column[i];
            for (int j = i; j < x.length; j++) {
                x[j] -= solved * column[j];
            }
            x[i] = solved;
        }
        return x;
    }

    /** A model of the whitened data. */
    ForwardModel of(ForwardModel model) {
        return new ForwardModel() {
            @Override
            public ParameterList parameters() {
                return model.parameters();
            }

            @Override
            public void predict(double[] values, double[] data) {
                model.predict(values, data);
                apply(data);
            }
        };
    }
}
