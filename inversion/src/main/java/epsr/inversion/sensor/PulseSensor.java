package epsr.inversion.sensor;

import epsr.inversion.Calibration;
import epsr.inversion.InputException;
import epsr.inversion.Signal;
import epsr.inversion.Status;
import epsr.inversion.Waveform;
import epsr.inversion.optim.VectorOps;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** The echo of a radar's pulse, calibrated by a metal plate. */
final class PulseSensor implements Sensor {
    /** The fewest samples that are used, however shallow a depth is wanted. */
    private static final int MIN_SAMPLES = 16;

    /** Samples are averaged until the spectrum has this share of its peak at the Nyquist wavenumber. */
    private static final double NYQUIST_SHARE = 0.02;

    /** Averaging leaves at least this many samples, so that the noise can still be estimated. */
    private static final int MIN_AVERAGED = 48;

    /** A record with fewer grid steps after time zero holds no whole echo. */
    private static final int MIN_STEPS = 8;

    /** The band's edges lie at this share of the spectrum's peak: -20 dB. */
    private static final double BAND_EDGE = 0.1;

    /** The share of a late multiple that may wrap round the synthesis's period. Less would amplify rounding. */
    private static final double WRAP = 0.05;

    /** The model includes the spectrum down to this share of its peak, which is below any noise. */
    private static final double MODEL_EDGE = 5e-4;

    /** The noise is judged in this many parts of the trace, of which the echoes leave at least two quiet. */
    private static final int STRETCHES = 8;

    private final Decimation decimation;
    private final SensorRange range;
    private final TimeSynthesis synthesis;
    private final NuisanceProjection nuisance;
    private final double[][] amounts;
    private final double peak;
    private final double plateVariance;
    private final @Nullable Waveform air;
    private final double[] background;
    private final @Nullable DirectWave direct;
    private final @Nullable Double fullScale;

    PulseSensor(Calibration.Plate plate, double wantedM, @Nullable Double fullScale) {
        PlateEcho pulse = new PlateEcho(plate, fullScale);
        Waveform axis = (Waveform) plate.plate();
        double rawStepM = axis.intervalNs() * Signal.LIGHT_M_PER_NS;
        double stepM = SensorRange.STEP_RADIANS / pulse.centrePerM();
        // The delay of an echo whose peak falls on the first sample.
        double firstM = pulse.delayM - pulse.peakM;
        double earliestM = Math.max(0, firstM);
        double lastM = Math.min(wantedM + pulse.lengthM, earliestM + SensorRange.MAX_STEPS * stepM);
        int used = (int) VectorOps.clamp((Math.max(lastM, pulse.delayM) - firstM) / rawStepM, MIN_SAMPLES, axis.size());
        int factor = (int) VectorOps.clamp(
                Math.PI / (rawStepM * pulse.highPerM(NYQUIST_SHARE)), 1, Math.max(1, used / MIN_AVERAGED));
        decimation = new Decimation(axis, factor, Math.min(used / factor, Decimation.MAX_SIZE));
        double latestM = firstM + (decimation.size() - 1) * decimation.stepM();
        if (latestM < earliestM + MIN_STEPS * stepM) {
            throw new InputException("the traces end before any echo could arrive; check the plate distance");
        }
        range = new SensorRange(
                earliestM,
                latestM,
                stepM,
                pulse.lowPerM(BAND_EDGE),
                pulse.highPerM(BAND_EDGE),
                plate.spreading().power(),
                2 * plate.distanceM());
        // The mean of n samples multiplies by (exp(s n h) - 1) / (n (exp(s h) - 1)).
        synthesis = new TimeSynthesis(
                decimation.size(),
                decimation.stepM(),
                pulse.lengthM,
                WRAP,
                pulse.highPerM(MODEL_EDGE),
                s -> pulse.kernel(s)
                        .multiply(s.multiply(factor * rawStepM).exp().subtract(1))
                        .divide(s.multiply(rawStepM).exp().subtract(1).multiply(factor)));
        peak = pulse.peak;
        plateVariance = pulse.gainVariance;
        air = (Waveform) plate.air();
        background = new double[decimation.size()];
        if (air != null) {
            decimation.reduce(air, background);
        }
        direct = air != null && pulse.aligned ? new DirectWave(air, decimation) : null;
        nuisance = direct == null ? NuisanceProjection.drift(decimation.size()) : direct.ignored();
        amounts = new double[2][nuisance.shapes()];
        this.fullScale = fullScale;
    }

    private PulseSensor(PulseSensor other) {
        decimation = other.decimation;
        range = other.range;
        synthesis = new TimeSynthesis(other.synthesis);
        nuisance = other.nuisance;
        amounts = new double[2][nuisance.shapes()];
        peak = other.peak;
        plateVariance = other.plateVariance;
        air = other.air;
        background = other.background;
        direct = other.direct == null ? null : new DirectWave(other.direct);
        fullScale = other.fullScale;
    }

    @Override
    public LaplaceGrid grid() {
        return synthesis.grid;
    }

    @Override
    public SensorRange range() {
        return range;
    }

    @Override
    public int size() {
        return decimation.size();
    }

    @Override
    public @Nullable Status read(Signal signal, ConditionedSignal conditioned) {
        if (!SamplingChecks.valid(decimation.axis(), signal)) {
            return Status.INVALID;
        }
        if (ClippingDetector.clipped((Waveform) signal, fullScale)) {
            return Status.SATURATED;
        }
        double[] data = conditioned.data;
        decimation.reduce((Waveform) signal, data);
        if (constant(data)) {
            return Status.NO_SIGNAL;
        }
        if (direct == null) {
            VectorOps.add(data, -1, background);
            VectorOps.scale(data, 1 / peak);
        } else {
            direct.remove(data);
            if (direct.gain < DirectWave.MIN_GAIN) {
                return Status.NO_SIGNAL;
            }
            VectorOps.scale(data, 1 / (direct.gain * peak));
            conditioned.shiftM = direct.shiftM;
            conditioned.gainVariance = direct.gainVariance() * peak * peak;
        }
        conditioned.plateVariance = plateVariance;
        nuisance.remove(data);
        conditioned.setModelError();
        return null;
    }

    private static boolean constant(double[] data) {
        for (double sample : data) {
            if (sample != data[0]) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void render(ComplexSpectrum reflection, double[] data) {
        synthesis.render(reflection, data);
        nuisance.remove(data);
    }

    @Override
    public void render(ComplexSpectrum first, double[] firstData, ComplexSpectrum second, double[] secondData) {
        synthesis.render(first, firstData, second, secondData);
        nuisance.remove(firstData, secondData, amounts[0], amounts[1]);
    }

    /** A receiver's noise may be as smooth as its pulse, so it is judged by the quiet stretches of the trace. */
    @Override
    public double maxNoiseEnergy(double[] residual) {
        int length = residual.length / STRETCHES;
        double min = Double.MAX_VALUE;
        double next = Double.MAX_VALUE;
        for (int from = 0; from < STRETCHES * length; from += length) {
            double energy = 0;
            for (int j = from; j < from + length; j++) {
                energy += residual[j] * residual[j];
            }
            next = Math.min(next, Math.max(min, energy));
            min = Math.min(min, energy);
        }
        // The second quietest of short stretches of noise may hold a third of their mean energy.
        return 3 * STRETCHES * next;
    }

    @Override
    public Signal display(double[] data) {
        return decimation.display(data);
    }

    @Override
    public Signal raw(double[] data, double noise, Random random) {
        return decimation.expand(data, peak, air, noise, random);
    }

    @Override
    public Sensor copy() {
        return new PulseSensor(this);
    }
}
