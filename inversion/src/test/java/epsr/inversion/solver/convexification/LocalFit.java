package epsr.inversion.solver.convexification;

import epsr.inversion.solver.Media;
import epsr.inversion.solver.StepResponse;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresOptimizer.Optimum;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * The conventional method, as a baseline: Levenberg-Marquardt on the misfit of the step response, with a small penalty
 * on roughness. The unknown is {@code ln eps}, linear between knots that are evenly spaced in depth or in travel time.
 */
final class LocalFit {
    private static final int KNOTS = 100;
    private static final int MAX_ITERATIONS = 100;
    private static final double ROUGHNESS = 0.03;
    private static final double NUDGE = 1e-6;

    private final boolean inTravelTime;
    private int iterations;

    LocalFit(boolean inTravelTime) {
        this.inTravelTime = inTravelTime;
    }

    int iterations() {
        return iterations;
    }

    DoubleUnaryOperator fromEmptySpace(StepResponse data) {
        Optimum optimum = new LevenbergMarquardtOptimizer()
                .withInitialStepBoundFactor(1)
                .withCostRelativeTolerance(1e-5)
                .optimize(new LeastSquaresBuilder()
                        .start(new double[KNOTS])
                        .target(Arrays.copyOf(data.rho, Scene.SAMPLES + KNOTS))
                        .model(this::predict, this::jacobian)
                        .checker((iteration, before, after) -> iteration >= MAX_ITERATIONS)
                        .maxIterations(Integer.MAX_VALUE)
                        .maxEvaluations(Integer.MAX_VALUE)
                        .build());
        iterations = optimum.getIterations();
        return profile(optimum.getPoint().toArray());
    }

    private DoubleUnaryOperator profile(double[] logs) {
        double[] depthM = new double[KNOTS + 1];
        double[] values = new double[KNOTS + 1];
        for (int k = 1; k <= KNOTS; k++) {
            values[k] = Math.max(-3, Math.min(6, logs[k - 1]));
            double index = Math.exp((values[k - 1] + values[k]) / 4);
            double spanM = inTravelTime ? Scene.SAMPLES * Scene.STEP_M / (2 * index) : 2 * Scene.DEPTH_M;
            depthM[k] = depthM[k - 1] + spanM / KNOTS;
        }
        PolynomialSplineFunction line = new LinearInterpolator().interpolate(depthM, values);
        return x -> Math.exp(line.value(Math.min(x, depthM[KNOTS])));
    }

    private double[] predict(double[] logs) {
        double[] rho = Media.stepResponse(profile(logs), Scene.SAMPLES, Scene.STEP_M).rho;
        double[] predicted = Arrays.copyOf(rho, Scene.SAMPLES + KNOTS);
        for (int k = 1; k < KNOTS; k++) {
            predicted[Scene.SAMPLES + k] = ROUGHNESS * (logs[k] - logs[k - 1]);
        }
        return predicted;
    }

    private double[][] jacobian(double[] logs) {
        double[] here = predict(logs);
        double[][] columns = new double[KNOTS][here.length];
        for (int k = 0; k < KNOTS; k++) {
            double[] nudged = logs.clone();
            nudged[k] += NUDGE;
            double[] there = predict(nudged);
            Arrays.setAll(columns[k], j -> (there[j] - here[j]) / NUDGE);
        }
        return MatrixUtils.createRealMatrix(columns).transpose().getData();
    }
}
