package epsr.inversion.focus;

import epsr.inversion.Calibration;
import epsr.inversion.Estimate;
import epsr.inversion.InputException;
import epsr.inversion.Interval;
import epsr.inversion.Settings;
import epsr.inversion.Signal;
import epsr.inversion.Status;
import epsr.inversion.Trace;
import epsr.inversion.Waveform;
import epsr.inversion.classification.Materials;
import epsr.inversion.sensor.PlateEcho;
import epsr.inversion.sensor.SamplingChecks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** All that is fixed for a drive with a forward-looking array, checked once. Immutable, so any thread may use it. */
public final class LookAheadPlan {
    /** Noise reaches its extreme value once or twice in a trace. Clipping reaches it many times. */
    private static final int MIN_CLIPPED_SAMPLES = 6;

    /** In a trace of few digitiser steps, noise too repeats its extreme. */
    private static final int MIN_CLIPPED_STEPS = 50;

    /** No ground echoes this many times more than a plate. Such a sample is corrupt, and would overflow the image. */
    private static final double MAX_OVER_PLATE = 1000;

    private final ArrayGeometry array;
    private final List<Settings> settings = new ArrayList<>();
    private final List<PlateEcho> pulses = new ArrayList<>();
    private final @Nullable Interval backgroundEps;
    private final Materials materials;
    private final Waveform axis;
    private final FocusGrid grid;
    private final double[] passband;

    /**
     * Checks that the parts suit each other.
     *
     * @param settingsOfChannel each with a plate's echo, which channels may share
     * @param backgroundEps the soil's permittivity; without it, objects get a contrast and no class
     */
    public LookAheadPlan(
            ArrayGeometry array,
            IntFunction<Settings> settingsOfChannel,
            @Nullable Interval backgroundEps,
            Materials materials) {
        if (backgroundEps != null
                && !(backgroundEps.low() >= 1
                        && backgroundEps.contains(backgroundEps.value())
                        && backgroundEps.high() <= 90)) {
            throw new InputException("the soil's permittivity is " + backgroundEps.low() + " to " + backgroundEps.high()
                    + "; give a range within 1 to 90, the lower end first");
        }
        this.array = array;
        this.backgroundEps = backgroundEps;
        this.materials = materials;
        for (int channel = 0; channel < array.channels(); channel++) {
            settings.add(settingsOfChannel.apply(channel));
        }
        axis = (Waveform) plate(0).plate();
        SamplingChecks.requireUsable(axis);
        Map<Calibration.Plate, PlateEcho> known = new HashMap<>();
        for (int channel = 0; channel < array.channels(); channel++) {
            Calibration.Plate plate = plate(channel);
            SamplingChecks.requireSame(axis, plate.plate(), "plate");
            Signal air = plate.air();
            if (air != null) {
                SamplingChecks.requireSame(axis, air, "air");
            }
            Double fullScale = settings.get(channel).fullScale();
            pulses.add(known.computeIfAbsent(plate, each -> new PlateEcho(each, fullScale)));
        }
        grid = new FocusGrid(array, axis, pulses.get(0));
        passband = FocusedTrace.passband(grid, pulses.get(0));
    }

    public ArrayGeometry array() {
        return array;
    }

    /** Refuses a survey whose first signal was not sampled as the plate was, since no trace of it could be used. */
    public void requireSuits(Signal first) {
        SamplingChecks.requireSame(first, axis, "plate");
    }

    /**
     * A trace's own record: {@code focused}, or why it cannot go into the image.
     *
     * @throws InputException if the array has no such channel
     */
    public Estimate screen(Trace trace) {
        int channel = trace.stamp().channel();
        if (channel >= array.channels()) {
            throw new InputException("the data have at least " + (channel + 1) + " channels but the array has "
                    + array.channels() + "; give the array that recorded them");
        }
        Settings own = settings.get(channel);
        Status status = trace.signal() instanceof Waveform samples && SamplingChecks.valid(axis, samples)
                ? statusOf(samples, own.fullScale(), pulses.get(channel))
                : Status.INVALID;
        return Estimate.unexamined(status, own.method(), 0);
    }

    /** Only the samples that are focused count: the direct wave, which comes before them, is often clipped. */
    private Status statusOf(Waveform trace, @Nullable Double fullScale, PlateEcho pulse) {
        int end = grid.firstSample + grid.samples;
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int i = grid.firstSample; i < end; i++) {
            double sample = trace.sample(i);
            least = sample < least ? sample : least;
            most = sample > most ? sample : most;
        }
        if (least == most) {
            return Status.NO_SIGNAL;
        }
        if (most - least > MAX_OVER_PLATE * pulse.peak) {
            return Status.INVALID;
        }
        if (fullScale != null) {
            return Math.max(most, -least) >= fullScale ? Status.SATURATED : Status.FOCUSED;
        }
        int extremes = 0;
        for (int i = grid.firstSample; i < end; i++) {
            extremes += trace.sample(i) == least || trace.sample(i) == most ? 1 : 0;
        }
        return extremes >= MIN_CLIPPED_SAMPLES && most - least > MIN_CLIPPED_STEPS * smallestStep(trace)
                ? Status.SATURATED
                : Status.FOCUSED;
    }

    private static double smallestStep(Waveform trace) {
        double smallest = Double.POSITIVE_INFINITY;
        for (int i = 1; i < trace.size(); i++) {
            double step = Math.abs(trace.sample(i) - trace.sample(i - 1));
            smallest = step > 0 && step < smallest ? step : smallest;
        }
        return smallest;
    }

    Calibration.Plate plate(int channel) {
        Settings own = settings.get(channel);
        if (own.kind() == Settings.Kind.PULSE
                && own.calibration() instanceof Calibration.Plate plate
                && plate.plate() instanceof Waveform) {
            return plate;
        }
        throw new InputException("an array needs pulse traces and a plate's echo, which channel " + channel
                + " lacks; give --plate with --plate-distance, or a calibration of every channel");
    }

    PlateEcho pulse(int channel) {
        return pulses.get(channel);
    }

    /** Those of the first channel, which choose the solver and the bounds for the whole array. */
    Settings settings() {
        return settings.get(0);
    }

    @Nullable
    Interval backgroundEps() {
        return backgroundEps;
    }

    Materials materials() {
        return materials;
    }

    /** The share of each frequency of a {@link FocusedTrace} that this radar and its focusing keep. */
    double[] passband() {
        return passband;
    }

    FocusGrid grid() {
        return grid;
    }
}
