package epsr.inversion.imaging;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The sources, or the receivers, at one frequency: points, or for plane waves unit vectors. Each has three coordinates. */
final class AntennaSet {
    /** A cell's mean of G is G at about this share of a step, so an antenna inside a cell counts as that far away. */
    private static final double NEAREST_STEPS = 0.4;

    /** Neighbours whose phases can differ by more radians than this are not alike. */
    private static final double MAX_NEIGHBOUR_PHASE = 2;

    /** For the count of work: G costs about so many complex products, and convolving a cell so many. */
    private static final int GREEN_PRODUCTS = 5;

    private static final int PRODUCTS_PER_CELL = 150;

    final FreeSpace space;
    final double[][] points;
    final boolean planeWaves;
    private int[] nearest = {};

    /** The coordinates along each axis, from the first antenna, so that floats hold them well. */
    private final float[][] offsetsM;

    AntennaSet(FreeSpace space, double[][] points, boolean planeWaves) {
        this.space = space;
        this.points = points;
        this.planeWaves = planeWaves;
        offsetsM = new float[3][points.length];
        for (int i = 0; i < 3 * points.length; i++) {
            offsetsM[i % 3][i / 3] = (float) (points[i / 3][i % 3] - points[0][i % 3]);
        }
    }

    int count() {
        return points.length;
    }

    AntennaSet subset(int[] kept) {
        return new AntennaSet(
                space, Arrays.stream(kept).mapToObj(a -> points[a]).toArray(double[][]::new), planeWaves);
    }

    static double distance(double[] a, double[] b) {
        double x = a[0] - b[0];
        double y = a[1] - b[1];
        double z = a[2] - b[2];
        return Math.sqrt(x * x + y * y + z * z);
    }

    /** One antenna's field at some places, which stand for cells of a given step. */
    ComplexVector fieldOf(int antenna, double[][] placesM, double stepM) {
        ComplexVector field = new ComplexVector(placesM.length);
        for (int p = 0; p < placesM.length; p++) {
            write(points[antenna], placesM[p], stepM, field, p);
        }
        return field;
    }

    /** Every antenna's field at one place. By reciprocity, also what each receives from a unit source there. */
    ComplexVector fieldsAt(double[] placeM, double stepM) {
        ComplexVector fields = new ComplexVector(points.length);
        if (space.dimensions() == 3 && !planeWaves) {
            for (int axis = 0; axis < 3; axis++) {
                addSquares(fields.re, offsetsM[axis], (float) (placeM[axis] - points[0][axis]));
            }
            space.sphericalWaves(fields, NEAREST_STEPS * stepM);
            return fields;
        }
        for (int a = 0; a < points.length; a++) {
            write(points[a], placeM, stepM, fields, a);
        }
        return fields;
    }

    /** What the antennas receive from each of some contrast sources (contrast times field) on a grid. */
    ComplexVector[] receive(CellGrid grid, ComplexVector[] sources, ImagingClock clock) {
        ComplexVector[] received = ComplexVector.zeros(sources.length, points.length);
        double strength = space.cellStrength(grid.stepM);
        for (int cell = 0; cell < grid.size(); cell++) {
            ComplexVector column = null;
            for (int s = 0; s < sources.length; s++) {
                if (sources[s].re[cell] != 0 || sources[s].im[cell] != 0) {
                    if (column == null) {
                        clock.spend((long) points.length * (sources.length + GREEN_PRODUCTS) / PRODUCTS_PER_CELL);
                        column = fieldsAt(grid.centreM(cell), grid.stepM);
                    }
                    received[s].add(strength * sources[s].re[cell], strength * sources[s].im[cell], column);
                }
            }
        }
        return received;
    }

    /** The indices of at most so many antennas, spread evenly: each next is the farthest from those before it. */
    int[] spread(int most) {
        if (most >= count()) {
            return IntStream.range(0, count()).toArray();
        }
        int[] kept = new int[most];
        double[] gap = new double[count()];
        Arrays.fill(gap, Double.POSITIVE_INFINITY);
        // The first is at an end, where a source lights the most modes of a body.
        for (int n = 1; n < most; n++) {
            for (int a = 0; a < gap.length; a++) {
                gap[a] = Math.min(gap[a], distance(points[a], points[kept[n - 1]]));
                kept[n] = gap[a] > gap[kept[n]] ? a : kept[n];
            }
        }
        return kept;
    }

    /** One component of the way that the first antenna's wave travels to a region. */
    double travel(ImageRegion region, int axis) {
        return planeWaves ? points[0][axis] : region.centreM(axis) - points[0][axis];
    }

    /** The axis closest to that way. */
    int depthAxis(ImageRegion region) {
        return IntStream.range(0, region.dimensions())
                .boxed()
                .max(Comparator.comparingDouble(axis -> Math.abs(travel(region, axis))))
                .orElseThrow();
    }

    /** Each antenna's nearest; or nothing, if most are too far apart to receive much the same wave from a region. */
    int[] neighbours(ImageRegion region) {
        if (nearest.length == 0) {
            nearest = new int[count()];
            for (int a = 0; a < count(); a++) {
                double least = Double.POSITIVE_INFINITY;
                for (int b = 0; b < count(); b++) {
                    double gap = distance(points[a], points[b]);
                    if (b != a && gap < least) {
                        // The margin gives ties, which a lattice is full of, to the first.
                        least = 0.99 * gap;
                        nearest[a] = b;
                    }
                }
            }
        }
        long close = IntStream.range(0, count())
                .filter(a -> {
                    double slant = Math.min(1, region.longestM() / 2 / distance(points[a], region.centreM()));
                    return nearest[a] != a
                            && space.k() * distance(points[a], points[nearest[a]]) * slant < MAX_NEIGHBOUR_PHASE;
                })
                .count();
        return 2 * close > count() ? nearest : new int[0];
    }

    private static void addSquares(float[] sums, float[] values, float from) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += (values[i] - from) * (values[i] - from);
        }
    }

    private void write(double[] antenna, double[] placeM, double stepM, ComplexVector out, int i) {
        if (planeWaves) {
            double phase = space.k() * (antenna[0] * placeM[0] + antenna[1] * placeM[1] + antenna[2] * placeM[2]);
            out.set(i, Math.cos(phase), Math.sin(phase));
        } else {
            double distance = distance(antenna, placeM);
            space.green(distance > NEAREST_STEPS * stepM ? distance : NEAREST_STEPS * stepM, out, i);
        }
    }
}
