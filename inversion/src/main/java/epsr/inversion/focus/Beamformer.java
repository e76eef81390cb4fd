package epsr.inversion.focus;

import epsr.inversion.InputException;
import java.util.Arrays;

/**
 * Back-projects one scan onto the ground: each cell of a polar image is the mean over the channels of the response at
 * the exact path from transmitter to cell to receiver. The image moves with the vehicle, so the paths are tabulated once.
 *
 * <p>This sum is most of the cost of focusing. A complex sample is therefore held as two integers in one long, and a
 * term of the sum is one load and one addition.
 */
final class Beamformer {
    /** Paths are rounded to this share of the shortest wavelength, which is 15 degrees either way. */
    private static final double PATH_STEP_WAVES = 1.0 / 12;

    /** The largest part of a sample, as an integer. The sum of 256 channels, each turned by 45 degrees, fits 31 bits. */
    private static final double FULL_SCALE = 1 << 22;

    private final FocusGrid grid;
    private final int channels;
    private final int used;
    private final double[] cos;
    private final double[] sin;
    private final long[] fine;

    /** For each cell, and within it each channel: the place in that channel's part of {@link #fine}. */
    private final char[] delays;

    private final int stride;

    /** Responses will be sampled this far apart in path, and be this long. */
    Beamformer(ArrayGeometry array, FocusGrid grid, double stepM, int size) {
        this.grid = grid;
        channels = array.channels();
        used = Math.min(size, (int) (grid.samples * grid.sampleStepM / stepM));
        int phases = (int) Math.ceil(stepM * grid.topPerM / (2 * Math.PI * PATH_STEP_WAVES));
        // The last place stays zero, for paths outside the time window.
        stride = used * phases + 1;
        if (stride > Character.MAX_VALUE) {
            throw new InputException("the traces are too many wavelengths long to focus; check their time axis");
        }
        // Between two samples the envelope changes little, and the carrier turns by a known angle.
        cos = new double[phases];
        sin = new double[phases];
        for (int phase = 0; phase < phases; phase++) {
            double offsetM = ((phase + 0.5) / phases - 0.5) * stepM;
            cos[phase] = Math.cos(grid.carrierPerM * offsetM);
            sin[phase] = Math.sin(grid.carrierPerM * offsetM);
        }
        fine = new long[channels * stride];
        delays = new char[grid.ranges * grid.beams * channels];
        int entry = 0;
        for (int range = 0; range < grid.ranges; range++) {
            for (int beam = grid.firstBeam(range); beam < grid.beams - grid.firstBeam(range); beam++) {
                double rightM = grid.rightM(range, beam);
                double aheadM = grid.aheadM(range, beam);
                for (ArrayGeometry.AntennaPair pair : array.pairs()) {
                    double place = ((pair.pathM(rightM, aheadM) - grid.firstPathM) / stepM + 0.5) * phases;
                    delays[entry++] = (char) (place >= 0 && place < stride - 1 ? (int) place : stride - 1);
                }
            }
        }
    }

    /**
     * Forms an image.
     *
     * @param responses each channel's analytic response, with real and imaginary parts in turn
     * @param present which channels have one
     * @return the cells by range and then by beam, with real and imaginary parts in turn
     */
    float[] form(double[][] responses, boolean[] present) {
        double largest = Double.MIN_NORMAL * FULL_SCALE;
        int count = 0;
        for (int channel = 0; channel < channels; channel++) {
            if (present[channel]) {
                count++;
                double[] response = responses[channel];
                for (int i = 0; i < 2 * used; i++) {
                    double size = Math.abs(response[i]);
                    largest = size > largest ? size : largest;
                }
            }
        }
        for (int channel = 0; channel < channels; channel++) {
            if (present[channel]) {
                upsample(responses[channel], FULL_SCALE / largest, channel * stride);
            } else {
                Arrays.fill(fine, channel * stride, (channel + 1) * stride, 0);
            }
        }
        return sum((float) (largest / FULL_SCALE / count));
    }

    private void upsample(double[] response, double scale, int start) {
        int phases = cos.length;
        for (int phase = 0; phase < phases; phase++) {
            long turnRe = Math.round(cos[phase] * (1 << 20));
            long turnIm = Math.round(sin[phase] * (1 << 20));
            for (int i = 0; i < used; i++) {
                long re = (long) (response[2 * i] * scale);
                long im = (long) (response[2 * i + 1] * scale);
                fine[start + i * phases + phase] =
                        ((re * turnRe - im * turnIm) >> 20 << 32) + ((re * turnIm + im * turnRe) >> 20);
            }
        }
    }

    private float[] sum(float unit) {
        float[] image = new float[2 * grid.ranges * grid.beams];
        int entry = 0;
        for (int range = 0; range < grid.ranges; range++) {
            for (int beam = grid.firstBeam(range); beam < grid.beams - grid.firstBeam(range); beam++) {
                long sum = 0;
                for (int channel = 0; channel < channels; channel++) {
                    sum += fine[channel * stride + delays[entry + channel]];
                }
                entry += channels;
                int im = (int) sum;
                int cell = 2 * (range * grid.beams + beam);
                image[cell] = (int) ((sum - im) >> 32) * unit;
                image[cell + 1] = im * unit;
            }
        }
        return image;
    }
}
