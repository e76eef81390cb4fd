package epsr.inversion.focus;

import epsr.inversion.InputException;
import java.util.Arrays;
import java.util.stream.IntStream;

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

    /** As integers: the largest part of a sample, and a turn's cosine. Their product, 256 times, fits 31 bits. */
    private static final int SAMPLE_SCALE = 1 << 15;

    private static final int TURN_SCALE = 1 << 7;

    /** Channels are summed this many at a time, whose samples then fit the fastest cache. */
    private static final int GROUP = 4;

    private final FocusGrid grid;
    private final int used;
    private final long[] cos;
    private final long[] sin;

    /** A group's responses, at each fraction of a sample in turn. A last zero stands for paths outside the window. */
    private final long[][] fine;

    /** For each channel and each cell that is formed, the place in the channel's fine samples. */
    private final char[][] delays;

    private final long[] sums;

    /** One response z, and i z. */
    private final long[] packed;

    private final long[] turned;

    /** Responses will be sampled this far apart in path, and be this long. */
    Beamformer(ArrayGeometry array, FocusGrid grid, double stepM, int size) {
        this.grid = grid;
        used = Math.min(size, (int) (grid.samples * grid.sampleStepM / stepM));
        int phases = (int) Math.ceil(stepM * grid.topPerM / (2 * Math.PI * PATH_STEP_WAVES));
        int outside = used * phases;
        if (outside > Character.MAX_VALUE) {
            throw new InputException("the traces are too many wavelengths long to focus; check their time axis");
        }
        // Between two samples the envelope changes little, and the carrier turns by a known angle.
        cos = new long[phases];
        sin = new long[phases];
        for (int phase = 0; phase < phases; phase++) {
            double offsetM = ((phase + 0.5) / phases - 0.5) * stepM;
            cos[phase] = Math.round(TURN_SCALE * Math.cos(grid.carrierPerM * offsetM));
            sin[phase] = Math.round(TURN_SCALE * Math.sin(grid.carrierPerM * offsetM));
        }
        packed = new long[used];
        turned = new long[used];
        fine = new long[GROUP][outside + 1];
        sums = new long
                [IntStream.range(0, grid.ranges)
                        .map(range -> grid.beams - 2 * grid.firstBeam(range))
                        .sum()];
        delays = new char[(array.channels() + GROUP - 1) / GROUP * GROUP][sums.length];
        int cell = 0;
        for (int range = 0; range < grid.ranges; range++) {
            for (int beam = grid.firstBeam(range); beam < grid.beams - grid.firstBeam(range); beam++, cell++) {
                double rightM = grid.rightM(range, beam);
                double aheadM = grid.aheadM(range, beam);
                for (int channel = 0; channel < array.channels(); channel++) {
                    double pathM = array.pairs().get(channel).pathM(rightM, aheadM);
                    int place = (int) Math.floor(((pathM - grid.firstPathM) / stepM + 0.5) * phases);
                    delays[channel][cell] =
                            (char) (place >= 0 && place < outside ? place % phases * used + place / phases : outside);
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
        double largest = Float.MIN_NORMAL;
        int count = 0;
        for (int channel = 0; channel < present.length; channel++) {
            if (present[channel]) {
                count++;
                largest = Math.max(largest, largest(responses[channel]));
            }
        }
        Arrays.fill(sums, 0);
        for (int first = 0; first < delays.length; first += GROUP) {
            for (int channel = first; channel < first + GROUP; channel++) {
                if (channel < present.length && present[channel]) {
                    upsample(responses[channel], SAMPLE_SCALE / largest, fine[channel - first]);
                } else {
                    Arrays.fill(fine[channel - first], 0);
                }
            }
            addGroup(first);
        }
        return unpacked((float) (largest / SAMPLE_SCALE / TURN_SCALE / count));
    }

    private double largest(double[] response) {
        double largest = 0;
        for (int i = 0; i < 2 * used; i++) {
            double size = Math.abs(response[i]);
            largest = size > largest ? size : largest;
        }
        return largest;
    }

    /** z exp(i a) = z cos a + i z sin a. */
    private void upsample(double[] response, double scale, long[] samples) {
        for (int i = 0; i < used; i++) {
            long re = (int) (response[2 * i] * scale);
            long im = (int) (response[2 * i + 1] * scale);
            packed[i] = (re << 32) + im;
            turned[i] = (-im << 32) + re;
        }
        for (int phase = 0; phase < cos.length; phase++) {
            turn(samples, phase * used, cos[phase], sin[phase]);
        }
    }

    private void turn(long[] samples, int start, long cosine, long sine) {
        for (int i = 0; i < packed.length; i++) {
            samples[start + i] = packed[i] * cosine + turned[i] * sine;
        }
    }

    private void addGroup(int first) {
        long[] a = fine[0];
        long[] b = fine[1];
        long[] c = fine[2];
        long[] d = fine[3];
        char[] atA = delays[first];
        char[] atB = delays[first + 1];
        char[] atC = delays[first + 2];
        char[] atD = delays[first + 3];
        for (int cell = 0; cell < sums.length; cell++) {
            sums[cell] += a[atA[cell]] + b[atB[cell]] + c[atC[cell]] + d[atD[cell]];
        }
    }

    private float[] unpacked(float unit) {
        float[] image = new float[2 * grid.ranges * grid.beams];
        int cell = 0;
        for (int range = 0; range < grid.ranges; range++) {
            int end = 2 * ((range + 1) * grid.beams - grid.firstBeam(range));
            for (int at = 2 * (range * grid.beams + grid.firstBeam(range)); at < end; at += 2) {
                long sum = sums[cell++];
                int im = (int) sum;
                image[at] = (int) ((sum - im) >> 32) * unit;
                image[at + 1] = im * unit;
            }
        }
        return image;
    }
}
