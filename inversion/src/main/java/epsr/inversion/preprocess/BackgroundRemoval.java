package epsr.inversion.preprocess;

import epsr.inversion.Calibration;
import epsr.inversion.InputException;
import epsr.inversion.Settings;
import epsr.inversion.Signal;
import epsr.inversion.Waveform;
import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Removes, from one channel, echoes that travel with the antenna, such as those of the vehicle.
 *
 * <p>Subtracting the running mean would also take the surface echo and every flat layer, and the permittivities rest on
 * those. What tells clutter from ground is the antenna's bounce, which moves the ground's echoes and not the clutter's.
 * At each frequency, trace i less its direct wave is fitted over a running window as
 *
 * <pre>x_i = C + G u_i,   u_i = spreading_i exp(-j omega t_i)</pre>
 *
 * where t_i is the time of the surface echo, and only C is subtracted. Without bounce, nothing is.
 */
public final class BackgroundRemoval {
    /** The relative variance of u below which clutter and ground cannot be told apart. */
    private static final double MIN_MOTION = 0.005;
    /** The errors of neighbouring traces are correlated, so this many count as one in the standard error of C. */
    private static final double CORRELATED_TRACES = 10;
    /** From fewer, C and G fit anything and the standard error means nothing. */
    private static final double MIN_TRACES = 3 * CORRELATED_TRACES;

    /** A trace that fits this many times worse than usual, in power, has an object in it and counts for half. */
    private static final double OUTLIER = 3;

    /** How far the trigger may move the direct wave from one trace to the next. */
    private static final int MAX_JITTER_SAMPLES = 4;

    private final Calibration.Plate calibration;
    private final Waveform axis;
    private final @Nullable Double fullScale;
    private final @Nullable PaddedSpectrum direct;
    private final PaddedSpectrum pulse;
    private final double forgetting;
    private final Complex[] sumU;
    private final Complex[] sumX;
    private final Complex[] sumXu;
    private final double[] sumXx;
    private long learnt;
    private double sumUu;
    private double sumWeights;
    private double medianMisfit;
    private PaddedSpectrum clutter;

    /**
     * Makes a remover that remembers about {@code window} traces.
     *
     * @throws InputException unless the settings have a plate's pulse echo
     */
    public BackgroundRemoval(int window, Settings settings) {
        if (!(settings.calibration() instanceof Calibration.Plate plate && plate.plate() instanceof Waveform echo)) {
            throw new InputException(
                    "background removal needs pulse traces and a plate calibration; give one, or leave it off");
        }
        calibration = plate;
        axis = echo;
        fullScale = settings.fullScale();
        Signal air = plate.air();
        if (air != null && !SignalSamples.sameAxis(air, echo)) {
            throw new InputException("the plate and air recordings are sampled differently; record both alike");
        }
        direct = air == null ? null : PaddedSpectrum.of(SignalSamples.of(air));
        pulse = direct == null
                ? PaddedSpectrum.of(echo.samples())
                : PaddedSpectrum.of(echo.samples()).minus(direct);
        forgetting = 1 - 1.0 / window;
        sumU = zeros();
        sumX = zeros();
        sumXu = zeros();
        sumXx = new double[pulse.size()];
        clutter = new PaddedSpectrum(zeros());
    }

    /** Returns the signal without its clutter. One that is faulty, or sampled unlike the plate, comes back as it is. */
    public Signal next(Signal signal) {
        double[] samples = SignalSamples.of(signal);
        if (!SignalSamples.sameAxis(signal, axis) || !SignalSamples.isUsable(samples, fullScale)) {
            return signal;
        }
        PaddedSpectrum echoes = PaddedSpectrum.of(samples);
        PaddedSpectrum.Match drift = new PaddedSpectrum.Match(1, 0);
        if (direct != null) {
            drift = echoes.match(direct, MAX_JITTER_SAMPLES);
            if (!(drift.gain() > 0.5 && drift.gain() < 2)) {
                return signal;
            }
            echoes = echoes.scaledAndDelayed(1 / drift.gain(), -drift.lag()).minus(direct);
        }
        double[] unwanted = clutter.scaledAndDelayed(drift.gain(), drift.lag()).samples();
        learn(echoes);
        Arrays.setAll(samples, k -> samples[k] - unwanted[k]);
        return SignalSamples.replace(signal, samples);
    }

    private void learn(PaddedSpectrum echoes) {
        PaddedSpectrum ground = echoes.minus(clutter);
        double lag = ground.match(pulse, axis.size() - 1).lag();
        double rangeM = calibration.distanceM() + lag * axis.intervalNs() * Signal.LIGHT_M_PER_NS / 2;
        if (!(rangeM > 0)) {
            return;
        }
        double spread = Math.pow(
                calibration.distanceM() / rangeM, calibration.spreading().power());
        Complex[] u = new Complex[pulse.size()];
        Arrays.setAll(u, k -> pulse.delay(k, lag).multiply(spread));
        double weight = weigh(ground, u);
        learnt++;
        sumWeights = forgetting * sumWeights + weight;
        sumUu = forgetting * sumUu + weight * spread * spread;
        Complex[] solved = new Complex[u.length];
        for (int k = 0; k < u.length; k++) {
            Complex x = echoes.bin(k);
            sumU[k] = sumU[k].multiply(forgetting).add(u[k].multiply(weight));
            sumX[k] = sumX[k].multiply(forgetting).add(x.multiply(weight));
            sumXu[k] = sumXu[k].multiply(forgetting)
                    .add(x.multiply(u[k].conjugate()).multiply(weight));
            sumXx[k] = forgetting * sumXx[k] + weight * PaddedSpectrum.power(x);
            solved[k] = solve(k);
        }
        clutter = new PaddedSpectrum(solved);
    }

    private double weigh(PaddedSpectrum ground, Complex[] u) {
        if (sumWeights == 0) {
            return 1;
        }
        double misfit = 0;
        for (int k = 0; k < u.length; k++) {
            Complex usual = sumXu[k].subtract(clutter.bin(k).multiply(sumU[k].conjugate()))
                    .divide(sumUu);
            misfit += PaddedSpectrum.power(ground.bin(k).subtract(usual.multiply(u[k])));
        }
        double weight = medianMisfit > 0 ? 1 / (1 + Math.pow(misfit / (OUTLIER * medianMisfit), 2)) : 1;
        // A running median: it steps up or down by a fixed factor.
        medianMisfit = medianMisfit > 0 ? medianMisfit * (misfit > medianMisfit ? 1.05 : 1 / 1.05) : misfit;
        return weight;
    }

    /** The least-squares C, shrunk to zero where it does not stand out from its own standard error. */
    private Complex solve(int k) {
        double motion = 1 - PaddedSpectrum.power(sumU[k]) / (sumWeights * sumUu);
        if (learnt < MIN_TRACES || !(motion > MIN_MOTION)) {
            return Complex.ZERO;
        }
        Complex c = sumX[k].subtract(sumU[k].multiply(sumXu[k]).divide(sumUu)).divide(sumWeights * motion);
        double unexplained =
                sumXx[k] - PaddedSpectrum.power(sumXu[k]) / sumUu - sumWeights * motion * PaddedSpectrum.power(c);
        double variance = Math.max(0, unexplained) / sumWeights * CORRELATED_TRACES / (sumWeights * motion);
        return PaddedSpectrum.power(c) > variance ? c.multiply(1 - variance / PaddedSpectrum.power(c)) : Complex.ZERO;
    }

    private Complex[] zeros() {
        Complex[] zeros = new Complex[pulse.size()];
        Arrays.fill(zeros, Complex.ZERO);
        return zeros;
    }
}
