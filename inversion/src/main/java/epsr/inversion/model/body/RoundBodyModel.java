package epsr.inversion.model.body;

import epsr.inversion.Signal;
import epsr.inversion.model.ForwardModel;
import epsr.inversion.model.body.BodyHypothesis.BodyContrast;
import epsr.inversion.model.body.BodyPriors.UnknownPrior;
import epsr.inversion.optim.ParameterList;
import epsr.inversion.sensor.ComplexSpectrum;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The traces around one round body, in or on the ground, less those of bare ground. Size and permittivity go through
 * Maxwell's equations ({@link BodyScattering}); place, tilt and the antenna's beam through {@link OffAxisResponse}. A
 * buried body's top is kept on one row of the grid, and the rest of its depth is a delay. For one thread.
 */
public final class RoundBodyModel implements ForwardModel {
    public static final int LN_RADIUS = 0;
    public static final int LN_THICKNESS = 1;

    /** ln |ln(eps / host)|, in which the trade of area against contrast is a straight line. */
    public static final int LN_CONTRAST = 2;

    public static final int DEPTH = 3;
    public static final int ALONG = 4;
    public static final int ACROSS = 5;
    public static final int LN_GAIN = 6;
    public static final int BEAM_POWER = 7;
    public static final int APERTURE = 8;

    /** The top's extent along the track over the body's diameter, since a box is not round. */
    public static final int LN_FACE = 9;

    public static final int TILT_ALONG = 10;
    public static final int TILT_ACROSS = 11;
    public static final int UNKNOWNS = 12;

    private final DipoleIllumination light;
    private final EchoSampling sampling;
    private final BodyHypothesis hypothesis;
    private final List<UnknownPrior> unknowns;
    private final ParameterList parameters = new ParameterList(UNKNOWNS);
    private final double gridTopM;
    private final Map<RoundBody, ComplexSpectrum> echoes = new HashMap<>();

    /** A buried body's echo is exact at about the given depth, and right but for its multiples at others. */
    public RoundBodyModel(
            DipoleIllumination light,
            EchoSampling sampling,
            BodyHypothesis hypothesis,
            BodyPriors priors,
            double depthM) {
        this.light = light;
        this.sampling = sampling;
        this.hypothesis = hypothesis;
        gridTopM = light.cellM() * Math.round(depthM / light.cellM());
        unknowns = priors.unknowns(hypothesis, light, gridTopM);
        for (UnknownPrior unknown : unknowns) {
            parameters
                    .add(unknown.name(), unknown.low(), unknown.high())
                    .withPrior(unknown.mean(), unknown.deviation())
                    .withMaxStep(unknown.maxStep())
                    .withDifferenceStep(BodyPriors.differenceStep(parameters.count() - 1));
        }
    }

    public BodyHypothesis hypothesis() {
        return hypothesis;
    }

    public UnknownPrior prior(int unknown) {
        return unknowns.get(unknown);
    }

    @Override
    public ParameterList parameters() {
        return parameters;
    }

    /** The body that some values stand for. */
    public RoundBody body(double[] values) {
        double thicknessM = Math.exp(values[LN_THICKNESS]);
        return new RoundBody(
                hypothesis.pose().outline,
                Math.exp(values[LN_RADIUS]),
                thicknessM,
                hypothesis.standing() ? -thicknessM : values[DEPTH],
                eps(values[LN_CONTRAST]));
    }

    private double eps(double lnContrast) {
        double host = hypothesis.hostEps(light.soilEps());
        return switch (hypothesis.contrast()) {
            case BELOW -> host / Math.exp(Math.exp(lnContrast));
            case ABOVE -> host * Math.exp(Math.exp(lnContrast));
            case METAL -> RoundBody.METAL;
        };
    }

    @Override
    public void predict(double[] values, double[] data) {
        RoundBody body = body(values);
        double index = Math.sqrt(hypothesis.hostEps(light.soilEps()));
        double heightM = sampling.meanHeightM();
        double rangeM = heightM + body.topM() / index;
        ComplexSpectrum echo = new ComplexSpectrum(light.band.size());
        double gain = Math.exp(values[LN_GAIN]);
        if (hypothesis.standing()) {
            addEcho(echo, gain, body);
        } else {
            addEcho(echo, gain * Math.pow((heightM + gridTopM / index) / rangeM, 2), body);
            echo = light.band.delayed(echo, 2 * index * (body.topM() - gridTopM) / Signal.LIGHT_M_PER_NS);
        }
        OffAxisResponse response = new OffAxisResponse(
                new AntennaPlace(values[ALONG], values[ACROSS], rangeM),
                heightM,
                body.radiusM() * hypothesis.pose().faceShare * Math.exp(values[LN_FACE]),
                values[BEAM_POWER],
                values[APERTURE],
                index * values[TILT_ALONG],
                index * values[TILT_ACROSS]);
        sampling.render(echo, sampling.ratios(response), data);
    }

    /** Metal fills whole cells, so its echo is interpolated between the four nearest bodies that do. */
    private void addEcho(ComplexSpectrum sum, double gain, RoundBody body) {
        if (hypothesis.contrast() != BodyContrast.METAL) {
            sum.add(gain, onGrid(body, body.radiusM(), body.thicknessM()));
            return;
        }
        double columns = body.radiusM() / light.cellM();
        double rows = body.thicknessM() / light.cellM();
        for (int i = (int) columns; i < columns + 1; i++) {
            for (int k = (int) rows; k < rows + 1; k++) {
                double share = (1 - Math.abs(i - columns)) * (1 - Math.abs(k - rows));
                sum.add(gain * share, onGrid(body, i * light.cellM(), k * light.cellM()));
            }
        }
    }

    private ComplexSpectrum onGrid(RoundBody body, double radiusM, double thicknessM) {
        double topM = hypothesis.standing() ? -thicknessM : gridTopM;
        return echoes.computeIfAbsent(
                new RoundBody(body.outline(), radiusM, thicknessM, topM, body.eps()),
                placed -> BodyScattering.echo(light, placed));
    }
}
