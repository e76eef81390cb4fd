package epsr.inversion.imaging;

import epsr.inversion.imaging.BodyFit.FittedBodies;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads uniform bodies off a fit of cells: it outlines what the bodies so far miss, for as long as the data need more. */
final class BodyOutlines {
    private static final int MAX_BODIES = 8;
    private static final int ITERATIONS = 25;

    /** Outlines are drawn at these shares of the peak: half for a plain body, and lower for one that is uneven. */
    private static final double[] LEVELS = {0.5, 0.25};

    /** Between a box and an ellipse, from where the fit can reach either. */
    private static final double ROUNDNESS = 0.6;

    /** A new body must gain this many noise variances: its 7 unknowns, and a search for its place, gain about 20 by chance. */
    private static final double MIN_GAIN_VARIANCES = 50;

    /** It must also take away this share of the residual, and of the signal, or it may only mend an error of the model. */
    private static final double MIN_GAIN_OF_RESIDUAL = 0.15;

    private static final double MIN_GAIN_OF_SIGNAL = 4e-4;

    private BodyOutlines() {}

    static List<UniformBody> find(PixelFit pixels, ImageRegion region) {
        double[] residual = new double[pixels.size()];
        pixels.evaluate(ContrastMap.empty(pixels.map().grid), residual);
        double signal = IntStream.range(0, residual.length)
                .mapToDouble(i -> residual[i] * residual[i])
                .sum();
        double variance = pixels.cost() / pixels.size();
        double least = Math.max(MIN_GAIN_VARIANCES * variance, MIN_GAIN_OF_SIGNAL * signal);
        FittedBodies best = new FittedBodies(List.of(), signal);
        while (best.bodies().size() < MAX_BODIES) {
            double needed = Math.max(least, MIN_GAIN_OF_RESIDUAL * (best.cost() - pixels.cost() / 2));
            FittedBodies next = best;
            for (List<UniformBody> added : proposals(pixels.map(), best.bodies())) {
                List<UniformBody> all = new ArrayList<>(best.bodies());
                all.addAll(added);
                FittedBodies fitted = new BodyFit(all, pixels, region, needed / 100)
                        .minimise(ITERATIONS, Math.min(next.cost(), best.cost() - needed), () -> false);
                next = fitted.cost() < next.cost() - needed / 2 ? fitted : next;
            }
            if (!(next.cost() < best.cost() - needed)) {
                break;
            }
            best = pruned(next, pixels, region, least);
        }
        return best.bodies();
    }

    /** The plainest reading of a picture: one solid body for each patch, with the same total contrast. */
    static List<UniformBody> solids(ContrastMap cells) {
        return cells.patches(LEVELS[1]).stream()
                .limit(MAX_BODIES)
                .map(patch -> {
                    UniformBody body = UniformBody.around(cells.grid, patch, 1, 0);
                    double total = patch.stream()
                                    .mapToDouble(cell -> cells.values[cell])
                                    .sum()
                            * cells.grid.stepM
                            * cells.grid.stepM;
                    return body.withContrast(total / (Math.PI * body.halfM(0) * body.halfM(1)));
                })
                .toList();
    }

    /** Drops any body that the others can do without. */
    private static FittedBodies pruned(FittedBodies all, PixelFit pixels, ImageRegion region, double allowed) {
        for (int b = 0; b < all.bodies().size() && all.bodies().size() > 1; b++) {
            List<UniformBody> others = new ArrayList<>(all.bodies());
            others.remove(b);
            FittedBodies fewer = new BodyFit(others, pixels, region, allowed / 20)
                    .minimise(ITERATIONS, all.cost() + allowed, () -> false);
            if (fewer.cost() < all.cost() + allowed / 2) {
                return fewer;
            }
        }
        return all;
    }

    /** Outlines of where the cells most exceed the bodies, and of where they most fall short. */
    private static List<List<UniformBody>> proposals(ContrastMap cells, List<UniformBody> bodies) {
        CellGrid grid = cells.grid;
        float[] drawn = BodyFit.draw(bodies, grid).values;
        List<List<UniformBody>> proposals = new ArrayList<>();
        for (int sign = 1; sign >= (bodies.isEmpty() ? 1 : -1); sign -= 2) {
            ContrastMap excess = ContrastMap.empty(grid);
            ComplexVector.add(excess.values, sign, cells.values, -sign, drawn);
            for (double level : LEVELS) {
                List<Integer> patch = excess.patches(level).stream().findFirst().orElse(List.of());
                if (!patch.isEmpty()) {
                    proposals.add(outlines(cells, patch));
                }
            }
        }
        return proposals;
    }

    /** A body round a patch, and one for each hole in it. */
    private static List<UniformBody> outlines(ContrastMap cells, List<Integer> patch) {
        CellGrid grid = cells.grid;
        Set<Integer> members = new HashSet<>(patch);
        double contrast = median(cells, patch);
        List<UniformBody> bodies = new ArrayList<>();
        List<Integer> filled = new ArrayList<>(patch);
        boolean[] seen = new boolean[grid.size()];
        for (int cell = 0; cell < seen.length; cell++) {
            if (!seen[cell] && !members.contains(cell)) {
                List<Integer> gap = grid.flood(cell, other -> !members.contains(other), seen);
                if (gap.stream().allMatch(inner -> grid.depth(inner) > 0)) {
                    filled.addAll(gap);
                    if (median(cells, gap) < contrast / 2) {
                        bodies.add(UniformBody.around(grid, gap, ROUNDNESS, median(cells, gap)));
                    }
                }
            }
        }
        bodies.add(UniformBody.around(grid, filled, ROUNDNESS, contrast));
        return bodies.stream().map(BodyOutlines::squaredUp).toList();
    }

    /** Second moments give no angle to a square, so a body about as wide as long starts along the axes. */
    private static UniformBody squaredUp(UniformBody body) {
        return body.halfM(0) < 1.15 * body.halfM(1) ? body.withAngle(0) : body;
    }

    private static double median(ContrastMap map, List<Integer> cells) {
        return cells.stream().mapToDouble(cell -> map.values[cell]).sorted().toArray()[cells.size() / 2];
    }
}
