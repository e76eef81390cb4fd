package epsr.inversion.classification;

import epsr.inversion.Signal;
import epsr.inversion.classification.LibrarySearch.BodyStart;
import epsr.inversion.model.body.BodyHypothesis;
import epsr.inversion.model.body.BodyPriors;
import epsr.inversion.model.body.EchoBand;
import epsr.inversion.model.body.RoundBody;
import epsr.inversion.model.body.RoundBodyModel;
import epsr.inversion.optim.ParameterList;
import epsr.inversion.optim.VectorOps;
import java.util.Arrays;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** One minimum of an object's misfit: a body that explains the traces better than any close to it. */
final class BodyMode {
    /** Bodies are alike if their echoes begin and end within this many cycles of each other, */
    private static final double ALIKE_CYCLES = 0.35;

    /** and their radii and contrasts lie within this factor. */
    private static final double ALIKE_RATIO = 1.45;

    /** The model is linear over this share of an unknown's greatest step, and over no more than its prior's deviation. */
    private static final double LINEAR_SHARE = 0.5;

    /**
     * The mode under one level of model discrepancy, by Laplace's approximation.
     *
     * @param cost twice the negative logarithm of the evidence, up to a constant
     * @param contrastDeviation the posterior's standard deviation of {@link RoundBodyModel#LN_CONTRAST}
     */
    @SuppressWarnings("ArrayRecordComponent")
    record ModeEvidence(BodyMode mode, double cost, double[] values, double contrastDeviation) {}

    final RoundBodyModel model;
    final double[] values;
    final double[] prediction;
    private final double[][] derivatives;

    BodyMode(RoundBodyModel model, double[] values, int size) {
        this.model = model;
        this.values = values.clone();
        prediction = new double[size];
        model.predict(values, prediction);
        ParameterList parameters = model.parameters();
        derivatives = new double[values.length][size];
        for (int p = 0; p < values.length; p++) {
            if (parameters.low(p) < parameters.high(p)) {
                double step = BodyPriors.differenceStep(p);
                double[] moved = values.clone();
                moved[p] += values[p] + step <= parameters.high(p) ? step : -step;
                model.predict(moved, derivatives[p]);
                double perChange = 1 / (moved[p] - values[p]);
                VectorOps.combine(derivatives[p], perChange, derivatives[p], -perChange, prediction, size);
            }
        }
    }

    /** The values at which a library's body starts a fit. */
    static double[] startValues(BodyStart start, BodyPriors priors, double soilEps) {
        RoundBody body = start.body();
        double[] values = new double[RoundBodyModel.UNKNOWNS];
        values[RoundBodyModel.LN_RADIUS] = Math.log(body.radiusM());
        values[RoundBodyModel.LN_THICKNESS] = Math.log(body.thicknessM());
        values[RoundBodyModel.LN_CONTRAST] = body.metal() ? 0 : lnContrast(body, start.hypothesis(), soilEps);
        values[RoundBodyModel.DEPTH] = body.topM();
        values[RoundBodyModel.ALONG] = priors.centre().alongM();
        values[RoundBodyModel.ACROSS] = priors.centre().acrossM();
        values[RoundBodyModel.BEAM_POWER] = BodyPriors.BEAM_POWER;
        values[RoundBodyModel.APERTURE] = BodyPriors.APERTURE_M2;
        values[RoundBodyModel.TILT_ALONG] = start.tilt().along();
        values[RoundBodyModel.TILT_ACROSS] = start.tilt().across();
        return values;
    }

    RoundBody body() {
        return model.body(values);
    }

    /** Whether two bodies of one hypothesis lie in the same valley of the misfit. */
    static boolean alike(RoundBody one, RoundBody other, BodyHypothesis hypothesis, double soilEps, EchoBand band) {
        double toleranceM = ALIKE_CYCLES * band.cycleNs() * Signal.LIGHT_M_PER_NS / 2;
        double index = Math.sqrt(hypothesis.hostEps(soilEps));
        if (index * Math.abs(one.topM() - other.topM()) > toleranceM
                || Math.abs(Math.log(one.radiusM() / other.radiusM())) > Math.log(ALIKE_RATIO)) {
            return false;
        }
        if (one.metal()) {
            return true;
        }
        double thickerM = one.thicknessM() * Math.sqrt(one.eps()) - other.thicknessM() * Math.sqrt(other.eps());
        double stronger = lnContrast(one, hypothesis, soilEps) - lnContrast(other, hypothesis, soilEps);
        return Math.abs(thickerM) <= toleranceM && Math.abs(stronger) <= Math.log(ALIKE_RATIO);
    }

    private static double lnContrast(RoundBody body, BodyHypothesis hypothesis, double soilEps) {
        return Math.log(Math.abs(Math.log(body.eps() / hypothesis.hostEps(soilEps))));
    }

    /**
     * With each unknown in units of its prior's deviation, J and r whitened, and z the offset from the prior's mean:
     *
     * <pre>H = I + J'J,   g = J'r - z,   step = H^-1 g,   cost = r'r + z'z - g'step + ln det H + ln det C</pre>
     *
     * The step allows for errors other than those of the fit. It is cut to where the model is still linear.
     */
    ModeEvidence evidence(Whitening whitening, double[] data) {
        ParameterList parameters = model.parameters();
        int count = values.length;
        double[] residual = new double[data.length];
        VectorOps.subtract(residual, data, prediction, data.length);
        whitening.apply(residual);
        double[][] rows = new double[count][];
        double[] downhill = new double[count];
        RealMatrix curvature = MatrixUtils.createRealIdentityMatrix(count);
        for (int p = 0; p < count; p++) {
            rows[p] = whitening.apply(derivatives[p].clone());
            VectorOps.scale(rows[p], model.prior(p).deviation());
            downhill[p] = VectorOps.dot(rows[p], residual) - model.prior(p).offset(values[p]);
            // An unknown that presses on a bound stays there.
            boolean held = downhill[p] < 0 ? values[p] <= parameters.low(p) : values[p] >= parameters.high(p);
            downhill[p] = held ? 0 : downhill[p];
            for (int o = 0; o <= p; o++) {
                curvature.addToEntry(p, o, VectorOps.dot(rows[p], rows[o]));
                curvature.setEntry(o, p, curvature.getEntry(p, o));
            }
        }
        CholeskyDecomposition factors = new CholeskyDecomposition(curvature);
        RealMatrix covariance = factors.getSolver().getInverse();
        double[] step = covariance.operate(downhill);
        double reach = 1;
        for (int p = 0; p < count; p++) {
            double linear = Math.min(
                    1, LINEAR_SHARE * model.prior(p).maxStep() / model.prior(p).deviation());
            reach = Math.max(reach, Math.abs(step[p]) / linear);
        }
        double taken = 1 / reach;
        double[] mean = new double[count];
        Arrays.setAll(
                mean,
                p -> VectorOps.clamp(
                        values[p] + taken * step[p] * model.prior(p).deviation(),
                        parameters.low(p),
                        parameters.high(p)));
        double cost = VectorOps.dot(residual, residual)
                + parameters.priorCost(values)
                - taken * (2 - taken) * VectorOps.dot(downhill, step)
                + Math.log(factors.getDeterminant())
                + whitening.lnDeterminant()
                + model.hypothesis().cost();
        int contrast = RoundBodyModel.LN_CONTRAST;
        return new ModeEvidence(
                this,
                cost,
                mean,
                model.prior(contrast).deviation() * Math.sqrt(covariance.getEntry(contrast, contrast)));
    }
}
