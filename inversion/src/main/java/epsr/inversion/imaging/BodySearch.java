package epsr.inversion.imaging;

import epsr.inversion.imaging.BodyFit.FittedBodies;
import epsr.inversion.imaging.FullWaveResidual.GridFineness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds uniform bodies where a fit of cells cannot, as from one side in 3D, where the misfit has many minima. It keeps the
 * best set of each number of bodies. Each round holds such a set, or all but one of its bodies, and looks for one more.
 * It works on two sources and a few receivers.
 */
final class BodySearch {
    private static final int MAX_BODIES = 5;
    private static final int SOURCES = 2;
    private static final int RECEIVERS = 200;
    private static final int FREQUENCIES = 3;
    private static final int ITERATIONS = 20;

    /**
     * A strong body costs many times as much to try, and can mimic much of any echo, so among weak ones it would crowd
     * them out. Each band of {@link ShapeScan strength} is searched by itself: later, but then for a larger share of
     * the work.
     */
    private record StrengthBand(double least, double most, double share, long delayWork, double rivalCost) {}

    /** A fit of a strong body gains little on its scan, so it is tried only within a factor of the best cost so far. */
    private static final List<StrengthBand> BANDS = List.of(
            new StrengthBand(0, 250, 1, 0, Double.POSITIVE_INFINITY),
            new StrengthBand(150, 900, 1, 6_000_000, Double.POSITIVE_INFINITY),
            new StrengthBand(800, 2500, 3, 25_000_000, 3),
            new StrengthBand(2200, 7000, 6, 66_000_000, 3));

    /** Bodies that leave less than this share of the signal's energy, and yet are wrong, lie close to the right ones. */
    private static final double CLOSE = 0.06;

    /** The search that found them then gets this many times its share, and varies them alone. */
    private static final double CLOSE_OVER_FAR = 2;

    /** Most scenes that are hard to explain hold one body, so a search beside others gets this much less work. */
    private static final double ALONE_OVER_BESIDE = 3;

    /** A round scans shapes for this much work. It then fits the best, for as much in the long run. */
    private static final long ROUND_WORK = 2_000_000;

    /** A fit is stopped after this much for each body, or more in a strong band. If it leads, a later round takes it up again. */
    private static final long FIT_WORK = 3_500_000;

    /** A coarse grid, a few per cent in error, which is enough to tell minima apart. */
    private static final GridFineness COARSE = new GridFineness(7.5, 3.6, 0.5, 7000);

    /** A gain below this share of the signal's energy is within that grid's error. */
    private static final double NEGLIGIBLE = 5e-5;

    /** One more body must leave less than this share of the residual's energy; and less still in line with another. */
    private static final double GAIN_BESIDE = 0.8;

    private static final double GAIN_IN_LINE = 0.1;

    /** Bodies that leave less than this share of the signal's energy are as right as that grid can tell. */
    private static final double RIGHT = 0.004;

    /** Bodies take the place of as many others if they leave less than this share of their cost. */
    private static final double GAIN_INSTEAD = 0.95;

    /** Fitting several bodies together, after one of them alone, seldom lowers the cost by more than this factor. */
    private static final double JOINT_GAIN = 1.3;

    private final List<FrequencyData> data;
    private final ImageRegion region;
    private final ImagingClock clock;
    private final double wavelengthM;
    private final double signal;
    private final int depthAxis;
    private final List<UniformBody> hints;
    private final FittedBodies[] bestByCount = new FittedBodies[MAX_BODIES + 1];
    private final Map<List<UniformBody>, List<Prospect>> prospects = new HashMap<>();

    /** @param hints where the global stage saw something */
    BodySearch(List<FrequencyData> all, ImageRegion region, List<UniformBody> hints, ImagingClock clock) {
        // The ends of a condensed sweep are its noisiest.
        List<FrequencyData> inner = all.size() >= FREQUENCIES + 2 ? all.subList(1, all.size() - 1) : all;
        data = FrequencyChoice.spread(inner, FREQUENCIES).stream()
                .map(at -> at.thinned(SOURCES, RECEIVERS))
                .toList();
        this.region = region;
        this.hints = hints;
        this.clock = clock;
        wavelengthM = data.get(data.size() - 1).space.wavelengthM();
        signal = data.stream().mapToDouble(FrequencyData::signalEnergy).sum();
        depthAxis = data.get(0).sources.depthAxis(region);
        Arrays.fill(bestByCount, new FittedBodies(List.of(), Double.POSITIVE_INFINITY));
    }

    /** The bodies that fit best for their number. */
    FittedBodies best() {
        return Arrays.stream(bestByCount)
                .min(Comparator.comparingDouble(this::score))
                .orElseThrow();
    }

    /** The size of their residual over that of the signal, on the data that the search uses. */
    double share() {
        return Math.sqrt(best().cost() / signal);
    }

    /** One round, for the prospect that is furthest behind its share. Returns whether the best bodies changed. */
    boolean advance() {
        FittedBodies before = best();
        List<UniformBody> bodies = before.bodies();
        Set<List<UniformBody>> held = new LinkedHashSet<>();
        for (int count = Math.min(bodies.size(), MAX_BODIES - 1); count >= 0; count--) {
            held.add(bestByCount[count].bodies());
        }
        for (UniformBody dropped : bodies) {
            held.add(bodies.stream().filter(body -> !inLine(body, dropped)).toList());
        }
        prospects.keySet().retainAll(held);
        held.stream()
                .flatMap(kept -> prospects.computeIfAbsent(kept, this::prospectsBeside).stream())
                .min(Comparator.comparingDouble(prospect -> prospect.lead(score(before))))
                .orElseThrow()
                .work();
        return !best().equals(before);
    }

    /** The search for one more body, in one band, beside some that are held. */
    private final class Prospect {
        private final List<UniformBody> kept;
        private final List<UniformBody> spots;
        private final StrengthBand band;
        private final List<ComplexVector[]> background;
        private final ShapeSampler shapes;
        private List<UniformBody> skipped = List.of();
        private long scanWork;
        private long fitWork;
        private double leastScore = Double.POSITIVE_INFINITY;

        Prospect(List<UniformBody> kept, List<UniformBody> spots, StrengthBand band, List<ComplexVector[]> background) {
            this.spots = spots;
            this.kept = kept;
            this.band = band;
            this.background = background;
            shapes = new ShapeSampler(
                    new ShapeScan(data, background, region, band.least(), band.most(), clock), spots, region, clock);
        }

        /** Its work over its share, which is smaller the further these held bodies, with any other, trail the best. */
        double lead(double bestScore) {
            double leastScore = prospects.getOrDefault(kept, List.of()).stream()
                    .mapToDouble(sibling -> sibling.leastScore)
                    .min()
                    .orElseThrow();
            double trailing = Double.isFinite(leastScore) ? Math.max(1, leastScore / bestScore) : 1;
            return (scanWork + fitWork + band.delayWork())
                    / (band.share() * (close() ? CLOSE_OVER_FAR : 1))
                    * (kept.isEmpty() ? 1 : ALONE_OVER_BESIDE)
                    * trailing;
        }

        private boolean close() {
            return GAIN_INSTEAD * leastScore <= score(best())
                    && best().cost() < CLOSE * signal
                    && best().cost() > RIGHT * signal;
        }

        void work() {
            long start = clock.work();
            // The best body may be a false minimum of one that belongs in this band.
            List<UniformBody> rivals = new ArrayList<>(bestByCount[kept.size() + 1].bodies());
            rivals.removeAll(kept);
            if (rivals.size() == 1 && !rivals.equals(skipped)) {
                shapes.scanSkips(rivals.get(0));
                skipped = rivals;
            }
            while (clock.work() < start + ROUND_WORK) {
                if (close()) {
                    shapes.sampleBeside(skipped.get(0));
                } else {
                    shapes.sample();
                }
            }
            scanWork += clock.work() - start;
            double leader = shapes.leastCost();
            FittedBodies found = new FittedBodies(List.of(), leader);
            FittedBodies trial;
            // A new best is followed at once by the best of its cycle skips.
            boolean gaining = false;
            while ((gaining || fitWork < scanWork)
                    && (trial = shapes.propose(band.rivalCost() * score(best()))) != null) {
                start = clock.work();
                FittedBodies fitted = fit(trial.bodies(), background, found.cost(), Math.sqrt(band.share()));
                shapes.learn(fitted);
                gaining = fitted.cost() < GAIN_INSTEAD * Math.min(found.cost(), best().cost())
                        && fitted.cost() > RIGHT * signal;
                found = fitted.cost() < found.cost() ? fitted : found;
                fitWork += clock.work() - start;
            }
            if (found.cost() < leader) {
                List<UniformBody> all = new ArrayList<>(kept);
                all.addAll(found.bodies());
                // A body that has been fitted shows the place better than its echo does, to every band.
                spots.add(0, found.bodies().get(0));
                skipped = found.bodies();
                FittedBodies joined = new FittedBodies(all, found.cost());
                leastScore = Math.min(leastScore, score(joined));
                if (kept.isEmpty()) {
                    offer(joined);
                } else if (score(joined) < JOINT_GAIN * score(best())) {
                    offer(fitTogether(all));
                }
            }
        }
    }

    /** Keeps bodies that are the best of their number. If they are the best of all, it tries one fewer and one more. */
    private void offer(FittedBodies fitted) {
        List<UniformBody> bodies = fitted.bodies();
        if (!(score(fitted) < GAIN_INSTEAD * score(bestByCount[bodies.size()]))) {
            return;
        }
        bestByCount[bodies.size()] = fitted;
        for (int b = 0; b < bodies.size() && best().equals(fitted); b++) {
            List<UniformBody> others = new ArrayList<>(bodies);
            UniformBody body = others.remove(b);
            if (!others.isEmpty() && cost(others) * penalty(others) < JOINT_GAIN * score(bestByCount[others.size()])) {
                offer(fitTogether(others));
            }
            // Two bodies within a wavelength of each other are first found as one long one.
            if (bodies.size() < MAX_BODIES && 2 * Math.max(body.halfM(0), body.halfM(1)) > wavelengthM) {
                others.addAll(body.halves());
                offer(fitTogether(others));
            }
        }
    }

    private List<Prospect> prospectsBeside(List<UniformBody> kept) {
        List<ComplexVector[]> background = kept.isEmpty() ? nothing() : predict(kept);
        List<UniformBody> spots = residualSpots(background);
        hints.stream()
                .filter(hint -> kept.stream().noneMatch(body -> inLine(body, hint)))
                .forEach(spots::add);
        return BANDS.stream()
                .map(band -> new Prospect(kept, spots, band, background))
                .toList();
    }

    /**
     * Where a point scatterer best matches what a field leaves unexplained. A wide body's echo seems to come from behind
     * it, so the best-matching cells are outlined in each layer up to 2.5 wavelengths nearer the source, too.
     */
    private List<UniformBody> residualSpots(List<ComplexVector[]> scattered) {
        CellGrid grid = CellGrid.covering(region, Math.min(wavelengthM / 4, region.meanSideM() / 12));
        ContrastMap match = ContrastMap.empty(grid);
        for (int f = 0; f < data.size(); f++) {
            ComplexVector[] residuals = data.get(f).fieldResidual(scattered.get(f));
            for (int cell = 0; cell < grid.size(); cell++) {
                clock.spend(RECEIVERS / 16);
                ComplexVector echo = data.get(f).receivers.fieldsAt(grid.centreM(cell), grid.stepM);
                ComplexVector along = new ComplexVector(residuals.length);
                for (int s = 0; s < residuals.length; s++) {
                    double[] sum = echo.inner(residuals[s]);
                    along.set(s, sum[0], sum[1]);
                }
                double[] sum = data.get(f)
                        .sources
                        .fieldsAt(grid.centreM(cell), grid.stepM)
                        .normalised()
                        .inner(along);
                match.values[cell] += (float) ((sum[0] * sum[0] + sum[1] * sum[1]) / echo.energy() / signal);
            }
        }
        int farthest = grid.index(match.peak(), depthAxis);
        int away = data.get(0).sources.travel(region, depthAxis) < 0 ? -1 : 1;
        List<UniformBody> spots = new ArrayList<>();
        for (int back = 0; back * grid.stepM < 2.5 * wavelengthM; back++) {
            ContrastMap layer = ContrastMap.empty(grid);
            for (int cell = 0; cell < grid.size(); cell++) {
                layer.values[cell] = grid.index(cell, depthAxis) == farthest - away * back ? match.values[cell] : 0;
            }
            layer.patches(0.5).stream().limit(1).forEach(cells -> spots.add(0, UniformBody.around(grid, cells, 1, 0)));
        }
        return spots;
    }

    private double score(FittedBodies fitted) {
        return fitted.cost() * penalty(fitted.bodies());
    }

    /** Two bodies in line can mimic almost any one, so they count against a fit more than two side by side. */
    private double penalty(List<UniformBody> bodies) {
        double factor = 1;
        for (int b = 1; b < bodies.size(); b++) {
            UniformBody body = bodies.get(b);
            factor /= bodies.stream().limit(b).anyMatch(other -> inLine(other, body)) ? GAIN_IN_LINE : GAIN_BESIDE;
        }
        return factor;
    }

    /** Whether two bodies overlap, or nearly, as the source sees them. */
    private boolean inLine(UniformBody a, UniformBody b) {
        return IntStream.range(0, region.dimensions())
                .allMatch(axis -> axis == depthAxis
                        || Math.abs(a.centreM()[axis] - b.centreM()[axis])
                                < a.reachM(axis) + b.reachM(axis) + wavelengthM / 8);
    }

    private FittedBodies fitTogether(List<UniformBody> bodies) {
        return fit(bodies, nothing(), score(best()) / penalty(bodies), bodies.size());
    }

    private double cost(List<UniformBody> bodies) {
        List<ComplexVector[]> scattered = predict(bodies);
        return IntStream.range(0, data.size())
                .mapToDouble(f -> ComplexVector.energy(data.get(f).residual(scattered.get(f))))
                .sum();
    }

    private List<ComplexVector[]> predict(List<UniformBody> bodies) {
        return comparison(bodies, nothing()).predict(bodies);
    }

    private FittedBodies fit(List<UniformBody> bodies, List<ComplexVector[]> background, double goal, double effort) {
        double last = clock.work() + effort * FIT_WORK;
        return new BodyFit(bodies, comparison(bodies, background), region, NEGLIGIBLE * signal)
                .rough()
                .minimise(ITERATIONS, goal, () -> clock.work() > last);
    }

    private List<ComplexVector[]> nothing() {
        return data.stream().map(FrequencyData::nothingScattered).toList();
    }

    private FullWaveResidual comparison(List<UniformBody> bodies, List<ComplexVector[]> background) {
        double[] weights = new double[data.size()];
        Arrays.fill(weights, 1);
        return new FullWaveResidual(data, weights, bodies, COARSE, clock)
                .beside(background)
                .rough();
    }
}
