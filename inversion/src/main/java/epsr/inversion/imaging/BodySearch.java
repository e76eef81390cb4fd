package epsr.inversion.imaging;

import epsr.inversion.imaging.BodyFit.FittedBodies;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds uniform bodies where a fit of cells cannot, as from one side in 3D, where a strong body's misfit has many minima.
 * Each round takes a spot, scans shapes there, and fits the best. It works on one source and a few receivers.
 */
final class BodySearch {
    private static final int MAX_BODIES = 5;
    private static final int RECEIVERS = 160;
    private static final int FREQUENCIES = 3;

    /** Fresh shapes in a round, and how many of the best are fitted. */
    private static final int SHAPES = 30;

    private static final int FITTED = 3;
    private static final int ITERATIONS = 20;

    /** A coarse grid, a few per cent in error, which is enough to tell minima apart; and a finer one for the winner. */
    private static final double COARSE_CELLS_PER_WAVELENGTH = 3.6;

    private static final double FINE_CELLS_PER_WAVELENGTH = 5.5;
    private static final int MAX_CELLS = 7000;

    /** One more body must leave less than this share of the residual's energy; and less still in line with another. */
    private static final double GAIN_BESIDE = 0.8;

    private static final double GAIN_IN_LINE = 0.25;

    /** A scanned shape is fitted in a body's place only if its cost is within this factor: fits gain about that much. */
    private static final double RIVAL_COST = 2.5;

    /** Bodies that leave more than this share of the signal's energy are wrong by more than the coarse grid is. */
    private static final double COARSE_ERROR = 0.02;

    private final List<FrequencyData> data;
    private final ImageRegion region;
    private final ImagingClock clock;
    private final double wavelengthM;
    private final double signal;
    private final int depthAxis;
    private FittedBodies best;
    private @Nullable ShapeSampler sampler;

    BodySearch(List<FrequencyData> all, ImageRegion region, ImagingClock clock) {
        // The ends of a condensed sweep are its noisiest.
        List<FrequencyData> inner = all.size() >= FREQUENCIES + 2 ? all.subList(1, all.size() - 1) : all;
        data = FrequencyChoice.spread(inner, FREQUENCIES).stream()
                .map(at -> at.thinned(1, RECEIVERS))
                .toList();
        this.region = region;
        this.clock = clock;
        wavelengthM = data.get(data.size() - 1).space.wavelengthM();
        signal = data.stream().mapToDouble(FrequencyData::signalEnergy).sum();
        best = new FittedBodies(List.of(), signal);
        depthAxis = data.get(0).sources.depthAxis(region);
    }

    /** Where a point scatterer best matches what is still unexplained, as the outline of the best-matching cells. */
    UniformBody residualSpot() {
        CellGrid grid = CellGrid.covering(region, Math.min(wavelengthM / 4, region.meanSideM() / 12));
        ContrastMap match = ContrastMap.empty(grid);
        List<ComplexVector[]> scattered = predict(best.bodies());
        for (int f = 0; f < data.size(); f++) {
            ComplexVector residual = data.get(f).fieldResidual(scattered.get(f))[0];
            for (int cell = 0; cell < grid.size(); cell++) {
                clock.check();
                ComplexVector echo = data.get(f).receivers.fieldsAt(grid.centreM(cell), grid.stepM);
                double[] along = echo.inner(residual);
                match.values[cell] += (float) ((along[0] * along[0] + along[1] * along[1]) / echo.energy() / signal);
            }
        }
        int peak = match.peak();
        int layer = grid.index(peak, depthAxis);
        List<Integer> cells = grid.flood(
                peak,
                cell -> grid.index(cell, depthAxis) == layer && match.values[cell] > match.values[peak] / 2,
                new boolean[grid.size()]);
        return UniformBody.around(grid, cells, 1, 0);
    }

    /** One round, which returns whether the bodies changed. Those in line with the spot are replaced, unless {@code adding}. */
    boolean tryAt(UniformBody spot, boolean adding) {
        FittedBodies before = best;
        List<UniformBody> inLine = before.bodies().stream()
                .filter(body -> inLine(body, spot))
                .min(Comparator.comparingDouble(body -> AntennaSet.distance(body.centreM(), spot.centreM())))
                .map(nearest -> before.bodies().stream()
                        .filter(body -> inLine(body, nearest))
                        .toList())
                .orElse(List.of());
        List<UniformBody> kept = before.bodies().stream()
                .filter(body -> adding || !inLine.contains(body))
                .toList();
        if (kept.size() == MAX_BODIES) {
            return false;
        }
        boolean replacing = kept.size() < before.bodies().size();
        ShapeSampler shapes = sampler != null && sampler.kept.equals(kept) && replacing
                ? sampler
                : new ShapeSampler(data, kept, predict(kept), region, clock);
        sampler = replacing || sampler == null || kept.isEmpty() ? shapes : sampler;
        // A body that has been fitted shows the place better than what it leaves unexplained.
        shapes.sample(replacing && inLine.size() == 1 ? inLine.get(0) : spot, SHAPES);
        double goal = before.cost() * (replacing || kept.isEmpty() ? 1 : inLine.isEmpty() ? GAIN_BESIDE : GAIN_IN_LINE);
        for (FittedBodies trial : shapes.propose(FITTED)) {
            if (trial.cost()
                    < (replacing ? RIVAL_COST * goal : inLine.isEmpty() ? Math.sqrt(goal * before.cost()) : goal)) {
                List<UniformBody> all = new ArrayList<>(kept);
                all.addAll(trial.bodies());
                FittedBodies fitted = fit(all, COARSE_CELLS_PER_WAVELENGTH, goal);
                if (fitted.cost() < goal) {
                    best = fitted;
                    goal = fitted.cost();
                }
            }
        }
        if (best.equals(before)) {
            return false;
        }
        prune();
        return true;
    }

    /** Whether the best fit was still gaining when it was stopped, as along a resonance's narrow valley. */
    boolean unfinished() {
        return best.cutShort();
    }

    /** Carries that fit on. */
    void resume() {
        FittedBodies further = fit(best.bodies(), COARSE_CELLS_PER_WAVELENGTH, Double.POSITIVE_INFINITY);
        best = new FittedBodies(
                further.bodies(), further.cost(), further.cutShort() && further.cost() < GAIN_BESIDE * best.cost());
    }

    /** The bodies, fitted again on a finer grid if that could matter. */
    List<UniformBody> sharpened() {
        return best.cutShort() || best.cost() > COARSE_ERROR * signal
                ? best.bodies()
                : fit(best.bodies(), FINE_CELLS_PER_WAVELENGTH, Double.POSITIVE_INFINITY)
                        .bodies();
    }

    /** Drops a body that the others can do without. */
    private void prune() {
        for (int b = 0; b < best.bodies().size() && best.bodies().size() > 1; b++) {
            List<UniformBody> others = new ArrayList<>(best.bodies());
            others.remove(b);
            FittedBodies fewer = fit(others, COARSE_CELLS_PER_WAVELENGTH, best.cost() / GAIN_BESIDE);
            best = fewer.cost() < best.cost() / GAIN_BESIDE ? fewer : best;
        }
    }

    /** Whether a body found so far is in line with a spot. */
    boolean accountsFor(UniformBody spot) {
        return best.bodies().stream().anyMatch(body -> inLine(body, spot));
    }

    private boolean inLine(UniformBody body, UniformBody spot) {
        // An echo is placed less surely the farther behind the body it seems to be.
        double marginM = wavelengthM / 4 + Math.abs(body.centreM()[depthAxis] - spot.centreM()[depthAxis]) / 2;
        return IntStream.range(0, region.dimensions())
                .allMatch(a ->
                        a == depthAxis || Math.abs(body.centreM()[a] - spot.centreM()[a]) < body.reachM(a) + marginM);
    }

    private FittedBodies fit(List<UniformBody> bodies, double cellsPerWavelength, double goal) {
        return BodyFit.fit(bodies, comparison(bodies, cellsPerWavelength), region, ITERATIONS, 2e-5 * signal, goal);
    }

    private List<ComplexVector[]> predict(List<UniformBody> bodies) {
        return bodies.isEmpty()
                ? data.stream().map(FrequencyData::nothingScattered).toList()
                : comparison(bodies, COARSE_CELLS_PER_WAVELENGTH).predict(bodies);
    }

    private FullWaveResidual comparison(List<UniformBody> bodies, double cellsPerWavelength) {
        double[] weights = new double[data.size()];
        Arrays.fill(weights, 1);
        double stepM = FullWaveResidual.stepFor(bodies, wavelengthM, cellsPerWavelength, 0.5, MAX_CELLS);
        return new FullWaveResidual(data, weights, bodies, stepM, clock);
    }
}
