package epsr.inversion.imaging;

import epsr.inversion.imaging.BodyFit.FittedBodies;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Proposes one more body. It draws shapes, afresh at some spots or near the best so far, and has each scanned. The draws
 * are seeded, so the same data give the same image.
 */
final class ShapeSampler {
    /** Draws that may be made to find a shape that suits, and the work that they count for. */
    private static final int MAX_DRAWS = 30;

    private static final int DRAW_WORK = 2000;

    /** So many shapes are drawn freely before any is varied. */
    private static final int FIRST_SHAPES = 20;

    /** The share of later shapes that are variations, and of fresh ones that are ellipsoids and not boxes. */
    private static final double VARIED_SHARE = 0.4;

    private static final double ROUND_SHARE = 0.6;

    /** The half-width and the half-depth, in wavelengths, between which shapes are drawn. */
    private static final double[] HALF_WIDTHS = {0.12, 0.7};

    private static final double[] HALF_DEPTHS = {0.04, 1.1};

    /** Long thin rods resonate in so many ways that they mimic any echo. Fresh shapes are at most this much deeper than wide. */
    private static final double MAX_DEPTH_OVER_WIDTH = 3.5;

    /** Multiples of these, modulo 1, fill a cube far more evenly than random numbers: powers of 1 / x, where x^4 = x + 1. */
    private static final double[] EVEN_STEPS = {0.8191725134, 0.6710436067, 0.5497004779};

    /** The spread, as logs, by which a good shape's sizes are varied. */
    private static final double[] VARIATIONS = {0.02, 0.35};

    /** The most, as logs, by which a shape beside a close fit differs from it in size, and in depth over width. */
    private static final double BESIDE_SIZE = 0.14;

    private static final double BESIDE_PROPORTION = 0.08;

    /** A trial like one already proposed is still new if it leaves less than this share of that one's cost. */
    private static final double MUCH_BETTER = 0.5;

    /** The chance of each other change in a variation: of its proportions, its form and its angle. */
    private static final double LEAP_CHANCE = 0.2;

    /** Two bodies lead a fit to one minimum if their indices, and the phases across their halves, are this close. */
    private static final double ALIKE_INDEX = 0.3;

    private static final double ALIKE_RADIANS = 0.6;

    /** A fit that leaves less than this share of the least cost so far has found another minimum. */
    private static final double NEW_MINIMUM = 0.95;

    /** Cycles by which such a fit's front and thickness are changed, a factor on its size, and 1 to make it round. */
    private static final double[][] SKIPS = {
        {-2, 0, 1, 0},
        {-1, 0, 1, 0},
        {1, 0, 1, 0},
        {0, -1, 1, 0},
        {0, 1, 1, 0},
        {-1, 1, 1, 0},
        {1, -1, 1, 0},
        {0, 0, 0.76, 0},
        {0, 0, 0.87, 0},
        {0, 0, 1.15, 1},
        {0, 0, 1.32, 1},
        {0, 1, 1, 1}
    };

    /** Variations are drawn from so many of the best, which keeps rival minima alive. */
    private static final int LEADERS = 16;

    private final ShapeScan scan;
    private final List<UniformBody> spots;
    private final ImageRegion region;
    private final int depthAxis;
    private final int away;
    private final double wavelengthM;
    private final ImagingClock clock;
    private final SplittableRandom random;
    private final List<FittedBodies> trials = new ArrayList<>();
    private final List<FittedBodies> freshTrials = new ArrayList<>();
    private final List<FittedBodies> skips = new ArrayList<>();
    private final List<FittedBodies> proposed = new ArrayList<>();
    private double leastCost = Double.POSITIVE_INFINITY;
    private int turn;
    private int evenDraws;

    /** @param spots where to look, the likeliest first; the caller may add to them */
    ShapeSampler(ShapeScan scan, List<UniformBody> spots, ImageRegion region, ImagingClock clock) {
        this.scan = scan;
        this.spots = spots;
        this.region = region;
        this.clock = clock;
        random = new SplittableRandom(clock.work());
        evenDraws = random.nextInt(1000);
        wavelengthM = scan.wavelengthM;
        depthAxis = scan.depthAxis;
        away = scan.away;
    }

    /** The least cost that a fit has reached. */
    double leastCost() {
        return leastCost;
    }

    /** Draws one more shape, and scans it if it suits. */
    void sample() {
        clock.spend(DRAW_WORK);
        boolean vary = trials.size() >= FIRST_SHAPES && random.nextDouble() < VARIED_SHARE;
        List<UniformBody> parents = vary
                ? distinct(trials, List.of(), LEADERS).stream()
                        .map(leader -> leader.bodies().get(0))
                        .toList()
                : spots;
        for (int draw = 0; draw < MAX_DRAWS && !parents.isEmpty(); draw++) {
            UniformBody shape = vary ? varied(pick(parents)) : fresh(pick(parents));
            if (scan.suits(shape)
                    && (vary || shape.halfM(depthAxis) < MAX_DEPTH_OVER_WIDTH * shape.halfM(depthAxis == 0 ? 1 : 0))) {
                FittedBodies trial = scan.scan(shape);
                add(trial, trials);
                if (!vary) {
                    add(trial, freshTrials);
                }
                return;
            }
        }
    }

    /** Scans a shape a little larger or smaller than a body, whose contrast may then keep its resonances. */
    void sampleBeside(UniformBody body) {
        clock.spend(DRAW_WORK);
        double[] even = nextEven();
        double[] half = new double[3];
        Arrays.setAll(half, axis -> body.halfM(axis) * Math.exp(BESIDE_SIZE * (2 * even[0] - 1)));
        half[depthAxis] *= Math.exp(BESIDE_PROPORTION * (2 * even[1] - 1));
        double frontM = Math.max(0, frontM(body) + (body.halfM(depthAxis) - half[depthAxis]) * even[2]);
        UniformBody shape = placed(body.centreM(), frontM, half, body.angle(), body.roundness() > 0.5);
        if (scan.suits(shape)) {
            add(scan.scan(shape), trials);
        }
    }

    /** The best that is unlike all proposed before. The kinds take turns, or variations would take all. */
    @Nullable
    FittedBodies propose(double maxCost) {
        FittedBodies trial = Stream.of(
                        List.of(skips, freshTrials, skips, trials).get(turn++ % 4), freshTrials, trials)
                .flatMap(pool -> distinct(pool, proposed, 1).stream())
                .filter(best -> best.cost() < maxCost)
                .findFirst()
                .orElse(null);
        if (trial != null) {
            proposed.add(trial);
        }
        return trial;
    }

    /** Takes the fit of the last proposal, to vary it, or to propose it again if it was cut short. */
    void learn(FittedBodies fitted) {
        if (fitted.cutShort() && fitted.cost() < leastCost) {
            proposed.removeIf(
                    other -> alike(other.bodies().get(0), fitted.bodies().get(0)));
        } else {
            proposed.add(fitted);
        }
        if (fitted.cost() < NEW_MINIMUM * leastCost) {
            scanSkips(fitted.bodies().get(0));
        }
        leastCost = Math.min(leastCost, fitted.cost());
        add(fitted, trials);
    }

    /** Scans the false minima round a body, and proposes the best of them next. */
    void scanSkips(UniformBody body) {
        skips.clear();
        turn = 0;
        cycleSkips(body).distinct().filter(scan::suits).map(scan::scan).forEach(trial -> {
            add(trial, skips);
            add(trial, trials);
        });
    }

    /**
     * A false minimum is often the true body with its front or its back face some whole cycles of the echo away, or the
     * same in wavelengths at another contrast.
     */
    private Stream<UniformBody> cycleSkips(UniformBody body) {
        return Stream.of(SKIPS).map(skip -> {
            double[] half = new double[3];
            Arrays.setAll(half, axis -> skip[2] * body.halfM(axis));
            half[depthAxis] =
                    Math.max(HALF_DEPTHS[0] * wavelengthM, half[depthAxis] + skip[1] * wavelengthM / (4 * index(body)));
            double frontM = Math.max(0, frontM(body) + skip[0] * wavelengthM / 2);
            return placed(body.centreM(), frontM, half, body.angle(), skip[3] > 0 || body.roundness() > 0.5);
        });
    }

    /** How far its front is from the region's side nearest the source. */
    private double frontM(UniformBody body) {
        return away * (body.centreM()[depthAxis] - nearSideM()) - body.halfM(depthAxis);
    }

    private static void add(FittedBodies trial, List<FittedBodies> pool) {
        pool.add(trial);
        pool.sort(Comparator.comparingDouble(FittedBodies::cost));
    }

    /** Squaring favours the first. */
    private <T> T pick(List<T> ranked) {
        return ranked.get((int) (Math.pow(random.nextDouble(), 2) * ranked.size()));
    }

    private List<FittedBodies> distinct(List<FittedBodies> pool, List<FittedBodies> excluded, int most) {
        List<FittedBodies> taken = new ArrayList<>(excluded);
        List<FittedBodies> leaders = new ArrayList<>();
        for (FittedBodies trial : pool) {
            UniformBody body = trial.bodies().get(0);
            if (leaders.size() < most
                    && Double.isFinite(trial.cost())
                    && taken.stream()
                            .noneMatch(other -> trial.cost() >= MUCH_BETTER * other.cost()
                                    && alike(body, other.bodies().get(0)))) {
                taken.add(trial);
                leaders.add(trial);
            }
        }
        return leaders;
    }

    private boolean alike(UniformBody a, UniformBody b) {
        double k = 2 * Math.PI / wavelengthM;
        return Math.abs(index(a) - index(b)) < ALIKE_INDEX
                && k * AntennaSet.distance(a.centreM(), b.centreM()) < 2 * ALIKE_RADIANS
                && Math.abs(a.roundness() - b.roundness()) < 0.5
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

    private double[] nextEven() {
        evenDraws++;
        return Arrays.stream(EVEN_STEPS).map(step -> evenDraws * step % 1).toArray();
    }

    private UniformBody fresh(UniformBody spot) {
        double[] even = nextEven();
        double[] half = new double[3];
        Arrays.fill(half, wavelengthM * between(HALF_WIDTHS, even[0]));
        boolean elongated = depthAxis == 2 && spot.halfM(0) > 1.5 * spot.halfM(1) && random.nextBoolean();
        if (elongated) {
            half[0] = spot.halfM(0) * random.nextDouble(0.4, 1.3);
            half[1] = spot.halfM(1) * random.nextDouble(0.4, 1.3);
        }
        half[depthAxis] = wavelengthM * between(HALF_DEPTHS, Math.sqrt(even[1]));
        double frontM = Math.abs(frontM(spot) + wavelengthM * random.nextDouble(-0.2, 0.2));
        return placed(spot.centreM(), frontM, half, elongated ? spot.angle() : 0, even[2] < ROUND_SHARE);
    }

    private UniformBody varied(UniformBody body) {
        double spread = between(VARIATIONS, random.nextDouble());
        double wider = Math.exp(spread * random.nextGaussian());
        double deeper = Math.exp(spread * random.nextGaussian());
        double[] half = new double[3];
        Arrays.setAll(half, axis -> body.halfM(axis) * (axis == depthAxis ? deeper : wider));
        if (leap()) {
            half[0] *= Math.exp(spread * random.nextGaussian());
        } else if (leap() && depthAxis == 2) {
            Arrays.fill(half, 0, 2, Math.sqrt(half[0] * half[1]));
        }
        boolean round = (body.roundness() > 0.5) != leap();
        return placed(body.centreM(), Math.max(0, frontM(body)), half, leap() ? 0 : body.angle(), round);
    }

    private boolean leap() {
        return random.nextDouble() < LEAP_CHANCE;
    }

    private UniformBody placed(double[] centreM, double frontM, double[] half, double angle, boolean round) {
        for (int axis = 0; axis < region.dimensions(); axis++) {
            half[axis] = Math.min(half[axis], region.sizeM(axis) / 2);
        }
        centreM[depthAxis] =
                nearSideM() + away * Math.min(frontM + half[depthAxis], region.sizeM(depthAxis) - half[depthAxis]);
        return UniformBody.of(region.dimensions(), centreM, half, angle, round ? 1 : 0.1, 0);
    }

    private double nearSideM() {
        return away > 0 ? region.lowM(depthAxis) : region.highM(depthAxis);
    }

    private static double between(double[] range, double share) {
        return range[0] * Math.pow(range[1] / range[0], share);
    }
}
