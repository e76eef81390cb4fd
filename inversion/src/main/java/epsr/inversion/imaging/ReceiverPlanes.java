package epsr.inversion.imaging;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Receivers on a square lattice in two or more planes of constant z, between point sources and the region: what the 3D
 * Carleman methods need for a value and a normal derivative. They are numbered by x, then y, then z.
 *
 * @param away +1 if the waves travel towards higher z, else -1
 */
record ReceiverPlanes(int columns, int rows, int planes, double stepM, double gapM, int away) {
    /** Second differences need a few points inside the edge. */
    private static final int MIN_SIDE = 5;

    /** How far, in steps, a receiver may be from its place in the lattice. */
    private static final double SLACK = 0.05;

    /** Null unless every frequency has such receivers, the same ones, with nothing missing. */
    static @Nullable ReceiverPlanes of(List<FrequencyData> data, ImageRegion region) {
        FrequencyData first = data.get(0);
        double[][] points = first.receivers.points;
        int[] counts = new int[3];
        double[] steps = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            int a = axis;
            counts[a] = (int) Arrays.stream(points)
                    .mapToDouble(point -> point[a])
                    .distinct()
                    .count();
            steps[a] = (points[points.length - 1][a] - points[0][a]) / Math.max(1, counts[a] - 1);
        }
        int away = first.sources.points[0][2] < points[0][2] ? 1 : -1;
        if (first.sources.planeWaves
                || Math.min(counts[0], counts[1]) < MIN_SIDE
                || counts[2] < 2
                || (long) counts[0] * counts[1] * counts[2] != points.length
                || first.measurements() != points.length * first.sources.count()
                || away * (region.centreM(2) - points[0][2]) <= 0
                || !data.stream().allMatch(first::sameAntennas)) {
            return null;
        }
        for (int r = 0; r < points.length; r++) {
            double[] place = {
                points[0][0] + steps[0] * Math.floorDiv(r, counts[1] * counts[2]),
                points[0][1] + steps[0] * (r / counts[2] % counts[1]),
                points[0][2] + steps[2] * (r % counts[2])
            };
            if (AntennaSet.distance(place, points[r]) > SLACK * steps[0]) {
                return null;
            }
        }
        return new ReceiverPlanes(counts[0], counts[1], counts[2], steps[0], steps[2], away);
    }

    /** The number of a receiver, by its column along z and its plane counted from the region outwards. */
    int receiver(int column, int plane) {
        return column * planes + (away > 0 ? planes - 1 - plane : plane);
    }
}
