package epsr.inversion.sensor;

import epsr.inversion.Calibration;
import epsr.inversion.InputException;
import epsr.inversion.Signal;
import epsr.inversion.Status;
import epsr.inversion.Sweep;
import epsr.inversion.optim.VectorOps;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A stepped-frequency sweep, fitted at its own frequencies: real parts first, then imaginary parts. */
final class SweepSensor implements Sensor {
    /** A trace of damping keeps a conductor's admittance finite at zero frequency. */
    private static final double DAMPING_PER_M = 1e-7;

    /** Steps that the range may begin before time zero, and one for rounding. */
    private static final int EARLY_STEPS = 3;

    /** The most frequencies used. Of a denser sweep every second, third or further one is taken. */
    private static final int MAX_POINTS = 768;

    /** A connector or a line's support reflects up to this much (-32 dB), so no weaker echo is taken for an interface. */
    private static final double CONNECTOR_ECHO = 0.025;

    /** The false echo that an analyser's own calibration leaves: a residual directivity of -42 dB. */
    private static final double ANALYSER_ERROR = 0.008;

    /** Echoes repeat every 2 pi / spacing. This share of that is searched, and the rest left to those that come early. */
    private static final double RANGE_SHARE = 0.8;

    /** To cover a long range, the grid may be this much coarser than it would be: five steps to a cycle. */
    private static final double MAX_COARSENING = 2.5;

    /** The grid resolves the top of the band, even where a weak top leaves the centre this far below it. */
    private static final double MAX_TOP_OVER_CENTRE = 3;

    /** The fewest steps that a range has, however shallow a depth is asked for. */
    private static final int MIN_STEPS = 32;

    /** An echo with this share of the strongest one's amplitude is above that one's far side lobes. */
    private static final double FIRST_ECHO_SHARE = 0.15;

    /** Envelope widths that are left ahead of the first echo when the window is moved to it. */
    private static final double LEAD_ENVELOPES = 3;

    private final Sweep axis;
    private final boolean calibrated;
    private final @Nullable Sweep air;
    private final int stride;
    private final LaplaceGrid grid;
    private final ComplexSpectrum kernel;
    private final double scale;
    private final SensorRange range;

    /** The time up to which echoes are wanted and do not alias. The range may be a shorter window. */
    private final double unambiguousM;

    private final ComplexSpectrum phasor;

    SweepSensor(Sweep axis, Calibration.@Nullable Plate plate, double latestM) {
        this.axis = axis;
        calibrated = plate != null;
        air = plate == null ? null : (Sweep) plate.air();
        stride = (axis.size() + MAX_POINTS - 1) / MAX_POINTS;
        double[] omega = new double[(axis.size() + stride - 1) / stride];
        Arrays.setAll(omega, k -> 2e-9 * Math.PI * axis.frequencyHz(k * stride) / Signal.LIGHT_M_PER_NS);
        grid = new LaplaceGrid(DAMPING_PER_M, omega);
        kernel = new ComplexSpectrum(omega.length);
        kernel.fill(1);
        if (plate != null) {
            // K(s) = -(plate - air) exp(2 s distance)
            for (int k = 0; k < omega.length; k++) {
                Complex advance = grid.point(k).multiply(2 * plate.distanceM()).exp();
                kernel.set(k, echo((Sweep) plate.plate(), k).multiply(advance).negate());
            }
        }
        scale = Math.sqrt(IntStream.range(0, omega.length)
                .mapToDouble(kernel::power)
                .max()
                .orElseThrow());
        if (scale == 0) {
            throw new InputException("the plate recording holds no echo; record it with the plate in the beam");
        }
        VectorOps.scale(kernel.re, 1 / scale);
        VectorOps.scale(kernel.im, 1 / scale);
        double fineM = fineStepM();
        double periodM = 2 * Math.PI * (omega.length - 1) / (omega[omega.length - 1] - omega[0]);
        // Multiples go on after the deepest echo that is wanted, and a sweep cannot be cut short in time.
        unambiguousM = Math.min(RANGE_SHARE * periodM, Math.max(2 * latestM, MIN_STEPS * fineM));
        range = range(
                plate,
                VectorOps.clamp(unambiguousM / (SensorRange.MAX_STEPS - EARLY_STEPS), fineM, MAX_COARSENING * fineM));
        phasor = new ComplexSpectrum(omega.length);
    }

    private SweepSensor(SweepSensor other) {
        axis = other.axis;
        calibrated = other.calibrated;
        air = other.air;
        stride = other.stride;
        grid = other.grid;
        kernel = other.kernel;
        scale = other.scale;
        range = other.range;
        unambiguousM = other.unambiguousM;
        phasor = new ComplexSpectrum(grid.size());
    }

    private double fineStepM() {
        double[] omega = grid.omegaPerM;
        double power = 0;
        double moment = 0;
        for (int k = 0; k < omega.length; k++) {
            power += kernel.power(k);
            moment += kernel.power(k) * omega[k] * omega[k];
        }
        return SensorRange.STEP_RADIANS
                * Math.min(Math.sqrt(power / moment), MAX_TOP_OVER_CENTRE / omega[omega.length - 1]);
    }

    private SensorRange range(Calibration.@Nullable Plate plate, double stepM) {
        double low = grid.omegaPerM[0];
        double high = grid.omegaPerM[grid.size() - 1];
        // A sample may lie at the reference plane, and its echo a little before it.
        return plate == null
                ? new SensorRange(-2 * stepM, unambiguousM, stepM, low, high, 0, 1)
                : new SensorRange(
                        0, unambiguousM, stepM, low, high, plate.spreading().power(), 2 * plate.distanceM());
    }

    private Complex echo(Sweep sweep, int k) {
        int at = k * stride;
        Complex value = new Complex(sweep.real(at), sweep.imaginary(at));
        return air == null ? value : value.subtract(new Complex(air.real(at), air.imaginary(at)));
    }

    @Override
    public LaplaceGrid grid() {
        return grid;
    }

    @Override
    public SensorRange range() {
        return range;
    }

    @Override
    public int size() {
        return 2 * grid.size();
    }

    @Override
    public @Nullable Status read(Signal signal, ConditionedSignal conditioned) {
        if (!SamplingChecks.valid(axis, signal)) {
            return Status.INVALID;
        }
        Sweep sweep = (Sweep) signal;
        boolean silent = true;
        for (int k = 0, at = 0; k < grid.size(); k++, at += stride) {
            silent &= sweep.real(at) == 0 && sweep.imaginary(at) == 0;
            conditioned.data[k] = (sweep.real(at) - (air == null ? 0 : air.real(at))) / scale;
            conditioned.data[grid.size() + k] = (sweep.imaginary(at) - (air == null ? 0 : air.imaginary(at))) / scale;
        }
        conditioned.setModelError();
        if (!calibrated) {
            conditioned.modelError = Math.max(conditioned.modelError, CONNECTOR_ECHO * CONNECTOR_ECHO * grid.size());
            // Of an echo of unknown phase, half the energy lies along any one echo at its time.
            conditioned.systematicVariance = ANALYSER_ERROR * ANALYSER_ERROR * grid.size() / 2;
        }
        if (unambiguousM > range.latestM()) {
            conditioned.shiftM = -advance(conditioned.data);
        }
        return silent ? Status.NO_SIGNAL : null;
    }

    /**
     * Where the first echo lies late in the window or beyond it, as in front of a millimetre-wave horn, takes out the delay
     * in air that brings it to the window's start. Returns that delay.
     */
    private double advance(double[] data) {
        double strideM = range.envelopeM() / 2;
        double strongest = 0;
        for (double timeM = 0; timeM < unambiguousM; timeM += strideM) {
            strongest = Math.max(strongest, envelope(data, timeM));
        }
        double firstM = 0;
        while (envelope(data, firstM) < FIRST_ECHO_SHARE * strongest) {
            firstM += strideM;
        }
        double delayM = firstM - Math.min(LEAD_ENVELOPES * range.envelopeM(), range.latestM() / 4);
        if (firstM < range.latestM() / 2) {
            return 0;
        }
        grid.delay(-delayM, 1, phasor);
        for (int k = 0, size = grid.size(); k < size; k++) {
            double real = data[k] * phasor.re[k] - data[size + k] * phasor.im[k];
            data[size + k] = data[k] * phasor.im[k] + data[size + k] * phasor.re[k];
            data[k] = real;
        }
        return delayM;
    }

    /** The magnitude of the matched filter's output at a time, under a parabolic taper that lowers its side lobes. */
    private double envelope(double[] data, double timeM) {
        grid.delay(timeM, 1, phasor);
        phasor.multiply(kernel);
        double real = 0;
        double imaginary = 0;
        for (int k = 0, size = grid.size(); k < size; k++) {
            double taper = (k + 1.0) * (size - k);
            real += taper * (data[k] * phasor.re[k] + data[size + k] * phasor.im[k]);
            imaginary += taper * (data[size + k] * phasor.re[k] - data[k] * phasor.im[k]);
        }
        return Math.hypot(real, imaginary);
    }

    @Override
    public void render(ComplexSpectrum reflection, double[] data) {
        int size = grid.size();
        Arrays.fill(data, reflection.re.length, size, 0);
        Arrays.fill(data, size + reflection.re.length, 2 * size, 0);
        for (int k = 0; k < reflection.re.length; k++) {
            data[k] = kernel.re[k] * reflection.re[k] - kernel.im[k] * reflection.im[k];
            data[size + k] = kernel.re[k] * reflection.im[k] + kernel.im[k] * reflection.re[k];
        }
    }

    @Override
    public Signal display(double[] data) {
        int size = grid.size();
        double[] frequencyHz = new double[size];
        Arrays.setAll(frequencyHz, k -> axis.frequencyHz(k * stride));
        return new Sweep(frequencyHz, Arrays.copyOf(data, size), Arrays.copyOfRange(data, size, 2 * size));
    }

    @Override
    public Signal raw(double[] data, double noise, Random random) {
        double[] frequencyHz = new double[axis.size()];
        double[] real = new double[axis.size()];
        double[] imaginary = new double[axis.size()];
        for (int at = 0; at < axis.size(); at++) {
            int k = at / stride;
            frequencyHz[at] = axis.frequencyHz(at);
            real[at] = scale * (data[k] + noise * random.nextGaussian()) + (air == null ? 0 : air.real(at));
            imaginary[at] = scale * (data[grid.size() + k] + noise * random.nextGaussian())
                    + (air == null ? 0 : air.imaginary(at));
        }
        return new Sweep(frequencyHz, real, imaginary);
    }

    @Override
    public Sensor copy() {
        return new SweepSensor(this);
    }
}
