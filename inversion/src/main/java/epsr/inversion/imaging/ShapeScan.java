package epsr.inversion.imaging;

import epsr.inversion.imaging.BodyFit.FittedBodies;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gives a shape its best contrast and depth, from one source and a few receivers. It keeps to a band of strength, which
 * counts a body's resonances: (k sqrt(contrast) side)^3, for the mean side.
 */
final class ShapeScan {
    private static final int RECEIVERS = 100;
    private static final double MAX_INDEX = 3.5;

    /** The grid has so many cells to a wavelength at the greatest index. */
    private static final double CELLS_PER_WAVELENGTH = 3;

    /** An echo turns twice as fast with depth as the wave does, so no grid is coarser than for this index. */
    private static final double GRID_INDEX = 2.2;

    /** Larger shapes cost too much to scan. A fit may still grow into one. */
    private static final int MAX_CELLS = 4500;

    /** A step in the index changes the phase across the body by this many radians: finer than its resonances. */
    private static final double INDEX_STEP_RADIANS = 0.08;

    /** Lanczos steps: some for any body, and more for each radian of its size, as its resonances multiply. */
    private static final int MIN_STEPS = 5;

    private static final double STEPS_PER_RADIAN = 1.75;

    /** The depths, in wavelengths from its own, at which a shape's echo is computed. */
    private static final double[] DEPTHS = {0, -1 / 3.0, 1 / 3.0};

    /** From each, the echo is shifted as a point's would be, by up to this many steps of so many wavelengths each way. */
    private static final int SHIFTS = 15;

    private static final double SHIFT_WAVELENGTHS = 1 / 90.0;

    private final List<FrequencyData> data;
    private final ComplexVector[] background;
    private final double costScale;
    private final ImageRegion region;
    private final double minStrength;
    private final double maxStrength;
    private final ImagingClock clock;
    final int depthAxis;

    /** The sign of the way that the wave travels along that axis. */
    final int away;

    final double wavelengthM;

    /** @param others the field of other bodies, to which a shape's is added as if it did not disturb them */
    ShapeScan(
            List<FrequencyData> all,
            List<ComplexVector[]> others,
            ImageRegion region,
            double minStrength,
            double maxStrength,
            ImagingClock clock) {
        data = all.stream().map(at -> at.thinned(1, RECEIVERS)).toList();
        background = new ComplexVector[data.size()];
        Arrays.setAll(
                background, f -> others.get(f)[0].gathered(all.get(f).receivers.spread(RECEIVERS)));
        costScale = (double) all.get(0).measurements() / Math.max(1, data.get(0).measurements());
        this.region = region;
        this.minStrength = minStrength;
        this.maxStrength = maxStrength;
        this.clock = clock;
        wavelengthM = data.get(data.size() - 1).space.wavelengthM();
        depthAxis = data.get(0).sources.depthAxis(region);
        away = data.get(0).sources.travel(region, depthAxis) < 0 ? -1 : 1;
    }

    boolean suits(UniformBody shape) {
        return indexAt(minStrength, shape) < MAX_INDEX && gridFor(shape).size() <= MAX_CELLS;
    }

    CellGrid gridFor(UniformBody shape) {
        double index = Math.max(GRID_INDEX, indexAt(maxStrength, shape));
        return UniformBody.gridFor(List.of(shape), wavelengthM / (CELLS_PER_WAVELENGTH * index));
    }

    /** The best body of this shape, with its cost scaled to all the data given. */
    FittedBodies scan(UniformBody shape) {
        CellGrid grid = gridFor(shape);
        List<CellGrid> places = Arrays.stream(DEPTHS)
                .mapToObj(depth -> grid.moved(depthAxis, depth * wavelengthM))
                .toList();
        float[] share = shape.share(grid);
        double maxIndex = indexAt(maxStrength, shape);
        double sizeM =
                IntStream.range(0, shape.dimensions).mapToDouble(shape::halfM).sum();
        double radiansPerK = Math.sqrt(maxIndex * maxIndex - 1) * sizeM;
        List<ContrastScan> scans = data.stream()
                .map(at -> new ContrastScan(
                        at, places, share, MIN_STEPS + (int) (STEPS_PER_RADIAN * at.space.k() * radiansPerK), clock))
                .toList();
        List<DepthShifts> depths = IntStream.range(0, DEPTHS.length)
                .mapToObj(place -> new DepthShifts(shape, place))
                .toList();
        FittedBodies best = new FittedBodies(List.of(shape), Double.POSITIVE_INFINITY);
        double step = INDEX_STEP_RADIANS * wavelengthM / (2 * Math.PI * Math.max(sizeM, wavelengthM / 4));
        for (double index = indexAt(minStrength, shape) + step / 2; index < maxIndex; index += step) {
            clock.spend((long) data.size() * data.get(0).receivers.count());
            double contrast = index * index - 1;
            List<ComplexVector[]> fields =
                    scans.stream().map(scan -> scan.at(contrast)).toList();
            for (DepthShifts depth : depths) {
                best = depth.better(best, fields, contrast);
            }
        }
        return best;
    }

    /** The index at which a shape has a strength, if a scan goes that high. */
    private double indexAt(double strength, UniformBody shape) {
        double sideM = 2 * Math.exp(shape.bulk() / shape.dimensions);
        return Math.min(MAX_INDEX, Math.hypot(1, Math.cbrt(strength) * wavelengthM / (2 * Math.PI * sideM)));
    }

    /** A shape at every shift from one of the depths, and the factors that those shifts put on its echo. */
    private final class DepthShifts {
        private final int place;
        private final UniformBody[] shifted = new UniformBody[2 * SHIFTS + 1];
        private final boolean[] inRegion = new boolean[shifted.length];
        private final ComplexVector[][] factors = new ComplexVector[data.size()][shifted.length];

        DepthShifts(UniformBody shape, int place) {
            this.place = place;
            double roomM = region.sizeM(depthAxis) / 2 - shape.halfM(depthAxis) + 1e-9;
            for (int s = 0; s < shifted.length; s++) {
                double[] centre = shape.centreM();
                centre[depthAxis] += wavelengthM * (DEPTHS[place] + (s - SHIFTS) * SHIFT_WAVELENGTHS);
                shifted[s] = shape.movedTo(centre);
                inRegion[s] = Math.abs(centre[depthAxis] - region.centreM(depthAxis)) <= roomM;
            }
            for (int f = 0; f < factors.length; f++) {
                FrequencyData at = data.get(f);
                ComplexVector unmoved = echo(at, shifted[SHIFTS]).reciprocal();
                Arrays.setAll(factors[f], s -> echo(at, shifted[s]).times(unmoved));
            }
        }

        /** Finds the best shift by bisection, and returns it if it beats a rival. */
        FittedBodies better(FittedBodies rival, List<ComplexVector[]> fields, double contrast) {
            int shift = SHIFTS;
            double least = cost(fields, shift);
            for (int gap = (SHIFTS + 1) / 2; gap > 0; gap /= 2) {
                for (int s : new int[] {shift - gap, shift + gap}) {
                    double cost = cost(fields, s);
                    shift = cost < least ? s : shift;
                    least = Math.min(least, cost);
                }
            }
            return least < rival.cost()
                    ? new FittedBodies(List.of(shifted[shift].withContrast(contrast)), least)
                    : rival;
        }

        private double cost(List<ComplexVector[]> fields, int shift) {
            double sum = inRegion[shift] ? 0 : Double.POSITIVE_INFINITY;
            for (int f = 0; f < factors.length && inRegion[shift]; f++) {
                sum += data.get(f).firstSourceCost(background[f], fields.get(f)[place], factors[f][shift]);
            }
            return costScale * sum;
        }

        /** The echo of a point half a wavelength within a shape's front. */
        private ComplexVector echo(FrequencyData at, UniformBody shape) {
            double[] point = shape.centreM();
            point[depthAxis] -= away * Math.max(0, shape.halfM(depthAxis) - wavelengthM / 2);
            ComplexVector lit = at.sources.fieldsAt(point, wavelengthM);
            return at.receivers.fieldsAt(point, wavelengthM / 4).times(lit.re[0], lit.im[0]);
        }
    }
}
