package epsr.inversion.imaging;

import epsr.inversion.imaging.BodyFit.FittedBodies;
import epsr.inversion.imaging.FullWaveResidual.GridFineness;
import epsr.inversion.imaging.ImageCandidate.BodyImage;
import epsr.inversion.imaging.ImageCandidate.CellImage;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The full-wave refinement of a global stage's picture, and the best answer so far. In 2D it fits every cell, and reads
 * bodies off the result. In 3D, and in 2D if that fails, it searches for bodies. Uniform bodies are preferred wherever
 * they explain the data about as well as cells do: a small body's size and contrast can only be told apart with that help.
 */
final class ImageRefinement {
    /** Gauss-Newton steps at each lower frequency, and at the highest. */
    private static final int EARLY_STEPS = 4;

    private static final int LAST_STEPS = 12;
    private static final int RUNGS = 3;

    /** With fewer sources than this, one frequency cannot fix the cells, so those below it are fitted too. */
    private static final int ENOUGH_SOURCES = 8;

    /** The grids, in 2D and in 3D, on which the forward solver is within a few per cent. */
    private static final GridFineness[] USUAL = {new GridFineness(9, 6.5, 1.2, 9000), new GridFineness(9, 5, 1, 9000)};

    /** In 3D that error can shift a thin body's contrast by a fifth, so a fit's last steps take this grid's residual. */
    private static final GridFineness FINE = new GridFineness(12, 7, 2.2, 20_000);

    private static final int FINE_ITERATIONS = 5;
    private static final int ITERATIONS = 12;

    /** A stage of the last fit stops after this much work: in 2D it has one stage, and in 3D three. */
    private static final long[] FIT_WORK = {60_000_000, 20_000_000};

    /** A gain below this share of the signal's energy is within the solver's tolerance. */
    private static final double NEGLIGIBLE = 2e-6;

    /** What a body's two roundnesses gain by chance once in 400, in noise variances. */
    private static final double PLAIN_VARIANCES = 12;

    /** The forward solver's own error, as a share of the signal: a misfit below it means nothing. */
    private static final double MODEL_ERROR = 0.025;

    /** No frequency is trusted beyond this share of the data's tolerance, however well it happens to fit. */
    private static final double USUAL_SHARE_OF_TOLERANCE = 0.25;

    /** Bodies are kept if they leave no more unexplained than this many times what the cells leave. */
    private static final double BODIES_OVER_CELLS = 1.6;

    /** Likewise fewer bodies, against more. */
    private static final double FEWER_OVER_MORE = 1.3;

    /** A search stops here: the solver's error, with room for a box's edges, which a coarse grid rounds. */
    private static final double EXPLAINED = 0.035;

    /** A search ends after this much work: about 20 seconds in 3D, and a few in 2D, where it is a last resort. */
    private static final long[] SEARCH_WORK = {30_000_000, 160_000_000};

    /** The global stage's strongest patches that are searched. */
    private static final int START_SPOTS = 4;

    /** Bodies that leave less than this unexplained are worth a fit to all the data; or half of it, on the search's own grid. */
    private static final double NEARLY_RIGHT = 0.12;

    /** So are those whose residual is half noise, in energy, which all the data average. */
    private static final double MOSTLY_NOISE = 0.7;

    private final List<FrequencyData> data;
    private final ImageRegion region;
    private final double tolerance;
    private final ImagingClock clock;
    private ImageCandidate best = new BodyImage(List.of());
    private @Nullable DataMisfit misfit;

    ImageRefinement(List<FrequencyData> data, ImageRegion region, double tolerance, ImagingClock clock) {
        this.data = data;
        this.region = region;
        this.tolerance = tolerance;
        this.clock = clock;
        misfit = DataMisfit.ofEmptySpace(data, region);
    }

    ImageCandidate best() {
        return best;
    }

    /** Null while the best answer has not been compared with the data. */
    @Nullable
    DataMisfit misfit() {
        return misfit;
    }

    boolean explained() {
        return unexplained() <= tolerance;
    }

    /** Takes a picture as the best so far, unchecked. */
    void show(ContrastMap map) {
        best = new CellImage(map);
        misfit = null;
    }

    /** Compares the picture last shown with the data. */
    void check() {
        if (misfit == null && best instanceof CellImage cells) {
            misfit = misfitOf(cells.map());
        }
    }

    /** Refines the picture last shown, or empty space. Frequencies below {@code lowest} are left to the last fit. */
    void refine(CellGrid pixels, int lowest) {
        ContrastMap start = best instanceof CellImage cells ? cells.map() : ContrastMap.empty(pixels);
        if (region.dimensions() == 3) {
            search(start);
            return;
        }
        fitCells(start, lowest);
        if (!explained() && start.values[start.peak()] > 0) {
            ImageCandidate first = best;
            DataMisfit firstMisfit = misfit;
            fitCells(ContrastMap.empty(pixels), 0);
            if (firstMisfit != null) {
                offer(first, firstMisfit, 1, 0);
            }
        }
        if (!explained()) {
            search(ContrastMap.empty(pixels));
        }
    }

    /** Climbs through the frequencies, since a low one has fewer false minima and a high one more detail. */
    private void fitCells(ContrastMap start, int lowest) {
        boolean alone = data.get(0).sources.count() >= ENOUGH_SOURCES;
        List<FrequencyData> rungs = alone ? FrequencyChoice.spread(data.subList(lowest, data.size()), RUNGS) : data;
        List<ScatteringModel> models = new ArrayList<>();
        ContrastMap map = start;
        PixelFit pixels = null;
        for (int rung = 0; rung < rungs.size(); rung++) {
            if (alone) {
                models.clear();
            }
            models.add(new ScatteringModel(rungs.get(rung), region, clock));
            pixels = new PixelFit(List.copyOf(models), map, clock);
            int steps = rung == rungs.size() - 1 ? LAST_STEPS : EARLY_STEPS;
            for (int step = 0; step < steps; step++) {
                clock.report("fitting cells", 0.25 + 0.5 * (rung + (double) step / steps) / rungs.size());
                boolean more = pixels.step();
                map = pixels.map();
                show(map);
                if (!more) {
                    break;
                }
            }
        }
        check();
        clock.report("fitting bodies", 0.8);
        List<UniformBody> bodies = pixels == null ? List.of() : BodyOutlines.find(pixels, region);
        if (!bodies.isEmpty()) {
            polish(bodies, BODIES_OVER_CELLS, MODEL_ERROR);
        }
        // Errors of calibration can be mimicked by inner structure, so where they are large it must earn its place.
        List<UniformBody> solids = BodyOutlines.solids(map);
        if (unexplained() > MODEL_ERROR && !solids.isEmpty() && solids.size() < bodies.size()) {
            polish(solids, FEWER_OVER_MORE, 0);
        }
    }

    /** Looks where the global stage saw something, and where the residual points. */
    private void search(ContrastMap start) {
        List<UniformBody> hints = start.patches(0).stream()
                .limit(START_SPOTS)
                .map(patch -> UniformBody.around(start.grid, patch, 1, 0))
                .toList();
        BodySearch search = new BodySearch(data, region, hints, clock);
        double leastShare = Double.POSITIVE_INFINITY;
        long allowedWork = SEARCH_WORK[region.dimensions() - 2];
        long lastWork = clock.work() + allowedWork;
        while (clock.work() < lastWork && unexplained() > EXPLAINED) {
            clock.report("searching for bodies", 0.9 - 0.7 * (lastWork - clock.work()) / allowedWork);
            if (search.advance()) {
                List<UniformBody> bodies = search.best().bodies();
                DataMisfit found = misfitOf(bodies);
                boolean nearlyRight = search.share() < NEARLY_RIGHT / 2
                        || found.unexplained() < Math.max(NEARLY_RIGHT, MOSTLY_NOISE * found.share());
                offer(new BodyImage(bodies), found, 1, 0);
                if (nearlyRight && found.share() < leastShare && found.share() > MODEL_ERROR) {
                    polish(bodies, 1, MODEL_ERROR);
                }
                leastShare = nearlyRight ? Math.min(leastShare, found.share()) : leastShare;
            }
        }
    }

    /** The last fit: all the data, and each frequency weighted by its own residual. */
    private void polish(List<UniformBody> start, double factor, double allowance) {
        List<ComplexVector[]> scattered = predict(start);
        double[] weights = new double[data.size()];
        double signal = 0;
        for (int f = 0; f < weights.length; f++) {
            FrequencyData at = data.get(f);
            double energy = ComplexVector.energy(at.residual(scattered.get(f)))
                    + Math.pow(USUAL_SHARE_OF_TOLERANCE * tolerance, 2) * at.signalEnergy();
            weights[f] = Math.sqrt(at.measurements() / (energy + Float.MIN_NORMAL));
            signal += weights[f] * weights[f] * at.signalEnergy();
        }
        FullWaveResidual comparison = new FullWaveResidual(data, weights, start, usual(), clock);
        FittedBodies fitted = fit(start, comparison, ITERATIONS, signal, Double.POSITIVE_INFINITY);
        if (region.dimensions() == 3
                && fitted.cost() > MODEL_ERROR * MODEL_ERROR * signal
                && !fitted.bodies().stream().allMatch(UniformBody::isPlain)) {
            // From one side, rounded edges trade against size and contrast. Keep them only if the data insist.
            double goal = fitted.cost() * (1 + PLAIN_VARIANCES * start.size() / comparison.size());
            List<UniformBody> plain =
                    fitted.bodies().stream().map(UniformBody::plain).toList();
            FittedBodies simpler = fit(plain, comparison, ITERATIONS, signal, goal);
            fitted = simpler.cost() < goal ? simpler : fitted;
        }
        if (region.dimensions() == 3) {
            comparison = new FullWaveResidual(data, weights, fitted.bodies(), FINE, clock)
                    .steeredBy(new FullWaveResidual(data, weights, fitted.bodies(), usual(), clock));
            fitted = fit(fitted.bodies(), comparison, FINE_ITERATIONS, signal, Double.POSITIVE_INFINITY);
        }
        List<UniformBody> bodies = fitted.bodies();
        DataMisfit found = DataMisfit.of(data, comparison.predict(bodies), region);
        offer(new BodyImage(bodies), found, factor, allowance);
    }

    private FittedBodies fit(
            List<UniformBody> start, FullWaveResidual comparison, int iterations, double signal, double goal) {
        long lastWork = clock.work() + FIT_WORK[region.dimensions() - 2];
        return new BodyFit(start, comparison, region, NEGLIGIBLE * signal)
                .minimise(iterations, goal, () -> clock.work() > lastWork);
    }

    private void offer(ImageCandidate candidate, DataMisfit found, double factor, double allowance) {
        if (found.unexplained() <= Math.hypot(factor * unexplained(), allowance)) {
            best = candidate;
            misfit = found;
        }
    }

    private double unexplained() {
        return misfit == null || Double.isNaN(misfit.unexplained()) ? Double.POSITIVE_INFINITY : misfit.unexplained();
    }

    private DataMisfit misfitOf(ContrastMap map) {
        return DataMisfit.of(
                data,
                data.stream()
                        .map(at -> new ScatteringModel(at, map.support(), clock).solve(map).scattered)
                        .toList(),
                region);
    }

    private DataMisfit misfitOf(List<UniformBody> bodies) {
        return DataMisfit.of(data, predict(bodies), region);
    }

    private List<ComplexVector[]> predict(List<UniformBody> bodies) {
        return new FullWaveResidual(data, new double[data.size()], bodies, usual(), clock).predict(bodies);
    }

    private GridFineness usual() {
        return USUAL[region.dimensions() - 2];
    }
}
