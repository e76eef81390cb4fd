package epsr.inversion.sensor;

import epsr.inversion.InputException;
import epsr.inversion.Signal;
import epsr.inversion.Status;
import epsr.inversion.Waveform;
import epsr.inversion.optim.VectorOps;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A step response, whose edge is taken to be a Gaussian of half a sample. */
final class StepSensor implements Sensor {
    /** Samples rendered ahead of the first, so that an edge at the very start is summed whole. */
    private static final int LEAD = 5;

    /** The energy by which an edge of unit height and no width differs from the model's. */
    private static final double EDGE_ERROR = 0.06;

    private final Decimation decimation;
    private final SensorRange coverage;
    private final TimeSynthesis synthesis;
    private final @Nullable Double fullScale;
    private final double[] firstRises;
    private final double[] secondRises;

    StepSensor(Waveform axis, double latestM, @Nullable Double fullScale) {
        double wanted = (latestM / Signal.LIGHT_M_PER_NS - axis.startNs()) / axis.intervalNs();
        int used = (int) VectorOps.clamp(wanted + LEAD, 16, axis.size());
        int factor = (used + Decimation.MAX_SIZE - 1) / Decimation.MAX_SIZE;
        decimation = new Decimation(axis, factor, used / factor);
        double stepM = decimation.stepM();
        double startM = decimation.startNs() * Signal.LIGHT_M_PER_NS;
        double endM = startM + (decimation.size() - 1) * stepM;
        if (endM < 8 * stepM) {
            throw new InputException("the step response ends before time zero; count time from when the step leaves");
        }
        double earliestM = startM + (Math.max(0, Math.ceil(-startM / stepM)) - 0.5) * stepM;
        coverage = new SensorRange(earliestM, endM, stepM, 0, Math.PI / stepM, 0, 1);
        // The rise from one sample to the next: K(s) = exp(s^2 step^2 / 8) (1 - exp(-s step)) / s
        synthesis = new TimeSynthesis(
                decimation.size() + LEAD,
                stepM,
                0,
                0.01,
                2 * Math.PI / stepM,
                s -> s.multiply(s)
                        .multiply(stepM * stepM / 8)
                        .add(s.multiply(startM - LEAD * stepM))
                        .exp()
                        .multiply(Complex.ONE.subtract(s.multiply(-stepM).exp()))
                        .divide(s));
        this.fullScale = fullScale;
        firstRises = new double[decimation.size() + LEAD];
        secondRises = new double[firstRises.length];
    }

    private StepSensor(StepSensor other) {
        decimation = other.decimation;
        coverage = other.coverage;
        synthesis = new TimeSynthesis(other.synthesis);
        fullScale = other.fullScale;
        firstRises = new double[other.firstRises.length];
        secondRises = new double[firstRises.length];
    }

    @Override
    public LaplaceGrid band() {
        return synthesis.band;
    }

    @Override
    public SensorRange coverage() {
        return coverage;
    }

    @Override
    public int size() {
        return decimation.size();
    }

    @Override
    public @Nullable Status read(Signal signal, ConditionedSignal reading) {
        if (!SamplingChecks.valid(decimation.axis(), signal)) {
            return Status.INVALID;
        }
        // Flat tops are what layers look like here, so only a stated full scale can show clipping.
        if (ClippingDetector.reaches((Waveform) signal, fullScale)) {
            return Status.SATURATED;
        }
        decimation.reduce((Waveform) signal, reading.data);
        reading.modelError = EDGE_ERROR * steepestRiseSquared(reading.data);
        return null;
    }

    /** From one pair of samples to the next but one, which takes in a whole edge and less of the noise. */
    private static double steepestRiseSquared(double[] data) {
        double most = 0;
        for (int j = 0; j + 4 < data.length; j++) {
            double rise = (data[j + 3] + data[j + 4] - data[j] - data[j + 1]) / 2;
            most = Math.max(most, rise * rise);
        }
        return most;
    }

    @Override
    public void render(ComplexSpectrum reflection, double[] data) {
        render(reflection, data, reflection, data);
    }

    @Override
    public void render(ComplexSpectrum first, double[] firstData, ComplexSpectrum second, double[] secondData) {
        synthesis.render(first, firstRises, second, secondRises);
        accumulate(firstRises, firstData);
        accumulate(secondRises, secondData);
    }

    private static void accumulate(double[] rises, double[] data) {
        double sum = 0;
        for (int j = 0; j < rises.length; j++) {
            sum += rises[j];
            data[Math.max(0, j - LEAD)] = sum;
        }
    }

    @Override
    public Signal display(double[] data) {
        return decimation.display(data);
    }

    @Override
    public Signal raw(double[] data, double noise, Random random) {
        return decimation.expand(data, 1, null, noise, random);
    }

    @Override
    public Sensor copy() {
        return new StepSensor(this);
    }
}
