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

    /** The share of an echo that may wrap round the synthesis's period: a step response sums all that does. */
    private static final double WRAP = 0.01;

    /** The model's band, over the Nyquist wavenumber. What an edge has above it is a thousandth of the edge's error. */
    private static final double TOP_NYQUISTS = 1.4;

    /** The shortest record, and the least part of it after time zero, in samples. */
    private static final int MIN_SAMPLES = 16;

    private static final int MIN_AFTER_ZERO = 8;

    /** Ground that left the response this high would have a permittivity of a third: it is a line's open end. */
    private static final double OPEN_END = 0.27;

    /** The share of the record at its end over which that is judged. */
    private static final double END_SHARE = 0.1;

    private final StepEdges edges;
    private final boolean belowAir;
    private final Decimation decimation;
    private final SensorRange range;
    private final TimeSynthesis synthesis;
    private final @Nullable Double fullScale;
    private final double[] firstRises;
    private final double[] secondRises;

    StepSensor(Waveform axis, double latestM, @Nullable Double fullScale, boolean belowAir) {
        this.belowAir = belowAir;
        edges = new StepEdges(axis, null);
        double wanted = (latestM / Signal.LIGHT_M_PER_NS - axis.startNs()) / axis.intervalNs();
        int used = (int) VectorOps.clamp(wanted + LEAD, MIN_SAMPLES, axis.size());
        int factor = (used + Decimation.MAX_SIZE - 1) / Decimation.MAX_SIZE;
        decimation = new Decimation(axis, factor, used / factor);
        double stepM = decimation.stepM();
        double startM = decimation.startNs() * Signal.LIGHT_M_PER_NS;
        double endM = startM + (decimation.size() - 1) * stepM;
        if (endM < MIN_AFTER_ZERO * stepM) {
            throw new InputException("the step response ends before time zero; count time from when the step leaves");
        }
        double earliestM = startM + (Math.max(0, Math.ceil(-startM / stepM)) - 0.5) * stepM;
        range = new SensorRange(earliestM, endM, stepM, 0, Math.PI / stepM, 0, 1);
        // The rise from one sample to the next: K(s) = exp(s^2 step^2 / 8) (1 - exp(-s step)) / s
        synthesis = new TimeSynthesis(
                decimation.size() + LEAD,
                stepM,
                0,
                WRAP,
                TOP_NYQUISTS * Math.PI / stepM,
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
        belowAir = other.belowAir;
        edges = new StepEdges(other.decimation.axis(), null);
        decimation = other.decimation;
        range = other.range;
        synthesis = new TimeSynthesis(other.synthesis);
        fullScale = other.fullScale;
        firstRises = new double[other.firstRises.length];
        secondRises = new double[firstRises.length];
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
        // Flat tops are what layers look like here, so only a stated full scale can show clipping.
        if (ClippingDetector.reaches((Waveform) signal, fullScale)) {
            return Status.SATURATED;
        }
        decimation.reduce((Waveform) signal, conditioned.data);
        conditioned.modelError = EDGE_ERROR * steepestRiseSquared(conditioned.data);
        conditioned.probe = showsProbe((Waveform) signal);
        return null;
    }

    /**
     * Whether the whole record, whatever depth is wanted, ends as an open line does, or begins with a rise. A probe's
     * handle or rods have a higher impedance than its cable, where ground has a lower one than air.
     */
    private boolean showsProbe(Waveform trace) {
        int last = (int) Math.ceil(END_SHARE * trace.size());
        double sum = 0;
        for (int i = trace.size() - last; i < trace.size(); i++) {
            sum += trace.sample(i);
        }
        return sum / last > OPEN_END || (!belowAir && edges.read(trace) == null && edges.beginsWithRise(trace));
    }

    /** From one pair of samples to the next but one, which takes in a whole edge and less of the noise. */
    private static double steepestRiseSquared(double[] data) {
        double max = 0;
        for (int j = 0; j + 4 < data.length; j++) {
            double rise = (data[j + 3] + data[j + 4] - data[j] - data[j + 1]) / 2;
            max = Math.max(max, rise * rise);
        }
        return max;
    }

    @Override
    public void render(ComplexSpectrum reflection, double[] data) {
        synthesis.render(reflection, firstRises);
        accumulate(firstRises, data);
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
