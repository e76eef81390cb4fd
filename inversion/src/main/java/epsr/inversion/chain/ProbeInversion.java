package epsr.inversion.chain;

import epsr.inversion.Diagnosis;
import epsr.inversion.Estimate;
import epsr.inversion.InputException;
import epsr.inversion.Interval;
import epsr.inversion.Inverter;
import epsr.inversion.Layer;
import epsr.inversion.Settings;
import epsr.inversion.Signal;
import epsr.inversion.Status;
import epsr.inversion.Waveform;
import epsr.inversion.optim.VectorOps;
import epsr.inversion.sensor.StepEdges;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The permittivity round a TDR probe, from the travel time along its rods:
 *
 * <pre>eps = ((time of the open end - time of the rods' start) / (2 length))^2</pre>
 *
 * The heights of the steps are not used, since they depend on the probe's geometry. The one layer is the sample.
 */
final class ProbeInversion implements Inverter.Engine {
    /** A step below this share of the greatest one before the open end is a multiple within the handle. */
    private static final double MULTIPLE_SHARE = 0.3;

    /** An edge's time is trusted to this share of its duration: loss and dispersion make it lopsided. */
    private static final double TIMING_SHARE = 0.2;

    /** The field fringes past the rods' tips, which makes them seem longer by about this share. */
    private static final double LENGTH_ERROR = 0.01;

    private final Settings settings;
    private final double lengthM;
    private final Waveform axis;
    private final LongSupplier clockNs;
    private final StepEdges edges;

    ProbeInversion(Settings settings, double lengthM, Signal example, LongSupplier clockNs) {
        if (settings.kind() != Settings.Kind.STEP
                || settings.calibration() != null
                || !(example instanceof Waveform waveform)) {
            throw new InputException(
                    "a probe's length serves a step response in time; give --kind step, and no calibration");
        }
        this.settings = settings;
        this.lengthM = lengthM;
        this.clockNs = clockNs;
        axis = waveform;
        edges = new StepEdges(waveform, settings.fullScale());
    }

    @Override
    public Estimate invert(Signal signal, long budgetNs, boolean detail) {
        long startNs = clockNs.getAsLong();
        Status fault = edges.read(signal);
        if (fault != null || edges.count == 0) {
            return Estimate.unexamined(fault == null ? Status.NO_SIGNAL : fault, settings.method(), elapsedUs(startNs));
        }
        int end = openEnd();
        if (end < 0) {
            return estimate(List.of(), Diagnosis.NO_PROBE_END, startNs);
        }
        int start = rodsStart(end);
        double travelM = edges.timeM[end] - edges.timeM[start];
        double errorM =
                TIMING_SHARE * Math.hypot(edges.durationM[start], edges.durationM[end]) + LENGTH_ERROR * travelM;
        // What was taken for the handle may be the rods' first part, in a drier layer.
        double longestM = edges.timeM[end] - edges.timeM[0] + errorM;
        double shortestM = Math.max(0, travelM - errorM);
        if (eps(shortestM) > settings.epsMax() || eps(travelM + errorM) < settings.epsMin()) {
            return estimate(List.of(), eps(travelM) < 1 ? Diagnosis.NO_PROBE_END : Diagnosis.AT_BOUND, startNs);
        }
        Interval eps = new Interval(bounded(travelM), bounded(shortestM), bounded(longestM));
        return estimate(List.of(new Layer.Dielectric(0, null, eps, null)), null, startNs);
    }

    /** The greatest rise after the first edge; -1 if there is none. Its multiples are all smaller. */
    private int openEnd() {
        int end = -1;
        for (int i = 1; i < edges.count; i++) {
            end = edges.height[i] > (end < 0 ? 0 : edges.height[end]) ? i : end;
        }
        return end;
    }

    /** The last edge before the open end that is no multiple. */
    private int rodsStart(int end) {
        int start = 0;
        double greatest = 0;
        for (int i = 0; i < end; i++) {
            greatest = Math.max(greatest, Math.abs(edges.height[i]));
            start = Math.abs(edges.height[i]) >= MULTIPLE_SHARE * greatest ? i : start;
        }
        return start;
    }

    private double eps(double travelM) {
        return Math.pow(travelM / (2 * lengthM), 2);
    }

    private double bounded(double travelM) {
        return VectorOps.clamp(eps(travelM), settings.epsMin(), settings.epsMax());
    }

    private Estimate estimate(List<Layer> layers, @Nullable Diagnosis diagnosis, long startNs) {
        return new Estimate(
                diagnosis == null ? Status.CONVERGED : Status.POOR_FIT,
                settings.method(),
                layers,
                null,
                layers.isEmpty() ? 0 : lengthM,
                edges.noise,
                0,
                elapsedUs(startNs),
                false,
                null,
                diagnosis);
    }

    private long elapsedUs(long startNs) {
        return (clockNs.getAsLong() - startNs) / 1000;
    }

    /** A fall at the rods' start, and a rise at their end. */
    @Override
    public Signal rehearsal(int seed) {
        Random random = new Random(seed);
        double[] samples = new double[axis.size()];
        int start = samples.length / 4;
        int end = start + 2 + random.nextInt(samples.length / 2);
        Arrays.setAll(samples, i -> (i < start ? 0 : i < end ? -0.3 : 0.6) + 0.004 * random.nextGaussian());
        return new Waveform(axis.startNs(), axis.intervalNs(), samples);
    }

    @Override
    public Inverter.Engine copy() {
        return new ProbeInversion(settings, lengthM, axis, clockNs);
    }
}
