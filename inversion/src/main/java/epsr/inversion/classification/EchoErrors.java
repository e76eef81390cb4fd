package epsr.inversion.classification;

import epsr.inversion.model.body.AntennaPlace;
import epsr.inversion.model.body.EchoBand;
import epsr.inversion.model.body.EchoSampling;
import epsr.inversion.optim.VectorOps;
import epsr.inversion.sensor.ComplexSpectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The covariance of all in an object's traces that a round body does not explain. It is the sum of
 *
 * <ul>
 *   <li>the receiver's white noise;
 *   <li>each trace's own surface strength and timing;
 *   <li>clutter: random echoes, as strong at each time as those of the bare ground nearby;
 *   <li>model discrepancy: random echoes that follow the object's hyperbola, a given share of its own echo's envelope.
 * </ul>
 */
final class EchoErrors {
    /** No radar, and no grid of this fineness, is truer than this share of a plate's echo. */
    private static final double MIN_NOISE = 2e-4;

    /** The band fills about two thirds of what the samples could hold, so its noise is denser than its variance says. */
    private static final double NOISE_DENSITY = 1.5;

    /** With no bare ground to measure them on: the surface's clutter and its change in strength, as shares of its echo. */
    private static final double ASSUMED_CLUTTER = 0.015;

    private static final double ASSUMED_PATCHINESS = 0.1;

    /** An object's own echo moves the pick of the surface by up to about this. */
    private static final double TIMING_CYCLES = 0.03;

    /** The same, where the object stands on the surface and hides it. */
    private static final double HIDDEN_TIMING_CYCLES = 0.08;

    /** This share of the clutter's power may come from a bump or a pebble at the object's own place, and so focus like it. */
    private static final double FOCUSED_SHARE = 0.5;

    /** Clutter is alike in traces within this many wavelengths, and the discrepancy within this many. */
    private static final double CLUTTER_WAVELENGTHS = 0.28;

    private static final double DISCREPANCY_WAVELENGTHS = 1.0;

    /** The share of the variance of both that is each trace's own. */
    private static final double OWN_SHARE = 0.1;

    /** This share of the discrepancy's power is white, so that the band's edges are not trusted more than its middle. */
    private static final double WHITE_SHARE = 0.15;

    /** A real object may ring where a round one does not: this share of its peak, from its onset on. */
    private static final double RINGING_SHARE = 0.25;

    /** Powers are averaged over about this many cycles to make envelopes. */
    private static final double SMOOTHING_CYCLES = 0.4;

    private static final int CORRELATION_PER_SAMPLE = 16;

    /**
     * How large the errors are taken to be.
     *
     * @param discrepancy the model's, as a share of the object's echo
     * @param clutter that around the object, over that of the bare ground nearby
     */
    record ErrorLevel(double discrepancy, double clutter) {}

    private final boolean mayStand;
    private final double[][] focusedClutter;
    private final EchoSampling sampling;
    private final EchoBand band;
    private final double[] wavelet;
    private final double[] waveletSlope;
    private final double[][] slopes;
    private final double[] moveoutNs;
    private final double[] correlation;
    private final double[] clutter;
    private final double[][] envelopes;
    private final double noiseVariance;
    private final double surfaceDeviation;

    EchoErrors(FitWindow window, ObjectEchoes echoes, double[] data) {
        mayStand = echoes.mayStand();
        sampling = window.sampling;
        band = sampling.band();
        ComplexSpectrum flat = new ComplexSpectrum(band.size());
        flat.fill(1);
        wavelet = sampling.trace(flat);
        flat.fill(0);
        Arrays.setAll(flat.im, band::omega);
        waveletSlope = sampling.trace(flat);
        slopes = new double[sampling.traces()][];
        Arrays.setAll(slopes, window::slope);
        moveoutNs = new double[sampling.traces()];
        Arrays.setAll(moveoutNs, j -> AntennaPlace.moveoutNs(sampling.meanHeightM(), offsetM(j, echoes)));
        correlation = correlation();

        List<double[]> own = new ArrayList<>();
        for (int j = 0; j < sampling.traces(); j++) {
            own.add(objectPart(Arrays.copyOfRange(data, j * sampling.samples(), (j + 1) * sampling.samples())));
        }
        List<double[]> quiet =
                echoes.quiet().stream().map(trace -> window.resampled(trace, 0)).toList();
        double[] power = power(
                quiet.isEmpty() ? own : quiet.stream().map(this::withoutSurface).toList());
        double noise = StatUtils.percentile(power, quiet.isEmpty() ? 10 : 25);
        noiseVariance = NOISE_DENSITY * Math.max(noise, MIN_NOISE * MIN_NOISE);
        clutter = new double[sampling.samples()];
        if (quiet.isEmpty()) {
            Arrays.setAll(
                    clutter, n -> ASSUMED_CLUTTER * echoes.surfaceEcho() * bell(sampling.timeNs(n), band.cycleNs()));
            surfaceDeviation = ASSUMED_PATCHINESS * echoes.surfaceEcho();
        } else {
            Arrays.setAll(clutter, n -> Math.sqrt(Math.max(0, power[n] - noise)));
            surfaceDeviation = Math.sqrt(quiet.stream()
                    .mapToDouble(trace -> Math.pow(share(trace, wavelet), 2))
                    .average()
                    .orElseThrow());
        }
        focusedClutter = new double[sampling.traces()][];
        Arrays.setAll(focusedClutter, j -> later(clutter, moveoutNs[j]));
        envelopes = new double[sampling.traces()][];
        Arrays.setAll(envelopes, j -> envelope(own.get(j), power, quiet.isEmpty(), echoes.onsetNs() + moveoutNs[j]));
    }

    /** The standard deviation of the surface echo's strength from trace to trace. */
    double surfaceDeviation() {
        return surfaceDeviation;
    }

    Whitening whitening(ErrorLevel level) {
        double discrepancy = level.discrepancy();
        double clutterPower = level.clutter() * level.clutter();
        int samples = sampling.samples();
        double[][] covariance = new double[sampling.size()][sampling.size()];
        double timingNs = (mayStand ? HIDDEN_TIMING_CYCLES : TIMING_CYCLES) * band.cycleNs();
        double strength = 2 * surfaceDeviation;
        for (int j = 0; j < sampling.traces(); j++) {
            for (int l = 0; l <= j; l++) {
                double near = clutterPower * likeness(j, l, CLUTTER_WAVELENGTHS);
                double far = likeness(j, l, DISCREPANCY_WAVELENGTHS);
                for (int s = 0; s < samples; s++) {
                    for (int t = 0; t < samples; t++) {
                        double lagNs = (s - t) * band.sampleNs();
                        double focused = discrepancy * discrepancy * envelopes[j][s] * envelopes[l][t]
                                + FOCUSED_SHARE * clutterPower * focusedClutter[j][s] * focusedClutter[l][t];
                        double value = near * clutter[s] * clutter[t] * correlationAt(lagNs)
                                + far * focused * correlationAt(lagNs - moveoutNs[j] + moveoutNs[l]);
                        if (j == l) {
                            value += strength * strength * wavelet[s] * wavelet[t]
                                    + timingNs * timingNs * slopes[j][s] * slopes[j][t]
                                    + (s == t
                                            ? noiseVariance + WHITE_SHARE * Math.pow(discrepancy * envelopes[j][s], 2)
                                            : 0);
                        }
                        covariance[j * samples + s][l * samples + t] = value;
                        covariance[l * samples + t][j * samples + s] = value;
                    }
                }
            }
        }
        return new Whitening(covariance);
    }

    /** An envelope, later by whole samples. */
    private double[] later(double[] envelope, double laterNs) {
        int shift = (int) Math.round(laterNs / band.sampleNs());
        double[] moved = new double[envelope.length];
        Arrays.setAll(moved, n -> envelope[Math.max(0, n - shift)]);
        return moved;
    }

    /** What of a trace is surely the object's. One that stands on the surface changes the surface's own echo. */
    private double[] objectPart(double[] trace) {
        return mayStand ? trace : withoutSurface(trace);
    }

    /** A trace without the parts that a change in the surface's strength or timing would give. */
    double[] withoutSurface(double[] trace) {
        double[] rest = trace.clone();
        VectorOps.add(rest, -share(rest, wavelet), wavelet);
        VectorOps.add(rest, -share(rest, waveletSlope), waveletSlope);
        return rest;
    }

    /** The multiple of a shape that a trace holds; none if the shape lies outside the window. */
    private double share(double[] trace, double[] shape) {
        return sampling.timeNs(0) > -band.cycleNs() / 2 ? 0 : VectorOps.dot(trace, shape) / VectorOps.dot(shape, shape);
    }

    private double[] envelope(double[] trace, double[] usualPower, boolean alone, double onsetNs) {
        double[] envelope = power(List.of(trace));
        Arrays.setAll(envelope, n -> Math.sqrt(Math.max(0, envelope[n] - (alone ? 0 : usualPower[n]))));
        double ringing = RINGING_SHARE * StatUtils.max(envelope);
        Arrays.setAll(
                envelope,
                n -> Math.hypot(
                        envelope[n], ringing * bell(Math.min(0, sampling.timeNs(n) - onsetNs), band.cycleNs() / 2)));
        return envelope;
    }

    /** The mean square of some traces, smoothed in time. */
    private double[] power(List<double[]> traces) {
        double[] squares = new double[sampling.samples()];
        traces.forEach(trace -> VectorOps.addSquares(squares, 1.0 / traces.size(), trace, squares.length));
        double[] power = new double[squares.length];
        for (int n = 0; n < power.length; n++) {
            double weights = 0;
            for (int m = 0; m < power.length; m++) {
                double weight = bell((n - m) * band.sampleNs(), SMOOTHING_CYCLES * band.cycleNs());
                power[n] += weight * squares[m];
                weights += weight;
            }
            power[n] /= weights;
        }
        return power;
    }

    /** That of echoes from small scatterers, whose spectrum is the wavelet's times the frequency. */
    private double[] correlation() {
        double longestNs = sampling.samples() * band.sampleNs() + StatUtils.max(moveoutNs);
        double[] table = new double[(int) (longestNs / band.sampleNs() * CORRELATION_PER_SAMPLE) + 2];
        for (int k = 0; k < band.size(); k++) {
            double power = Math.pow(band.wavelet(k) * band.omega(k), 2);
            for (int n = 0; n < table.length; n++) {
                table[n] += power * Math.cos(band.omega(k) * n * band.sampleNs() / CORRELATION_PER_SAMPLE);
            }
        }
        VectorOps.scale(table, 1 / table[0]);
        return table;
    }

    private double correlationAt(double lagNs) {
        double at = Math.abs(lagNs) / band.sampleNs() * CORRELATION_PER_SAMPLE;
        int below = (int) at;
        return correlation[below] + (at - below) * (correlation[below + 1] - correlation[below]);
    }

    private double likeness(int j, int l, double wavelengths) {
        AntennaPlace one = sampling.place(j);
        AntennaPlace other = sampling.place(l);
        double apartM = Math.hypot(one.alongM() - other.alongM(), one.acrossM() - other.acrossM());
        return j == l ? 1 : (1 - OWN_SHARE) * bell(apartM, wavelengths * band.wavelengthM());
    }

    private double offsetM(int trace, ObjectEchoes echoes) {
        AntennaPlace place = sampling.place(trace);
        return Math.hypot(place.alongM() - echoes.alongM(), place.acrossM() - echoes.acrossM());
    }

    private static double bell(double x, double deviation) {
        return Math.exp(-x * x / (2 * deviation * deviation));
    }
}
