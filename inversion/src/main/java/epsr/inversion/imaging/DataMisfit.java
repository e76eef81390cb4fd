package epsr.inversion.imaging;

import java.util.List;
import java.util.stream.IntStream;

/**
 * How far a prediction is from the data. Noise differs from one receiver to the next, and a wave that the image misses
 * does not, so the correlation between neighbours tells them apart.
 *
 * @param share the residual's size over that of the scattered field, noise included
 * @param unexplained the same without the noise
 */
record DataMisfit(double share, double unexplained) {
    /** A correlation counts by what it has beyond this many of its standard deviations under noise alone. */
    private static final double SIGNIFICANCE = 3;

    /** Scattering below this share of the incident field is rounding. */
    private static final double ROUNDING = 1e-4;

    /** Each frequency counts by its signal, so that a weak one's errors do not decide. */
    static DataMisfit of(List<FrequencyData> data, List<ComplexVector[]> scattered, ImageRegion region) {
        double[] sums = new double[4];
        for (int f = 0; f < data.size(); f++) {
            FrequencyData at = data.get(f);
            ComplexVector[] signal = at.residual(at.nothingScattered());
            ComplexVector[] residual = at.residual(scattered.get(f));
            int[] neighbours = at.receivers.neighbours(region);
            double floor = ROUNDING * ROUNDING * at.incidentEnergy();
            double energy = ComplexVector.energy(residual);
            double chance = neighbours.length == 0 ? 0 : SIGNIFICANCE * energy * Math.sqrt(2.0 / at.measurements());
            sums[0] += energy;
            sums[1] += ComplexVector.energy(signal) + floor;
            sums[2] += Math.max(0, correlation(at, residual, neighbours, region) - chance - floor);
            sums[3] += correlation(at, signal, neighbours, region) + floor;
        }
        return new DataMisfit(Math.sqrt(sums[0] / sums[1]), Math.sqrt(sums[2] / sums[3]));
    }

    static DataMisfit ofEmptySpace(List<FrequencyData> data, ImageRegion region) {
        return of(data, data.stream().map(FrequencyData::nothingScattered).toList(), region);
    }

    /** Without neighbours, all of the energy. */
    private static double correlation(
            FrequencyData data, ComplexVector[] values, int[] neighbours, ImageRegion region) {
        if (neighbours.length == 0) {
            return ComplexVector.energy(values);
        }
        // Waves that come from the region have about this phase, which would otherwise hide their likeness.
        ComplexVector turn = new ComplexVector(neighbours.length);
        IntStream.range(0, neighbours.length).forEach(r -> {
            double phase = data.phaseless
                    ? 0
                    : data.space.k() * AntennaSet.distance(data.receivers.points[r], region.centreM());
            turn.set(r, Math.cos(phase), -Math.sin(phase));
        });
        double re = 0;
        double im = 0;
        for (ComplexVector row : values) {
            ComplexVector x = row.times(turn);
            for (int r = 0; r < neighbours.length; r++) {
                re += x.re[r] * x.re[neighbours[r]] + x.im[r] * x.im[neighbours[r]];
                im += x.im[r] * x.re[neighbours[r]] - x.re[r] * x.im[neighbours[r]];
            }
        }
        return Math.hypot(re, im);
    }
}
