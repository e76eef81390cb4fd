package epsr.inversion.imaging;

import epsr.inversion.imaging.BodyFit.FittedBodies;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Proposes one more body at a spot. It draws shapes, at first freely and then near the best so far, and gives each its
 * best contrast and depth. The draws are seeded, so the same data give the same image.
 */
final class ShapeSampler {
    /** A scan goes up to one of these refractive indices, on a grid with so many cells to a wavelength at that index. */
    private static final double MAX_INDEX = 3.7;

    private static final double LOW_INDEX = 2.1;
    private static final double CELLS_PER_WAVELENGTH = 3;

    /** Larger shapes cost too much to scan. A fit may still grow into one. */
    private static final int MAX_CELLS = 4500;

    /** Fresh shapes of more cells than this mostly get the cheaper scan, to the lower index. */
    private static final int CHEAP_CELLS = 600;

    /** A step in the index changes the phase across the body by this many radians: finer than its resonances. */
    private static final double INDEX_STEP_RADIANS = 0.08;

    /** Lanczos steps: some for any body, and more for each radian of its size, as its resonances multiply. */
    private static final int MIN_STEPS = 6;

    private static final double STEPS_PER_RADIAN = 1.75;

    /** Each shape is also tried up to a quarter of a wavelength nearer and farther, in this many steps each way. */
    private static final int SHIFTS = 32;

    /** The half-width and the half-depth, in wavelengths, between which shapes are drawn. */
    private static final double[] HALF_WIDTHS = {0.12, 0.8};

    private static final double[] HALF_DEPTHS = {0.04, 1.1};

    /** The spread, as logs, by which a good shape's sizes are varied. */
    private static final double[] VARIATIONS = {0.015, 0.3};

    /** Two bodies lead a fit to one minimum if their indices, and the phases across their halves, are this close. */
    private static final double ALIKE_INDEX = 0.3;

    private static final double ALIKE_RADIANS = 0.6;

    /** Variations are drawn from so many of the best, which keeps rival minima alive. */
    private static final int LEADERS = 16;

    final List<UniformBody> kept;
    private final List<FrequencyData> data;
    private final List<ComplexVector[]> background;
    private final ImageRegion region;
    private final int depthAxis;
    private final int away;
    private final double wavelengthM;
    private final ImagingClock clock;
    private final SplittableRandom random = new SplittableRandom(1L);
    private final List<FittedBodies> scanned = new ArrayList<>();
    private final List<UniformBody> spots = new ArrayList<>();
    private final List<UniformBody> proposed = new ArrayList<>();

    /** @param background the field of the bodies kept, to which a new one's is added as if it did not disturb them */
    ShapeSampler(
            List<FrequencyData> data,
            List<UniformBody> kept,
            List<ComplexVector[]> background,
            ImageRegion region,
            ImagingClock clock) {
        this.data = data;
        this.kept = kept;
        this.background = background;
        this.region = region;
        this.clock = clock;
        wavelengthM = data.get(data.size() - 1).space.wavelengthM();
        depthAxis = data.get(0).sources.depthAxis(region);
        away = data.get(0).sources.travel(region, depthAxis) < 0 ? -1 : 1;
    }

    /** Scans so many fresh shapes, at this spot or the first that was given, and as many variations of the best. */
    void sample(UniformBody spot, int count) {
        spots.add(spot);
        for (int draw = 0; draw < 2 * count; draw++) {
            List<FittedBodies> leaders = distinct(List.of());
            // Squaring favours the first of the leaders.
            int rank = (int) (Math.pow(random.nextDouble(), 2) * leaders.size());
            UniformBody parent = draw < count || leaders.isEmpty()
                    ? null
                    : leaders.get(rank).bodies().get(0);
            UniformBody shape =
                    parent == null ? fresh(spots.get(random.nextBoolean() ? 0 : spots.size() - 1)) : varied(parent);
            int cells = gridFor(shape, MAX_INDEX).size();
            boolean strong =
                    parent == null ? cells * random.nextDouble() < CHEAP_CELLS : index(parent) > 0.85 * LOW_INDEX;
            double maxIndex = strong && cells <= MAX_CELLS ? MAX_INDEX : LOW_INDEX;
            if (gridFor(shape, maxIndex).size() <= MAX_CELLS) {
                scanned.add(scan(shape, maxIndex));
                scanned.sort(Comparator.comparingDouble(FittedBodies::cost));
            }
        }
    }

    /** The best few that are unlike each other, and unlike all proposed before. */
    List<FittedBodies> propose(int count) {
        List<FittedBodies> best = distinct(proposed).stream().limit(count).toList();
        best.forEach(trial -> proposed.addAll(trial.bodies()));
        return best;
    }

    private List<FittedBodies> distinct(List<UniformBody> excluded) {
        List<UniformBody> taken = new ArrayList<>(excluded);
        List<FittedBodies> leaders = new ArrayList<>();
        for (FittedBodies trial : scanned) {
            UniformBody body = trial.bodies().get(0);
            if (leaders.size() < LEADERS
                    && Double.isFinite(trial.cost())
                    && taken.stream().noneMatch(other -> alike(body, other))) {
                taken.add(body);
                leaders.add(trial);
            }
        }
        return leaders;
    }

    private boolean alike(UniformBody a, UniformBody b) {
        double k = 2 * Math.PI / wavelengthM;
        return Math.abs(index(a) - index(b)) < ALIKE_INDEX
                && IntStream.range(0, a.dimensions)
                        .allMatch(axis -> k
                                        * Math.abs(
                                                axis == depthAxis
                                                        ? index(a) * a.halfM(axis) - index(b) * b.halfM(axis)
                                                        : (index(a) - 1) * (a.halfM(axis) - b.halfM(axis)))
                                < ALIKE_RADIANS);
    }

    private static double index(UniformBody body) {
        return Math.sqrt(1 + body.contrast());
    }

    private CellGrid gridFor(UniformBody shape, double maxIndex) {
        return UniformBody.gridFor(List.of(shape), wavelengthM / (CELLS_PER_WAVELENGTH * maxIndex));
    }

    /** A wide body's echo seems to come from behind it, so its front is drawn from up to a wavelength before the spot. */
    private UniformBody fresh(UniformBody spot) {
        double[] half = new double[3];
        Arrays.fill(half, wavelengthM * between(HALF_WIDTHS, random.nextDouble()));
        boolean elongated = depthAxis == 2 && spot.halfM(0) > 1.5 * spot.halfM(1) && random.nextBoolean();
        if (elongated) {
            half[0] = spot.halfM(0) * random.nextDouble(0.6, 1.3);
            half[1] = spot.halfM(1) * random.nextDouble(0.4, 1.3);
        }
        half[depthAxis] = wavelengthM * between(HALF_DEPTHS, Math.sqrt(random.nextDouble()));
        double spotDepthM = away * (spot.centreM()[depthAxis] - nearSideM());
        double frontM = Math.max(wavelengthM / 4, spotDepthM - wavelengthM * random.nextDouble(-0.1, 1));
        return placed(spot.centreM(), frontM, half, elongated ? spot.angle() : 0, random.nextInt(3) > 0 ? 1 : 0.1);
    }

    private UniformBody varied(UniformBody body) {
        double spread = between(VARIATIONS, random.nextDouble());
        double wider = Math.exp(spread * random.nextGaussian());
        double deeper = Math.exp(spread * random.nextGaussian());
        double[] half = new double[3];
        Arrays.setAll(half, axis -> body.halfM(axis) * (axis == depthAxis ? deeper : wider));
        double frontM = away * (body.centreM()[depthAxis] - nearSideM()) - body.halfM(depthAxis);
        return placed(body.centreM(), frontM, half, body.angle(), body.roundness());
    }

    private UniformBody placed(double[] centreM, double frontM, double[] half, double angle, double roundness) {
        for (int axis = 0; axis < region.dimensions(); axis++) {
            half[axis] = Math.min(half[axis], region.sizeM(axis) / 2);
        }
        centreM[depthAxis] =
                nearSideM() + away * Math.min(frontM + half[depthAxis], region.sizeM(depthAxis) - half[depthAxis]);
        return UniformBody.of(region.dimensions(), centreM, half, angle, roundness, 0);
    }

    private double nearSideM() {
        return away > 0 ? region.lowM(depthAxis) : region.highM(depthAxis);
    }

    private static double between(double[] range, double share) {
        return range[0] * Math.pow(range[1] / range[0], share);
    }

    private FittedBodies scan(UniformBody shape, double maxIndex) {
        CellGrid grid = gridFor(shape, maxIndex);
        float[] share = shape.share(grid);
        double sizeM =
                IntStream.range(0, shape.dimensions).mapToDouble(shape::halfM).sum();
        ContrastScan[] scans = new ContrastScan[data.size()];
        ComplexVector[][] moves = new ComplexVector[data.size()][2 * SHIFTS + 1];
        for (int f = 0; f < scans.length; f++) {
            FrequencyData at = data.get(f);
            scans[f] = new ContrastScan(
                    at, grid, share, MIN_STEPS + (int) (STEPS_PER_RADIAN * maxIndex * at.space.k() * sizeM), clock);
            ComplexVector unmoved = echo(at, shape).reciprocal();
            Arrays.setAll(moves[f], s -> echo(at, shifted(shape, s)).times(unmoved));
        }
        FittedBodies best = new FittedBodies(List.of(shape), Double.POSITIVE_INFINITY);
        double room = region.sizeM(depthAxis) / 2 - shape.halfM(depthAxis) + 1e-9;
        boolean[] allowed = new boolean[2 * SHIFTS + 1];
        for (int s = 0; s < allowed.length; s++) {
            allowed[s] = Math.abs(shifted(shape, s).centreM()[depthAxis] - region.centreM(depthAxis)) <= room;
        }
        double step = INDEX_STEP_RADIANS * wavelengthM / (2 * Math.PI * Math.max(sizeM, wavelengthM / 4));
        for (double index = 1 + step / 2; index < maxIndex; index += step) {
            double contrast = index * index - 1;
            ComplexVector[] fields =
                    Arrays.stream(scans).map(scan -> scan.at(contrast)).toArray(ComplexVector[]::new);
            // Every sixteenth shift, then bisection about the best.
            int shift = SHIFTS;
            double least = cost(fields, moves, shift);
            for (int gap = SHIFTS; gap > 0; gap /= 2) {
                int middle = gap == SHIFTS / 2 ? SHIFTS : shift;
                for (int s : new int[] {middle - gap, middle + gap}) {
                    double cost = s >= 0 && s < allowed.length && allowed[s] ? cost(fields, moves, s) : least;
                    shift = cost < least ? s : shift;
                    least = Math.min(least, cost);
                }
            }
            if (least < best.cost()) {
                best = new FittedBodies(List.of(shifted(shape, shift).withContrast(contrast)), least);
            }
        }
        return best;
    }

    private double cost(ComplexVector[] fields, ComplexVector[][] moves, int shift) {
        double sum = 0;
        for (int f = 0; f < fields.length; f++) {
            sum += data.get(f).firstSourceCost(background.get(f)[0], fields[f], moves[f][shift]);
        }
        return sum;
    }

    private UniformBody shifted(UniformBody shape, int shift) {
        double[] centre = shape.centreM();
        centre[depthAxis] += wavelengthM / 4 * (shift - SHIFTS) / SHIFTS;
        return shape.movedTo(centre);
    }

    /** The echo of a point half a wavelength within a shape's front, from which the effect of a small shift is taken. */
    private ComplexVector echo(FrequencyData at, UniformBody shape) {
        double[] place = shape.centreM();
        place[depthAxis] -= away * Math.max(0, shape.halfM(depthAxis) - wavelengthM / 2);
        ComplexVector lit = at.sources.fieldsAt(place, wavelengthM);
        return at.receivers.fieldsAt(place, wavelengthM / 4).times(lit.re[0], lit.im[0]);
    }
}
