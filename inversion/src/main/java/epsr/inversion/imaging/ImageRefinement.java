package epsr.inversion.imaging;

import epsr.inversion.imaging.BodyFit.FittedBodies;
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

    /** The last fit's grid, on which the forward solver is within 1 or 2%. */
    private static final double CELLS_PER_WAVELENGTH = 6.5;

    private static final double CELLS_PER_THICKNESS = 1.2;
    private static final int MAX_CELLS = 9000;
    private static final int ITERATIONS = 12;

    /** A gain below this share of the signal's energy is within the solver's tolerance. */
    private static final double NEGLIGIBLE = 1e-6;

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

    /** A search that has not explained the data ends after this many rounds, or this much work: about 20 seconds. */
    private static final int MAX_ROUNDS = 30;

    private static final long SEARCH_WORK = 200_000_000;

    /** The global stage's strongest patches that are searched, and how often a round tries one body behind another. */
    private static final int START_SPOTS = 4;

    private static final int ROUNDS_TO_ADD_IN_LINE = 5;

    /** Bodies that leave less than this unexplained are worth a fit to all the data. */
    private static final double NEARLY_RIGHT = 0.2;

    /** With less than this unexplained, an unfinished fit is a better bet than a new shape. */
    private static final double PROMISING = 0.35;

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

    /** Looks first where the global stage saw something, then where the residual points. */
    private void search(ContrastMap start) {
        BodySearch search = new BodySearch(data, region, clock);
        List<UniformBody> spots = new ArrayList<>(start.patches(0).stream()
                .limit(START_SPOTS)
                .map(patch -> UniformBody.around(start.grid, patch, 1, 0))
                .toList());
        boolean resuming = false;
        long lastWork = clock.work() + SEARCH_WORK;
        for (int round = 0; round < MAX_ROUNDS && clock.work() < lastWork && unexplained() > EXPLAINED; round++) {
            clock.report("searching for bodies", 0.9 - 0.7 * (lastWork - clock.work()) / SEARCH_WORK);
            spots.removeIf(search::accountsFor);
            boolean adding = round % ROUNDS_TO_ADD_IN_LINE == ROUNDS_TO_ADD_IN_LINE - 1;
            if (resuming) {
                search.resume();
            }
            if (resuming || search.tryAt(spots.isEmpty() ? search.residualSpot() : spots.remove(0), adding)) {
                List<UniformBody> bodies = search.sharpened();
                DataMisfit found = misfitOf(bodies);
                offer(new BodyImage(bodies), found, 1, 0);
                // All the data cost several times as much, and help where there is noise to average.
                double worthwhile =
                        Math.max(clock.work() < lastWork - SEARCH_WORK / 2 ? NEARLY_RIGHT : 0, found.share() / 2);
                resuming = search.unfinished() && found.unexplained() < PROMISING;
                if (!resuming && found.share() > MODEL_ERROR && found.unexplained() < worthwhile) {
                    polish(bodies, 1, MODEL_ERROR);
                }
            }
        }
    }

    /** The last fit: all the data, a fine grid, and each frequency weighted by its own residual. */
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
        FullWaveResidual comparison = new FullWaveResidual(data, weights, start, stepFor(start), clock);
        FittedBodies fitted =
                BodyFit.fit(start, comparison, region, ITERATIONS, NEGLIGIBLE * signal, Double.POSITIVE_INFINITY);
        if (region.dimensions() == 3 && fitted.cost() > MODEL_ERROR * MODEL_ERROR * signal) {
            // From one side, rounded edges trade against thickness and contrast. Keep them only if the data insist.
            double goal = fitted.cost() * (1 + PLAIN_VARIANCES * start.size() / comparison.size());
            List<UniformBody> plain =
                    fitted.bodies().stream().map(UniformBody::plain).toList();
            FittedBodies simpler = BodyFit.fit(plain, comparison, region, ITERATIONS, NEGLIGIBLE * signal, goal);
            fitted = simpler.cost() < goal ? simpler : fitted;
        }
        List<UniformBody> bodies = fitted.bodies();
        DataMisfit found = DataMisfit.of(data, comparison.predict(bodies), region);
        offer(new BodyImage(bodies), found, factor, allowance);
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
        return new FullWaveResidual(data, new double[data.size()], bodies, stepFor(bodies), clock).predict(bodies);
    }

    private double stepFor(List<UniformBody> bodies) {
        double wavelengthM = data.get(data.size() - 1).space.wavelengthM();
        return FullWaveResidual.stepFor(bodies, wavelengthM, CELLS_PER_WAVELENGTH, CELLS_PER_THICKNESS, MAX_CELLS);
    }
}
