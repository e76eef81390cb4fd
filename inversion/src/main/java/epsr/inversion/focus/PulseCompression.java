package epsr.inversion.focus;

import epsr.inversion.optim.FftPlans;
import epsr.inversion.sensor.PlateEcho;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Turns a channel's trace into the analytic impulse response of the ground, against two-way path. A Wiener filter
 * divides out that channel's pulse P, and with it the channel's gain and delay, so that all channels add in phase:
 *
 * <pre>H = (1 / P) |P|^2 / (|P|^2 + (edge max|P|)^2)</pre>
 */
final class PulseCompression {
    /** Output samples for each resolution cell. The nearest one is then within 26 degrees at the band's edges. */
    private static final double OVERSAMPLING = 3.5;

    /** The filter has all but closed at this multiple of the band's top. */
    private static final double STOP_RATIO = 1.3;

    /** The size of a trace for {@link #compress}. */
    final int inputSize;

    /** The number of complex output samples, and the path from one to the next. */
    final int outputSize;

    final double stepM;

    private final DoubleFFT_1D forward;
    private final DoubleFFT_1D inverse;
    private final double[][] filters;

    PulseCompression(LookAheadPlan plan) {
        FocusGrid grid = plan.grid();
        inputSize = powerOfTwo(grid.samples);
        double periodM = inputSize * grid.sampleStepM;
        double binPerM = 2 * Math.PI / periodM;
        int bins = Math.min(inputSize / 2, (int) (STOP_RATIO * grid.topPerM / binPerM));
        outputSize = powerOfTwo((int) Math.max(bins, OVERSAMPLING * grid.bandPerM / binPerM));
        stepM = periodM / outputSize;
        forward = FftPlans.of(inputSize);
        inverse = FftPlans.of(outputSize);
        filters = new double[plan.array().channels()][];
        Map<PlateEcho, double[]> known = new HashMap<>();
        for (int channel = 0; channel < filters.length; channel++) {
            // Antennas are point sources, so the plate's echo has spread as 1 / (2 D) whatever the settings say.
            double spreadM = 2 * plan.plate(channel).distanceM();
            filters[channel] =
                    known.computeIfAbsent(plan.pulse(channel), pulse -> filter(grid, pulse, spreadM, bins, binPerM));
        }
    }

    /** Overwrites the trace. The response has real and imaginary parts in turn, from the grid's first path on. */
    void compress(int channel, double[] trace, double[] response) {
        forward.realForward(trace);
        double[] filter = filters[channel];
        for (int k = 0; k < filter.length; k += 2) {
            response[k] = trace[k] * filter[k] - trace[k + 1] * filter[k + 1];
            response[k + 1] = trace[k] * filter[k + 1] + trace[k + 1] * filter[k];
        }
        Arrays.fill(response, filter.length, response.length, 0);
        inverse.complexInverse(response, false);
    }

    private double[] filter(FocusGrid grid, PlateEcho pulse, double spreadM, int bins, double binPerM) {
        Complex[] spectrum = new Complex[bins];
        Arrays.setAll(spectrum, k -> pulse.kernel(new Complex(0, k * binPerM)));
        double peak = Arrays.stream(spectrum).mapToDouble(Complex::abs).max().orElseThrow();
        double shiftM = grid.firstPathM - grid.firstSample * grid.sampleStepM;
        double[] filter = new double[2 * bins];
        for (int k = 1; k < bins; k++) {
            double size = spectrum[k].abs();
            if (size > 0) {
                Complex value = new Complex(0, k * binPerM * shiftM)
                        .exp()
                        .divide(spectrum[k])
                        .multiply(2 * FocusGrid.passed(size / peak) / (inputSize * pulse.peak * spreadM));
                filter[2 * k] = value.getReal();
                filter[2 * k + 1] = value.getImaginary();
            }
        }
        return filter;
    }

    private static int powerOfTwo(int least) {
        return Integer.highestOneBit(2 * least - 1);
    }
}
