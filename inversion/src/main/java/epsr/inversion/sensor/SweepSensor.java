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
    /** The most frequencies used. Of a denser sweep every second, third or further one is taken. */
    private static final int MAX_POINTS = 768;

    private final Sweep axis;
    private final @Nullable Sweep air;
    private final int stride;
    private final LaplaceGrid band;
    private final ComplexSpectrum kernel;
    private final double scale;
    private final SensorRange coverage;

    SweepSensor(Sweep axis, Calibration.@Nullable Plate plate, double latestM) {
        this.axis = axis;
        air = plate == null ? null : (Sweep) plate.air();
        stride = (axis.size() + MAX_POINTS - 1) / MAX_POINTS;
        double[] omega = new double[(axis.size() + stride - 1) / stride];
        Arrays.setAll(omega, k -> 2e-9 * Math.PI * axis.frequencyHz(k * stride) / Signal.LIGHT_M_PER_NS);
        // A trace of damping keeps a conductor's admittance finite at zero frequency.
        band = new LaplaceGrid(1e-7, omega);
        kernel = new ComplexSpectrum(omega.length);
        kernel.fill(1);
        if (plate != null) {
            // K(s) = -(plate - air) exp(2 s distance)
            for (int k = 0; k < omega.length; k++) {
                Complex advance = band.point(k).multiply(2 * plate.distanceM()).exp();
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
        coverage = cover(plate, latestM);
    }

    private SensorRange cover(Calibration.@Nullable Plate plate, double latestM) {
        double[] omega = band.omegaPerM;
        double power = 0;
        double moment = 0;
        for (int k = 0; k < omega.length; k++) {
            power += kernel.power(k);
            moment += kernel.power(k) * omega[k] * omega[k];
        }
        double low = omega[0];
        double high = omega[omega.length - 1];
        double fineM = SensorRange.STEP_RADIANS * Math.min(Math.sqrt(power / moment), 3 / high);
        // Echoes repeat every 2 pi / spacing; the last part of that range is left to those that come early.
        double rangeM = 0.8 * 2 * Math.PI * (omega.length - 1) / (high - low);
        // Multiples go on after the deepest echo that is wanted, and a sweep cannot be cut short in time.
        rangeM = Math.min(rangeM, Math.max(2 * latestM, 32 * fineM));
        double stepM = VectorOps.clamp(rangeM / SensorRange.MAX_STEPS, fineM, 2.5 * fineM);
        return plate == null
                ? new SensorRange(-2 * stepM, rangeM, stepM, low, high, 0, 1)
                : new SensorRange(0, rangeM, stepM, low, high, plate.spreading().power(), 2 * plate.distanceM());
    }

    private Complex echo(Sweep sweep, int k) {
        int at = k * stride;
        Complex value = new Complex(sweep.real(at), sweep.imaginary(at));
        return air == null ? value : value.subtract(new Complex(air.real(at), air.imaginary(at)));
    }

    @Override
    public LaplaceGrid band() {
        return band;
    }

    @Override
    public SensorRange coverage() {
        return coverage;
    }

    @Override
    public int size() {
        return 2 * band.size();
    }

    @Override
    public @Nullable Status read(Signal signal, ConditionedSignal reading) {
        if (!SamplingChecks.valid(axis, signal)) {
            return Status.INVALID;
        }
        Sweep sweep = (Sweep) signal;
        boolean silent = true;
        for (int k = 0, at = 0; k < band.size(); k++, at += stride) {
            silent &= sweep.real(at) == 0 && sweep.imaginary(at) == 0;
            reading.data[k] = (sweep.real(at) - (air == null ? 0 : air.real(at))) / scale;
            reading.data[band.size() + k] = (sweep.imaginary(at) - (air == null ? 0 : air.imaginary(at))) / scale;
        }
        reading.allowForRadar();
        return silent ? Status.NO_SIGNAL : null;
    }

    @Override
    public void render(ComplexSpectrum reflection, double[] data) {
        int size = band.size();
        for (int k = 0; k < size; k++) {
            data[k] = kernel.re[k] * reflection.re[k] - kernel.im[k] * reflection.im[k];
            data[size + k] = kernel.re[k] * reflection.im[k] + kernel.im[k] * reflection.re[k];
        }
    }

    @Override
    public Signal display(double[] data) {
        int size = band.size();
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
            imaginary[at] = scale * (data[band.size() + k] + noise * random.nextGaussian())
                    + (air == null ? 0 : air.imaginary(at));
        }
        return new Sweep(frequencyHz, real, imaginary);
    }

    /** There is no workspace, so threads can share this one. */
    @Override
    public Sensor copy() {
        return this;
    }
}
